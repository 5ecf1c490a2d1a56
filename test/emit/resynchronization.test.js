// White space between tokens does not change what `auto resynch` reports.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createInterpreter } from "../../src/interpret/interpreter.ts";
import { range } from "../../src/support/collections.ts";
import { createChooser } from "../support/random-grammars.js";
import { automatonOf, compileC, compileTypeScript, ENGINES } from "../support/tools.js";

const ITEMS = `
[ disregard ' ' ]
grammar -> item?..., eof
item -> 'a-z', '=', value, ';'
value -> '0-9'`;

const STATEMENTS = String.raw`
[ disregard space ]
[ lexeme {name, number, string} ]
[ distinguish lexemes ]
[ default token type = «type» ]
space -> ' ' + '\t' | "/*", ~eof?..., "*/"
name -> 'a-z', 'a-z'?...
number -> '0-9' | number, '0-9'
string -> '"', ~(eof + '"')?..., '"'
grammar -> statement?..., eof
statement -> name, '=', sum, ';' «1» | "IF", '(', sum, ')', statement | '{', statement?..., '}' «2»
sum -> product | sum, '+', product «3»
product -> operand | product, '*', operand «4»
operand -> name «5» | number | string | '(', sum, ')'`;

const MAIN = String.raw`
[ pointer input ]
{
#define SYNTAX_ERROR printf("%d %s|", PCB.column - 1, PCB.error_message)
int main(void) {
  static char line[2000];
  while (fgets(line, sizeof line, stdin)) {
    line[strlen(line) - 1] = 0;
    PCB.pointer = (unsigned char *) line;
    grammar();
    putchar('\n');
  }
  return 0;
}
}`;

/** The errors in each text, as "column message|" with columns from 0, on which every engine must agree. */
function errorsIn(rules, texts) {
  const spell = (type) => `[ auto resynch ]\n[ tab spacing = 1 ]\neof = 0${rules.replace("«type»", type)}\n`;
  const typescript = `[ language = typescript ]\n${spell("number")}`;
  const describe = ({ errors }) => errors.map(({ column, message }) => `${column - 1} ${message}|`).join("");
  const automaton = automatonOf(typescript);
  const interpret = createInterpreter(automaton);
  const found = texts.map((text) => describe(interpret(automaton.grammar.alphabet.codesOf(text))));
  for (const engine of ENGINES) {
    const { tryParse, createParser } = compileTypeScript(typescript, { engine });
    const inChunks = (text) => {
      const parser = createParser();
      for (const character of text) parser.push(character);
      return parser.tryEnd();
    };
    for (const parse of [tryParse, inChunks])
      assert.equal(
        texts.map((text) => describe(parse(text))),
        found,
        `TypeScript, ${engine}`,
      );
    const printed = compileC(spell("int") + MAIN, { engine })(texts.map((text) => `${text}\n`).join(""));
    assert.equal(printed.split("\n").slice(0, -1), found, `C, ${engine}`);
  }
  return found;
}

test("a blank before a bad token adds no error, and hides none", () => {
  assert.equal(errorsIn(ITEMS, ["a=; b=1;", "a= ; b=1;", "a= ; b=1; c= ; d=2;"]), [
    "2 Unexpected ';'|",
    "3 Unexpected ';'|",
    "3 Unexpected ';'|13 Unexpected ';'|",
  ]);
});

const withProcedures = STATEMENTS.replace(/«(\d)»/g, "= $1;");

test("parsing does not resume inside a comment", () => {
  assert.equal(errorsIn(withProcedures, ["a = b ? /* ; c = 1; d = = 2; */ ; e = 3;"]), ["6 Unexpected '?'|"]);
});

/** The tokens of a few statements, of which some are left out, doubled or replaced. */
function damagedTokens({ below, chance, pick, several }) {
  const operand = () => (chance(0.15) ? ["(", ...sum(), ")"] : [pick(["ab", "c", "12", '"12"'])]);
  const sum = () => [...operand(), ...several(0, 2, () => [pick("+*"), ...operand()]).flat()];
  const statement = () => {
    if (chance(0.15)) return ["IF", "(", ...sum(), ")", ...statement()];
    return chance(0.15) ? ["{", ...several(0, 2, statement).flat(), "}"] : ["x", "=", ...sum(), ";"];
  };
  const tokens = several(3, 6, statement).flat();
  for (let count = 1 + below(4); count > 0; count--)
    tokens.splice(below(tokens.length), below(2), ...several(0, 1, () => pick([..."?=;+(){}7", "IF", "z"])));
  return tokens;
}

const VARIANTS = {
  "with procedures": withProcedures,
  "without procedures": STATEMENTS.replace(/«\d»/g, ""),
  "without backtracking": `${withProcedures}\n[ ~backtrack ]`,
  "without default reductions": `${withProcedures}\n[ ~default reductions ]`,
};

for (const [variant, rules] of Object.entries(VARIANTS)) {
  test(`blanks and comments between tokens change neither the errors nor the tokens that they are at: ${variant}`, () => {
    const chooser = createChooser(1);
    const gaps = [() => "", () => " ", () => chooser.pick(["", "", " ", "\t ", "/* x = ; */", " /**/ "])];
    const cases = range(300).flatMap(() => {
      const tokens = damagedTokens(chooser);
      const wouldJoin = (index) => /^([a-z]+|\d+)$/.test(tokens[index] + (tokens[index + 1] ?? ";"));
      return gaps.map((gap) => tokens.map((token, index) => token + (gap() || (wouldJoin(index) ? " " : ""))));
    });
    const found = errorsIn(
      rules,
      cases.map((pieces) => pieces.join("")),
    ).map((errors, index) => {
      const tokenAt = cases[index].flatMap((piece, token) => Array(piece.length).fill(token));
      // The first message is the one that the parser gives without recovery.
      return errors.replace(/ .*?\|/, "|").replace(/(?<=^|\|)\d+/g, (column) => tokenAt[column] ?? "end");
    });
    found.forEach((errors, index) => {
      const first = index - (index % gaps.length);
      assert.is(errors, found[first], `${cases[index].join("")}\n${cases[first].join("")}`);
    });
    assert.ok(found.filter((errors) => errors.split("|").length > 2).length > 150, "too few texts have several errors");
  });
}

test.run();
