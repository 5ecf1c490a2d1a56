import { test } from "uvu";
import * as assert from "uvu/assert";
import { examine } from "../../stage1/library/analysis.ts";
import { checkRandomMisreadings } from "./random-misreadings.js";
import { checkRandomReports, plainRandomGrammar } from "./random-reports.js";

test("examples reach their conflicts, ambiguous inputs have two parses, and anomalies reject valid input", () => {
  checkRandomReports(1, 25);
});

test("a misread example is a sentence of the rules, and a parser that rejects a sentence draws a warning", () => {
  checkRandomMisreadings(1, 300);
});

test("the same grammar always gets the same explanations", () => {
  for (const text of [3, 4].map(plainRandomGrammar))
    assert.equal(examine(text).explanations, examine(text).explanations);
});

test.run();
