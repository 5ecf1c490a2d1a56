import { test } from "uvu";
import { checkRandomMisreadings } from "./random-misreadings.js";
import { checkRandomReports } from "./random-reports.js";

test("examples reach their conflicts, ambiguous inputs have two parses, and anomalies reject valid input", () => {
  checkRandomReports(26, 250);
});

test("a misread example is a sentence of the rules, and a parser that rejects a sentence draws a warning", () => {
  checkRandomMisreadings(301, 3000);
});

test.run();
