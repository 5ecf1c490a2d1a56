// Where a line may break, and what may follow a virtual production.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { analyze } from "../../stage1/library/analysis.ts";
import { describe, errorsOf } from "../support/diagnostics.js";
import { assertOutcomes } from "../support/parsers.js";
import { automatonOf, compileTypeScript } from "../support/tools.js";

/** The syntax tree, in which a span is its text without line breaks, comments and blanks, and its last character. */
function treeOf(grammar) {
  const { syntax, diagnostics } = analyze(grammar);
  assert.equal(describe(diagnostics.filter(({ severity }) => severity === "error")), [], grammar);
  const spell = ({ source, start, end }) => {
    const text = source.text.slice(start, end);
    return [text.replace(/\/\/.*|\/\*.*?\*\/|\s/g, ""), text.at(-1)];
  };
  return JSON.stringify(syntax.statements, (key, value) => (key === "span" ? spell(value) : value), 1);
}

const BREAKS = ["\n", " // note\n  // more\n  ", " /* a */\n /* b */\n /* c */ "];

// A line may break at each ¶.
for (const [title, grammar, breaks = BREAKS] of [
  ["in parentheses", `g $ -> (¶'a'¶+¶x¶-¶~¶(¶'c'¶..¶'d'¶&¶'a-z'¶)¶+¶-¶1¶)\nx = 'b'`],
  ["in braces", `g $ -> {¶'a'¶:¶x¶@¶t¶,¶"if"¶,¶!f();¶,¶'b'¶=g(x);¶|¶'c'¶+¶'d'¶={}¶}\n[ pointer input ]`],
  ["in brackets", "g $ -> [¶'a'¶?¶...¶,¶'b'¶...¶?¶,¶{'c' | 'd'}¶/...¶,¶['e']¶...¶,¶(¶'f'¶?¶)¶,¶'g'¶]"],
  ["after a null rule", "g $ -> {¶=f();¶|¶'a'¶}, 'b'"],
  ["after a mark that needs an operand", "[ ~¶backtrack\n pointer input ]\ng $ -> -¶1, 'a'@¶t =f(t);"],
  ["in a renaming", "[ rename¶macro¶CONTEXT¶PLACE ]\ng $ -> 'a'"],
  [
    "in an attribute list, where blank lines are free",
    "[ left {¶'a'¶+¶'b'¶,¶c¶,¶}\n enum {¶c¶=¶'c'¶,¶d¶} ]\ng $ -> 'a' + 'b', c, d",
    [...BREAKS, "\n\n\n"],
  ],
]) {
  test(`a line may break ${title}, and the tree stays the same`, () => {
    const pieces = grammar.split("¶");
    const expected = treeOf(pieces.join(" "));
    for (const lineBreak of breaks) {
      assert.fixture(treeOf(pieces.join(lineBreak)), expected);
      for (let at = 1; at < pieces.length; at++)
        assert.fixture(treeOf(pieces.slice(0, at).join(" ") + lineBreak + pieces.slice(at).join(" ")), expected);
    }
  });
}

test("a line that is complete does not go on, and no name goes over a line break", () => {
  for (const grammar of ["g $ -> ('a')\n + 'b'", "g $ -> {'a'}\n ?", "[ disregard 'a'\n + 'b' ]\ng $ -> 'c'"])
    assert.match(errorsOf(grammar)[0], /^2:2 unexpected/);
  assert.equal(errorsOf("[ lexeme {a\n b} ]\ng $ -> 'a'").length, 1);
});

const INPUTS = ["", "a", "b", "ab", "aa", "abab"];

for (const [element, accepted] of [
  ["{'a' | 'b'}?", ["", "a", "b"]],
  ["{'a' | 'b'}?...", INPUTS],
  ["['a' | 'b']?", ["", "a", "b"]],
  ["{'a', 'b'}...?", ["", "ab", "abab"]],
  ["{'a' | 'b'}/...?", ["", "a", "b", "ab", "abab"]],
  ["'a'...?", ["", "a", "aa"]],
  ["('a' + 'b')?", ["", "a", "b"]],
  ["('a'...)?", ["", "a", "aa"]],
  ["({'a', 'b'})...", ["ab", "abab"]],
  ["(('a'?))", ["", "a"]],
]) {
  test(`${element} matches what it says`, () => {
    const { tryParse } = compileTypeScript(`g $ -> ${element}, -1`);
    assert.equal(
      INPUTS.filter((input) => tryParse(input).ok),
      accepted,
    );
  });
}

test("an optional choice works in every engine", () => {
  assertOutcomes("g $ -> {'a' | 'b'}?, {'c', 'd'}?..., eof", { "": "ok", bcdcd: "ok", ab: "2: Unexpected 'b'" });
});

test("a suffix on a virtual production gives the natural value", () => {
  const { parse } = compileTypeScript("(unknown) g $ -> {'a' | 'b'}?:x, 'c'...?:y, {'d'}?...:z, -1 =[x, y, z];");
  assert.equal(parse(""), [undefined, undefined, []]);
  assert.equal(parse("bccd"), [98, [99, 99], [100]]);
});

test("virtual productions are one token only if they have the same rules", () => {
  const isOneToken = (first, second) => {
    const { rules, tokens, grammarToken } = automatonOf(`g $ -> ${first}, 'x', ${second}`).grammar;
    const { elements } = rules[tokens[grammarToken].rules[0]];
    return elements[0] === elements[2];
  };
  assert.ok(isOneToken("{'a' | 'b'}?...", "['a' | 'b']..."));
  assert.not.ok(isOneToken("('a'?)...", "'a'?..."));
});

test.run();
