// Split states, and the statements about conflicts that both kinds of grammar have.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { check, trace } from "../../stage1/library/index.ts";
import { createRandom } from "../bench/inputs/random.js";
import { automatonOf as canonicalOf, referenceParse } from "../scan/reference/parser.js";
import { errorsOf, warningsOf } from "../support/diagnostics.js";
import { assertOutcomes } from "../support/parsers.js";
import { automatonOf } from "../support/tools.js";

const FULL = "[ full lookahead ]\n";
const NOT_LALR = "g $ -> 'a', x, 'c', eof | 'a', y, 'd', eof | 'b', y, 'c', eof | 'b', x, 'd', eof\nx -> 'e'\ny -> 'e'";

test("full lookahead ends a conflict that comes of merging, with one more state", () => {
  const [merged, split] = ["", FULL].map((setting) => check(`${setting}${NOT_LALR}\neof = 0`).summary);
  assert.equal([merged.conflicts, split.conflicts, split.states - merged.states], [2, 0, 1]);
  assertOutcomes(FULL + NOT_LALR, { aec: "ok", aed: "ok", bec: "ok", bed: "ok" });
});

test("it ends a keyword anomaly", () => {
  const rules = "g $ -> '<', word, \"do\", eof | '>', word, '.', eof\nword -> name\nname -> 'a-z' | name, 'a-z'";
  const anomalies = ["", FULL].map((setting) => check(`${setting}${rules}\neof = 0`).summary.keywordAnomalies);
  assert.equal(anomalies, [1, 0]);
  assertOutcomes(FULL + rules, { ">undo.": "ok", "<undo": "ok" });
});

/** Few terminals and short rules make many grammars that are LR(1) and not LALR(1), or that precedence spoils by merging. */
function denseGrammar(seed) {
  const { pick, chance, several } = createRandom(seed);
  const names = several(3, 5, (_, index) => `n${index}`);
  const terminal = () => ({ kind: "set", characters: pick([..."abcd"]), negated: false });
  const ruleOf = (owner) => {
    const inner = () => ({
      kind: "name",
      name: pick(chance(0.85) && owner < names.length - 1 ? names.slice(owner + 1) : names),
    });
    if (owner === 0) return [terminal(), inner(), terminal()];
    return several(chance(0.1) ? 0 : 1, 2, () =>
      chance(0.65) ? { ...terminal(), characters: pick([..."aab"]) } : inner(),
    );
  };
  let number = 0;
  const nonterminals = names.map((name, owner) => ({
    name,
    rules: several(owner ? 1 : 3, owner ? 2 : 5, () => ({ number: ++number, elements: ruleOf(owner) })),
  }));
  const levels = chance(0.5)
    ? []
    : [..."ab"].map((text) => ({ kind: pick(["left", "right", "nonassoc"]), members: [`'${text}'`] }));
  const model = { nonterminals, levels, patterns: {}, scanned: [], space: [], reserved: [], lexemes: [], spaced: [] };
  const spell = (element) => element.name ?? `'${element.characters}'`;
  const text = [
    "[ language = typescript ]\n[ grammar token = whole ]\neof = -1\nwhole -> n0, eof",
    ...levels.map(({ kind, members }) => `[ ${kind} {${members}} ]`),
    ...nonterminals.flatMap(({ name, rules }) =>
      rules.map(({ elements }) => `${name} -> ${elements.map(spell).join(", ")}`),
    ),
  ];
  return { model, text: text.join("\n") };
}

test("split states act as canonical LR(1) states do, and are there only where they are needed", () => {
  const inputs = range(5).flatMap((length) =>
    range(4 ** length).map((index) =>
      range(length)
        .map((at) => "abcd"[(index >> (2 * at)) & 3])
        .join(""),
    ),
  );
  const seeds = Number(process.env.SEEDS ?? 500);
  let splits = 0;
  for (const seed of range(seeds)) {
    const { model, text } = denseGrammar(seed);
    const set = ["max conflicts = 0", "parser stack size = 100"];
    const { diagnostics, summary } = check(text, { set });
    if (diagnostics.some(({ code }) => ["cyclic-token", "never-ending-token"].includes(code))) continue;
    const split = automatonOf(FULL + text, { set });
    const message = `seed ${seed}\n${text}`;
    assert.is(
      split.conflicts.some(({ resolution }) => !resolution),
      canonicalOf(model).unresolved,
      message,
    );
    if (summary.conflicts + summary.resolvedConflicts === 0) assert.is(split.states.length, summary.states, message);
    if (split.states.length === summary.states) continue;
    splits++;
    trace(FULL + text, inputs, { set }).traces.forEach(({ accepted, errors, exit }, index) => {
      const { undecided, errorOffset } = referenceParse(model, inputs[index]);
      if (!undecided && exit !== 4)
        assert.equal(
          [accepted, errors[0]?.offset],
          [errorOffset === undefined, errorOffset],
          `${inputs[index]}, ${message}`,
        );
    });
  }
  assert.ok(splits > seeds / 20, `only ${splits} grammars were split`);
});

test("precedence marks work in a classic grammar", () => {
  const rules = "g $ -> e, eof\ne -> 'x' | e, '-', e | e, '^', e | '-', e, precedence(sign)\neof = 0\n";
  const grammar = `[ left {'-'} ]\n[ precedence {sign} ]\n[ right {'^'} ]\n${rules}`;
  assert.equal(check(grammar).diagnostics, []);
  const topOf = (input) => trace(grammar, input).traces[0].tree.children[0].children.map(({ label }) => label);
  assert.equal(
    [topOf("-x-x"), topOf("-x^x")],
    [
      ["e", "'-'", "e"],
      ["'-'", "e"],
    ],
  );
  assert.match(errorsOf(rules)[0], "sign has no precedence");
});

test("a conflict within a precedence level is reported", () => {
  assert.is(warningsOf("conflict", "[ precedence {'+'} ]\ne $ -> 'x' | e, '+', e").length, 1);
});

test("of two marked rules the higher is reduced, and of two that only have levels the first", () => {
  const grammar = (x, y) =>
    `[ precedence {low, 'a'} ]\n[ precedence {high} ]\ng $ -> {x | y}, 0\nx -> 'a'${x}\ny -> 'a'${y}`;
  const outcome = (text) => [warningsOf("conflict", text).length, trace(text, "a").traces[0].tree.children[0].label];
  assert.equal(outcome(grammar(", precedence(low)", ", precedence(high)")), [0, "y"]);
  assert.equal(outcome(grammar("", ", precedence(high)")), [1, "x"]);
});

test("expected conflicts silences just that many reports", () => {
  const codesWith = (count) =>
    check(
      `[ expected conflicts = ${count} ]\ng $ -> a, ';', b, 0\na -> 'x' | a, '+', a | a, '*', a\nb -> 'y' | b, b`,
    ).diagnostics.map(({ code }) => code);
  assert.equal(codesWith(2), []);
  for (const count of [0, 1, 3]) assert.equal(codesWith(count), ["expected-conflicts", "conflict", "conflict"]);
});

test.run();
