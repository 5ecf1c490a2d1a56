// The macros that a user may define or rename, and when input is read.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileC, execute, generate } from "../../support/tools.js";
import { expectOutput, expectRuns, program, STREAM_TARGETS, TARGETS } from "./programs.js";

const POSITIONS = `
eof = 0
grammar -> [~(eof + '.') | "a|b" | here]..., eof
here -> '.' =printf("%d:%d ", PCB.line, PCB.column);`;

test("positions follow the user's control codes, first position and tab spacing", () => {
  const code = `
#define AG_NEWLINE '|'
#define AG_TABCHAR '>'
#define AG_RETURN '<'
#define AG_FORMFEED '^'
#define FIRST_LINE 10
#define FIRST_COLUMN 0
static int spacing = 3;
#define TAB_SPACING spacing + 1`;
  expectRuns({ rules: POSITIONS, code }, { ".x>.<^.|.\n\t\r.a|b.": "10:1 10:6 10:7 11:2 11:6 12:3 =1" });
});

test("the tab spacing can change during a parse", () => {
  const rules = `${POSITIONS} | 300\nhere -> "wide" =spacing = 10;`;
  const code = "static int spacing = 4;\n#define TAB_SPACING spacing";
  expectRuns({ rules, code }, { "x\twide\t.\r\f\n\t.": "1:12 2:12 =1" });
});

test("CONVERT_CASE applies to keywords, and in an event-driven parser to characters too", () => {
  const parts = {
    settings: ["~case sensitive"],
    rules: `eof = 0\ngrammar -> item..., eof\nitem -> "go" =putchar('!'); | 'o':c =putchar(c);`,
    code: "#define CONVERT_CASE(c) ((c) == '0' ? 'O' : toupper(c))",
  };
  expectRuns(parts, { g0Oo: "!Oo=1", go0: "![Missing item 1:3]=2" }, { targets: TARGETS.slice(0, 4) });
  expectRuns(parts, { g0Oo: "!Oo=1", go0: "!0=1" }, { targets: TARGETS.slice(4) });
});

test("an event-driven parser calls CONVERT_CASE once for a character that it only shifts", () => {
  const parts = {
    settings: ["~case sensitive"],
    rules: "eof = 0\ngrammar -> 'A', 'B', '.', eof",
    code: "#define CONVERT_CASE(c) (putchar((c) ? (c) : '$'), toupper(c))",
  };
  expectRuns(parts, { "aB.": "aB.$=1" }, { targets: TARGETS.slice(4) });
});

test("messages have the user's formats, and keep within their buffer", () => {
  const long = "n".repeat(700);
  const rules = `eof = 0\n${long} = 'x-z'\ngrammar -> {'a', ${long} | 'b', {'c' | 'd'}, 'e' | 'f'}, eof`;
  const targets = [TARGETS[0], TARGETS[3]];
  expectRuns({ rules }, { a: `[Missing ${long.slice(0, 73)} 1:2]=2` }, { targets });
  const code = `#define MISSING_FORMAT "100%% need %.5s!"
#define UNEXPECTED_FORMAT "<%-5s|"
#define UNNAMED_TOKEN "%s"`;
  const cases = { a: "[100% need nnnnn! 1:2]=2", "%": "[<'%'  | 1:1]=2", "\\": "[<%s   | 1:1]=2" };
  expectRuns({ rules, code }, cases, { targets });
});

test("the default macros write to standard error", () => {
  const rules =
    "grammar -> nest, -1\nnest -> '(', nest, ')' | one\none, two -> 'x' =PCB.reduction_token = p_two_token;";
  for (const [settings, message, at] of [
    ["", "Unexpected '?'", (column) => `, line 1, column ${column}`],
    ["~lines and columns\n~diagnose errors", "Syntax Error", () => ""],
  ]) {
    const { folder } = compileC(`[\nparser name = p\n${settings}\n]\n${rules}`);
    const run = (input) => execute(`${folder}/parser`, [], { input });
    assert.is(run("(?").status, 0);
    assert.is(run("(?").stderr, `${message}${at(2)}\n`);
    assert.is(run("(x").stderr, `\nReduction token error${at(3)}\n`);
    assert.is(run("(".repeat(500)).stderr.replace(/\d+\n/, "0\n"), `\nParser stack overflow${at(0)}\n`);
  }
});

const MACROS = `PCB PCB_TYPE PCB_DECL PCB_POINTER CONTEXT RULE_CONTEXT ERROR_CONTEXT PCONTEXT PRULE_CONTEXT
  PERROR_CONTEXT TOKEN_NAMES CHANGE_REDUCTION GET_INPUT SYNTAX_ERROR PARSER_STACK_OVERFLOW REDUCTION_TOKEN_ERROR
  MISSING_FORMAT UNEXPECTED_FORMAT UNNAMED_TOKEN FIRST_LINE FIRST_COLUMN TAB_SPACING AG_NEWLINE AG_RETURN AG_FORMFEED
  AG_TABCHAR CONVERT_CASE INPUT_CODE INPUT_VALUE GET_CONTEXT NULL_VALUE_INITIALIZER READ_COUNTS WRITE_COUNTS
  AG_RUNNING_CODE AG_SUCCESS_CODE AG_SYNTAX_ERROR_CODE AG_REDUCTION_ERROR_CODE AG_STACK_ERROR_CODE
  AG_SEMANTIC_ERROR_CODE`.split(/\s+/);

test("every macro can be renamed, and its old name is then left alone", () => {
  const old = new RegExp(`\\b(?:${MACROS.join("|")})\\b`, "g");
  for (const [index, target] of TARGETS.entries()) {
    const settings = ["context type = int", "input values", "~case sensitive", "error frame"];
    const grammar = program(target, {
      settings: [...settings, ...(index % 2 ? ["reentrant parser"] : []), "RENAMINGS"],
      rules: `eof = 0\ngrammar -> item?..., eof\nitem -> "go" | one | two, '.' =printf("%d", CONTEXT); | error, ';'
one, two -> 'x' =CHANGE_REDUCTION(two);`,
      code: "#define GET_CONTEXT CONTEXT = PCB.column\n#define FIRST_LINE 5",
    })
      .replace(old, "my_$&")
      .replace("RENAMINGS", MACROS.map((macro) => `rename macro ${macro} my_${macro}`).join("\n"));
    for (const { text } of generate(grammar)) assert.is(text.match(old), null);
    assert.is(compileC(grammar)("GOx.?;\n"), "3[Unexpected '?' 5:5]=1\n");
  }
});

test("embedded code can define TOKEN_NAMES under a new name", () => {
  const grammar = program(TARGETS[0], {
    settings: ["rename macro TOKEN_NAMES NAMES"],
    rules: "grammar -> 'a'",
    code: "#define NAMES (p_token_names)",
  });
  assert.is(compileC(grammar)("a\n"), "=1\n");
});

test("a reentrant parser works on a class derived from its block", () => {
  const parts = {
    prologue: `#include "grammar.h"
struct Summer : p_pcb_type { const char *next; int sum; void add(int digit) { sum += digit * column; } };
#define PCB_TYPE Summer`,
    settings: ["reentrant parser", "extend pcb { int kept; }"],
    rules: "grammar -> {'0-9':d =PCB.add(d - '0');}..., 0",
    main: `#define GET_INPUT PCB.input_code = *PCB.next++
int main() {
  Summer summer;
  summer.next = "12", summer.sum = 0, summer.kept = 7;
  p(&summer);
  printf("%d %d %d", summer.exit_flag, summer.sum, summer.kept);
}`,
  };
  expectOutput(parts, "1 8 7", { targets: STREAM_TARGETS, compiler: "c++", flags: ["-x", "c++"] });
});

test("input is read only when it is needed, and once", () => {
  const parts = {
    settings: ["distinguish keywords {'d-f'}"],
    rules: `
grammar -> !putchar('^');, item..., '$' =putchar('!');
item -> "ab" =putchar('1'); | "abc" =putchar('2'); | "de" =putchar('3'); | "xy" =putchar('4'); | 'a' =putchar('5'); | ';' =putchar('6');`,
    code: "#define ON_READ putchar(PCB.input_code)",
  };
  const cases = { "abcab;de;xya;$?": "^abc2ab;16de;36xy4a;56$!=1", "x?;": "^x?[Unexpected 'x' 1:1]=2" };
  expectRuns(parts, cases, { targets: TARGETS.slice(2) });
});

test("GET_INPUT can end the parse", () => {
  const parts = {
    rules: `grammar -> item..., 0\nitem -> "abc" =putchar('k'); | 'a-z':c, 'a-z'?..., '.' =putchar(c); | '#', 'a-z'`,
    code: "#define ON_READ if (PCB.input_code == 'q') PCB.exit_flag = 5; else if (PCB.exit_flag) putchar('?')",
  };
  expectRuns(parts, { "x.q.": "x=5", "xyq.": "=5", "abq.": "=5", "#qx.": "=5" }, { targets: STREAM_TARGETS });
});

test.run();
