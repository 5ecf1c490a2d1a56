// The span of a rule holds the spans of its elements, in order, and does not end with white space.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compactTree } from "../../../src/inspect/parse-tree.ts";
import { createInterpreter } from "../../../src/interpret/interpreter.ts";
import { range } from "../../../src/support/collections.ts";
import { createChooser, randomInputs } from "../../support/random-grammars.js";
import { automatonOf, compileC, compileTypeScript, ENGINES } from "../../support/tools.js";

const HEAD = `
[ language = typescript ]
[ disregard ' ' + '\\n' ]
[ default token type = unknown ]
[ max conflicts = 0 ]
eof = -1
{ const node = (start: number, end: number, ...children: unknown[]) => ({ start, end, children }); }
`;

/** Every rule has a procedure, which makes a node of its span and of the nodes of its elements. */
function randomRules(seed) {
  const { chance, pick, several } = createChooser(seed);
  const names = several(3, 6, (_, index) => `n${index}`);
  const terminals = ["'a'", "'b'", "'c'", "';'", "'0-9'", '"if"', '"ab"', "word"];
  const rule = (head, elements) => {
    const bound = elements.map((element, index) => (/^n\d/.test(element) ? `${element}:v${index}` : element));
    const values = bound.flatMap((element) => element.match(/v\d/) ?? []);
    return `${head} -> ${bound.join(", ")} = node(PCB.start, PCB.end, ${values});`;
  };
  const rules = names.flatMap((name, index) => {
    const later = names.slice(index + 1);
    const element = () =>
      later.length > 0 && chance(0.6) ? pick(later) : pick(terminals) + pick(["", "", "", "?", "?..."]);
    return [
      rule(name, several(1, 3, element)),
      ...(chance(0.6) ? [rule(name, [])] : []),
      ...(chance(0.3) ? [rule(name, [name, pick(terminals), element()])] : []),
    ];
  });
  const lexemes = `[ lexeme {word${chance(0.2) ? `, ${names.at(-1)}` : ""}} ]`;
  return [lexemes, "grammar -> n0:all, eof = all;", "word -> 'x-z'...", ...rules, ""].join("\n");
}

/** Gives how many empty spans end a longer one, with white space after them. */
function requireNested({ start, end, children }, text, what) {
  assert.is(text.slice(start, end), text.slice(start, end).trimEnd(), what);
  const bounds = [start, ...children.flatMap((child) => [child.start, child.end]), end];
  assert.equal(
    bounds,
    bounds.toSorted((a, b) => a - b),
    what,
  );
  const trails = (child) => child.start === end && end > start && /\s/.test(text[end] ?? "");
  return children.reduce((count, child) => count + Number(trails(child)) + requireNested(child, text, what), 0);
}

function parseInChunks({ createParser }, text) {
  const parser = createParser();
  for (const character of text) parser.push(character);
  return parser.tryEnd();
}

test("on random grammars, in every engine and in the tree of a trace", () => {
  let trailing = 0;
  for (const seed of range(40)) {
    const grammar = HEAD + randomRules(seed + 1);
    const automaton = automatonOf(grammar);
    const interpret = createInterpreter(automaton);
    const [plain, ...others] = [{ set: ["traditional engine"] }, ...ENGINES.map((engine) => ({ engine }))].map(
      (options) => compileTypeScript(grammar, options),
    );
    for (const text of randomInputs(automaton, seed + 1, 40)) {
      const { ok, value } = plain.tryParse(text);
      if (!ok) continue;
      const what = `seed ${seed + 1}, on ${JSON.stringify(text)}:\n${grammar}`;
      trailing += requireNested(value, text, what);
      for (const parser of others) assert.equal(parser.parse(text), value, what);
      assert.equal(parseInChunks(others[0], text).value, value, what);
      const { tree } = interpret(automaton.grammar.alphabet.codesOf(text));
      requireNested(compactTree(automaton.grammar, tree, String).children[0], text, what);
    }
  }
  assert.ok(trailing > 100, `only ${trailing} empty spans came before white space`);
});

for (const engine of ENGINES) {
  test(`an empty list lies before the white space, unless it gets longer: ${engine}`, () => {
    const rules = `
grammar -> 'a', block:all, ';', eof = all;
block -> '#', list:inner = node(PCB.start, PCB.end, inner);
list -> = node(PCB.start, PCB.end); | list:head, 'b' = node(PCB.start, PCB.end, head);
`;
    const { parse } = compileTypeScript(HEAD + rules, { engine });
    const spell = ({ start, end, children }) => [`${start}-${end}`, ...children.map(spell)].join(" ");
    assert.equal([spell(parse("a #   ;")), spell(parse("a #  b ;"))], ["2-3 3-3", "2-6 5-6 5-5"]);
  });

  test(`an empty span can be located after any number of chunks of white space: ${engine}`, () => {
    const rules = "grammar -> item:at, ';', eof = at;\nitem -> 'a', none:at = at;\nnone -> = PCB.locate(PCB.start);\n";
    const parser = compileTypeScript(HEAD + rules, { engine });
    assert.equal(parseInChunks(parser, `\n a${"\n".repeat(500)};`).value, { line: 2, column: 3 });
  });

  test(`in C an empty text points into the text of its rule: ${engine}`, () => {
    const grammar = String.raw`
      [ pointer input ]
      [ disregard ' ' ]
      grammar -> item..., 0
      item -> 'a', 'b'?@b, 'c'?@c = printf("%d+%d %d+%d;", AT(b), AT(c));
      {
      static char input[] = "a  a b  a  c ";
      #define AT(text) (int) ((text).start - input), (int) (text).length
      int main(void) { PCB.pointer = (unsigned char *) input; return grammar(), 0; }
      }`;
    assert.is(compileC(grammar, { engine })(), "1+0 1+0;5+1 6+0;11+0 11+1;");
  });
}

test.run();
