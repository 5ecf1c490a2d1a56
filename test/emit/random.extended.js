import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { C_VARIANTS, compareC, compareTypeScript } from "./comparison.js";

/** The comparison proves little unless the runs accept, reject and recover. */
function requireVariety(runs) {
  const share = (holds) => runs.filter(holds).length / runs.length;
  assert.ok(share(({ exit, errors }) => exit === 1 && errors.length === 0) > 0.15, "too few inputs are accepted");
  assert.ok(share(({ exit }) => exit === 2) > 0.15, "too few inputs are rejected");
  assert.ok(share(({ exit, errors }) => exit === 1 && errors.length > 0) > 0.03, "too few parses recover");
}

test("a TypeScript parser does what the interpreter does, on a whole text and in chunks", () => {
  requireVariety(range(60).flatMap((seed) => compareTypeScript(seed + 1)));
});

for (const [mode, engine] of C_VARIANTS) {
  test(`a C parser does what the interpreter does: ${mode} input, ${engine}`, () => {
    requireVariety(range(20).flatMap((seed) => compareC(seed + 1, mode, engine)));
  });
}

test.run();
