// The comparison of agreement.extended.js, with other compilers, with optimisation, and under the sanitizers.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { ENGINES, SANITIZERS } from "../support/tools.js";
import { AS_C, AS_CPP } from "./agreement/comparison.js";
import { compareRandomGrammars } from "./agreement/random.js";

const BUILDS = [
  ["tcc", AS_C, [], 40],
  ["gcc", AS_C, ["-O2"], 4],
  ["g++", AS_CPP, ["-O2"], 4],
  ["clang", AS_C, ["-O2"], 4],
  ["clang++", AS_CPP, ["-O2"], 4],
  ["clang", AS_C, SANITIZERS, 6],
  ["clang++", AS_CPP, SANITIZERS, 6],
];

BUILDS.forEach(([compiler, language, flags, count], index) => {
  test([compiler, ...flags].join(" "), () => {
    const seeds = range(count).map((seed) => 100 * (index + 1) + seed);
    const buildsFor = (seed) => [{ compiler, flags: [...language.flags, ...flags], engine: ENGINES[seed % 2] }];
    assert.ok(compareRandomGrammars(seeds, buildsFor).accepted > count);
  });
});

test.run();
