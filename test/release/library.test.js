// The first release's library: every export, option and field.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { assertKept, CHOICE, library, LIST } from "./product.js";

const { build, check, formatDiagnostics, sample, tables, trace } = library;

const TROUBLED = `[ left {'+'} ]
[ distinguish keywords {'0-9' + '#'} ]
text $ -> sum, 0 | "##" | '<', name, "end" | '>', name, '.'
(int) sum -> '0-9' | sum:a, '+', sum:b = a + b; | '-', sum
name -> 'a-z'...
`;

test("build gives files, and takes the options of every function", () => {
  const paths = (options) => build(LIST, options).files.map(({ path }) => path);
  const configuration = ["a", "b"].map((name) => ({ file: "AnaGram.cfg", content: `header file name = "${name}.h"` }));
  assert.equal(paths(), ["grammar.c", "grammar.h"]);
  assert.equal(paths({ file: "src/list.syn", language: "typescript" }), ["list.ts"]);
  assert.equal(paths({ configuration }), ["grammar.c", "b.h"]);
  assert.equal(paths({ configuration, set: ['header file name = "c.h"'] }), ["grammar.c", "c.h"]);

  const steps = [];
  const { files, ...outcome } = build(new TextEncoder().encode(LIST), { onProgress: (step) => steps.push(step) });
  assertKept(outcome, { ok: true, diagnostics: [] });
  assert.equal(files[0].bytes, new TextEncoder().encode(files[0].text));
  assert.type(steps[0], "string");

  const spare = `${LIST}spare -> 'x'`;
  assertKept(build(spare), { ok: true, diagnostics: [{ severity: "warning", code: "unused-token" }] });
  assertKept(build(spare, { strict: true }), { ok: false, files: [] });
  assertKept(build(spare, { strict: true, ignore: ["unused-token"] }), { ok: true, diagnostics: [] });
  assertKept(build(LIST, { set: ["tab spacing = wide"] }), { ok: false, diagnostics: [{ file: "--set" }] });
});

test("check gives a summary and diagnostics, which can be formatted", () => {
  assertKept(check(TROUBLED, { engine: "tables" }), {
    ok: true,
    diagnostics: [
      { code: "conflict", example: String },
      { code: "keyword-anomaly", example: String },
    ],
    summary: {
      tokens: 16,
      rules: 11,
      states: 11,
      conflicts: 1,
      resolvedConflicts: 1,
      keywordAnomalies: 1,
      engine: "tables",
    },
  });
  assert.type(check(TROUBLED).diagnostics[0].details[0], "string");

  const { ok, diagnostics, summary } = check("bits $ -> '01'", { file: "wrong.syn" });
  const place = {
    file: "wrong.syn",
    line: 1,
    column: 11,
    endLine: 1,
    endColumn: 15,
    sourceLine: "bits $ -> '01'",
    sourceColumn: 1,
  };
  assertKept({ ok, summary }, { ok: false, summary: { tokens: 0, engine: undefined } });
  assertKept(diagnostics, [{ severity: "error", code: "invalid-character", message: String, hint: String, ...place }]);
  assert.match(formatDiagnostics(diagnostics), /^wrong\.syn:1:11: error: [^\x1b]+$/);
  assert.match(formatDiagnostics(diagnostics, { color: true }), "\x1b[");
});

test("problems keep their codes", () => {
  const problems = {
    "circular-definition": "a = b\nb = a\ntext $ -> a",
    "compile-command": `[ compile command = "cc" ]\n${LIST}`,
    "cyclic-token": "text $ -> a, 0\na -> a | 'x'",
    "dangling-comma": "text $ -> 'x',\na\n  -> 'y'",
    "dos-path": `[ parser file name = "c:\\\\x.c" ]\n${LIST}`,
    "duplicate-definition": "a = 'x'\na = 'y'\ntext $ -> a",
    "empty-set": "text $ -> 'x' | 'a' - 'a'",
    "eof-loop": "eof = 0\ntext $ -> '<', ~'>'..., '>', eof",
    "invalid-keyword": 'text $ -> ""',
    "invalid-parameter": "text $ -> 'x':a, 'y':a = f(a);",
    "invalid-set": "text $ -> 'x' + \"word\"",
    "invalid-setting": `[ tab spacing = wide ]\n${LIST}`,
    "invalid-type": "(int) text $ -> 'x'\n(long) text -> 'y'",
    limit: `text $ -> ${"(".repeat(5000)}'x'${")".repeat(5000)}`,
    "name-clash": "text $ -> a b, a_b\na b -> 'x'\na_b -> 'y'",
    "never-ending-token": "text $ -> 'x' | a\na -> 'y', a",
    "never-reduced": "text $ -> a, 0 | b, 0\na -> 'x'\nb -> 'x'",
    "no-effect": "[ language = typescript\npointer input ]\ntext $ -> 'x'",
    "no-eof-token": "[ auto resynch ]\ntext $ -> 'x'",
    "no-grammar-token": "text -> 'x'",
    "no-white-space-after": "[ disregard ' '\nlexeme {a} ]\ntext $ -> a, b, 0\na -> b, 'x'\nb -> 'y'",
    "output-path": `[ parser file name = "../x.c" ]\n${LIST}`,
    "parameters-without-procedure": "text $ -> 'x':a",
    "parser-name": `[ parser name = main ]\n${LIST}`,
    "reversed-range": "text $ -> 'z-a'",
    syntax: "text $ -> -> ,",
    "type-mismatch": "(double) text $ -> a\n(int) a -> 'x'",
    "undefined-name": "text $ -> 'x' | a",
    "unknown-parameter": `[ bogus ]\n${LIST}`,
    "unreachable-token": `${LIST}a -> b | 'x'\nb -> 'y', a`,
    unterminated: `${LIST}/* and`,
    "void-value": "text $ -> a:x = f(x);\na -> 'x'",
  };
  const lost = Object.keys(problems).filter(
    (code) => !check(problems[code]).diagnostics.some((found) => found.code === code),
  );
  assert.equal(lost, []);
});

test("tables gives the rows of each table", () => {
  const all = tables(TROUBLED).tables;
  const token = (label) => all.tokens.find((row) => row.label === label).token;
  const [plus, sum] = [token("'+'"), token("sum")];
  const cited = { rule: Number, text: "sum -> sum, '+', sum", line: 4 };
  const conflict = { state: Number, token: plus, label: "'+'", kind: "shift-reduce", line: 4 };
  const rowOf = (table, number) => all[table].find((row) => row.token === number);

  assertKept(all.tokens[plus], {
    kind: "class",
    origin: "written",
    type: "int",
    zeroLength: false,
    attributes: ["left 1"],
    line: 4,
  });
  assertKept(all.rules[all.resolved[0].rule], {
    ...cited,
    heads: [sum],
    elements: [sum, plus, sum],
    attributes: ["left 1"],
    procedureLine: 4,
  });
  assertKept(all.states[all.resolved[0].state], {
    state: Number,
    items: [
      { text: "sum -> sum • '+', sum", dot: 1 },
      { ...cited, text: "sum -> sum, '+', sum •", dot: 3 },
    ],
    actions: [
      { token: Number, action: "reduce", rule: Number },
      { token: plus, label: "'+'", action: "reduce" },
    ],
    defaultRule: all.resolved[0].rule,
  });
  assertKept(rowOf("sets", plus), { label: "'+'", characters: "'+'", classes: [plus], line: 4 });
  assertKept(rowOf("partition", plus), { characters: "'+'", sets: [plus], setLabels: ["'+'"], line: 4 });
  assertKept(rowOf("keywords", token('"##"')), { label: '"##"', notBefore: "'#' + '0-9'", reserved: false, line: 3 });
  assertKept(all.conflicts, [{ ...conflict, rules: [{ text: "sum -> '-', sum" }], action: "shift" }]);
  assertKept(all.resolved, [{ ...conflict, rules: [cited], action: "reduce", resolvedBy: "left" }]);
  assertKept(all.anomalies, [
    {
      label: '"end"',
      tokens: [token('"end"')],
      states: [Number],
      rules: [{ line: 5 }, { line: 5 }],
      example: String,
      line: 5,
    },
  ]);

  assert.equal(Object.keys(tables(LIST, { table: "rules" }).tables), ["rules"]);
  assertKept(tables("text $ -> '01'"), { ok: false, tables: undefined });
});

test("tables calls each sort of token what it did", () => {
  const grammar = `[ disregard ' ' ]
minus = '-'
eof = 0
text $ -> 'a'?, 'b'..., 'c'?..., {'d' | 'e'}, {'f' | 'g'}/..., !f();, minus, '-', 'a-z', "key" | lost | error, eof`;
  const { tokens } = tables(grammar).tables;
  const all = (field) => [...new Set(tokens.map((row) => row[field]))].sort().join();
  assert.is(all("kind"), "class,error,illegal,keyword,nonterminal,set,undefined");
  assert.is(
    all("origin"),
    "alternation,choice,immediate action,list,optional,optional list,second name,start,wrapper,written",
  );
});

test("trace gives traces, steps and coverage", () => {
  const steps = [];
  const onStep = (step, input) => steps.push({ ...step, input });
  const item = {
    token: Number,
    label: "item",
    rule: Number,
    start: 0,
    end: 1,
    children: [{ text: "1", children: [] }],
  };
  assertKept(trace(LIST, ["1", new TextEncoder().encode("1,,")], { onStep }), {
    ok: true,
    traces: [
      {
        accepted: true,
        exit: 1,
        end: { offset: 2, line: 1, column: 3 },
        procedures: [{ rule: Number, offset: 2, line: 1, column: 3, procedureLine: 2 }],
        errors: [],
        tree: { label: "list", children: [item, { label: "eof" }] },
        unusedChoices: [],
      },
      {
        accepted: false,
        exit: 2,
        errors: [{ message: "Missing item", offset: 2, line: 1, column: 3, expected: ["'0-9'", '"none"'] }],
        tree: undefined,
      },
    ],
    coverage: { rules: 4, unused: [{ line: 2 }, { rule: Number, text: 'item -> "none"', line: 3 }] },
  });
  assert.is(
    steps.map(({ action }) => action).join(" "),
    "shift reduce reduce shift reduce accept shift reduce shift error",
  );
  assertKept(steps[7], {
    input: 1,
    text: "item -> '0-9'",
    rule: Number,
    state: Number,
    stack: ["item"],
    depth: 1,
    offset: 1,
  });

  assertKept(trace(CHOICE, "x?").traces, [{ accepted: false }]);
  assertKept(trace(CHOICE, "x?", { choose: ["even", "odd"] }).traces, [{ accepted: true, unusedChoices: ["odd"] }]);
  assertKept(trace(LIST, `"none" ',' "none"`, { tokens: true }).traces, [{ accepted: true }]);
});

test("sample gives sentences and coverage", () => {
  const { sentences, coverage } = sample(LIST);
  assertKept({ sentences, coverage }, { sentences: Array(10).fill(String), coverage: { rules: 4, unused: [] } });
  for (const sentence of sentences) assert.match(sentence, /^(\d|none)(,(\d|none))*$/);
  assert.equal(sample(LIST, { seed: 1 }).sentences, sentences);
  assert.not.equal(sample(LIST, { seed: 2 }).sentences, sentences);
  assert.match(sample(LIST, { token: "item", count: 9 }).sentences.join(";"), /^((\d|none);?){9}$/);
  assert.equal(sample("text $ -> 'x', 'y'", { tokens: true, count: 1 }).sentences, ["'x' 'y'"]);
});

test("a wrong argument is a RangeError", () => {
  const calls = [
    () => tables(LIST, { table: "bogus" }),
    () => trace(LIST, "1", { choose: ["bogus"] }),
    () => trace(LIST, "bogus", { tokens: true }),
    () => sample(LIST, { token: "bogus" }),
    () => sample(LIST, { count: -1 }),
  ];
  for (const call of calls) assert.throws(call, (error) => error instanceof RangeError, String(call));
});

test.run();
