import { test } from "uvu";
import { runConformance } from "../support/conformance.js";

for (const options of ["--engine tables", "--engine direct --pointer", "--engine tables --pointer"])
  test(`the conformance cases pass with ${options}`, () => runConformance(...options.split(" ")));

test.run();
