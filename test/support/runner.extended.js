// test/run.js itself, on test files that misbehave.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith, ROOT } from "./tools.js";

/**
 * Runs a test that starts a process and then does `rest`. That process holds a connection to us, which closes only
 * when it ends. `meanwhile` is given the runner once the process is there.
 */
async function runWithChild(rest, args, meanwhile = () => {}) {
  const child = `require("node:net").connect("socket", () => console.log("connected"))`;
  const cwd = folderWith({
    "package.json": '{ "type": "module" }',
    ...Object.fromEntries(
      ["test/run.js", "test/support/run-file.js"].map((file) => [file, readFileSync(join(ROOT, file))]),
    ),
    "test/one.test.js": `
      import { spawn } from "node:child_process";
      import { once } from "node:events";
      import { test } from "uvu";
      test("one", async () => {
        const child = spawn(process.execPath, ["-e", ${JSON.stringify(child)}]);
        await once(child.stdout, "data");
        ${rest}
      });
      test.run();`,
  });
  symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
  const server = createServer().listen(join(cwd, "socket")).unref();
  const runner = spawn(process.execPath, ["test/run.js", ...args], { cwd });
  let output = "";
  runner.stdout.on("data", (chunk) => (output += chunk));
  const closed = once(runner, "close");
  const [connection] = await Promise.race([once(server, "connection"), closed]);
  assert.type(connection, "object", `the test did not start:\n${output}`);
  meanwhile(runner);
  const [[status]] = await Promise.all([closed, once(connection.resume(), "close")]);
  server.close();
  return { status, output };
}

test("a file that hangs fails, and what it started is ended", async () => {
  const { status, output } = await runWithChild("Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0);", [
    "--limit",
    "10",
  ]);
  assert.is(status, 1);
  assert.match(
    output,
    /^one.test.js did not finish within 10 s, and was stopped\nFAIL one.test.js.*\n0 passed, 1 failed$/m,
  );
});

test("so is what a file leaves running", async () => {
  const { status, output } = await runWithChild("child.unref(); for (const stream of child.stdio) stream.unref();", []);
  assert.equal([status, output.split("\n").at(-2)], [0, "1 passed, 0 failed"]);
});

test("interrupting the run ends everything", async () => {
  const { status } = await runWithChild("await once(child, 'exit');", [], (runner) => runner.kill("SIGINT"));
  assert.is(status, 130);
});

test.run();
