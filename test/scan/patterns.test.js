import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, check } from "../../stage1/library/index.ts";
import { automatonOf } from "../support/tools.js";
import { assertParses, errorAt, scanGrammar } from "./grammars.js";

/** Its value is the texts of its tokens, which are `t` and single characters. */
const tokens = (...rules) => scanGrammar(["scan {t}"], "(string[]) g $ -> [t | ~eof@c = `<${c}>`;]...", ...rules);
const errorsIn = (grammar) => check(grammar).diagnostics.filter(({ severity }) => severity === "error");

test("a repetition ends at the keyword after it, however it is written", () => {
  for (const rules of [
    ['t -> "/*", ~eof?..., "*/"'],
    ['t -> head, "*/"', 'head -> "/*" | head, ~eof'],
    ['t -> "/*", rest', 'rest -> "*/" | ~eof, rest'],
    ['t -> "/*", body?, "*/"', "body -> ~eof, body?"],
    ['t -> "/*", body?, "*/"', "body -> ~eof | ~eof, body"],
    ['t -> "/*", [~eof]..., \'!\'?, "*/"'],
    ["t -> \"/*\", ['a-z' + '*'... | ~('a-z' + '*')]/..., \"*/\""],
  ]) {
    assertParses(tokens(...rules), [["/**//*a**/b*/", ["/**/", "/*a**/", "<b>", "<*>", "</>"]]]);
  }
});

test("a recursive rule goes on although a shorter one starts with the same keyword", () => {
  assertParses(tokens("t -> '<', body, '>'", 'body -> "ab" | "ab", body'), [["<ababab>", ["<ababab>"]]]);
  assertParses(tokens('t -> "ab" | "ab", t'), [["ababab", ["ababab"]]]);
  assertParses(tokens('t -> "/*", body, "*/"', "body -> ~eof | ~eof, body"), [["/*a*//*b*/", ["/*a*/", "/*b*/"]]]);
});

test("two escapes in a keyword can be one character", () => {
  assertParses(tokens('t -> "\\ud83d\\ude01", ~eof@rest = rest;'), [["\u{1F601}a", ["a"]]]);
});

test("a character ends no repetition, and neither is a count one", () => {
  assertParses(tokens("t -> '<', ~eof?..., '>'"), [["<a><b>", ["<a><b>"]]]);
  assertParses(tokens("t -> '<', times(~eof, 0, 3), \">\""), [["<a>>", ["<a>>"]]]);
});

test("a keyword that lengthens a recursive token does not end it", () => {
  assertParses(tokens("t -> 'x', 'x' | t, \"y\" | t, 'z'"), [["xxyyzy", ["xxyyzy"]]]);
});

test("not before looks at one character, and passes at the end of the text", () => {
  assertParses(tokens("t -> '0-9', '0-9'..., not before('a-z' + '0-9')"), [
    ["12+34", ["12", "<+>", "34"]],
    ["12a", ["<1>", "<2>", "<a>"]],
  ]);
  assertParses(tokens("t -> '[', not before(']'), ~eof, ']'"), [["[a][]]", ["[a]", "<[>", "<]>", "<]>"]]]);
});

test("the automata are minimal", () => {
  const statesOf = (rule) => automatonOf(tokens(rule)).grammar.scanning.lexicon.dfa.length;
  // The dead state, the start, and one for any number of letters.
  assert.is(statesOf("t -> {'a' | 'b'}..., {'a'... | 'b'}?..."), 3);
  assert.is(statesOf("t -> times('a', 1000)"), 1002);
});

test("the first rule that matches the whole text gives the value, and binds by characters", () => {
  const grammar = scanGrammar(
    ["scan {t}"],
    "(unknown[]) g $ -> t...",
    "t -> ~'.', 'a-z'...@inner, ~'.', '.' = [inner];",
    "  -> ~'.'..., '.'",
  );
  assertParses(grammar, [["😀ab😀.x.", [["ab"], "x."]]]);
});

test("case is folded by Unicode's simple folding", () => {
  const grammar = scanGrammar(["scan {t}", "~case sensitive"], '(string) g $ -> "größe", t:a = a;', "t -> 'σ'...");
  assertParses(grammar, [
    ["GRÖẞEΣσς", "Σσς"],
    ["GRÖSSEσ", errorAt(0)],
  ]);
});

test("a lone surrogate is a character, and half of a pair is not", () => {
  assertParses(tokens("t -> '\\ud83d', 'a'"), [["\ud83da😀a", ["\ud83da", "<😀>", "<a>"]]]);
});

for (const [rules, message, hint] of [
  [["t -> '(', t?, ')'"], 'this rule of "t" is recursive in the middle', "lexeme {t}"],
  [["t -> 'a' | t, 'b' | 'c', t"], "left recursive, and another makes it right recursive", "lexeme {t}"],
  [["t -> 'a', u", "u -> {u, 'b' | 'c'}..."], 'this rule of "u" is recursive in the middle', "lexeme {t}"],
  [["t -> 'a', eof"], "a pattern cannot match the end of the text"],
  [["t -> 'a', '\\n' + eof"], "a pattern cannot match the end of the text"],
  [["t -> 'a', u", "u -> 'b' = 1;"], "inside a pattern there can be no procedure"],
  [["t -> 'a', !f();, 'b'"], "inside a pattern there can be no procedure"],
  [["t -> 'a':c = c;"], "the parts of a pattern have no values", "@c"],
  [["t -> 'a'@x, 'b'@y = x;"], "can bind only one text"],
  [["t -> 'a'..., 'b'@x = x;"], "must have a fixed length"],
  [["t -> 'a'..., \"abc\"?"], "may reach past the token's end"],
  [["t, u -> 'a' = 1;"], "a scanned token cannot share a left side"],
  [["t -> 'a'", "g -> not before('a')"], '"not before" can be used only'],
  [["t -> '\\p{Leter}'"], "is not a Unicode property", '"Letter"'],
  [[], '"t" has no rules'],
  [["t -> 'a', 0x110000"], "no character has this code"],
  [["t -> 'a'..., \"\""], "a keyword needs at least one character"],
  [[`t -> {${Array(500).fill("'a'").join(" | ")}}/...`], "this pattern has more than 200,000 parts"],
  [["t -> 'a' + 'b'?..., 'a', times('a' + 'b', 30)"], "needs more than 20,000 states"],
  [["t -> times(times(times('a', 1000), 1000), 1000)"], "this pattern has more than 200,000 parts"],
]) {
  test(`refused: ${rules.join("; ").slice(0, 60)}`, () => {
    const [error, ...others] = errorsIn(tokens(...rules));
    assert.match(error?.message ?? "no error", message);
    assert.match(error.hint ?? "", hint ?? "");
    assert.equal(others, []);
  });
}

test("what only classic grammars have is refused, with what to write instead", () => {
  const statements = ["sticky {t}", "subgrammar {t}", "distinguish keywords {'a-z'}", "distinguish lexemes"];
  for (const statement of [...statements, 'reserve keywords {"a"}', "auto resynch", "pointer input", "event driven"]) {
    const [{ message, hint, line }, ...others] = check(tokens("t -> 'a'", `[ ${statement} ]`)).diagnostics;
    assert.match(message, "a scan grammar cannot have");
    assert.equal([line, hint.length > 20, others], [5, true, []]);
  }
  const configuration = [{ file: "AnaGram.cfg", content: "pointer input\nauto resynch\n" }];
  assert.equal(check(tokens("t -> 'a', 'b'"), { configuration }).diagnostics, []);
});

test("the new words mean nothing in a classic grammar, or without their brace", () => {
  const settings = ["scan = 1", "start", "precedence x", "start {a}", "spaced {a}", "reserve keywords in a"];
  for (const setting of settings) {
    const rules = "grammar -> scan, start, a\nscan -> 'a'\nstart -> 'b'\na -> 'c'";
    const { files, diagnostics } = build(`${rules}\n[ ${setting} ]`);
    assert.equal([files, diagnostics.length], [build(rules).files, 1], setting);
  }
  assert.match(errorsIn("grammar -> '\\p{L}'")[0].message, "only a scan grammar");
});

test("a run of blanks covers a line end that is expected, though blanks are skipped one by one where they can be", () => {
  const grammar = scanGrammar(
    ["scan {}", "disregard space"],
    "(number) g $ -> 'a', '\\n'?:end, 'b' = end ?? 0;",
    "space -> ' ' + '\\n'...",
  );
  assertParses(grammar, [
    [" \n a\nb \n ", 10],
    ["a \nb", 0],
    ["a\n b", 0],
  ]);
});

test.run();
