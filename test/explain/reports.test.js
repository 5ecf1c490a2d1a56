// Each grammar in cases/ must draw the report beside it. UPDATE=1 writes the reports instead; read them before committing.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { WARNING_CODES } from "../../src/diagnostics/diagnostics.ts";
import { formatDiagnostics } from "../../src/diagnostics/format.ts";
import { examine } from "../../stage1/library/analysis.ts";
import { readPage } from "../support/manual.js";
import { anagram, ROOT } from "../support/tools.js";
import { assertTrue } from "./truth.js";

const CASES = join(ROOT, "test/explain/cases");
const read = (name) => readFileSync(join(CASES, `${name}.syn`), "utf8");
const explain = (text, options) => examine(text, options).explanations;
const reportsOf = ({ diagnostics }) => diagnostics.filter(({ code }) => ["conflict", "keyword-anomaly"].includes(code));

for (const file of readdirSync(CASES).filter((name) => name.endsWith(".syn"))) {
  test(`the report on ${file}`, () => {
    const analysis = examine(readFileSync(join(CASES, file)), { file });
    const report = `${formatDiagnostics(reportsOf(analysis))}\n`;
    const snapshot = join(CASES, file.replace(/syn$/, "txt"));
    if (process.env.UPDATE) writeFileSync(snapshot, report);
    assert.is(reportsOf(analysis).length, 1);
    assert.fixture(report, readFileSync(snapshot, "utf8"));
    assertTrue(analysis);
  });
}

test("each declaration that a hint suggests ends the warning", () => {
  const cured = ["dangling_else", "missing_precedence", "adjacent_names", "adjacent_names_without_lexeme"];
  for (const name of [...cured, "run_on_words", "token_input"]) {
    const declarations = reportsOf(examine(read(name)))[0].hint.match(/\[ .*? \]/g);
    assert.equal(examine([read(name), ...declarations].join("\n")).diagnostics, [], name);
  }
});

test("sticky is offered for an anomaly where white space can end the word, and cures it", () => {
  const text = `[ disregard ' ' ]\n[ lexeme {name} ]\neof = 0
    grammar -> '<', name, "end", eof | '>', name, '.', eof
    name -> 'a-z' | name, 'a-z'\n`;
  assert.match(explain(text).anomalies[0].cure, "[ sticky {name} ]");
  assert.equal(examine(`${text}[ sticky {name} ]`).diagnostics, []);
});

test("a keyword is no anomaly where its text could not be valid anyway", () => {
  const text = read("keyword_anomaly").replace("'a-z'...", "'a-e'...");
  assert.equal(explain(text).anomalies, []);
});

test("lexeme is not offered where the choice is not about the length of a word", () => {
  const text = "[ disregard ' ' ]\neof = 0\ngrammar -> w..., eof\nw -> 'a', ['b'?, 'a']";
  const reductions = explain(text).conflicts.filter(({ kind }) => kind === "reduce-reduce");
  assert.ok(reductions.length > 0 && reductions.every(({ cure = "" }) => !cure.includes("lexeme")));
});

test("bytes that are not text are given as the reason for a missing example", () => {
  const [report] = reportsOf(examine("eof = 0\ngrammar -> h, eof\nh -> 0x80..0xff | h, '+', h"));
  assert.is(report.example, undefined);
  assert.match(report.details[0], "not UTF-8");
});

test("the manual lists every warning", () => {
  const listed = [
    ...readPage("docs/debugging-grammars.md")
      .split("## Warnings")[1]
      .matchAll(/^\| `([a-z-]+)` /gm),
  ].map(([, code]) => code);
  assert.equal(listed, WARNING_CODES);
});

test("the grammar of the notation draws nothing", () => {
  assert.equal(reportsOf(examine(readFileSync(join(ROOT, "grammar/anagram.syn")))), []);
});

test("check --json gives an example that trace takes to the conflict", () => {
  for (const [name, lookahead] of [
    ["dangling_else", '"else"'],
    ["token_input", "ELSE"],
  ]) {
    const file = join(CASES, `${name}.syn`);
    const [{ code, example }] = JSON.parse(anagram(["check", file, "--json"]).stdout).diagnostics;
    assert.is(code, "conflict");
    const { steps } = JSON.parse(anagram(["trace", file, "--text", example, "--steps", "--json"]).stdout);
    const [{ states }] = explain(read(name)).conflicts;
    const shift = steps.findIndex(({ action, text }) => action === "shift" && text === lookahead);
    assert.ok(states.includes(steps[shift - 1].state));
  }
});

test("forty operators without precedence are one report", () => {
  const rules = Array.from({ length: 40 }, (_, index) => `e -> e, "op${index}_", e`);
  const { conflicts } = explain(["eof = 0", "grammar -> e, eof", "e -> 'n'", ...rules].join("\n"));
  const outline = conflicts.map(({ verdict, states, terminals }) => [verdict, states.length, terminals.length]);
  assert.equal(outline, [["ambiguous", 40, 40]]);
});

test("max conflicts caps the listing, and the rest are counted", () => {
  const sums = [..."abcde"].map((name) => `grammar -> '${name}', ${name}, eof\n${name} -> '1' | ${name}, '+', ${name}`);
  const analysis = examine(["eof = 0", ...sums].join("\n"), { set: ["max conflicts = 2"] });
  assert.equal([analysis.explanations.conflicts.length, analysis.explanations.unlistedConflicts], [2, 3]);
  assert.ok(reportsOf(analysis).some(({ message }) => message === "3 more conflicts are not listed"));
});

test("a grammar that no lookahead decides, but has one parse for each input, is not called ambiguous", () => {
  const { conflicts } = explain("eof = 0\ngrammar -> p, eof\np -> 'a', p, 'a' | 'b', p, 'b' | 'a' | 'b'");
  assert.ok(conflicts.length > 0);
  for (const { verdict } of conflicts) assert.is(verdict, "undecided");
});

test("readings that need different choices among a rule's left sides are not called ambiguous", () => {
  const choice = "eof = 0\na, b -> 'y' = choose();\n";
  const [late] = explain(`${choice}grammar -> p, a, eof | q, b, eof\np -> 'x'\nq -> 'x'`).conflicts;
  assert.is(late.verdict, "undecided");
  assert.match(late.outcome, "before the choice on line 2");
  assert.match(late.cure, "write out the elements of p and q");
  for (const rules of [
    "grammar -> e, eof\ne -> a | b | e, '+', e",
    "grammar -> {p | q}, {a | b}, eof\np -> 'x'\nq -> 'x'",
  ])
    assert.is(explain(choice + rules).conflicts[0].verdict, "ambiguous", rules);
});

test("one context that allows both reductions is enough to rule out merging", () => {
  const text = `${read("not_lalr")}\nentry -> '=', row, ',', '1' | '=', column, ',', '2'`;
  assert.equal(
    explain(text).conflicts.map(({ verdict, example }) => [verdict, example]),
    [["undecided", "=3,"]],
  );
});

test("a conflict under a thousand rules has a tree that recursion can walk", () => {
  const chain = Array.from({ length: 1000 }, (_, index) => `t${index} -> t${index + 1}`);
  const text = ["eof = 0", "grammar -> t0, eof", ...chain, "t1000 -> e", "e -> 'n' | e, '+', e"].join("\n");
  const [{ verdict, example, readings }] = JSON.parse(JSON.stringify(explain(text))).conflicts;
  const heightOf = ({ children }) => 1 + Math.max(0, ...children.map(heightOf));
  assert.equal([verdict, example], ["ambiguous", "n+n+"]);
  assert.ok(heightOf(readings[0].tree) <= 102);
});

test("conflicts at the end of a grammar without eof are explained", () => {
  for (const rules of ["grammar -> a | b\na -> 'x'\nb -> 'x'", "grammar -> 'x' | grammar"]) {
    const analysis = examine(rules);
    assert.equal(
      analysis.explanations.conflicts.map(({ example }) => example),
      ["x"],
    );
    assertTrue(analysis);
  }
});

test.run();
