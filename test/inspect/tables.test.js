import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, tables } from "../../stage1/library/index.ts";
import { anagram, folderWith, ROOT } from "../support/tools.js";
import { lines, SUMS } from "./grammars.js";

const all = tables(SUMS, { file: "sums.syn" }).tables;
const labelOf = (token) => all.tokens[token].label;
const cwd = folderWith({
  "sums.syn": SUMS,
  "bad.syn": "g $ -> 'a' 'b'",
  "ifs.syn": "s $ -> t, ';'\nt -> 'i', t | 'i', t, 'e', t | 'x'",
});
const run = (...args) => anagram(["tables", ...args], { cwd });

test("tokens are marked as zero-length, and have their attributes and lines", () => {
  const row = (label) => all.tokens.find((token) => token.label === label);
  assert.equal([row("[',', sum]...").zeroLength, row("sum").zeroLength], [true, false]);
  assert.equal([row("number").attributes, row("number").line], [["lexeme"], 14]);
  assert.equal([row("'+'").attributes, row("'*'").attributes], [["left 1"], ["left 2"]]);
});

test("a level that only precedence( ) refers to has a number", () => {
  const grammar = `[ left {'-'} ]\n[ precedence {unary} ]\n[ right {'^'} ]
    g $ -> e, ';'
    e -> e, '-', e | '-', e, precedence(unary) | e, '^', e | 'n'`;
  const { rules } = tables(grammar, { table: "rules" }).tables;
  assert.equal(
    rules.flatMap(({ attributes }) => attributes),
    ["left 1", "precedence 2", "right 3"],
  );
});

test("rows agree with the summary, and refer to one another", () => {
  const { summary } = check(SUMS);
  assert.equal(
    [all.tokens, all.rules, all.states, all.conflicts, all.resolved].map(({ length }) => length),
    [summary.tokens, summary.rules, summary.states, summary.conflicts, summary.resolvedConflicts],
  );
  const product = all.rules.find(({ procedureLine }) => procedureLine === 10);
  assert.equal([product.text, product.elements.map(labelOf)], ["sum -> sum, '*', sum", ["sum", "'*'", "sum"]]);
  for (const { token, state } of all.states.flatMap(({ actions }) =>
    actions.filter(({ action }) => action === "goto"),
  )) {
    const [{ rule, dot }] = state === undefined ? [{}] : all.states[state].items;
    if (rule !== undefined) assert.is(labelOf(all.rules[rule].elements[dot - 1]), labelOf(token));
  }
});

test("each resolved conflict says what resolved it", () => {
  assert.equal(
    all.resolved
      .filter(({ line }) => line === 9 || line === 10)
      .map(({ line, label, action, resolvedBy }) => [line, label, action, resolvedBy].join(" "))
      .sort(),
    ["10 '*' reduce left", "10 '+' reduce precedence", "9 '*' shift precedence", "9 '+' reduce left"],
  );
});

test("overlapping sets are split into classes", () => {
  const { sets, partition } = tables(lines("hex = 'a-f'", "g $ -> hex, 'd-z'")).tables;
  assert.equal(
    partition.map(({ characters, setLabels }) => [characters, ...setLabels]),
    [
      ["'a-c'", "hex"],
      ["'d-f'", "hex", "'d-z'"],
      ["'g-z'", "'d-z'"],
    ],
  );
  assert.equal(
    sets.map(({ classes }) => classes),
    [
      [partition[0].token, partition[1].token],
      [partition[1].token, partition[2].token],
    ],
  );
});

test("keywords have their boundaries, and parameters their places", () => {
  assert.equal(
    all.keywords.map(({ label, notBefore }) => [label, notBefore]),
    [['"let"', "'a-z'"]],
  );
  assert.equal(
    all.parameters.find(({ name }) => name === "grammar token"),
    { name: "grammar token", value: "input", file: "sums.syn", line: 8 },
  );
  assert.equal(
    all.parameters.find(({ name }) => name === "tab spacing"),
    { name: "tab spacing", value: 8 },
  );
});

test("a keyword anomaly has a row that agrees with its warning", () => {
  const grammar = readFileSync(join(ROOT, "test/conformance/errors/keyword_anomaly.syn"));
  const [row, ...others] = tables(grammar, { table: "anomalies" }).tables.anomalies;
  const warning = check(grammar).diagnostics.find(({ code }) => code === "keyword-anomaly");
  assert.equal([row.line, row.example, others], [warning.line, warning.example, []]);
});

test("a conflict in the white space after a set has the line of the rule that uses the set", () => {
  const grammar = "[ disregard ' ' ]\ng $ -> one | two\none -> '1', 'a-c', '.'\ntwo -> '2', 'a-z', ' ', '.'";
  const { resolved } = tables(grammar, { table: "resolved" }).tables;
  const rows = resolved.filter(({ resolvedBy }) => resolvedBy === "explicit white space");
  assert.equal(
    rows.map(({ line }) => line),
    [4, 4],
  );
});

test("the library refuses a table that does not exist", () => {
  assert.equal(Object.keys(tables(SUMS, { table: "rules" }).tables), ["rules"]);
  for (const table of ["rulse", "constructor", 3])
    assert.throws(
      () => tables(SUMS, { table }),
      (error) => error instanceof RangeError,
    );
  assert.is(tables("g ->'").tables, undefined);
});

test("the command prints text or JSON", () => {
  assert.equal(JSON.parse(run("sums.syn", "--json").stdout), JSON.parse(JSON.stringify(all)));
  assert.equal(run("sums.syn").stdout.match(/(?<=^== )\w+/gm), Object.keys(all));
  const { status, stdout, stderr } = run("ifs.syn", "conflicts");
  assert.equal([status, stderr], [0, "ifs.syn: 1 warning; see anagram check\n"]);
  assert.match(stdout, /^state +line +kind +action +rule +before\n\d+ +2 +shift-reduce +shift +t -> 'i', t +'e'\n$/);
});

test("the command's exit status", () => {
  const misspelt = run("sums.syn", "tokns");
  assert.equal([misspelt.status, misspelt.stderr], [2, 'anagram: "tokns" is not a table; did you mean "tokens"?\n']);
  for (const { status, stdout } of [run("bad.syn"), run("ifs.syn", "--strict")])
    assert.equal([status, stdout], [1, ""]);
});

test.run();
