// The LALR(1) builder against the textbook construction: canonical LR(1) states, merged by their cores. That shares no
// code with the builder.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { transition } from "../../src/lalr/automaton.ts";
import { range } from "../../src/support/collections.ts";
import { spellGrammar } from "../emit/logging-parsers.js";
import { createChooser, randomGrammar } from "../support/random-grammars.js";
import { automatonOf } from "../support/tools.js";

const END = "end";
const set = ["max conflicts = 0"];

function firstSets({ tokens, rules, terminalCount }) {
  const first = tokens.map(({ id }) => new Set(id < terminalCount ? [id] : []));
  const nullable = new Set();
  const of = (sequence, after) => {
    const found = [];
    for (const element of sequence) {
      for (const member of tokens[element].members) found.push(...first[member]);
      if (!tokens[element].members.some((member) => nullable.has(member))) return found;
    }
    return [...found, after];
  };
  for (let size = -1, total = 0; size !== total;) {
    for (const { heads, elements } of rules) {
      for (const head of heads)
        for (const terminal of of(elements)) (terminal === undefined ? nullable : first[head]).add(terminal ?? head);
    }
    [size, total] = [total, first.reduce((sum, terminals) => sum + terminals.size, nullable.size)];
  }
  return of;
}

/** By core: its transitions, and the lookaheads of each completed rule. An item is [rule, dot, lookahead]. */
function mergedCanonicalStates(grammar) {
  const { tokens, rules } = grammar;
  const firstOf = firstSets(grammar);
  const expected = ([rule, dot]) => tokens[rules[rule].elements[dot]]?.members ?? [];
  const coreOf = (kernel) => [...new Set(kernel.map(([rule, dot]) => `${rule}.${dot}`))].sort().join();
  const keyOf = (kernel) => kernel.map(String).sort().join(" ");
  const kernels = new Map([["start", [[0, 0, END]]]]);
  const merged = new Map();
  for (const kernel of kernels.values()) {
    const items = new Map(kernel.map((item) => [String(item), item]));
    for (const item of items.values()) {
      // The null lookahead keeps the items after a token that never ends, which LR(0) states have too.
      const lookaheads = [null, ...firstOf(rules[item[0]].elements.slice(item[1] + 1), item[2])];
      for (const rule of expected(item).flatMap((token) => tokens[token].rules)) {
        for (const lookahead of lookaheads) items.set(String([rule, 0, lookahead]), [rule, 0, lookahead]);
      }
    }
    const state = merged.get(coreOf(kernel)) ?? { transitions: new Map(), lookaheads: new Map() };
    merged.set(coreOf(kernel), state);
    const successors = new Map();
    for (const [rule, dot, lookahead] of items.values()) {
      for (const token of expected([rule, dot]))
        successors.set(token, [...(successors.get(token) ?? []), [rule, dot + 1, lookahead]]);
      if (dot === rules[rule].elements.length)
        state.lookaheads.set(rule, (state.lookaheads.get(rule) ?? new Set()).add(lookahead));
    }
    for (const [token, successor] of successors) {
      state.transitions.set(token, coreOf(successor));
      if (!kernels.has(keyOf(successor))) kernels.set(keyOf(successor), successor);
    }
  }
  return { merged, coreOf };
}

/** Gives how many lookaheads were compared. */
function compare(text, label) {
  const { grammar, states } = automatonOf(text, { set, engine: "tables" });
  const { merged, coreOf } = mergedCanonicalStates(grammar);
  const core = (target) =>
    coreOf(
      target >= 0
        ? states[target].kernel.map(({ rule, dot }) => [rule, dot])
        : [[~target, grammar.rules[~target].elements.length]],
    );
  const fused = new Set(states.flatMap(({ targets }) => [...targets].filter((target) => target < 0)));
  assert.is(states.length + fused.size, merged.size, `${label}: number of states`);
  let compared = 0;
  for (const state of states) {
    const naive = merged.get(core(state.id));
    assert.equal(
      new Map([...state.expected].map((token) => [token, core(transition(state, token))])),
      naive.transitions,
      label,
    );
    assert.equal(
      state.reductions,
      [...naive.lookaheads.keys()].sort((a, b) => a - b),
      label,
    );
    state.reductions.forEach((rule, index) => {
      const terminals = [...naive.lookaheads.get(rule)].filter(
        (terminal) => typeof terminal === "number" && terminal !== grammar.errorToken,
      );
      assert.equal(
        state.lookaheads[index],
        terminals.sort((a, b) => a - b),
        `${label}: state ${state.id}, rule ${rule}\n${text}`,
      );
      compared += terminals.length;
    });
  }
  return compared;
}

/** Few tokens and many empty and recursive rules, which is where lookaheads go wrong. */
function denseGrammar(seed) {
  const { pick, several, chance } = createChooser(seed);
  const names = several(2, 6, (_, index) => `n${index}`);
  const element = () => pick(chance(0.55) ? names : ["'a'", "'b'", "'c'", "'d'", "'a-c'"]);
  const rules = names.flatMap((name) => several(1, 3, () => `${name} -> ${several(0, 4, element).join(", ")}`));
  return [`grammar -> n0${pick([", 0", ""])}`, ...rules].join("\n");
}

test("states and lookaheads are those of merged canonical LR(1), on grammars dense with empty and recursive rules", () => {
  const compared = range(300).reduce((sum, seed) => sum + compare(denseGrammar(seed + 1), `seed ${seed + 1}`), 0);
  assert.ok(compared > 1000, `only ${compared} lookaheads were compared`);
});

test("the same on grammars with keywords, sets, white space and semantically determined productions", () => {
  const grammars = range(40).map((seed) => randomGrammar(seed + 1).replace(/\[ subgrammar.*/, ""));
  const compared = grammars.reduce(
    (sum, text, index) => sum + compare(spellGrammar(text, "stream"), `seed ${index + 1}`),
    0,
  );
  assert.ok(compared > 1000, `only ${compared} lookaheads were compared`);
});

test.run();
