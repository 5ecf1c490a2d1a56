// The edits that come with a hint: what they make of the file, and that they lose nothing.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../stage1/library/index.ts";

function applied(files, { edits }) {
  const result = { ...files };
  for (const { file, text, ...range } of edits.toSorted((a, b) => a.line - b.line || a.column - b.column).reverse()) {
    const offsetOf = (line, column) =>
      files[file]
        .split("\n")
        .slice(0, line - 1)
        .join("\n").length +
      Number(line > 1) +
      column -
      1;
    const [start, end] = [offsetOf(range.line, range.column), offsetOf(range.endLine, range.endColumn)];
    result[file] = result[file].slice(0, start) + text + result[file].slice(end);
  }
  return result;
}

const diagnosticsOf = (files) => check(files["g.syn"], { file: "g.syn", readFile: (path) => files[path] }).diagnostics;

/** The first fix leaves nothing to warn of. */
function expectFix(files, title, changed) {
  const [fix] = diagnosticsOf(files).flatMap(({ fixes = [] }) => fixes);
  assert.is(fix?.title, title);
  assert.equal(applied(files, fix), { ...files, ...changed });
  assert.equal(diagnosticsOf(applied(files, fix)), []);
}

test("new levels go between the present ones, in whichever file those are", () => {
  const main = `[ scan {}\n  include "levels.syn" ]\ne $\n  -> 'n'\n  -> e:a, {'<' | '+' | '-' | '*' | '^'}, e:b = a + b;\n  -> '-', e:a = -a;\n(int) e\n`;
  expectFix(
    { "g.syn": main, "levels.syn": "[\n  left {('+')} // sums\n  right {'^'}\n]\n" },
    "Declare the customary precedence of '<', '-' and '*'",
    {
      "g.syn": main.replace("e:a = -a", "e:a, precedence(unary minus) = -a"),
      "levels.syn":
        "[\n  left {'<'}\n  left {('+'), '-'} // sums\n  left {'*'}\n  right {unary minus}\n  right {'^'}\n]\n",
    },
  );
});

test("statements are added at the end", () => {
  const text = "g $ -> e, 0\ne -> 'n' | e, '+', e // last";
  expectFix({ "g.syn": text }, "Declare the customary precedence of '+'", { "g.syn": `${text}\n\n[ left {'+'} ]` });
});

test("an action is moved with its code, and the rule keeps its parameters", () => {
  const grammar = (rule) => `g $ -> s, 0\ns\n  -> ${rule} = use(x, y);\n  -> 'a', 'b', 'c'\n`;
  expectFix({ "g.syn": grammar("'a':x, !note(x);, ('b' + 'B'), 'd':y") }, "Move !note(x); past 'b' + 'B'", {
    "g.syn": grammar("'a':x, ('b' + 'B'), !note(x);, 'd':y"),
  });
});

test("rules are written out only if they hold nothing but their elements", () => {
  const grammar = (rest) => `g $ -> s, 0\ns -> a, 'x', 'y' | b, 'x', 'z'\nb -> 'n'\na -> 'n'${rest}\n`;
  const fixesOf = (rest) => {
    const { hint, fixes = [] } = diagnosticsOf({ "g.syn": grammar(rest) }).at(-1);
    assert.match(hint, "write out the elements of");
    return fixes;
  };
  assert.match(applied({ "g.syn": grammar("") }, fixesOf("")[0])["g.syn"], "s -> 'n', 'x', 'y' | 'n', 'x', 'z'\n");
  for (const rest of [" = count++;", "\n(int) s\n(int) a\n(int) b", "\n[ disregard ' '\n lexeme {a, b} ]"])
    assert.equal(fixesOf(rest), [], rest);
});

test("a new token gets a name that is free", () => {
  const text =
    "g $ -> s, 0\ns -> 'a', x, 'd' | 'a', y, 'e' | 'b', y, 'd' | 'b', x, 'e' | copy of y\nx -> 'c'\ny -> 'c'\ncopy of y -> 'z'";
  const [fix] = diagnosticsOf({ "g.syn": text }).flatMap(({ fixes = [] }) => fixes);
  assert.match(applied({ "g.syn": text }, fix)["g.syn"], /\ncopy of y 2\n {2}-> 'c'$/);
});

test("operators get their levels also where each has a token of its own, as for a syntax tree", () => {
  const text = `[ scan {} ]
e $ -> 'n' | sum | product | negation | binding
sum -> e, {'+' | '-'}, e
product -> e, '*', e
negation -> '-', e
binding -> "let", 'n', "in", e`;
  assert.is(diagnosticsOf({ "g.syn": text }).length, 1);
  const levels = ['right {"in"}', "left {'+', '-'}", "left {'*'}", "right {unary minus}"].map(
    (level) => `\n[ ${level} ]`,
  );
  expectFix({ "g.syn": text }, `Declare the customary precedence of '+', '-', '*' and "in"`, {
    "g.syn": `${text.replace("'-', e\n", "'-', e, precedence(unary minus)\n")}\n${levels.join("")}`,
  });
});

test.run();
