// Conflict resolution, called directly.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { decide, REJECT, SHIFT, transition } from "../../src/lalr/automaton.ts";
import { findGrammarFacts, findStateFacts, resolve } from "../../src/lalr/resolution.ts";
import { spellRule } from "../../src/lower/grammar.ts";
import { automatonOf } from "../support/tools.js";

const automaton = automatonOf(`[ nonassoc {'<'}\n left {'+'}\n right {'^'} ]
  g $ -> e, ';'
  e -> 'n' | e, '<', e | e, '+', e | e, '^', e | e, '?', e | a | b
  a -> 'x'
  b -> 'x'`);
const { grammar, states } = automaton;
const facts = findGrammarFacts(grammar, automaton);
const ruleOf = (text) => grammar.rules.find((rule) => spellRule(grammar, rule) === text).id;
const terminalOf = (label) => grammar.tokens.find((token) => token.label === label).id;

/** In the state that has completed the first of the rules. */
function outcomeOf(label, shifts, rules) {
  const state = states.find(({ reductions }) => reductions.includes(rules[0]));
  const { decision, conflicts } = resolve(facts, findStateFacts(grammar, state), terminalOf(label), shifts, rules);
  return [decision, ...conflicts.map(({ kind, resolution }) => `${kind}: ${resolution ?? "open"}`)];
}

test("precedence and associativity decide between a shift and a reduction", () => {
  const [less, sum, power] = ["<", "+", "^"].map((operator) => ruleOf(`e -> e, '${operator}', e`));
  assert.equal(outcomeOf("'+'", true, [sum]), [sum, "shift-reduce: left"]);
  assert.equal(outcomeOf("'^'", true, [power]), [SHIFT, "shift-reduce: right"]);
  assert.equal(outcomeOf("'<'", true, [less]), [REJECT, "shift-reduce: nonassoc"]);
  assert.equal(outcomeOf("'<'", true, [sum]), [sum, "shift-reduce: precedence"]);
  assert.equal(outcomeOf("'?'", true, [sum]), [SHIFT, "shift-reduce: open"]);
});

test("the first of two rules wins, and with fewer rules there is no conflict", () => {
  const [a, b] = [ruleOf("a -> 'x'"), ruleOf("b -> 'x'")];
  assert.equal(outcomeOf("';'", false, [a, b]), [a, "reduce-reduce: open"]);
  assert.equal(outcomeOf("';'", false, [b]), [b]);
});

test("asking again gives the automaton's decisions and conflicts, and records nothing", () => {
  const recorded = structuredClone(automaton.conflicts);
  const found = states.flatMap((state) =>
    state.row.terminals.flatMap((terminal) => {
      const shifts = transition(state, terminal) !== undefined;
      const rules = Object.freeze(state.reductions.filter((_, index) => state.lookaheads[index].includes(terminal)));
      const { decision, conflicts } = resolve(facts, findStateFacts(grammar, state), terminal, shifts, rules);
      assert.is(decision, decide(state, terminal));
      return conflicts;
    }),
  );
  assert.ok(found.length > 0);
  assert.equal(found, recorded);
  assert.equal(automaton.conflicts, recorded);
});

test.run();
