// `repair errors`. trees.extended.js has the properties on random grammars, and agreement.extended.js holds C against TypeScript.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { check } from "../../stage1/library/index.ts";
import { assertPrints, sections } from "../emit/c/scan/programs.js";
import { LANGUAGES, makeSlips, rateSlips } from "../fuzz/slips.js";
import { blocksOf } from "../support/manual.js";
import { compileTypeScript, ENGINES } from "../support/tools.js";
import { scanGrammar } from "./grammars.js";
import { requireSameTrees } from "./trees/comparison.js";
import { applyEdits, requireSameShape } from "./trees/properties.js";

const STEPS = blocksOf("docs/errors.md")[0].text;
const BOTH = ["repair errors", "syntax tree"];
const NAME = "name -> 'a-z'...";

/** `outcomes` has, by input: the repaired text, and then the messages. */
function assertRepairs(grammar, outcomes) {
  const inputs = Object.keys(outcomes);
  const { results } = requireSameTrees(grammar, inputs, undefined, BOTH);
  const found = results.map(({ errors }, at) => [
    applyEdits(inputs[at], errors),
    ...errors.map(({ message }) => message),
  ]);
  assert.equal(found, Object.values(outcomes));
}

test("the cheapest edits, and what the messages make of them", () => {
  assertRepairs(STEPS, {
    "x = f(1, 2;": ["x = f(1, 2);", "Missing ')' for the '(' at 1:6"],
    "x = 1\ny = 2; z =; = 3;": ["x = 1;\ny = 2; z = a; a= 3;", "Missing ';'", "Expected expression, found ';'"],
    "x =; y = 1; = 2;": ["x = a; y = 1; a= 2;", "Missing expression", "Missing name"],
    "x = 1);": ["x = 1;", "Expected ';', found ')'"],
    'x = "a\\qb"; y = "c\nz = 1;': ['x = ""; y = "";\nz = 1;', "Invalid string", "Unterminated string"],
    "if x then y = f(": [
      "if x then y = f(); end",
      "Expected expression or ')', found the end of the text (the '(' at 1:16 is still open)",
    ],
    "x = ?? ? ?? ? ?? 1;": ["x =      1;", "Expected expression, found '?'"],
  });
});

test("one more edit is made where that leaves no later error", () => {
  const { tryParse } = compileTypeScript(STEPS, { set: BOTH });
  const text = "then a = 1; b = 2; end";
  const { errors } = tryParse(text);
  assert.equal([errors.length, applyEdits(text, errors)], [1, `if a ${text}`]);
});

test("what is missing lies after the token before it, unless it begins what comes next", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard space", "reserve keywords in name"],
    "g $ -> item...",
    "item -> \"let\", name, ';'",
    "space -> ' ' + '\\n' | '#', ~'\\n'?...",
    NAME,
  );
  assertRepairs(grammar.replace("[ language = typescript ]", ""), {
    "let a # why": ["let a; # why", "Missing ';'"],
    "let a;\n\nb;": ["let a;\n\nlet b;", 'Missing "let"'],
  });
});

test("a line end can be inserted, and nested comments are read and closed", () => {
  const grammar = [
    sections("scan {name}", "disregard space"),
    "g $ -> line?...",
    "line -> name, '=', name, '\\n'",
    "space -> ' ' | comment",
    'comment -> "(*", [~eof | comment]..., "*)"',
    NAME,
  ].join("\n");
  assertRepairs(grammar, {
    "a = b c (* = (* *) *) = d\n": ["a = b\n c (* = (* *) *) = d\n", "Missing '\\n'"],
    "a = b\n(* (* ": [
      "a = b\n(* (* *)*)",
      'Expected comment or "*)", found the end of the text (the "(*" at 2:4 is still open)',
    ],
  });
});

test("no procedure runs for a lookahead that proves wrong", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '", "repair errors", "nonassoc {'<'}", "left {'+'}"],
    "{ export const ran: string[] = []; }",
    "g $ -> '(', e, ')' | '[', e, ']'",
    "e -> name | {e, {'<' | '+'}, e}@text = ran.push(text);",
    NAME,
  );
  for (const engine of ENGINES) {
    const { tryParse, ran } = compileTypeScript(grammar, { engine });
    tryParse("(a < b ] + c + d)");
    assert.ok(ran.length === 3 && !ran.includes("a < b"), ran.join());
  }
});

const VALUES = [
  "g $ -> item?...",
  "item -> '(', number:n, {'+' | '-'}:sign, name:word, ')' = show(n, sign, word);",
  "  -> '[', {name, {\"to\" | \"by\"}, quoted}@text, ']' = show(0, 0, text);",
  "quoted -> '\"', '0-9'?..., '\"'",
  NAME,
];
const VALUE_SETTINGS = [
  "scan {name, number}",
  "disregard ' '",
  "lexeme {quoted}",
  "repair errors",
  "reserve keywords in name",
];
const FAULTY = '(+b) (2 c) (3-) [x "1"] [x by "1?2] [by"" ]';
const SEEN = '<101+b><102+c><103-a><0x to "1"><0x by "12"><0a by"">';

test("procedures see a sample of what is inserted, and the repaired text", () => {
  const grammar = scanGrammar(
    VALUE_SETTINGS,
    "{ export const seen: string[] = [];",
    'const show = (n: number, sign: number, text: string) => seen.push(`<${n}${sign ? String.fromCharCode(sign) : ""}${text}>`); }',
    ...VALUES,
    "(number) number -> '0-9'...@digits = PCB.start === PCB.end && PCB.offset++, 100 + Number(digits);",
  );
  for (const engine of ENGINES) {
    const { tryParse, seen } = compileTypeScript(grammar, { engine });
    assert.not(tryParse(FAULTY).ok);
    assert.is(seen.join(""), SEEN);
  }
});

test("and so they do in C", () => {
  const grammar = [
    sections(...VALUE_SETTINGS),
    "{\n#include <stdio.h>",
    'static void show(int n, int sign, grammar_text_type text) { printf(sign ? "<%d%c" : "<%d", n, sign); printf("%.*s>", (int) text.length, text.start); }\n}',
    ...VALUES,
    "(int) number -> '0-9'...@digits = PCB.offset += PCB.start == PCB.end, 100 + atoi(digits.start);",
  ].join("\n");
  const statements = `const char *text = ${JSON.stringify(FAULTY)};
    printf("%d", grammar_parse(&pcb, text, strlen(text)) == AG_SYNTAX_ERROR_CODE && pcb.has_value);`;
  assertPrints(grammar, statements, `${SEEN}1`);
});

test("a text that holds many edits is put together rightly", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '", "repair errors"],
    "(string) g $ -> '<', [name, '=', name, ';']...@text, '>' = text;",
    NAME,
  );
  const { tryParse } = compileTypeScript(grammar);
  for (const count of range(20)) {
    const { value } = tryParse(`<${"a=; b=c;".repeat(count)}>`);
    assert.is(value, "a= a; b=c;".repeat(count));
  }
});

test("the edits are in order, even after one inside a comment", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard space", "repair errors"],
    "(string) g $ -> '{', {'(', name, ')'}@text, '}' = text;",
    "space -> ' ' | comment",
    'comment -> "/*", [comment | ~eof]..., "*/"',
    NAME,
  );
  assert.is(compileTypeScript(grammar).tryParse("{(a /* /* x").value, "(a /* /* x*/*/)");
});

test("a choice that the search did not assume is just another error", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '", "repair errors"],
    "(string) g $ -> {first, ';' | second, '!', '!'}@text = text;",
    'first, second -> name = PCB.reductionToken = "second";',
    NAME,
  );
  for (const engine of ENGINES) assert.is(compileTypeScript(grammar, { engine }).tryParse("").value, "a!!");
});

test("a parse that a conflict has led where nothing can finish it ends without a value", () => {
  const grammar = scanGrammar(
    ["scan {}", "repair errors"],
    "(number) g $ -> e, '+' = 1;",
    "e -> 'x' | e, '+', e | '-', e",
    "[ left {'-'} ]",
    "[ left {'+'} ]",
  );
  const { tryParse } = compileTypeScript(grammar);
  assert.equal([tryParse("x").value, tryParse("-x").value, tryParse("-x").errors.length], [1, undefined, 1]);
});

test("deep input that is cut off is closed, with one error", () => {
  const text = "if f(a) then x = f(" + "f(".repeat(20_000);
  const { value, errors } = compileTypeScript(STEPS, { set: BOTH }).tryParse(text);
  assert.equal([value.kind, errors.length, errors[0].edits.length], ["program", 1, 20_003]);
});

test("it excludes the error token, and has no effect on a classic grammar", () => {
  const codesOf = (grammar) => check(grammar).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
  assert.equal(codesOf(scanGrammar(["scan {}", "repair errors"], "g $ -> 'a' | error")), ["error invalid-setting"]);
  assert.equal(
    codesOf(scanGrammar(["repair errors", "syntax tree"], "g $ -> 'a'")),
    Array(2).fill("warning no-effect"),
  );
});

for (const [name, language] of Object.entries(LANGUAGES)) {
  test(`${name}: one slip nearly always gives one error, and its edits a sentence with the same value`, () => {
    const { parser, slips } = makeSlips(language, 600);
    const { faulty, share } = rateSlips({ parser, slips });
    assert.ok(faulty > 400 && share >= 0.96, `${share} of ${faulty}`);
    for (const text of slips) {
      const { value, errors } = parser.tryParse(text);
      const clean = parser.parse(applyEdits(text, errors));
      if (parser.partsOf) requireSameShape(value, clean, text);
      else assert.equal(value, clean, text);
    }
  });
}

test.run();
