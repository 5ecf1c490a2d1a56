import { test } from "uvu";
import { runConformance } from "../support/conformance.js";

test("the conformance cases pass on the direct engine", () => runConformance("--engine", "direct"));

test.run();
