// What must hold of samples, traces, tables and warnings for any grammar.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { END_READS } from "../../src/interpret/constants.ts";
import { sample, tables, trace } from "../../stage1/library/index.ts";
import { randomGrammar, randomInputs } from "../support/random-grammars.js";
import { automatonOf } from "../support/tools.js";

const GRAMMARS = 250;
const options = { set: ["max conflicts = 0", "default token type = int"] };

/** Every third one lets a loop take the end of input. */
const cases = Array.from({ length: GRAMMARS }, (_, seed) => {
  const plain = randomGrammar(seed)
    .replace(/«[^»]*»/g, "0;")
    .replace(/@t\d+/g, "");
  const grammar = seed % 3 === 0 ? plain.replaceAll("~(eof + ", "~(") : plain;
  const sampled = sample(grammar, { ...options, count: 15, seed });
  const inputs = [...sampled.sentences, ...randomInputs(automatonOf(grammar, options), seed, 15)];
  return { seed, grammar, sampled, inputs, traced: trace(grammar, inputs, options) };
});

test("each sample is accepted, and there are samples wherever an input is", () => {
  const readsAll =
    ({ inputs }) =>
    (found, index) =>
      found.accepted && found.end.offset >= inputs[index].length;
  for (const { seed, sampled, traced, inputs } of cases) {
    assert.ok(traced.traces.slice(0, sampled.sentences.length).every(readsAll({ inputs })), `seed ${seed}`);
    assert.is(sampled.ok, traced.traces.some(readsAll({ inputs })), `seed ${seed}`);
  }
});

test("the leaves of a tree spell its input, but for what is disregarded", () => {
  const textOf = ({ text, children }) => text ?? children.map(textOf).join("");
  for (const { seed, grammar, sampled, traced } of cases) {
    if (grammar.includes("disregard")) continue;
    assert.equal(
      sampled.sentences.map((_, index) => textOf(traced.traces[index].tree)),
      sampled.sentences,
      `seed ${seed}`,
    );
  }
});

test("no sample uses a rule that is said never to be reduced", () => {
  let claims = 0;
  for (const { seed, sampled } of cases.filter(({ sampled }) => sampled.ok)) {
    for (const { line, message } of sampled.diagnostics.filter(({ code }) => code === "never-reduced")) {
      claims++;
      assert.ok(
        sampled.coverage.unused.some((rule) => rule.line === line && message.includes(rule.text)),
        `seed ${seed}: ${message}`,
      );
    }
  }
  assert.ok(claims > 5, `only ${claims} claims`);
});

test("a parser that runs past the end of an input was warned of", () => {
  const runaways = cases.filter(({ traced, inputs }) =>
    traced.traces.some(({ end }, index) => end.offset >= inputs[index].length + END_READS),
  );
  assert.ok(runaways.length > 5, `only ${runaways.length} run away`);
  for (const { seed, traced } of runaways)
    assert.ok(
      traced.diagnostics.some(({ code }) => code === "eof-loop"),
      `seed ${seed}`,
    );
});

test("tables refer only to rows that exist", () => {
  for (const { seed, grammar } of cases.slice(0, 50)) {
    const { tokens, rules, states, conflicts, resolved } = tables(grammar, options).tables;
    for (const { token = 0, rule = 0, state = 0 } of [
      ...states.flatMap(({ actions }) => actions),
      ...conflicts,
      ...resolved,
    ]) {
      assert.ok(tokens[token] && rules[rule] && states[state], `seed ${seed}`);
    }
  }
});

test.run();
