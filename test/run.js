// Runs the uvu tests: node test/run.js [--extended] [NAME...]. Each file gets a process of its own, a few at a time.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs, stripVTControlCharacters } from "node:util";

const { values, positionals } = parseArgs({ options: { extended: { type: "boolean" } }, allowPositionals: true });
const folder = fileURLToPath(new URL(".", import.meta.url));
const files = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith(".test.js") && file.startsWith("extended") === Boolean(values.extended))
  .filter((file) => positionals.length === 0 || positionals.some((name) => file.includes(name)))
  .sort();

function runFile(file) {
  return new Promise((resolve) => {
    const child = spawn(
      process.execPath,
      ["--import", "tsx", join(folder, "support/run-file.js"), join(folder, file)],
      {
        stdio: ["ignore", "pipe", "pipe"],
      },
    );
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
    child.on("close", (status) => resolve({ status, output: stripVTControlCharacters(output) }));
  });
}

let [passed, failed] = [0, 0];
const queue = [...files];

async function work() {
  for (let file; (file = queue.shift());) {
    const start = Date.now();
    const { status, output } = await runFile(file);
    const [total, good] = ["Total", "Passed"].map((name) =>
      Number(new RegExp(`^ +${name}: +(\\d+)`, "m").exec(output)?.[1] ?? 0),
    );
    // uvu is content with a file that lacks test.run() or has no tests, and we are not.
    const bad = Math.max(total - good, Number(status !== 0 || total === 0));
    passed += good;
    failed += bad;
    if (bad > 0) console.log(total === 0 ? `${output}\n${file} ran no test` : output);
    console.log(
      `${bad > 0 ? "FAIL" : "ok  "} ${file}: ${good} of ${total}, ${((Date.now() - start) / 1000).toFixed(1)} s`,
    );
  }
}

await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, work));
if (files.length === 0) console.log("no test file matches");
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 || passed === 0 ? 1 : 0;
