// A conflict can be settled so that some lookahead calls for empty reductions without end.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileC, compileTypeScript, ENGINES } from "../support/tools.js";

const GRAMMAR = String.raw`
[ auto resynch ]
[ parser stack size = 1000 ]
eof = -1
grammar -> item..., eof
item -> 'a', 'b' | nest
nothing ->
nest -> nothing, nest, 'c' | none, 'x'
none ->
`;

const MAIN = String.raw`{
#define SYNTAX_ERROR printf("%d: %s; ", PCB.column, PCB.error_message)
#define PARSER_STACK_OVERFLOW printf("overflow; ")
int main(void) {
  grammar();
  printf("exit %d", PCB.exit_flag);
  return 0;
}
}`;

for (const engine of ENGINES) {
  test(`resynchronization skips such a lookahead, and parsing overflows on it: C, ${engine}`, () => {
    const run = compileC(GRAMMAR + MAIN, { engine });
    assert.is(run("axab"), "2: Missing 'b'; exit 1");
    assert.is(run("x"), "overflow; exit 4");
    assert.is(run("a?abx"), "2: Missing 'b'; overflow; exit 4");
  });

  test(`the same: TypeScript, ${engine}`, () => {
    const { tryParse } = compileTypeScript(GRAMMAR, { engine });
    const run = (text) => tryParse(text).errors.map(({ message }) => message.split(":")[0]);
    assert.equal(run("axab"), ["Missing 'b'"]);
    assert.equal(run("x"), ["Nested too deeply"]);
    assert.equal(run("a?abx"), ["Missing 'b'", "Nested too deeply"]);
  });
}

test.run();
