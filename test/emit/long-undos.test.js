// A stray bracket ends a right-recursive list before it is refused. Putting a long list back every time is quadratic.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createInterpreter } from "../../src/interpret/interpreter.ts";
import { automatonOf, compileC, compileTypeScript, ENGINES } from "../support/tools.js";

const RULES = `
[ parser stack size = 5000 ]
grammar -> items, eof
items -> item | item, items
item -> 'a', ';' | '(', items, ')'
`;

const MAIN = String.raw`
{
#define SYNTAX_ERROR printf("%d ", PCB.column)
int main(void) { return grammar(), 0; }
}`;

/** The interpreter's run, with which every engine must agree on where the errors are. */
function runEverywhere(recovery, input) {
  const typescript = `[ language = typescript ]\neof = -1${RULES}${recovery}\n`;
  const automaton = automatonOf(typescript);
  const run = createInterpreter(automaton)(automaton.grammar.alphabet.codesOf(input));
  const columns = run.errors.map(({ column }) => `${column} `).join("");
  for (const engine of ENGINES) {
    const { errors } = compileTypeScript(typescript, { engine }).tryParse(input);
    assert.is(errors.map(({ column }) => `${column} `).join(""), columns, `TypeScript, ${engine}`);
    assert.is(compileC(`eof = -1${RULES}${recovery}${MAIN}`, { engine })(input), columns, `C, ${engine}`);
  }
  return run;
}

test("the error token: a long list is put back a hundred times, and then given up", () => {
  const { errors } = runEverywhere("item -> error, ';'", "a;".repeat(300) + ");".repeat(103));
  assert.equal(
    errors.slice(98).map(({ shifted }) => shifted.depth > 300),
    [true, true, true, false, false],
  );
});

test("the error token: a short list is always put back", () => {
  const { errors } = runEverywhere("item -> error, ';'", ");".repeat(150));
  assert.is(errors.at(-1).shifted.depth, 149);
});

test("auto resynch drops a long list, and keeps a short one", () => {
  const depthAtEnd = (length) => runEverywhere("[ auto resynch ]", `${"a;".repeat(length)})(`).stack.depth;
  assert.equal([depthAtEnd(150), depthAtEnd(300)], [151, 1]);
});

test.run();
