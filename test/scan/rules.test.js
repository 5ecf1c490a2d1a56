// Optional parts, choices and white space in the rules of a scan grammar.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { check } from "../../stage1/library/index.ts";
import { createRandom } from "../bench/inputs/random.js";
import { errorsOf } from "../support/diagnostics.js";
import { automatonOf } from "../support/tools.js";
import { assertParses, errorAt, scanGrammar } from "./grammars.js";

const NAME = "name -> 'a-z', 'a-z' + '0-9'?...";
const words = (settings, ...rules) => scanGrammar(["scan {name}", "disregard ' '", ...settings], ...rules, NAME);
const assertNoConflict = (grammar) => assert.is(check(grammar).summary.conflicts, 0);

test("twenty optional parts make no conflict and few rules, and keep their values", () => {
  const parts = range(20).map((index) =>
    index % 2 ? `"k${index}"?@p${index}` : `["k${index}", name:n = n;]:p${index}`,
  );
  const values = `[${range(20).map((index) => `p${index}`)}]`;
  const grammar = words(
    ["reserve keywords in name"],
    `(unknown) g $ -> ${parts}, '!' = ${values};`,
    `-> "k1"?, "k3"?, "k19"?, '?' = 0;`,
  );
  const { conflicts, rules } = check(grammar).summary;
  assert.ok(conflicts === 0 && rules < 200, `${conflicts} conflicts, ${rules} rules`);
  const random = createRandom(1);
  const cases = range(60).map((round) => {
    const present = range(20).map(() => random.chance(round / 60));
    const text = present.map((is, index) => (!is ? "" : index % 2 ? `k${index} ` : `k${index} x${index} `)).join("");
    return [
      `${text}!`,
      present.map((is, index) => (index % 2 ? (is ? `k${index}` : "") : is ? `x${index}` : undefined)),
    ];
  });
  assertParses(grammar, [...cases, ["k1 k19 ?", 0], ["k3 k1 !", errorAt(3)]]);
});

test("a rule that is cut into pieces keeps its level", () => {
  const marks = [..."abcdefgh"].map((letter) => `'${letter.toUpperCase()}'?`);
  const grammar = words(
    ["left {'+'}", "left {'*'}"],
    "(string) e $ -> name",
    `-> e:a, {'+' | '*'}@o, ${marks}, e:b = \`(\${a}\${o}\${b})\`;`,
  );
  assertNoConflict(grammar);
  assertParses(grammar, [["a*AH b+C c*G d", "((a*b)+(c*d))"]]);
});

test("an immediate action is given its arguments in every form, and runs once", () => {
  const grammar = words(
    [],
    "{ const seen: unknown[] = []; }",
    "(unknown) g $ -> '-'?:a, [name, '.']@b, name?...:c, !seen.push([a, b, c]);, '!'?, ';' = seen.splice(0);",
  );
  assertNoConflict(grammar);
  assertParses(grammar, [
    [";", [[undefined, "", []]]],
    ["- t . u v !;", [[45, "t .", ["u", "v"]]]],
  ]);
});

test("optional parts are seen through definitions and arguments", () => {
  const grammar = words(
    [],
    "(string) g $ -> pair(sign, name) | '-'?, '1' = 'one';",
    "sign = ['+' | '-']",
    "(string) pair(a, b) -> a@x, b@y = x + y;",
  );
  assertNoConflict(grammar);
  assertParses(grammar, [
    ["- a", "-a"],
    ["-1", "one"],
  ]);
});

test("white space costs no states", () => {
  const rules = ["g $ -> name | g, '+', name | '(', g, ')'", NAME, "space -> ' ' | \"//\", ~'\\n'?..."];
  const statesWith = (...settings) => check(scanGrammar(["scan {name}", ...settings], ...rules)).summary.states;
  assert.is(statesWith("disregard space"), statesWith());
});

test("a token skips white space outside a lexeme, and none inside", () => {
  const grammar = words(
    ["lexeme {tight}"],
    "(string) g $ -> '<', pair@t = t; | tight@t = t;",
    "tight -> '#', pair",
    "pair -> name, '.', name",
  );
  assertParses(grammar, [
    ["< a . b ", "a . b"],
    [" #a.b ", "#a.b"],
    ["#a .b", errorAt(2)],
  ]);
});

test("white space tells a lexeme from a rule that starts as it does", () => {
  const grammar = words(
    ["lexeme {label}"],
    "(string) g $ -> label, name = 'label'; | name, '(', ')' = 'call'; | '=', name = String(PCB.offset);",
    "label -> name, ':'",
  );
  assertNoConflict(grammar);
  assertParses(grammar, [
    ["a: b", "label"],
    ["a ( )", "call"],
    ["a()", "call"],
    ["a : b", errorAt(2)],
    ["= a  ", "3"],
  ]);
});

test("a keyword in a lexeme may be the start of a word", () => {
  const grammar = words(
    ["lexeme {size}"],
    "(string) g $ -> size@t = t; | \"x\", '1' = 'loose';",
    "size -> '#', \"x\", '0-9'",
  );
  assertParses(grammar, [
    ["#x1", "#x1"],
    ["x 1", "loose"],
    ["x1", errorAt(0)],
  ]);
});

test("a nested comment lies in no text, runs its procedure once, and may be all of the white space's rule", () => {
  const comment = '(void) comment -> "(*", [~eof | comment]..., "*)" = seen.push(PCB.start);';
  const rules = [
    "{ const seen: number[] = []; }",
    "(unknown) g $ -> {name, name?}@t, '!'? = [t, PCB.end, seen.splice(0)];",
    comment,
    NAME,
  ];
  for (const space of ["space -> ' ' | comment", "space -> [' ' | comment]..."]) {
    assertParses(scanGrammar(["scan {name}", "disregard space"], ...rules, space), [
      ["(**) a (* (**) *) b (**)", ["a (* (**) *) b", 19, [0, 10, 7, 20]]],
      ["a (* (* *)", errorAt(10)],
    ]);
  }
});

test("a spaced token must end in a terminal", () => {
  const grammar = words(
    ["lexeme {g}", "spaced {inner}"],
    "g $ -> '<', inner, '>'",
    "inner -> '(', list",
    "list -> name...",
  );
  assert.match(errorsOf(grammar)[0], "a rule of a spaced token must end in a terminal");
});

test("definitions that double one another are not written out without end", () => {
  for (const body of ["{'<', X | '>', X}", "{X, X}"]) {
    const chain = range(14).map((index) => `d${index} = ${body.replaceAll("X", `d${index + 1}`)}`);
    const { rules } = automatonOf(scanGrammar(["scan {}"], "g $ -> d0", ...chain, "d14 = {'a', 'b'}")).grammar;
    const longest = Math.max(...rules.map(({ elements }) => elements.length));
    assert.ok(rules.length < 2 ** 12 && longest < 2 ** 10, `${rules.length} rules, of up to ${longest} elements`);
  }
});

test.run();
