import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, trace } from "../../stage1/library/index.ts";
import { compileTypeScript, ENGINES, ROOT } from "../support/tools.js";

const FOLDER = join(ROOT, "test/conformance/scanned");
const NAMES = readdirSync(FOLDER).flatMap((file) => /^(.*)\.syn$/.exec(file)?.[1] ?? []);

test("there are cases", () => assert.ok(NAMES.length > 0));

for (const name of NAMES) {
  const grammar = readFileSync(join(FOLDER, `${name}.syn`), "utf8");
  const lines = readFileSync(join(FOLDER, `${name}.runs`), "utf8").trim();
  const runs = lines.split("\n").map((line) => JSON.parse(line));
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
