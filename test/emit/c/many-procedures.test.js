import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../../src/support/collections.ts";
import { compileC, generate } from "../../support/tools.js";

const grammar = (pointer) => String.raw`
[ pointer input = ${pointer ? "on" : "off"} ]
eof = ${pointer ? 0 : -1}
(int) grammar -> sum, eof
(int) sum -> term | sum:a, '+', term:b = a + b;
(int) term
  ${range(300)
    .map((number) => `-> "k${number}." = ${number};`)
    .join("\n  ")}
  -> digits
  -> '@' = PCB.column;
  -> '!' = PCB.exit_flag = AG_SEMANTIC_ERROR_CODE, 0;
  -> ${pointer ? "'a-c'...@text = text.length;" : "'a-c'... = 3;"}
(int) digits -> '0-9':digit = digit - '0'; | digits:value, '0-9':digit = 10 * value + digit - '0';
{
int main(void) {
  ${pointer ? "static char text[80];\n  PCB.pointer = (unsigned char *) fgets(text, sizeof text, stdin);" : ""}
  grammar();
  printf("%d %d", PCB.exit_flag, PCB.exit_flag == 1 ? grammar_value() : PCB.column);
  return 0;
}
}`;

for (const pointer of [true, false]) {
  test(`hundreds of procedures are called in groups, and still see the control block: ${pointer ? "pointer" : "stream"} input`, () => {
    assert.match(generate(grammar(pointer), { engine: "tables" })[0].text, "ag_group_4(");
    const run = compileC(grammar(pointer), { engine: "tables" });
    assert.is(run("k0.+k63.+k64.+k299.+abc+@"), `1 ${63 + 64 + 299 + 3 + 26}`);
    assert.is(run("7+k1.+250"), "1 258");
    assert.is(run("k1.+!+k2."), "5 6");
  });
}

test.run();
