import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, trace } from "../../stage1/library/index.ts";
import { scannedCases } from "../support/conformance.js";
import { compileTypeScript, ENGINES } from "../support/tools.js";

const CASES = scannedCases();

test("there are cases", () => assert.ok(CASES.length > 0));

for (const { name, grammar, runs } of CASES) {
  const placeOf = ({ errors: [first] }) => first && [first.line, first.column];

  test(`${name} has no conflict`, () => assert.is(check(grammar).summary.conflicts, 0));

  for (const engine of ENGINES) {
    test(`${name} passes on the ${engine} engine`, () => {
      const { tryParse } = compileTypeScript(grammar, { engine });
      for (const { input, start, value, error } of runs) {
        const result = tryParse(input, { start });
        assert.equal({ value: result.value, error: placeOf(result) }, { value, error }, input);
      }
    });
  }

  test(`${name} passes in a trace`, () => {
    for (const { input, start, error } of runs) {
      const [result] = trace(grammar, input, { start }).traces;
      assert.equal([result.accepted, placeOf(result)], [!error, error], input);
    }
  });
}

test.run();
