import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { check, tables } from "../../stage1/library/index.ts";
import { errorsOf, warningsOf } from "../support/diagnostics.js";
import { assertOutcomes } from "../support/parsers.js";
import { compileC, compileTypeScript, ENGINES } from "../support/tools.js";

test("the built-in templates work in a classic grammar, in both languages", () => {
  assertOutcomes("g $ -> separated(times('0-9', 2, 3), ','), times('!', 0, 2), eof", {
    "12,345": "ok",
    "12!!": "ok",
    "12,3": "5: Unexpected eof",
    1234: "4: Unexpected '4'",
    "12!!!": "5: Missing eof",
  });
});

test("their values are arrays in TypeScript", () => {
  const grammar =
    "eof = -1\n(unknown) g $ -> separated(digit, ','):a, times('!', 0, 2):b, pair:c, eof = [a, b, c];\n(number[]) pair -> times('a', 2)\n(string) digit -> '0-9'@d = d;";
  for (const engine of ENGINES) {
    const { parse } = compileTypeScript(grammar, { engine });
    assert.equal(
      [parse("1,2,3!!aa"), parse("1aa")],
      [
        [
          ["1", "2", "3"],
          [33, 33],
          [97, 97],
        ],
        [["1"], [], [97, 97]],
      ],
    );
  }
});

test("in C a parameter stands for its argument's type, and each instance has its own procedures", () => {
  const run = compileC(`
    [ pointer input ]
    eof = 0
    grammar -> within('(', half, ')'):a, within('[', '0-9', ']'):b, eof = printf("%g %d", a, b);
    (x) within(open, x, close) -> open, x:inner, !printf("%d ", (int) sizeof inner);, close = inner;
    (double) half -> '0-9':d = (d - '0') / 2.0;
    { int main(void) { PCB.pointer = (unsigned char *) "(3)[1]"; grammar(); return 0; } }`);
  assert.is(run(), "8 4 1.5 49");
});

test("equal uses are one token, which reports name as it was written", () => {
  const grammar = "g $ -> two({'a' | 'b'}), two({'a'|'b'}), two(two('c'))\ntwo(x) -> x, x";
  const labels = tables(grammar).tables.tokens.map(({ label }) => label);
  assert.equal(labels.filter((label) => label.startsWith("two")).sort(), [
    "two('c')",
    "two(two('c'))",
    "two({'a' | 'b'})",
  ]);
});

test("a template may use itself, and one of the user's wins over a built-in one", () => {
  assertOutcomes("g $ -> list('a'), separated('b', 'c'), eof\nlist(x) -> x | list(x), x\nseparated(a, b) -> b, a", {
    aacb: "ok",
  });
});

test("a member of a type that is named like a parameter stays", () => {
  const grammar = "g $ -> box('a')\n({ x: x; y?: x[] }) box(x) -> x:x = ({ x });";
  const { type } = tables(grammar, { language: "typescript" }).tables.tokens.find(({ label }) => label === "box('a')");
  assert.is(type, "{ x: number; y?: number[] }");
});

test("a parameter of several words stands for its type, and a count is spelled as a number", () => {
  const grammar = "g $ -> box('a', 65)\n(the item[]) box(the item, n) -> times(the item, n)";
  const { type } = tables(grammar, { language: "typescript" }).tables.tokens.find(
    ({ label }) => label === "box('a', 65)",
  );
  assert.is(type, "number[]");
});

test("a built-in template that may be absent passes on its array", () => {
  const grammar =
    "eof = -1\n(unknown) g $ -> a:a, b:b, eof = [a, b];\n(number[]) a -> times('a', 0, 2)\n(unknown) b -> separated('b', ',')?";
  const { parse } = compileTypeScript(grammar);
  assert.equal(
    [parse("aab,b"), parse("")],
    [
      [
        [97, 97],
        [98, 98],
      ],
      [[], undefined],
    ],
  );
});

test("an action can be an argument that is used twice", () => {
  for (const settings of ["eof = -1", "[ scan {} ]"]) {
    const grammar = `${settings}\ng $ -> twice(!(PCB.context as number[]).push(1);), eof\ntwice(x) -> 'a':a, x, 'b':b, x = (PCB.context as number[]).push(a, b);`;
    const context = [];
    compileTypeScript(grammar).parse("ab", { context });
    assert.equal(context, [1, 1, 97, 98]);
  }
});

const doubling = range(40).map((index) => `t${index}(x) -> t${index + 1}({x, x})`);

for (const [grammar, message] of [
  ["g $ -> f('a')\nf(x) -> x | f({x})", '2:13 "f" seems to expand without end'],
  ["g $ -> f('a')\nf(x) -> x | f(h(x)), f(h(h(x)))\nh(x) -> x", "seems to expand without end"],
  ["g $ -> f('a')\nf(x) -> x | f({x, x})", "the templates expand to more than 1,000,000 parts"],
  [["g $ -> t0('a')", ...doubling, "t40(x) -> x"].join("\n"), "the templates expand to more than 1,000,000 parts"],
  ["g $ -> d\nd = f(d)\n(x) f(x) -> x, '.' | 'a'", "this type seems to have no end"],
  ["[ language = typescript ]\n[ scan {f('a')} ]\ng $ -> f('a')\n(x) f(x) -> x = 1;", "cannot name a parameter"],
  ["g $ -> pairs('a')\npair(x) -> x", '1:8 "pairs" is not a template | did you mean "pair"?'],
  ["g $ -> pair('a')\npair(x, y) -> x, y", '"pair" is written pair(x, y)'],
  ["g $ -> f('a')\nf(x) -> x\nf(x, y) -> y", "has another number of parameters on line 2"],
  ["g $ -> f('a', 'b')\nf(x, x) -> x", 'already has a parameter "x"'],
  ["g $ -> times('a', 'b')", '"times" is written'],
  ["g $ -> times('a', 3, 2)", "no fewer than the least"],
  ["g $ -> times('a', 10001)", "more than 10,000"],
  ["g $ -> precedence('a'), 'b'", "as the last element of a rule"],
  ["g $ -> f({'a' | 'b'})\nf(x) -> ~x", "cannot be part of a character set"],
]) {
  test(`refused: ${grammar.slice(0, 60).replaceAll("\n", "; ")}`, () => {
    const errors = errorsOf(grammar);
    assert.is(errors.length, 1, String(errors));
    assert.match(errors[0], message);
  });
}

test("templates 50 deep are no trouble, and one that is never used draws a warning", () => {
  const chain = range(50).map((index) => `t${index}(x) -> t${index + 1}({x, 'a'})`);
  assert.equal(check(["g $ -> t0('a')", ...chain, "t50(x) -> x"].join("\n")).diagnostics, []);
  assert.equal(warningsOf("unused-token", "g $ -> 'a'\nf(x) -> x"), ['2:1 the template "f" is never used']);
});

test.run();
