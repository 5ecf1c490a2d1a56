import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { sampleSentences } from "../../src/inspect/sample.ts";
import { sample, trace } from "../../stage1/library/index.ts";
import { anagram, automatonOf, folderWith, ROOT } from "../support/tools.js";
import { DETERMINED, ENDLESS, ENUMERATED, lines, SUMS, TOKEN_INPUT } from "./grammars.js";

/** Samples a grammar, and shows that `trace` accepts the sentences and finds the same coverage. */
function sampled(grammar, options = {}) {
  const result = sample(grammar, { count: 30, ...options });
  assert.is(result.sentences.length, options.count ?? 30, result.diagnostics.at(-1)?.message);
  const { traces, coverage } = trace(grammar, result.sentences, options);
  assert.equal(
    result.sentences.filter((_, index) => !traces[index].accepted),
    [],
  );
  assert.equal(result.coverage, coverage);
  return result;
}

test("sentences are varied, repeatable, and use every rule", () => {
  const { sentences, coverage } = sampled(SUMS);
  assert.equal([new Set(sentences).size, coverage.unused], [30, []]);
  assert.equal(sample(SUMS, { count: 30 }).sentences, sentences);
  assert.not.equal(sample(SUMS, { count: 30, seed: 2 }).sentences, sentences);
});

test("a rule that chance would never reach is aimed at", () => {
  const chain = Array.from({ length: 60 }, (_, index) => `t${index} -> 'a' | 'b' | 'c', t${index + 1}`);
  const { sentences } = sampled(lines("g $ -> t0", ...chain, "t60 -> 'z'"), { count: 130 });
  assert.ok(sentences.includes(`${"c".repeat(60)}z`));
});

test("keywords, sticky and nonassoc are obeyed", () => {
  const grammar = lines(
    "[ nonassoc { '<' } ]",
    "[ sticky { name } ]",
    "eof = -1",
    "g $ -> e, eof | name, ' '?, name, eof | \"a\", '!', eof",
    "e -> e, '<', e | '0'",
    "name -> 'a-b' | name, 'a-b'",
  );
  for (const sentence of sampled(grammar).sentences) assert.match(sentence, /^(0|0<0|b[ab]* [ab]+|a!)$/);
});

test("text beyond ASCII reads back", () => {
  const bytes = lines("g $ -> part...", 'part -> "€" | 0xe0, 0xa0..0xbf, 0x80..0xbf | 0x80..0xff, 0x80..0xff');
  const units = lines(
    "[ language = typescript ]",
    "g $ -> part...",
    `part -> "😀" | 'α-ω' | 0xd800..0xdbff, 0xdc00..0xdfff`,
  );
  for (const grammar of [bytes, units]) {
    const { sentences } = sampled(grammar);
    assert.ok(
      trace(
        grammar,
        sentences.map((text) => Buffer.from(text)),
      ).traces.every(({ accepted }) => accepted),
    );
  }
  assert.is(sampled(Buffer.from('g $ -> "café"', "latin1")).sentences[0], "café");
});

test("tokens are written as names", () => {
  assert.equal(sampled(TOKEN_INPUT).coverage.unused, []);
  for (const sentence of sampled(ENUMERATED, { tokens: true }).sentences)
    assert.match(sentence, /^NUMBER( (PLUS|MINUS) NUMBER)*$/);
  assert.match(sample(ENUMERATED).diagnostics[0].hint, "--tokens");
});

test("a semantically determined production takes its default", () => {
  for (const sentence of sampled(DETERMINED).sentences) assert.match(sentence, /^([a-z]=)+$/);
});

test("one token can be sampled", () => {
  for (const sentence of sample(SUMS, { token: "number" }).sentences) assert.match(sentence, /^\d+$/);
  assert.is(sample(DETERMINED, { token: "type_name" }).sentences.length, 10);
});

test("a language without a sentence of a sane size is an error", () => {
  const doubling = Array.from({ length: 60 }, (_, index) => `t${index} -> t${index + 1}, t${index + 1}`);
  for (const grammar of ["g $ -> g, 'a'", lines("g $ -> t0", ...doubling, "t60 -> 'a'")]) {
    const { ok, diagnostics, sentences } = sample(grammar);
    assert.equal([ok, diagnostics.at(-1).code, sentences], [false, "no-sentence", []]);
  }
});

/** Samples a grammar, and fails as soon as its tokens and states have been looked up more than `most` times. */
function sampleWithin(most, grammar, count) {
  const automaton = automatonOf(grammar, { set: ["max conflicts = 0"] });
  let work = 0;
  const counted = (items) =>
    new Proxy(items, { get: (_, key) => (++work > most ? assert.unreachable("too much work") : items[key]) });
  const watched = {
    ...automaton,
    states: counted(automaton.states),
    grammar: { ...automaton.grammar, tokens: counted(automaton.grammar.tokens) },
  };
  const { sentences } = sampleSentences(watched, { count, seed: 1 });
  assert.is(sentences.length, count);
  return work;
}

test("the work grows no faster than the number of levels of precedence", () => {
  const levels = (count) =>
    lines(
      "g $ -> e0, -1",
      ...Array.from({ length: count }, (_, at) => `e${at} -> e${at + 1} | e${at}, "o${at};", e${at + 1}`),
      `e${count} -> '0-9' | '(', e0, ')'`,
    );
  const work = sampleWithin(Infinity, levels(100), 15);
  sampleWithin(6 * work, levels(400), 15);
  assert.equal(sample(levels(200), { count: 40 }).coverage.unused, []);
});

test("a proposal on which the parser reduces without end is soon given up", () => {
  sampleWithin(1_000_000, ENDLESS, 10);
  sampleWithin(10_000_000, lines("[ scan {} ]", "w $ -> | w, w, ['-' | w, w, ['a' | w, w, w]]..."), 6);
});

test("wrong arguments are refused", () => {
  for (const options of [
    { count: -1 },
    { count: 1.5 },
    { count: "3" },
    { count: 1e9 },
    { seed: NaN },
    { token: "digit" },
    { token: "a ]" },
  ]) {
    assert.throws(
      () => sample(SUMS, options),
      (error) => error instanceof RangeError,
      JSON.stringify(options),
    );
  }
});

test("the notation's own grammar is sampled", () => {
  const { coverage } = sampled(readFileSync(join(ROOT, "grammar/anagram.syn")), { count: 100 });
  assert.ok(coverage.unused.length < coverage.rules / 4, `${coverage.unused.length} of ${coverage.rules} unused`);
});

test("the command prints lines or JSON", () => {
  const cwd = folderWith({ "sums.syn": SUMS, "lines.syn": "g $ -> 'a', '\\n', 27" });
  const run = (...args) => anagram(["sample", ...args], { cwd });
  const { stdout } = run("sums.syn", "--json", "--count", "3", "--seed", "9");
  assert.equal(
    stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
    sample(SUMS, { count: 3, seed: 9 }).sentences,
  );
  assert.is(run("lines.syn", "--count", "2").stdout, lines("a", "\\x1b", "----", "a", "\\x1b", ""));
  assert.equal([run("sums.syn", "--count", "many").status, run("sums.syn", "--token", "summ").status], [2, 2]);
});

test.run();
