// Small scan grammars, run on both engines and in a trace.
import * as assert from "uvu/assert";
import { trace } from "../../stage1/library/index.ts";
import { compileTypeScript, ENGINES } from "../support/tools.js";

/** Each setting gets a section of its own. */
export const scanGrammar = (settings, ...rules) =>
  [["language = typescript", ...settings].map((setting) => `[ ${setting} ]`).join("\n"), ...rules].join("\n");

/** A syntax error at this offset. */
export const errorAt = (offset) => ({ errorAt: offset });

/** `outcomes` has pairs of an input and its value or error. A trace runs no procedure, so some grammars ask for none. */
export function assertParses(grammar, outcomes, { traces = true, ...options } = {}) {
  for (const engine of ENGINES) {
    const { tryParse } = compileTypeScript(grammar, { engine });
    for (const [input, expected] of outcomes) {
      const { ok, value, errors } = tryParse(input, options);
      assert.equal(ok ? value : errorAt(errors[0].offset), expected, `${engine} on ${JSON.stringify(input)}`);
    }
  }
  for (const [input, expected] of traces ? outcomes : [])
    assert.is(
      trace(grammar, input).traces[0].errors[0]?.offset,
      expected?.errorAt,
      `trace of ${JSON.stringify(input)}`,
    );
}
