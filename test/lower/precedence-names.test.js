// One operator with two levels of precedence.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../stage1/library/index.ts";
import { describe } from "../support/diagnostics.js";
import { compileTypeScript } from "../support/tools.js";

/** `*` binds more tightly than the infix operator, and less than the prefix one, unless the order is reversed. */
function grammarOf(infix, prefix, definitions, isReversed = false) {
  const levels = [`left {${infix}}`, "left {'*'}", `right {${prefix}}`];
  return `[ language = typescript
    ${(isReversed ? levels.reverse() : levels).join("\n")}
    disregard ' ' ]
    (string) e $
      -> 'a' ="a";
      -> e:x, ${infix}, e:y =\`(\${x}-\${y})\`;
      -> e:x, '*', e:y =\`(\${x}*\${y})\`;
      -> ${prefix}, e:x =\`(-\${x})\`;
${definitions.join("\n")}`;
}

function assertTwoLevels(infix, prefix, definitions) {
  for (const [isReversed, tree] of [
    [false, "(((-a)*a)-(a*a))"],
    [true, "(-((a*(a-a))*a))"],
  ]) {
    const grammar = grammarOf(infix, prefix, definitions, isReversed);
    assert.equal(describe(check(grammar).diagnostics), []);
    assert.is(compileTypeScript(grammar).parse("- a * a - a * a"), tree);
  }
}

function warningOf(infix, prefix, definitions) {
  const found = check(grammarOf(infix, prefix, definitions)).diagnostics.filter(({ code }) => code === "no-effect");
  assert.is(found.length, 1);
  return found[0];
}

for (const [title, definitions, rules] of [
  ["a keyword", ['minus = "-"', 'negation = "-"'], 'minus -> "-" and negation -> "-"'],
  ["a keyword's name", ['minus = "-"', "negation = minus"], 'minus -> "-" and negation -> minus'],
  ["a nonterminal", ["minus -> '-'", "negation = minus"], "negation -> minus"],
  ["a choice", ["minus = {'-' | '+'}", "negation = {'-' | '+'}"], "minus -> {'-' | '+'} and negation -> {'-' | '+'}"],
]) {
  test(`a second name for ${title} is the same token, and the hint gives it a level of its own`, () => {
    const { message, hint } = warningOf("minus", "negation", definitions);
    assert.is(message, "negation is the same token as minus, so this precedence replaces the one on line 2");
    assert.is(hint, `a rule makes a token of its own, and a definition does not; write -> for =, as in: ${rules}`);
    assertTwoLevels("minus", "negation", [
      ...definitions.filter((line) => line.includes("->")),
      ...rules.split(" and "),
    ]);
  });
}

test("where a keyword is listed as itself, the hint names both of its uses", () => {
  for (const [infix, prefix] of [
    ['"-"', '"-"'],
    ['"-"', "minus"],
    ["minus", '"-"'],
    ["minus", "minus"],
  ]) {
    const definitions = ['minus = "-"'];
    const rules = /as in: (.*) and (.*); list those names instead$/.exec(warningOf(infix, prefix, definitions).hint);
    assertTwoLevels("infix", "prefix", [...definitions, rules[1], rules[2]]);
  }
});

test("a name for a set has a level of its own, whether or not a rule spells the set out", () => {
  assert.match(warningOf("'-'", "'-'", []).hint, "give its prefix use a name of its own, as in: unary minus = '-'");
  assertTwoLevels("'-'", "unary minus", ["unary minus = '-'"]);
  assertTwoLevels("minus", "negation", ["minus = '-'", "negation = minus"]);
  assertTwoLevels("minus", "negation", ["minus = '-' + '+'", "negation = '-' + '+'"]);
  assertTwoLevels("minus", "unary minus", ["minus = '-'", "unary minus = '-'"]);
});

test.run();
