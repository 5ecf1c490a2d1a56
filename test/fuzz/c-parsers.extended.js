import { test } from "uvu";
import * as assert from "uvu/assert";
import { C_VARIANTS } from "../emit/comparison.js";
import { fuzzParser, RECOVERIES, seedWith } from "./c-parsers.js";

const RUNS = 20_000;

for (const recovery of RECOVERIES) {
  C_VARIANTS.forEach(([mode, engine], index) => {
    test(`libFuzzer finds nothing with ${recovery}: ${mode} input, ${engine}`, () => {
      const { runs, finding } = fuzzParser(seedWith(recovery, 1 + 10 * index), mode, engine, `-runs=${RUNS}`);
      assert.is(finding, undefined, finding);
      assert.ok(runs >= RUNS);
    });
  });
}

test.run();
