// Where a TypeScript procedure or type ends, and what becomes of its text.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { atomsOf } from "../../src/syntax/foreign-code.ts";
import { analyze } from "../../stage1/library/analysis.ts";
import { check, tables } from "../../stage1/library/index.ts";
import { describe, errorsOf } from "../support/diagnostics.js";
import { compileTypeScript, ENGINES, generate, loadModule } from "../support/tools.js";
import { randomProgram, regularExpressionsIn } from "../support/typescript-slashes.js";

const language = "typescript";

function regularExpressionsOf(code) {
  const atoms = atomsOf(code, language).filter(({ kind, text }) => kind === "literal" && text.startsWith("/"));
  return atoms.map(({ start }) => start);
}

test("a division does not swallow the next rule", () => {
  for (const dividend of ["of", "of as NonNullable<number>", "of satisfies number", "of!", "({ in: of }).in"]) {
    const { parse } = compileTypeScript(`(number) g $ -> 'b':of =${dividend} / 2; | 'c':n =n / 3;`);
    assert.equal([parse("b"), parse("c")], [49, 33], dividend);
  }
});

test("an expression that starts like a declaration is still an expression", () => {
  const { syntax } = analyze("g $ -> 'a' =function () {} / 2; | 'b' =1 / 2;", { language });
  assert.is(syntax.statements[0].rules.length, 2);
});

for (const code of [
  "export default /}/",
  "for (const x of /}/.exec(s)) /}/.test(x)",
  "x = {} / 2; { y = 1 / 2 }",
  "x = n as void / 2; { y = 1 / 2 }",
  "x = 1 as const / 2; if (x) { y = 1 / 2\n}",
  "let x: T\n/}/.test(s)",
  "x = y\n++/}/.lastIndex",
  "x = y\n!/}/.test(s)",
  "outer: for (;;) { continue outer\n/}/.test(s) }",
  "class A extends B<T> { #of = 1; m() { return this.#of / 2 } } /}/.test(s)",
  "f(a < b[i + 1], c > /}/.lastIndex)",
  "x = `${ {} / 2 }/${ /}`/.source }`",
]) {
  test(`a block of code ends after ${JSON.stringify(code)}`, () => {
    const { syntax, diagnostics } = analyze(`{ ${code} }\ng $ -> 'a'`, { language });
    assert.equal(describe(diagnostics), []);
    assert.is(syntax.statements[0].code.text, ` ${code} `);
    assert.equal(regularExpressionsOf(code), regularExpressionsIn(code));
  });
}

test("slashes are read as TypeScript's own parser reads them, in random programs", () => {
  let compared = 0;
  for (const seed of range(4000)) {
    const program = `async function* f() {${randomProgram(seed)}}`;
    const [found, expected] = [regularExpressionsOf(program), regularExpressionsIn(program)];
    if (expected) assert.equal(found, expected, program);
    compared += expected?.length ?? 0;
  }
  assert.ok(compared > 1000, `only ${compared} regular expressions were compared`);
});

test("code may nest to any depth", () => {
  for (const [open, close] of [
    ["(", ")"],
    ["{", "}"],
    ["`${", "}`"],
    ["a < b, ", ""],
  ]) {
    const code = `${open.repeat(20_000)}/}/ / 2${close.repeat(20_000)}`;
    assert.equal(regularExpressionsOf(code), [open.length * 20_000]);
  }
});

const LONG_TYPE = `{ a: number // first
    'b-c': number

    /** Why. */ readonly [key: \`x
      y\${string}\`]: number
    1?: never }`;

test("a type is copied as written, wherever it is printed", () => {
  const grammar = `[ context type = ${LONG_TYPE} // after
    ]
    ( // before
      ${LONG_TYPE} // after
    ) item -> 'a' =({ a: 1, "b-c": 2 });
    (${LONG_TYPE} |\n undefined) optional -> item?
    (${LONG_TYPE}[]) g $ -> item...:items, ';', optional:last =last ? [...items, last] : items;`;
  for (const engine of ENGINES) {
    const [{ text }] = generate(grammar, { language, engine });
    assert.is(text.split(LONG_TYPE).length, text.split("'b-c'").length);
    assert.ok(text.includes(`ag_Context = ${LONG_TYPE};`));
    assert.equal(loadModule(text).parse("a;a"), Array(2).fill({ a: 1, "b-c": 2 }));
  }
});

test("layout that only the notation allows does not reach the compiler", () => {
  for (const [written, copied] of [
    ["string // all\n[]", "string []"],
    ["Array\n<1>\nextends A ? 1 : 2", "Array <1> extends A ? 1 : 2"],
    ["A |\n[1]", "A |\n[1]"],
    ["A | \\\n B /* x /* y */ z */ | C", "A |\nB | C"],
  ]) {
    const [{ text }] = generate(`[ nest comments ]\n(${written}) g $ -> 'a' =f();`, { language });
    assert.ok(text.includes(`ag_Value = ${copied};`), written);
  }
});

test("comments around void and number do not hide them", () => {
  assert.is(compileTypeScript("(/* n */ number // n\n) g $ ->").parse(""), 0);
  assert.match(errorsOf("g $ -> h:x =x;\n(void /* v */) h -> 'a'", { language })[0], "h is void");
});

test("types that differ only in layout are one type, and are shown on one line", () => {
  const declared = (first, second) => `(${first}) g $ -> 'a' =f();\n(${second}) g`;
  const type = "{ a: 1 // one\n  b: 'x - y' }";
  assert.equal(errorsOf(declared(type, "{a:1; b:'x - y'}"), { language }), []);
  assert.equal(errorsOf(declared(type, "{a:1; b:'x-y'}"), { language }), [
    `3:2 "g" was given the type { a: 1 b: 'x - y' } on line 1 | a token has one type`,
  ]);
  const { tokens } = tables(declared(type, type), { language }).tables;
  assert.is(tokens.find(({ label }) => label === "g").type, "{ a: 1 b: 'x - y' }");
});

test("the type in a setting goes on while it is incomplete", () => {
  const typeOf = (type, options) => {
    const grammar = `[ context type = ${type}\n ~backtrack ]\ng $ -> 'a'`;
    assert.equal(describe(check(grammar, options).diagnostics), []);
    return analyze(grammar, options).compilation.automaton.grammar.settings["context type"];
  };
  for (const type of ["Map<\n string,\n number\n>", "A |\n B", "() =>\n void"])
    assert.is(typeOf(type, { language }), type);
  assert.is(typeOf("map<int, // key\n long>"), "map<int, long>");
  assert.is(typeOf("array<int, 1 << 4>"), "array<int, 1 << 4>");
});

test("a type that is never closed ends at the arrow", () => {
  assert.equal(errorsOf("({ a: 1 g $ -> 'a'\n\nh -> 'b'", { language }), ["1:1 this ( is never closed"]);
});

test.run();
