import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { trace } from "../../stage1/library/index.ts";
import { anagram, CLI, compileTypeScript, execute, folderWith, ROOT } from "../support/tools.js";
import { DETERMINED, ENDLESS, ENUMERATED, lines, SUMS, TOKEN_INPUT } from "./grammars.js";

const RECOVERING = lines("eof = -1", "g $ -> item..., eof", "item -> 'a', ';' | error, ';'");
const NESTED = lines("[ language = typescript ]", "g $ -> 'x' | '(', g, ')'");
const cwd = folderWith({
  "sums.syn": SUMS,
  "recovering.syn": RECOVERING,
  "nested.syn": NESTED,
  "determined.syn": DETERMINED,
  "enumerated.syn": ENUMERATED,
  "endless.syn": ENDLESS,
  "one.txt": "1+2\n",
  "two.txt": "(3)",
});
const run = (args, options) => anagram(["trace", ...args], { cwd, ...options });
const traceOne = (grammar, input, options) => trace(grammar, input, options).traces[0];
const shape = ({ label, text, children }) =>
  text === undefined ? `${label}(${children.map(shape).join(" ")})` : `${label}=${text}`;
const refuses = (call, pattern) =>
  assert.throws(call, (error) => error instanceof RangeError && pattern.test(error.message));

test("the tree has no white space or virtual productions, and lexemes are leaves", () => {
  const { tree } = traceOne(SUMS, " 12 , let ab = 3 ");
  assert.is(shape(tree), `input(sum(number=12) ','=, sum("let"=let name=ab '='== number=3) eof=)`);
  assert.equal(
    tree.children.slice(0, 3).map(({ start, end }) => [start, end]),
    [
      [1, 3],
      [4, 5],
      [6, 16],
    ],
  );
});

test("a set keeps its name, and a word that recursion spells is one leaf", () => {
  const grammar = lines(
    "[ disregard ' ' ]",
    "letter = 'a-z'",
    "g $ -> word, ':', letter, 'a-f'..., !act();, ';'",
    "word -> letter | word, letter",
  );
  assert.is(shape(traceOne(grammar, "abc: x ab;").tree), "g(word=abc ':'=: letter=x 'a-f'=ab ';'=;)");
});

test("text is bytes in C and UTF-16 in TypeScript", () => {
  const grammar = `g $ -> "é", '!'`;
  for (const [language, end] of [
    ["c", 2],
    ["typescript", 1],
  ]) {
    for (const input of ["é!", Buffer.from("é!")]) {
      const [first] = traceOne(grammar, input, { language }).tree.children;
      assert.equal([first.text, first.end], ["é", end]);
    }
  }
  assert.ok(traceOne(Buffer.from(grammar, "latin1"), "é!").accepted);
});

test("a byte-order mark is input, as it is for the generated parser", () => {
  for (const [rule, accepted] of [
    ["'a'", false],
    ["0xfeff, 'a'", true],
  ]) {
    const grammar = `[ language = typescript ]\ng $ -> ${rule}`;
    const marked = "\ufeffa";
    assert.is(compileTypeScript(grammar).tryParse(marked).ok, accepted);
    assert.equal(
      [marked, Buffer.from(marked)].map((input) => traceOne(grammar, input).accepted),
      [accepted, accepted],
    );
  }
});

test("tokens are named with blanks, underscores, quotes or commas", () => {
  const inputs = [
    "if word left paren name right paren name semicolon",
    "if_word left_paren name right_paren name semicolon",
    `"if word" 'left paren' name,right paren\nname\r\nsemicolon\n`,
    "left, paren name",
  ];
  assert.equal(
    trace(TOKEN_INPUT, inputs).traces.map(({ accepted }) => accepted),
    [true, true, true, true],
  );
  refuses(() => trace(TOKEN_INPUT, "name semicolom"), /did you mean "semicolon"/);
});

test("a scanner's codes are named, even those that are only part of a set", () => {
  assert.is(
    shape(traceOne(ENUMERATED, "NUMBER MINUS 300", { tokens: true }).tree),
    "sum(NUMBER=NUMBER sign=MINUS NUMBER=NUMBER eof=)",
  );
  assert.equal(traceOne(ENUMERATED, "NUMBER PLUS PLUS", { tokens: true }).errors, [
    { message: "Missing NUMBER", offset: 2, line: 1, column: 3, expected: ["NUMBER"] },
  ]);
});

test("choices go to semantically determined productions in order", () => {
  const outcome = (input, ...choose) => traceOne(DETERMINED, input, { choose });
  assert.equal([outcome("a=").accepted, outcome("a*").accepted], [true, false]);
  assert.ok(outcome("a*b=c*d=", "type name", "variable", "type_name").accepted);
  assert.equal(outcome("a=", "variable", "type name").unusedChoices, ["type name"]);
  refuses(() => outcome("a=", "statement"), /choose from variable, type name/);
  assert.is(run(["determined.syn", "--choose", "variable", "type name", "--text", "a=b*"]).status, 0);
});

test("steps carry the stack", () => {
  const steps = [];
  trace(NESTED, "(x)", { onStep: ({ action, text, stack }) => steps.push(`${action} ${text} | ${stack.join(" ")}`) });
  assert.equal(steps, [
    "shift '(' | '('",
    "shift 'x' | '(' 'x'",
    "reduce g -> 'x' | '(' g",
    "shift ')' | '(' g ')'",
    "reduce g -> '(', g, ')' | g",
    "accept  | g",
  ]);
  assert.match(run(["nested.syn", "--steps", "--text", "(x)"]).stdout, /"\)" +reduce +g -> 'x' +'\(', g\n/);
});

test("the library refuses what is not an input", () => {
  refuses(() => trace(SUMS, [7]), /string or a Uint8Array/);
  refuses(() => trace(SUMS, "1".repeat(3_000_000)), /limit/);
  assert.equal(trace("g ->'", "x").traces, []);
});

test("the command prints a tree of standard input", () => {
  const { status, stdout } = run(["sums.syn"], { input: "1 + 23\n" });
  assert.is(status, 0);
  assert.is(stdout, lines("input", "  sum", '    sum > number "1"', "    '+'", '    sum > number "23"', "  eof", ""));
});

test("an error has a caret and what was expected", () => {
  const { status, stderr } = run(["sums.syn", "--text", "1 +\n\t* \x1b"]);
  assert.is(status, 1);
  assert.is(
    stderr,
    lines(
      "<text>:2:9: error: Unexpected '*'",
      "    2 | \t* \\x1b",
      "      | \t^",
      `  expected '(', "let" or number`,
      "",
    ),
  );
  assert.match(
    run(["enumerated.syn", "--tokens", "--text", "NUMBER NUMBER"]).stderr,
    "| NUMBER NUMBER\n      |        ^\n",
  );
});

test("a repaired text reaches its end, and is not accepted", () => {
  const [{ exit, accepted }] = trace(lines("[ scan {} ]", "[ repair errors ]", "g $ -> 'a', 'b'"), "a").traces;
  assert.equal([exit, accepted], [1, false]);
});

test("JSON has a line for each input, and a recovered error still rejects", () => {
  assert.is(
    run(["sums.syn", "one.txt", "two.txt", "--json"]).stdout,
    lines('{"procedures":[[9,2,1]],"errors":[],"exit":1}', '{"procedures":[],"errors":[],"exit":1}', ""),
  );
  const { status, stdout } = run(["recovering.syn", "--json", "--text", "a;b;a;"]);
  assert.equal([status, JSON.parse(stdout).exit, JSON.parse(stdout).errors.length], [1, 1, 1]);
});

test("an error in a classic grammar is as its TypeScript parser gives it", () => {
  const described = ({ errors }) => errors.map(({ offset, expected }) => ({ offset, expected }));
  for (const [rule, input] of [
    ["'a'", "ab"],
    ["'a' | undefined name", "b"],
    ["'a', 'b'?", "ac"],
    ["'a', eof, 'b'", "a"],
  ]) {
    const grammar = lines("[ language = typescript ]", "eof = -1", `g $ -> ${rule}`);
    assert.equal(described(trace(grammar, input).traces[0]), described(compileTypeScript(grammar).tryParse(input)));
  }
});

test("coverage is of all inputs together", () => {
  assert.is(
    run(["sums.syn", "one.txt", "two.txt", "--coverage"]).stdout,
    lines(
      "sums.syn:8: never used: {',', sum} -> ',', sum",
      "sums.syn:10: never used: sum -> sum, '*', sum",
      `sums.syn:12: never used: sum -> "let", name, '=', number`,
      "sums.syn:15: never used: name -> 'a-z'...",
      "5 of 9 rules used",
      "",
    ),
  );
});

test("nesting 100,000 deep prints in linear space, and overflows a C parser", () => {
  const input = `${"(".repeat(100_000)}x${")".repeat(100_000)}`;
  const { status, stdout } = run(["nested.syn"], { input });
  assert.ok(status === 0 && stdout.includes("[100000] g > 'x'") && stdout.length < 100 * 300_001);
  assert.match(run(["sums.syn"], { input }).stderr, "stack overflows");
});

const JSON_GRAMMAR = join(ROOT, "test/release/grammars/json.syn");
const inHeap = (megabytes, args, input) =>
  execute(process.execPath, [`--max-old-space-size=${megabytes}`, CLI, "trace", ...args], { cwd, input });
const numbers = (count) => `[${"1,".repeat(count - 1)}1]`;

test("--json keeps no tree, procedures or steps in memory", () => {
  const { status, stdout } = inHeap(64, [JSON_GRAMMAR, "--json"], numbers(1_000_000));
  assert.is(status, 0);
  const { procedures, errors, exit } = JSON.parse(stdout);
  assert.equal([procedures.length, procedures.at(-1).slice(1), errors, exit], [2_000_001, [1, 2_000_002], [], 1]);

  const steps = [];
  trace(SUMS, "1+".repeat(1000) + "1", { onStep: (step) => steps.push(step) });
  const printed = run(["sums.syn", "--json", "--steps"], { input: "1+".repeat(1000) + "1" }).stdout;
  assert.is(JSON.stringify(JSON.parse(printed).steps), JSON.stringify(steps));
});

test("a tree that would not fit in memory is left out, and the input is still judged", () => {
  const { status, stdout, stderr } = inHeap(256, [JSON_GRAMMAR], numbers(1_000_000));
  assert.equal([status, stdout], [0, ""]);
  assert.match(stderr, /^<stdin>: the tree is too large to show;.*\n$/);
  assert.match(inHeap(256, [JSON_GRAMMAR], `${numbers(1_000_000)}]`).stderr, "<stdin>:1:2000002: error:");
});

test("what is inside a lexeme takes no memory", () => {
  const { status, stdout } = inHeap(64, [JSON_GRAMMAR], JSON.stringify("a".repeat(2_000_000)));
  assert.is(status, 0);
  assert.match(stdout, /^ {2}value > string "\\"aaa/m);
});

test("reductions without end overflow the stack, and not the heap", () => {
  const { status, stderr } = inHeap(256, ["endless.syn", "--set", "max conflicts = 0", "--text", "a!"]);
  assert.is(status, 1);
  assert.match(stderr, "<text>:1:2: error: the parser's stack overflows");
});

test("a missing file or an unknown token is a wrong call", () => {
  assert.equal(
    [run(["sums.syn", "none.txt"]).status, run(["enumerated.syn", "--tokens", "--text", "TIMES"]).status],
    [2, 2],
  );
});

test.run();
