// No engine overflows before the interpreter does, and each overflows soon after.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { EXIT } from "../../src/interpret/constants.ts";
import { createInterpreter } from "../../src/interpret/interpreter.ts";
import { range } from "../../src/support/collections.ts";
import { trace } from "../../stage1/library/index.ts";
import { randomGrammar } from "../support/random-grammars.js";
import { automatonOf, compileC, compileTypeScript, ENGINES } from "../support/tools.js";
import { C_VARIANTS, compareC, compareTypeScript, STACK_SLACK } from "./comparison.js";
import { spellGrammar } from "./logging-parsers.js";

const SMALLEST_STACK = ["parser stack size = 1"];

function requireOverflows(runs) {
  assert.ok(runs.filter(({ exit }) => exit === EXIT.stackError).length >= 10, "too few inputs overflow");
}

test("random grammars with the smallest stack: TypeScript", () => {
  requireOverflows(range(30).flatMap((seed) => compareTypeScript(seed + 1, SMALLEST_STACK)));
});

for (const [mode, engine] of C_VARIANTS) {
  test(`random grammars with the smallest stack: C, ${mode} input, ${engine}`, () => {
    requireOverflows(range(10).flatMap((seed) => compareC(seed + 15, mode, engine, { set: SMALLEST_STACK })));
  });
}

test("the interpreter ends if resynchronization starts with a fused reduction at the top of a full stack", () => {
  const automaton = automatonOf(spellGrammar(randomGrammar(705), "typescript"), { set: ["max conflicts = 0"] });
  const codes = automaton.grammar.alphabet.codesOf("   ++  ;  (; +++;($+++;(;");
  for (const limit of range(12))
    assert.is.not(createInterpreter(automaton, limit)(codes, { mostSteps: 10_000 }).exit, EXIT.running, `at ${limit}`);
});

// Each parenthesis takes one entry. Direct code can print a long rule as one piece, in which TypeScript makes no check.
const LONG_RULE = "abcdefghijklmnopqrstuvwxyz".repeat(2);
const NESTING = `[ parser stack size = 100 ]
eof = 0
grammar -> nest, eof
nest -> '(', nest, ')' | '.' | ${[...LONG_RULE].map((letter) => `'${letter}'`).join(", ")}
`;
const MAIN = `[ pointer input ]
{
#define PARSER_STACK_OVERFLOW
int main(void) {
  static char text[999];
  PCB.pointer = (unsigned char *) fgets(text, sizeof text, stdin);
  grammar();
  printf("%d", PCB.exit_flag);
  return 0;
}
}`;

for (const engine of ENGINES) {
  test(`the deepest nesting that is accepted lies within the slack: ${engine}`, () => {
    const [c, typescript] = [compileC(NESTING + MAIN, { engine }), compileTypeScript(NESTING, { engine })];
    for (const middle of [".", LONG_RULE]) {
      const texts = range(150).map((depth) => "(".repeat(depth) + middle + ")".repeat(depth));
      const deepest = trace(NESTING, texts).traces.findIndex(({ accepted }) => !accepted) - 1;
      assert.ok(deepest > 40);
      assert.equal([c(texts[deepest]), c(texts[deepest + STACK_SLACK.usual + 1])], ["1", "4"]);
      const slack = engine === "direct" ? STACK_SLACK.typescriptDirect : STACK_SLACK.usual;
      assert.ok(typescript.tryParse(texts[deepest]).ok);
      assert.match(typescript.tryParse(texts[deepest + slack + 1]).errors[0].message, /^Nested too deeply/);
    }
  });
}

test.run();
