// Corners of the notation that the conformance cases leave out, run on TypeScript parsers.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PARAMETERS } from "../../src/syntax/parameters.ts";
import { check } from "../../stage1/library/index.ts";
import { describe, errorsOf, warningsOf } from "../support/diagnostics.js";
import { automatonOf, compileTypeScript, generate } from "../support/tools.js";

for (const [title, grammar, accepted, rejected] of [
  ["a comment is a blank in a name", "g $ -> a/**/b /*\n*/ 2nd, 0\na\tb 2nd = 'x'", "x\0", "y\0"],
  ["a form feed ends a statement", "g $ -> h\fh -> 'a'", "a", "b"],
  ["comment lines may follow a comma", "g $ -> 'a', // x\n // y\n /* z */\n 'b'", "ab", "a"],
  ["a comment does not go on after a backslash", "g $ -> 'a' // \\\n -> 'b'", "b", "c"],
  ["an open brace continues a line", "g $ -> {\n 'a'\n | 'b' |\n 'c'\n}, ('d' +\n 'e'\n)", "be", "b"],
  ["a type may stand on a line of its own", "(number // n\n)\ng $ -> 'a'", "a", "b"],
  ["an arrow continues the latest left side", "g $ -> 'a'\nx = 'b'\n{}\n[ backtrack ]\n -> x", "b", "c"],
  ["a section after a comma is an element", "g $ -> 'a',\n [ 'b' ], 'c'", "ac", "ab"],
  ["nothing is skipped after explicit white space", "[ disregard ' ' ]\ng $ -> 'a', ' ', 'b'", "a b", "a  b"],
  ["a repetition of white space takes all of it", "[ disregard ' ' ]\ng $ -> 'a', ' '..., 'b'", "a  b", "ab"],
  ["a minus after an operand is a difference", "g $ -> 1..9 -1", "\x02", "\x01"],
  [
    "+ and - apply from the left, after &",
    "g $ -> {'a-c' - 'b' - 'c' + 'b' + 'x-z' & 'y' & ~'q'}..., '.'",
    "aby.",
    "x.",
  ],
  ["a suffix applies to a whole set", "g $ -> 'a'+'b'?, '.'", ".", "ab."],
  ["a range may end in a minus", "g $ -> '+--', '-', '--/'", ",-.", ",,."],
  ["control characters", "g $ -> ^z, ^[, ^', ^A..^C", "\x1a\x1b\x07\x02", "z"],
  ["escapes", String.raw`g $ -> "\1014\x10041", '\ ', '\?', 0X4a, 0112`, "A4A ?JJ", "A"],
  ["letters are folded before a complement", "[ ~case sensitive ]\ng $ -> ~'q', 'h'", "xH", "Qh"],
  ["an enum may keep its semicolon", "[ enum {\n a = 'a',\n\n b,\n}; ]\ng $ -> a, b", "ab", "aa"],
  [
    "attribute words are special only in a section",
    "[ hidden {left part} ]\ng $ -> left part, enum\nleft part = 'a'\nenum = 'b'",
    "ab",
    "b",
  ],
  ["a definition can rename a token that has rules", "g $ -> x\nx = y\ny -> 'a'\nx -> 'b'", "b", "c"],
  ["a defined virtual production can refer to itself", "g $ -> x\nx = {'(', x, ')' | 'a'}", "((a))", "(a"],
  [
    "the last mark or setting names the grammar token",
    "a $ -> 'a'\n[ grammar token = b ]\nb -> 'b'\nc $ -> 'c'",
    "c",
    "b",
  ],
  ["error is an ordinary name once another is chosen", "[ error token = none ]\ng $ -> error\nerror = 'e'", "e", "x"],
  [
    "nest comments acts from where it is set",
    "/* /* */\n[ nest comments ] /* /* */ */\n[ ~Nest Comments ]\n/* /* */ g $ -> 'a'",
    "a",
    "b",
  ],
]) {
  test(title, () => {
    const { tryParse } = compileTypeScript(grammar);
    assert.equal([tryParse(accepted).ok, tryParse(rejected).ok], [true, false]);
  });
}

test("keywords that are spelled alike but have other codes stay apart", () => {
  const keywords = (grammar) => automatonOf(grammar).grammar.tokens.filter(({ kind }) => kind === "keyword").length;
  assert.is(keywords(String.raw`g $ -> {"é"}, {"\xe9"}`), 2);
  assert.is(keywords(String.raw`g $ -> "\x100a", "\400a"`), 2);
});

test("an optional alternating sequence is an array, also when it is empty", () => {
  const { parse } = compileTypeScript("(number[]) g $ -> ['a' | 'b']/...:list, -1 =list;");
  assert.equal([parse(""), parse("ba")], [[], [98, 97]]);
});

test("only a file's first statement is the prologue", () => {
  const firsts = (start) => automatonOf(`${start}\n{}\n{}\ng $ -> 'a'`).grammar.embedded.map(({ first }) => first);
  assert.equal(firsts("// A note.\n"), [true, false]);
  assert.equal(firsts("[ unheard of ]"), [false, false]);
});

test("a comment after a type does not go on after a backslash", () => {
  const { settings } = automatonOf("[ context type = int // c:\\\n pointer input ]\ng $ -> 'a'").grammar;
  assert.equal([settings["context type"], settings["pointer input"]], ["int", true]);
});

test("C types", () => {
  const types = ["unsigned long *near", "struct a *", "std::map<int, char[2]> &", "std::function<auto (int) -> int>"];
  for (const type of types) assert.equal(errorsOf(`(${type}) g $ -> 'a' =0;`), []);
  for (const type of ["int[20]", "int *(int)", "struct { int k; }", "int, int", "a<b"])
    assert.match(errorsOf(`(${type}) g $ -> 'a'`)[0], `1:2 ${type} cannot be used as a C type here`);
  assert.equal(errorsOf("(char*) g $ -> 'a' =0;\n( char /**/ * ) g -> 'b' =0;"), []);
});

test("a wrapper list may break anywhere, and holds commas inside angle brackets", () => {
  const { wrapperTypes } = automatonOf("[ wrapper {\n a<b, c>, // d\n\n e *\n\n,\n} ]\ng $ -> 'a'").grammar;
  assert.equal(
    wrapperTypes.map(({ text }) => text),
    ["a<b, c>", "e *"],
  );
});

test("a TypeScript type may hold anything, also in --set", () => {
  const grammar = "[ language = typescript ]\n({ a: ')'\n b: Array<string>\n c: () => void }) g $ -> 'a' =f();";
  const [{ text }] = generate(grammar, { set: ["context type = [string, 1 | 2][]"] });
  assert.match(text, "{ a: ')'\n b: Array<string>\n c: () => void }");
  assert.match(text, "[string, 1 | 2][]");
});

test("every parameter takes its default, and refuses a value of another kind", () => {
  const spell = { switch: (on) => (on ? "ON" : "off"), string: JSON.stringify, type: (type) => type || "int" };
  for (const [name, { kind, initial }] of Object.entries(PARAMETERS)) {
    const setting = (value) =>
      `[ ${name.toUpperCase().replaceAll(" ", " \t")} = ${value} ]\ngrammar -> 'a', eof\neof = 0`;
    assert.equal(describe(check(setting((spell[kind] ?? String)(initial))).diagnostics), [], name);
    assert.is(errorsOf(setting(kind === "integer" ? "on" : "'a'")).length, 1, name);
  }
});

test("an unknown parameter is skipped, whatever follows it", () => {
  for (const rest of ["", ' = "]"', " = )", " {a,\n b}", " = 1.5 // ]\n", " /* ] */ .y"]) {
    const { diagnostics } = check(`[ pointer inptu${rest}\n pointer input ]\ng $ -> 'a'@t =0;`);
    assert.equal(describe(diagnostics), [
      '1:3 "pointer inptu" is not a parameter, and is ignored | did you mean "pointer input"?',
    ]);
  }
});

test("a second precedence for a token draws a warning", () => {
  assert.match(
    warningsOf("no-effect", "[ left {'-', '-'}\n right {'-'} ]\ng $ -> '-'").join("\n"),
    /^2:9 '-' has a precedence already, which this one replaces.*$/,
  );
});

test.run();
