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
