// A hint is applied here as a user would apply it, and the parser is then tried on input.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, check, trace } from "../../stage1/library/index.ts";
import { compileTypeScript, ROOT } from "../support/tools.js";

const lines = (...parts) => ["[ language = typescript ]", "eof = -1", ...parts].join("\n");
const readCase = (name) => readFileSync(join(ROOT, `test/explain/misreadings/${name}.syn`), "utf8");
const accepted = (grammar, ...inputs) => trace(grammar, inputs).traces.map((run) => run.accepted);
/** Without the advice to write a scan grammar, which the files in cases/ show. */
const hintsOf = (grammar) =>
  check(grammar).diagnostics.flatMap(({ hint }) => hint?.replace(/\n?.*a scanner has no such trouble.*/, "") || []);

function follow(grammar, hint) {
  let text = grammar.split("\n");
  for (const [, line, name, old] of hint.matchAll(/on line (\d+) write (.*) for (?:the prefix )?(.*)/g))
    text[line - 1] = text[line - 1].replace(old, name);
  if (hint.includes("in place of the present")) text = text.filter((line) => !/^\[ (left|right)/.test(line));
  for (const [, keyword, characters] of hint.matchAll(/write (".*") as characters: (.*)/g))
    text = text.map((line) => line.replaceAll(keyword, characters));
  return [...text, ...(hint.match(/\[ .*? \](?= |$)|^unary.*/gm) ?? [])].join("\n");
}

/** A grammar whose value is its input, with parentheses around each operation. */
function expressions(operators, ...declarations) {
  const rules = operators.map((operator) => {
    const elements = operator.split(" ").map((part, index) => (part === "e" ? `e:p${index}` : `${part}@p${index}`));
    return `-> ${elements.join(", ")} = "(" + ${elements.map((_, index) => `p${index}`).join(" + ")} + ")";`;
  });
  return lines(...declarations, "(string) g $ -> e, eof", "(string) e -> '0-9'@digit = digit;", ...rules);
}

for (const [title, grammar, ...trees] of [
  ["arithmetic", expressions(["e '*' e", "e '+' e"]), "(1+(2*3))", "((1*2)+3)", "((1+2)+3)"],
  ["power and a prefix", expressions(["'-' e", "e '^' e", "e '/' e"]), "(1^(2^3))", "(-(1^2))", "((-1)/2)"],
  ["minus in two roles", expressions(["e '-' e", "e '/' e", "e '*' e", "'-' e"]), "((8/(-2))*2)", "((1-2)-3)"],
  ["a keyword in two roles", expressions([`e "-" e`, "e '*' e", `"-" e`]), "((1*(-2))*3)", "(1-(2*3))"],
  [
    "logic and comparison",
    expressions([`e "and" e`, "e '<' e", `e "or" e`, "e '+' e", `"not" e`, "e '=' e"]),
    "(1or((not(2<(3+4)))and(5=6)))",
  ],
  ["assignment", expressions([`e "==" e`, "e '=' e", "e '?' e ':' e", "e '!'"]), "(1=(2=((3==(4!))?5:(6?7:8))))"],
  [
    "minus beside a set",
    expressions(["e '+'+'-' e", "e '*'+'/' e", "'-' e"]),
    "((1-2)-3)",
    "((8/(-2))*2)",
    "((1*2)-3)",
  ],
  ["assignment to a name", expressions(["'x' '=' e", "e '+' e"]), "(x=(1+2))"],
  ["a level below a declared one", expressions(["e '*' e", "e '+' e"], "[ left {'*'} ]"), "(1+(2*3))"],
  ["a level above a declared one", expressions(["e '*' e", "e '+' e"], "[ left {'+'} ]"), "(1+(2*3))"],
  ["a declared level", expressions(["e '-' e", "e '+' e"], "[ left {'+'} ]"), "((1-2)+3)", "((1+2)-3)"],
]) {
  test(`the hint for precedence gives the customary trees: ${title}`, () => {
    const [hint] = hintsOf(grammar);
    assert.not.match(hint, /\].*\[ /);
    const cured = follow(grammar, hint);
    assert.equal(check(cured).diagnostics, []);
    const { parse } = compileTypeScript(cured);
    for (const tree of trees) assert.is(parse(tree.replace(/[()]/g, "")), tree);
  });
}

test("one token for operators of several levels is given no level", () => {
  const [{ hint, details }] = check(lines("g $ -> e, eof", "e -> '1' | e, op, e", "op -> '+' | '*'")).diagnostics;
  assert.is(hint, undefined);
  assert.match(details.at(-1), "op stands for operators that usually differ in precedence");
});

test("sticky is not offered where it would disable a keyword", () => {
  const rules = ["s $ -> e..., eof", "t -> p | '1'", "p -> 'a' | '(', e, ')' | p, '.', 'a' | p, '(', e, ')'"];
  assert.equal(hintsOf(lines(...rules, `e -> t | t, "..", e`)), []);
  assert.match(hintsOf(lines(...rules, `e -> t | t, "++", e`))[0], "[ sticky {p} ]");
});

test("no statement is offered that would silence a conflict and keep its input rejected", () => {
  const grammar = lines("pair $ -> key, ws, '=', eof", "key -> 'a' | 'a', ws, '.', 'a'", "ws -> ' '?...");
  assert.equal(accepted(grammar, "a ="), [false]);
  for (const hint of hintsOf(grammar)) assert.not.match(hint, /subgrammar|sticky|distinguish/);
});

test("a statement that only silences a warning is said to do so", () => {
  const [hint] = hintsOf(lines("g $ -> s, eof", "s -> 'i', s | 'i', s, 'e', s | 'x'"));
  assert.match(hint, /\[ sticky \{s\} \] says so, and silences this warning/);
  const [reserving] = check(readCase("shadowed_name")).diagnostics;
  assert.is(reserving.hint, undefined);
  const statement = /\[ reserve.*\](?= silences)/.exec(reserving.details.at(-1));
  assert.equal(check(`${readCase("shadowed_name")}${statement}`).diagnostics, []);
});

test("the hint for a name that is a repetition keeps keywords out of it", () => {
  const grammar = readCase("sticky_repetition");
  const cured = follow(grammar, hintsOf(grammar)[0]);
  assert.equal(
    [grammar, cured].map((text) => accepted(text, "color", "red or color")),
    [
      [false, false],
      [true, true],
    ],
  );
});

test("a string that is not a lexeme is told to be one", () => {
  const grammar = lines(
    "[ disregard blank ]",
    "blank -> ' ' | '\\t'",
    "g $ -> s, '=', s, eof",
    `s -> '"', ~'"'?..., '"'`,
  );
  assert.equal(
    [grammar, follow(grammar, hintsOf(grammar)[0])].flatMap((text) => accepted(text, '"a" = "b"')),
    [false, true],
  );
});

test("a comment that opens with two characters is told to open with a keyword", () => {
  const grammar = lines("[ disregard c ]", "c -> ' ' | '/', '/', ~'\\n'?..., '\\n'", "g $ -> 'a', ['/', 'a'], eof");
  assert.equal(
    [grammar, follow(grammar, hintsOf(grammar)[0])].flatMap((text) => accepted(text, "a / a//b\n")),
    [false, true],
  );
});

test("the hint for a keyword that can never match lets it be read", () => {
  const grammar = readCase("dead_keyword");
  assert.equal(accepted(follow(grammar, hintsOf(grammar)[0]), "0x10"), [true]);
});

test("the hint for recovery keeps every good item", () => {
  const grammar = readCase("first_error");
  const { tryParse } = compileTypeScript(follow(grammar, hintsOf(grammar)[0]));
  assert.equal(tryParse("?;x;").value, ["bad", "good"]);
  assert.equal(tryParse("x;?;x;").value, ["good", "bad", "good"]);
});

test("a cure for one recovery is not offered if it spoils another", () => {
  const grammar = lines(
    "[ disregard ' ' ]\n[ lexeme {end} ]",
    "g $ -> item..., eof",
    "item -> 'x', end | error, ';'",
    "end -> '.' | '.', error",
  );
  assert.equal(
    check(grammar).diagnostics.map(({ code, hint }) => [code, hint]),
    [["lost-recovery", undefined]],
  );
});

test("following every hint on a language with names and keywords ends in a parser that reads it", () => {
  let grammar = lines(
    "[ disregard ' ' ]\n[ lexeme {name, number} ]",
    "g $ -> s..., eof",
    `s -> name, '=', e | "while", e, "do", s..., "end"`,
    `e -> name | number | e, "or", e | e, '-', e | '-', e | e, '*', e`,
    "name -> 'a-z', 'a-z' + '0-9'?...",
    `number -> '0-9'... | "0x", '0-9'...`,
  );
  for (let round = 0, hint; round < 8 && ([hint] = hintsOf(grammar)).length > 0; round++)
    grammar = follow(grammar, hint);
  const notes = check(grammar).diagnostics.map(({ details }) => details.at(-1));
  grammar = follow(grammar, notes[0]);
  assert.equal(check(grammar).diagnostics, []);
  assert.equal(accepted(grammar, "color = 0x10 or done while endless do while2 = -undo * 2 end"), [true]);
});

test("a build tries no cure, and so gives none", () => {
  const [{ hint }] = build(expressions(["e '+' e"])).diagnostics;
  assert.is(hint, "anagram check looks for a cure");
});

test.run();
