// Checks what explanations claim, with the interpreter and the rules and none of the searches that made them.
import * as assert from "uvu/assert";
import { createInterpreter } from "../../src/interpret/interpreter.ts";
import { createTokenNames } from "../../src/interpret/trace-input.ts";
import { lookUpCode } from "../../src/support/code-set.ts";

function nodesOf(tree) {
  return [tree, ...tree.children.flatMap(nodesOf)];
}

function assertWellFormed({ text, mark, tree }) {
  assert.ok(mark >= 0 && mark <= text.length);
  assert.is(nodesOf(tree).filter(({ competing }) => competing).length, 1, `one rule competes in ${text}`);
  for (const { start, end, children } of nodesOf(tree)) {
    assert.ok(start >= 0 && start <= end && end <= text.length);
    let place = start;
    for (const child of children.filter((node) => node.start < node.end)) {
      assert.ok(child.start >= place && child.end <= end, `the parts of a token lie in it, in order, in ${text}`);
      place = child.end;
    }
  }
}

export function assertTrue({ syntax, compilation: { automaton }, explanations }) {
  const { grammar } = automaton;
  const run = createInterpreter(automaton);
  const codesOf = (text) =>
    grammar.tokenInput ? createTokenNames(syntax, grammar).read(text).codes : grammar.alphabet.codesOf(text);

  /** The steps that the parser takes with the marked lookahead next. */
  const stepsAtMark = ({ example, mark }) => {
    const place = codesOf(example.slice(0, mark)).length;
    const steps = [];
    let offset = 0;
    run(codesOf(example), {
      onStep(step) {
        // The end of input may be consumed on the way, and is not in the example.
        if (offset === place || (offset > place && mark === example.length)) steps.push(step);
        offset = step.offset;
      },
    });
    return steps;
  };

  for (const conflict of explanations.conflicts) {
    const { example, states, terminals, kind, verdict, readings } = conflict;
    readings.forEach(assertWellFormed);
    if (example === undefined) continue;
    const isMet = ({ before, terminal }) =>
      automaton.conflicts.some(
        (other) =>
          !other.resolution &&
          other.kind === kind &&
          other.state === before.target &&
          states.includes(other.state) &&
          (other.terminal === undefined ||
            (other.terminal === (terminal ?? other.terminal) && terminals.includes(other.terminal))),
      );
    assert.ok(stepsAtMark(conflict).some(isMet), `${JSON.stringify(example)} reaches its conflict`);
    if (verdict !== "ambiguous") continue;
    assert.is(readings[0].text, readings[1].text);
    assert.ok(readings[0].text.startsWith(example));
  }

  for (const anomaly of explanations.anomalies) {
    const { states, terminals, readings, example } = anomaly;
    const isForced = ({ kind, before, terminal }) =>
      kind === "reduce" && states.includes(before.target) && terminals.includes(terminal);
    assertWellFormed(readings[0]);
    assert.ok(stepsAtMark(anomaly).some(isForced), `${JSON.stringify(example)} reaches its anomaly`);
    assert.ok(run(codesOf(readings[0].text)).errors.length > 0, `${JSON.stringify(readings[0].text)} is rejected`);
  }
}

/** How many trees the rules give a text, up to two. It knows nothing of states, and reads keywords wherever they fit. */
export function countParses(grammar, text) {
  const { tokens, rules } = grammar;
  const fold = (code) => (grammar.settings["case sensitive"] || code < 97 || code > 122 ? code : code - 32);
  const codes = [...grammar.alphabet.codesOf(text), grammar.endCode];
  const size = codes.length + 1;
  // By token and start: the number of trees for each end.
  const counts = tokens.map(() => Array.from({ length: size }, () => new Array(size).fill(0)));
  const endsOf = ({ id, kind, members, text: keyword, rules: own }, start) => {
    const ends = new Array(size).fill(0);
    const add = (more) => more.forEach((count, end) => (ends[end] = Math.min(2, ends[end] + count)));
    if (kind === "class" && start < codes.length && lookUpCode(grammar.classes, codes[start]) === id)
      ends[start + 1] = 1;
    if (kind === "keyword" && keyword.every((code, at) => code === fold(codes[start + at])))
      ends[start + keyword.length] = 1;
    if (kind === "set") for (const member of members) add(counts[member][start]);
    for (const rule of own) {
      let reach = ends.map((_, at) => Number(at === start));
      for (const element of rules[rule].elements) {
        const from = reach;
        reach = from.map((_, end) =>
          Math.min(
            2,
            from.reduce((sum, count, at) => sum + (count && count * counts[element][at][end]), 0),
          ),
        );
      }
      add(reach);
    }
    return ends;
  };
  for (let start = size - 1; start >= 0; start--) {
    for (let changed = true; changed;) {
      changed = false;
      for (const token of tokens) {
        const ends = endsOf(token, start);
        changed ||= ends.some((count, end) => count !== counts[token.id][start][end]);
        counts[token.id][start] = ends;
      }
    }
  }
  return Math.max(...counts[rules[0].heads[0]][0].slice(-2));
}
