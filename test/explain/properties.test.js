import { test } from "uvu";
import * as assert from "uvu/assert";
import { analyze } from "../../stage1/analysis.ts";
import { checkRandomReports, plainRandomGrammar } from "./random-reports.js";

test("examples reach their conflicts, ambiguous inputs have two parses, and anomalies reject valid input", () => {
  checkRandomReports(1, 25);
});

test("the same grammar always gets the same explanations", () => {
  for (const text of [3, 4].map(plainRandomGrammar))
    assert.equal(analyze(text).explanations, analyze(text).explanations);
});

test.run();
