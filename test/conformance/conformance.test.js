import { test } from "uvu";
import { runConformance } from "../support/conformance.js";
import { ENGINES } from "../support/tools.js";

for (const engine of ENGINES) {
  test(`the conformance cases pass on the ${engine} engine`, () => runConformance("--engine", engine));
  test(`the conformance cases pass on the ${engine} engine with pointer input`, () =>
    runConformance("--engine", engine, "--pointer"));
}

test.run();
