// The scanner asks the stack only about lookaheads that can prove wrong.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { scanGrammar } from "../scan/grammars.js";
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

test.run();
