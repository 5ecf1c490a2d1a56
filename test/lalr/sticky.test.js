// What `sticky` does where two rules are complete at once.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../stage1/library/index.ts";
import { automatonOf, compileC, compileTypeScript, ENGINES } from "../support/tools.js";

const MARGIN = "margin -> | margin, ' ' + '.'";

test("a sticky token takes the characters that could also start what follows it", () => {
  const grammar = `[ sticky {margin} ]
    entry $ -> margin, shown?..., ';'
    shown -> ~';':code =putchar(code);
    ${MARGIN}
    { int main(void) { grammar(); return 0; } }`;
  assert.equal(check(grammar).diagnostics, []);
  const { conflicts } = automatonOf(grammar);
  assert.equal(new Set(conflicts.map(({ resolution }) => resolution)), new Set(["sticky"]));
  assert.ok(conflicts.some(({ kind }) => kind === "reduce-reduce"));
  for (const engine of ENGINES) assert.is(compileC(grammar, { engine })(" .. x. y;"), "x. y");
});

for (const [title, rules, end = ";"] of [
  ["whichever rule comes first", `${MARGIN}\n(string) g $ -> margin, ~';'?...@text, ';' =text;`],
  ["where the grammar token can end there", `(string) g $ -> margin, ~';'?...@text =text;\n${MARGIN}`, ""],
  [
    "inside a lexeme",
    `[ disregard '_'\n lexeme {g} ]\n(string) g $ -> margin, ~(';' + '_')?...@text, ';' =text;\n${MARGIN}`,
  ],
]) {
  test(`it does so ${title}`, () => {
    const grammar = `[ language = typescript\n sticky {margin} ]\n${rules}`;
    assert.is(check(grammar).summary.conflicts, 0);
    for (const engine of ENGINES) {
      const { parse } = compileTypeScript(grammar, { engine });
      assert.equal([parse(`. .x y${end}`), parse(` .${end}`)], ["x y", ""]);
    }
  });
}

test("a rule that only starts a sticky token still loses to an earlier one, with a warning", () => {
  const grammar =
    "[ sticky {late} ]\n(number) g $ -> early, 0 =1; | late, 0 =2;\nearly -> 'x'\nlate -> 'x' | late, 'y'";
  assert.is(check(grammar, { language: "typescript" }).summary.conflicts, 1);
  assert.is(compileTypeScript(grammar).parse("x\0"), 1);
});

test("two rules that both lengthen a sticky token are still in conflict", () => {
  const { grammar, conflicts } = automatonOf(`[ sticky {margin} ]\ng $ -> margin, ~0?, 0\n${MARGIN} | margin, '.'`);
  const rivals = conflicts.filter(({ resolution }) => !resolution).flatMap(({ rules }) => rules);
  assert.equal(new Set(rivals.map((rule) => grammar.tokens[grammar.rules[rule].heads[0]].label)), new Set(["margin"]));
});

test.run();
