// Each grammar in misreadings/ must draw the report beside it. UPDATE=1 writes the reports instead.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { examine } from "../../stage1/library/analysis.ts";
import { build, check, formatDiagnostics, trace } from "../../stage1/library/index.ts";
import { anagram, folderWith, ROOT } from "../support/tools.js";
import { countParses } from "./truth.js";

const CASES = join(ROOT, "test/explain/misreadings");
const lines = (...parts) => ["[ language = typescript ]", "eof = -1", ...parts].join("\n");
const isAccepted = (grammar, input) => trace(grammar, [input]).traces[0].accepted;

for (const file of readdirSync(CASES).filter((name) => name.endsWith(".syn"))) {
  test(`check shows what the parser of ${file} misreads, and a strict build still passes`, () => {
    const text = readFileSync(join(CASES, file), "utf8");
    const { diagnostics, compilation } = examine(text, { file });
    const report = `${formatDiagnostics(diagnostics)}\n`;
    const snapshot = join(CASES, file.replace(/syn$/, "txt"));
    if (process.env.UPDATE) writeFileSync(snapshot, report);
    assert.fixture(report, readFileSync(snapshot, "utf8"));
    const { code, example } = diagnostics.find((diagnostic) => diagnostic.example !== undefined);
    assert.not(isAccepted(text, example));
    if (code !== "lost-recovery") assert.ok(countParses(compilation.automaton.grammar, example) > 0);
    assert.ok(build(text, { strict: true }).ok);
  });
}

test("the command line fails a strict check, and gives the example as JSON", () => {
  const { status, stdout } = anagram(["check", join(CASES, "sticky_too_wide.syn"), "--strict", "--json"]);
  const [{ code, line, example }] = JSON.parse(stdout).diagnostics;
  assert.equal([status, code, line, example], [1, "unreadable-input", 2, "a<b"]);
});

const WORDS = ["[ disregard ' ' ]", "[ lexeme {name} ]", "[ distinguish lexemes ]", "name -> 'a-z' | name, 'a-z'"];
const KEYWORDS = [...WORDS, "[ sticky {name} ]", "[ distinguish keywords {'a-z'} ]"];

for (const [title, grammar, code, message, example] of [
  [
    "a keyword that sticky keeps from being seen",
    lines("[ sticky {p} ]", `g $ -> p, ["..", p], eof`, "p -> 'a' | p, '.', 'a' | '(', p, ')'"),
    "dead-keyword",
    /"\.\." can never match.*sticky p/,
    "a..a",
  ],
  [
    "a keyword that can never match, although no input is rejected",
    lines("[ sticky {word} ]", `g $ -> word, "ing"?, eof`, "word -> 'a-z' | word, 'a-z'"),
    "dead-keyword",
    /"ing" can never match/,
  ],
  [
    "a fault that only a longer sentence shows",
    lines("[ sticky {x} ]", "g $ -> w, ['y', 'z'?], eof", "w -> x", "x -> 'x' | x, 'y'"),
    "unreadable-input",
    /sticky \{x\}/,
    "xyz",
  ],
  [
    "a number that takes the first dot of an operator",
    lines(
      "[ disregard ' ' ]\n[ lexeme {n} ]\n[ distinguish lexemes ]",
      "g $ -> n, ['.', '.', n], eof",
      "n -> '0-9'..., ['.', '0-9'...]",
    ),
    "unreadable-input",
    /distinguish lexemes/,
    "1..2",
  ],
  [
    "a keyword at the start of a name with a digit",
    lines(...KEYWORDS, `[ reserve keywords {"do"} ]`, `g $ -> "do", '!', eof | name, '=', eof`, "name -> name, '0-9'"),
    "keyword-in-name",
    /"do" is found at the start of name/,
    "do1=",
  ],
  [
    "a keyword that cuts a name into pieces that make sense",
    lines(`g $ -> {"or" | 'a-z'}..., eof`),
    "keyword-in-name",
    /"or"/,
    undefined,
  ],
  [
    "a comment that a keyword ends",
    lines("[ disregard blank ]", "blank -> ' ' | '#', ~'\\n'?...", `g $ -> {"if" | '\\n'}..., eof`),
    "unreadable-input",
    /the keyword "if"/,
  ],
  [
    "white space that a rule needs and skipping takes",
    lines("[ disregard ' ' + '\\n' ]", "g $ -> ['a', '\\n']..., eof"),
    "unreadable-input",
    /explicit use of '\\n'/,
  ],
  [
    "a reserved keyword that hides more than a name",
    lines(`[ reserve keywords {"<<"} ]`, `g $ -> '1', v, "<<", eof | '2', v, eof`, `v -> 'x' | 'x', '<', '<', '>'`),
    "unreadable-input",
    /the keyword "<<"/,
    "1x<<><<",
  ],
  [
    "a keyword at the start of text that is written as a complement",
    lines(`g $ -> {"null" | field}, eof`, "field -> ~','..."),
    "keyword-in-name",
    /"null" is found at the start of field/,
  ],
  [
    "a keyword at the start of a name with a letter beyond ASCII",
    lines(
      `[ distinguish keywords {'a-z'} ]\n[ reserve keywords {"if"} ]`,
      `g $ -> n, '=' | "if"`,
      "n -> 'a-z' + 'é'...",
    ),
    "keyword-in-name",
    /"if" is found at the start of n/,
    "ifé=",
  ],
  [
    "an escape that a letter cannot follow",
    lines("[ distinguish keywords {'a-z'} ]", `g $ -> '"', [~('"' + '\\\\') | '\\\\', "n"]..., '"', eof`),
    "unreadable-input",
    /distinguish keywords/,
    '"\\na"',
  ],
  [
    "characters that a lexeme takes and cannot finish",
    lines(
      "[ disregard ' ' ]\n[ lexeme {w} ]\n[ distinguish lexemes ]",
      "g $ -> {'a', 'b', '!' | w}, eof",
      "w -> 'a', 'b', '?'",
    ),
    "unreadable-input",
    /distinguish lexemes/,
    "ab!",
  ],
  [
    "a scanner's token that sticky takes",
    "[ sticky {item} ]\ngrammar -> list, COMMA, END, eof\nlist -> item\nitem -> NAME | item, COMMA, NAME",
    "unreadable-input",
    /sticky \{item\}/,
    "NAME COMMA END",
  ],
]) {
  test(`check reports ${title}`, () => {
    const found = check(grammar).diagnostics.find((diagnostic) => diagnostic.code === code);
    assert.match(found?.message ?? "nothing", message);
    if (example !== undefined) assert.is(found.example, example);
  });
}

const IF = `"if", name, "then", s`;
for (const [title, grammar] of Object.entries({
  "names that need a blank between them": lines(...WORDS, "g $ -> name, name, eof"),
  "names that need a blank that a rule spells out": lines(
    "[ sticky {name} ]",
    "g $ -> name, ' '?..., name, eof\nname -> 'a-z' | name, 'a-z'",
  ),
  "a dangling else, and reserved words": lines(
    ...KEYWORDS,
    `[ sticky {s} ]\n[ reserve keywords {"if", "then", "else"} ]`,
    `g $ -> s, eof\ns -> ${IF} | ${IF}, "else", s | name, '=', name`,
  ),
  "what precedence rules out": lines("[ nonassoc {'<'} ]", "g $ -> e, eof\ne -> 'a' | e, '<', e"),
  "the longer of two operators": lines("[ disregard ' ' ]", `g $ -> 'a', ['-', '-', 'a' | "--"], eof`),
  "the keyword that closes a comment": lines("[ disregard c ]", `c -> "/*", ~eof?..., "*/"`, "g $ -> 'a'..., eof"),
  "the longer of two openers of a comment": lines(
    "[ disregard c ]",
    `c -> "--", ~'\\n'?..., '\\n' | "--[[", ~eof?..., "]]"`,
    "g $ -> 'a'..., eof",
  ),
  "an escape in a string": lines(`g $ -> '"', [~'"' | "\\\\\\""]..., '"', eof`),
  "a sticky comment that runs to the end of its line": lines(
    "[ disregard ' ' ]\n[ disregard c ]\n[ sticky {c} ]",
    "c -> '#' | c, ~'\\n'",
    `g $ -> ["if", '!', '\\n']..., eof`,
  ),
})) {
  test(`check does not report ${title}`, () => assert.is(formatDiagnostics(check(grammar).diagnostics), ""));
}

test("a search that runs out of steps says how many places it left", () => {
  const keywords = Array.from({ length: 3000 }, (_, index) => `g -> "k${index}", '!'`);
  const { summary, diagnostics } = check(lines("g $ -> name, ';'", "name -> 'a-z', '0-9'...", ...keywords));
  assert.ok(summary.unsearched > 0);
  assert.ok(diagnostics.length <= 2);
  assert.not("unsearched" in check(lines("g $ -> 'a'")).summary);
});

test("a parser that reduces for ever is not followed until its stack is full", () => {
  const grammar = lines(
    "grammar -> [list, '!']..., -1",
    "list -> item?...",
    "item -> list = f();",
    "item -> 'a-z', 'c'?...",
  );
  // A million entries of stack would not fit.
  const { status } = anagram(["check", "g.syn"], {
    cwd: folderWith({ "g.syn": grammar }),
    env: { ...process.env, NODE_OPTIONS: "--max-old-space-size=64" },
  });
  assert.is(status, 0);
});

test.run();
