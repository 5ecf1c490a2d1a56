// Runs the uvu tests: node test/run.js [--extended] [--limit SECONDS] [NAME...]. Each file gets a process of its own, a
// few at a time, and fails if it takes longer than the limit.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, constants } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs, stripVTControlCharacters } from "node:util";

const { values, positionals } = parseArgs({
  options: { extended: { type: "boolean" }, limit: { type: "string" } },
  allowPositionals: true,
});
// Generous, as a machine that is shared with other work can be ten times slower.
const seconds = Number(values.limit ?? (values.extended ? 1800 : 1200));
const folder = fileURLToPath(new URL(".", import.meta.url));
const files = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith(values.extended ? ".extended.js" : ".test.js"))
  .filter((file) => positionals.length === 0 || positionals.some((name) => file.includes(name)))
  .sort();

/** Each file leads a process group, which holds whatever it starts. */
const groups = new Set();

function endGroup(group) {
  if (!groups.delete(group)) return;
  try {
    process.kill(-group, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

// Ctrl-C does not reach those groups by itself.
process.on("exit", () => groups.forEach(endGroup));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
  process.on(signal, () => process.exit(128 + constants.signals[signal]));

function runFile(file) {
  return new Promise((resolve) => {
    const child = spawn(
      process.execPath,
      ["--import", "tsx", join(folder, "support/run-file.js"), join(folder, file)],
      {
        stdio: ["ignore", "pipe", "pipe"],
        detached: true,
      },
    );
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    const finish = (status, late) => resolve({ status, late, output: stripVTControlCharacters(output) });
    const timer = setTimeout(() => {
      endGroup(child.pid);
      // A process that left the group could still hold these open.
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      finish(null, true);
    }, 1000 * seconds);
    groups.add(child.pid);
    child.on("exit", () => endGroup(child.pid));
    child.on("close", (status) => {
      clearTimeout(timer);
      finish(status, false);
    });
  });
}

let [passed, failed] = [0, 0];
const queue = [...files];

async function work() {
  for (let file; (file = queue.shift());) {
    const start = Date.now();
    const { status, late, output } = await runFile(file);
    const [total, good] = ["Total", "Passed"].map((name) =>
      Number(new RegExp(`^ +${name}: +(\\d+)`, "m").exec(output)?.[1] ?? 0),
    );
    // uvu is content with a file that lacks test.run() or has no tests, and we are not.
    const bad = Math.max(total - good, Number(status !== 0 || total === 0));
    passed += good;
    failed += bad;
    if (late) console.log(`${output}\n${file} did not finish within ${seconds} s, and was stopped`);
    else if (bad > 0) console.log(total === 0 ? `${output}\n${file} ran no test` : output);
    console.log(
      `${bad > 0 ? "FAIL" : "ok  "} ${file}: ${good} of ${total}, ${((Date.now() - start) / 1000).toFixed(1)} s`,
    );
  }
}

await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, work));
if (files.length === 0) console.log("no test file matches");
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
