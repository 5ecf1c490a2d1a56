// One grammar as four parsers: C and TypeScript, each on both engines.
import * as assert from "uvu/assert";
import { compileC, compileTypeScript, ENGINES } from "./tools.js";

/** Parses each line of standard input, and prints "ok" or the first error. */
const DRIVER = String.raw`
[ pointer input ]
{
static int failed;
#define SYNTAX_ERROR if (!failed++) printf("%d: %s\n", PCB.column, PCB.error_message)
int main(void) {
  static char line[200000];
  while (fgets(line, sizeof line, stdin)) {
    line[strlen(line) - 1] = 0;
    failed = 0;
    PCB.pointer = (unsigned char *) line;
    grammar();
    if (!failed) puts(PCB.exit_flag == AG_SUCCESS_CODE ? "ok" : "stopped");
  }
  return 0;
}
}`;

/** `outcomes` maps each input to "ok" or to "column: message". The grammar has no code, and is given `eof`. */
export function assertOutcomes(grammar, outcomes, { flags = [], engines = ENGINES } = {}) {
  const [inputs, expected] = [Object.keys(outcomes), Object.values(outcomes)];
  const text = `${grammar}\neof = 0\n`;
  for (const engine of engines) {
    const printed = compileC(text + DRIVER, { engine, flags })(inputs.map((input) => `${input}\n`).join(""));
    assert.equal(printed.trimEnd().split("\n"), expected, `C, ${engine}`);
    const { tryParse } = compileTypeScript(text, { engine });
    const results = inputs.map((input) => tryParse(input).errors[0]);
    const described = results.map((error) => (error ? `${error.column}: ${error.message}` : "ok"));
    assert.equal(described, expected, `TypeScript, ${engine}`);
  }
}
