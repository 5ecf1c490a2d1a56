import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { checkRandomTrees } from "../scan/trees/properties.js";
import { ENGINES, SANITIZERS } from "../support/tools.js";
import { fuzzRepair, TARGETS } from "./repair.js";

for (const target of TARGETS) {
  test(`${target.name}, ${target.engine}: libFuzzer finds nothing`, () => {
    const { runs, finding } = fuzzRepair(target, "-runs=300", "-seed=1");
    assert.is(finding, undefined, finding);
    assert.ok(runs >= 300);
  });
}

const BUILDS = [
  ["tcc", [], 30],
  ["gcc", ["-O2"], 3],
  ["clang++", ["-x", "c++", "-O2"], 3],
  ["clang", SANITIZERS, 4],
];

BUILDS.forEach(([compiler, flags, count], index) => {
  test(`trees and repairs of random grammars: ${[compiler, ...flags].join(" ")}`, () => {
    const seeds = range(count).map((seed) => 1000 + 100 * index + seed);
    assert.ok(checkRandomTrees(seeds, (seed) => [{ compiler, flags, engine: ENGINES[seed % 2] }]).trees > count);
  });
});

test.run();
