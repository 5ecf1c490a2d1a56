// Cases where a faster way must not be taken.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileC, compileTypeScript, ENGINES } from "../support/tools.js";

// After '#', the optional sum looks like a repetition that can be skipped through, but its first value is read.
const OPTIONAL_SUM = `
  grammar -> tagged..., '.'
  tagged -> '#', sum?
  sum -> 'a-z' | sum:left, 'a-z':right = note(left, right);`;

for (const engine of ENGINES) {
  test(`the first value of an optional list is kept: C, ${engine}`, () => {
    const run = compileC(
      String.raw`[ default token type = int ] ${OPTIONAL_SUM}
      {
      static int note(int left, int right) { return printf("%c%c ", left, right), right; }
      int main(void) { return grammar(), 0; }
      }`,
      { engine },
    );
    assert.is(run("#abc#de."), "ab bc de ");
  });

  test(`the first value of an optional list is kept: TypeScript, ${engine}`, () => {
    const { parse, notes } = compileTypeScript(
      `[ default token type = number ] ${OPTIONAL_SUM}
      {
      export const notes: string[] = [];
      const note = (left: number, right: number) => (notes.push(String.fromCharCode(left, right)), right);
      }`,
      { engine },
    );
    parse("#abc#de.");
    assert.equal(notes, ["ab", "bc", "de"]);
  });
}

test.run();
