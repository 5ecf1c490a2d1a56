// The scanner asks the stack only about lookaheads that can prove wrong.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertParses, errorAt, scanGrammar } from "../scan/grammars.js";
import { automatonOf } from "../support/tools.js";

function doubtsIn(...rules) {
  const levels = [
    "e -> shift | e, {'<' | \"<=\"}, shift",
    'shift -> term | shift, "<<", term',
    "term -> 'x' | 'x', '!' | '(', e, ')'",
  ];
  const { doubts, grammar } = automatonOf(scanGrammar(["scan {}"], ...rules, ...levels));
  return [...new Set(doubts().flat())].map((id) => grammar.tokens[id].label).sort();
}

test("an operator that can follow every operand is in no doubt", () => assert.equal(doubtsIn("g $ -> e"), []));

test("one that cannot follow some is", () => {
  assert.equal(doubtsIn("g $ -> e | '#', shift, '<', '='"), ['"<="']);
  assert.equal(doubtsIn("g $ -> e | '#', term, '<', '<'"), ['"<<"', '"<="']);
});

test("a doubt is not lost in a state that acts just as one without it", () => {
  const grammar = scanGrammar(
    ["scan {}"],
    `(void) g $ -> 'p', {a, tail | b} | 'q', {a, '<', '<', '!' | c} | 'r', {a, "<<", '?' | c}`,
    `tail -> '<' | "<<"`,
    ...["a -> 'a'", "b -> 'a', 'x'", "c -> 'a', 'x'"],
  );
  assertParses(grammar, [...["pa<<", "qa<<!", "ra<<?"].map((input) => [input, undefined]), ["ra<<!", errorAt(4)]]);
});

test.run();
