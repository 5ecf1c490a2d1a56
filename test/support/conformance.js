import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { CLI, execute, ROOT } from "./tools.js";

/** Runs the black-box cases with the given options of their runner. */
export function runConformance(...options) {
  const folder = join(ROOT, "test/conformance");
  const tool = `"${process.execPath}" "${CLI}"`;
  const { status, stdout, stderr } = execute(
    process.execPath,
    [join(folder, "run.mjs"), "--tool", tool, ...options, folder],
    { timeout: 900_000 },
  );
  assert.is(status, 0, stdout + stderr);
}

/** The cases for scan grammars, as { name, grammar, runs }. */
export function scannedCases() {
  const folder = join(ROOT, "test/conformance/scanned");
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const runsOf = (name) =>
    read(`${name}.runs`)
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  const names = readdirSync(folder).flatMap((file) => /^(.*)\.syn$/.exec(file)?.[1] ?? []);
  return names.map((name) => ({ name, grammar: read(`${name}.syn`), runs: runsOf(name) }));
}
