import { test } from "uvu";
import * as assert from "uvu/assert";
import { examine } from "../../stage1/library/analysis.ts";
import { checkRandomMisreadings } from "./random-misreadings.js";
import { checkRandomReports } from "./random-reports.js";

test("examples reach their conflicts, ambiguous inputs have two parses, and anomalies reject valid input", () => {
  checkRandomReports(26, 250);
});

test("a misread example is a sentence of the rules, and a parser that rejects a sentence draws a warning", () => {
  checkRandomMisreadings(301, 3000);
});

test("a conflict behind an astronomically long input is reported without one", () => {
  for (const bottom of ["'x'", ""]) {
    const doubling = Array.from({ length: 80 }, (_, index) => `t${index} -> t${index + 1}, t${index + 1}`);
    const text = ["eof = 0", "grammar -> t0, e, eof", ...doubling, `t80 -> ${bottom}`, "e -> 'n' | e, '+', e"];
    const [{ example, rules }] = examine(text.join("\n")).explanations.conflicts;
    assert.is(example, undefined);
    assert.equal(rules.map(({ text }) => text).sort(), ["e -> e • '+', e", "e -> e, '+', e •"]);
  }
});

test.run();
