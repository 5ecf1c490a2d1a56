// What the errors of a scan grammar say. agreement.extended.js and trees.extended.js hold C against these.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, readPage } from "../support/manual.js";
import { compileTypeScript } from "../support/tools.js";
import { scanGrammar } from "./grammars.js";
import { requireSameTrees } from "./trees/comparison.js";

const STEPS = blocksOf("docs/errors.md")[0].text;
const NAME = "name -> 'a-z'...";

function assertMessages(grammar, messages) {
  const { tryParse } = compileTypeScript(grammar);
  for (const [input, message] of Object.entries(messages)) assert.is(tryParse(input).errors[0].message, message, input);
}

test("the manual's table", () => {
  const rows = [...readPage("docs/errors.md").matchAll(/^\| `(.*?)` +\| `([A-Z].*)` +\|$/gm)];
  assert.is(rows.length, 5);
  assertMessages(STEPS, Object.fromEntries(rows.map(([, input, message]) => [input, message])));
});

test("what ends a rule is preferred to what lengthens one", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '", "left {'+', '-', '*', '/', '%'}"],
    "g $ -> \"select\", separated(e, ','), \"from\", name | '!', e, ';'",
    "e -> name | e, {'+' | '-' | '*' | '/' | '%'}, e",
    NAME,
  );
  assertMessages(grammar, {
    "select a frm t": `Expected "from" or ',', found "frm"`,
    "! a b": "Expected ';', found 'b'",
    "select a from t u": "Expected the end of the text, found 'u'",
  });
});

test("the outermost name stands for all that can start it, even after an empty rule", () => {
  const rules = [
    "g $ -> '!', item",
    "item -> declaration | call",
    'declaration -> marks, "var", name',
    "marks -> | marks, '@'",
    "call -> name, '(', ')'",
    NAME,
  ];
  const settings = ["scan {name}", "disregard ' '"];
  assertMessages(scanGrammar(settings, ...rules), { "! ?": "Expected item, found '?'" });
  assertMessages(scanGrammar([...settings, "hidden {item}"], ...rules), {
    "! ?": "Expected declaration or call, found '?'",
  });
  assertMessages(scanGrammar([...settings, "hidden {item, declaration, call, name, '@'}"], ...rules), {
    "! ?": `Expected "var", found '?'`,
  });
});

test("no set expression and no made-up name is shown", () => {
  const grammar = scanGrammar(
    ["scan {}"],
    "digit = '0-9'",
    "pair(x) -> '(', x, x, ')'",
    "g $ -> 'a', 'a-z' - 'e' | 'b', '+' + '-' | 'c', digit | 'c', '0', 'x' | 'd', pair({'x' | 'y'})",
  );
  assertMessages(grammar, {
    "a?": "Unexpected '?'",
    a: "Unexpected end of the text",
    "b?": "Expected '+' or '-', found '?'",
    "c?": "Expected digit or '0', found '?'",
    "d?": "Expected '(', found '?'",
  });
  assert.equal(compileTypeScript(grammar).tryParse("c?").errors[0].expected.toSorted(), ["'0'", "digit"]);
});

test("a closing mark is named with the place of its opener", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard space"],
    "g $ -> '(', name, ')', '(', name, ')' | '|', name, '|' | \"${\", name, '}' | \"go\", name, ';' | '<', name, \"=>\"",
    "space -> ' ' + '\\n' | comment",
    'comment -> "(*", [~eof | comment]..., "*)"',
    NAME,
  );
  const atEnd = (mark, opener) =>
    `Expected ${mark}, found the end of the text${opener ? ` (the ${opener} is still open)` : ""}`;
  assertMessages(grammar, {
    "(a)\n (b": atEnd("')'", "'(' at 2:2"),
    " |a": atEnd("'|'", "'|' at 1:2"),
    "${a": atEnd("'}'", '"${" at 1:1'),
    "go a": atEnd("';'"),
    "<a": atEnd('"=>"'),
    "go (* (* *)": atEnd('comment or "*)"', '"(*" at 1:4'),
  });
  assert.equal(compileTypeScript(grammar).tryParse("(a)\n (b").errors[0].opening, { offset: 5, line: 2, column: 2 });
});

test("inside a lexeme, the token that cannot come is one of that lexeme's", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '", "lexeme {tag}"],
    "g $ -> tag, ';' | name",
    "tag -> '<', '0-9', \"--\", '0-9'...",
    NAME,
  );
  const { tryParse } = compileTypeScript(grammar);
  const strayIn = (input) => (({ offset, end }) => input.slice(offset, end))(tryParse(input).errors[0]);
  assert.equal(["<abc", "<--", "<1--2abc", "<1--2 abc"].map(strayIn), ["a", "--", "abc", "abc"]);
});

test("a broken token ends with its failing character", () => {
  const { tryParse } = compileTypeScript(STEPS);
  const endOf = (input) => tryParse(input).errors[0].end;
  assert.equal(['x = "a\\qb";', 'x = "ab\n;', 'x = "ab', "x = 1"].map(endOf), [8, 8, 7, 5]);
});

test("an error is shown with its line and a caret, alike in C", () => {
  const long = "x = 1; ".repeat(20);
  const shown = {
    "x = 1;\ny = end;\nz": ["y = end;", "    ^~~"],
    '\ufeffx = "日本\u0301\t" ?\r': ['x = "日本\u0301\t" ?', "         \t  ^"],
    'x = "\x1b\u202e" abc': ['x = "\ufffd\ufffd" abc', "         ^~~"],
    [`${long}?${long}`]: [`...${long.slice(-60)}?${long.slice(0, 59)}...`, `${" ".repeat(63)}^`],
    "x = 1\n": ["", "^"],
  };
  const inputs = Object.keys(shown);
  const { parser, results } = requireSameTrees(STEPS, inputs, [{}], ["syntax tree"]);
  const formatted = results.map(({ errors }, at) => parser.formatError(errors[0], inputs[at]).split("\n"));
  assert.equal(
    formatted.map((lines) => lines.slice(1)),
    Object.values(shown),
  );
  assert.is(formatted[0][0], '2:5: Expected expression, found the reserved word "end"');
});

test.run();
