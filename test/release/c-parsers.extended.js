// The first release's C interface: the header, the control block and the macros.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ENGINES } from "../support/tools.js";
import { compileC, stored } from "./product.js";

const C89 = ["-std=c89", "-pedantic-errors"];

/** Most of the interface is used from main.c, which sees just the header. */
const FROM_MEMORY = String.raw`
[
  pointer input
  context type = int
  error frame
  reduction choices
  parser stack size = 40
  extend pcb { int depth; }
]
eof = 0
(long) text $ -> item:n, eof = n;
(long) item -> group | 'a-z'...@word = measure(word); | odd, '!' | even, '?'
  -> '#', item:n = n; | '$' = PCB.exit_flag = AG_SEMANTIC_ERROR_CODE;
  -> skip, item:n = n; | again, '.' = 0;
(long) group -> '(', item:n, ')' = PCB.depth++, printf("%d-%d ", CONTEXT, RULE_CONTEXT[2]), n;
(long) odd, even, neither -> '0' = CHANGE_REDUCTION(even); | '1' = PCB.reduction_token = p_neither_token; | '2' = choices();
skip -> '>' = PCB.pointer += 2;
again -> '%' = PCB.sn = PCB.ssx = 0;
{
#define GET_CONTEXT CONTEXT = PCB.column
#define SYNTAX_ERROR printf("%s at %d:%d on %s in %s from %d ", PCB.error_message, PCB.line, PCB.column, \
  TOKEN_NAMES[PCB.token_number], TOKEN_NAMES[PCB.error_frame_token], ERROR_CONTEXT)
#define PARSER_STACK_OVERFLOW printf("deep ")
#define REDUCTION_TOKEN_ERROR printf("invalid ")
static long measure(p_text_type word) { return word.length * 1000 + word.start[0]; }
static int choices(void) { int tokens[4]; return p_reduction_choices(tokens); }
}`;

const MAIN = String.raw`#include <stdio.h>
#include "p.h"
int main(void) {
  static const int codes[] = { AG_RUNNING_CODE, AG_SUCCESS_CODE, AG_SYNTAX_ERROR_CODE, AG_REDUCTION_ERROR_CODE,
    AG_STACK_ERROR_CODE, AG_SEMANTIC_ERROR_CODE };
  static char line[200];
  p_pcb_type *block = &p_pcb;
  p_token_type group = p_group_token;
  int code;
  for (code = 0; code < 6; code++) if (codes[code] != code) return 1;
  scanf("%199s", line);
  block->pointer = (unsigned char *) line;
  p();
  printf("=%d", block->exit_flag);
  if (block->exit_flag == 1) printf(" %ld, depth %d", p_value(), block->depth);
  if (block->exit_flag == 2 && (int) block->error_frame_token == (int) group) printf(" %d", PERROR_CONTEXT(p_pcb));
  /* These hold what may change, so they need only exist. */
  (void) (sizeof block->ss[block->error_frame_ssx] + sizeof block->vs[0] + sizeof PCONTEXT(p_pcb) + sizeof PRULE_CONTEXT(p_pcb)[0]);
  return 0;
}`;

const MACROS = String.raw`
[
  ~auto init
  ~declare pcb
  ~case sensitive
  rule coverage
  enum constant name = "T_%"
  rename macro FIRST_LINE TOP_LINE
]
eof = -1
text $ -> {here | "go" = printf("go "); | '(', close | ~(eof + '.' + '(' + '?' + 0)}..., eof
here -> '.' = printf("%d:%d ", PCB.line, PCB.column);
close -> ')'
{
static p_pcb_type block;
#define PCB block
#define GET_INPUT (PCB.input_code = getchar(), PCB.input_code = PCB.input_code == '!' ? 0 : PCB.input_code)
#define SYNTAX_ERROR printf("%s ", PCB.error_message)
#define MISSING_FORMAT "no %s"
#define UNEXPECTED_FORMAT "why %s"
#define UNNAMED_TOKEN "that"
#define TOP_LINE 10
#define FIRST_COLUMN 0
#define TAB_SPACING 4
#define AG_NEWLINE '|'
#define AG_TABCHAR '>'
#define AG_RETURN '<'
#define AG_FORMFEED '^'
#define CONVERT_CASE(code) ((code) == '0' ? 'O' : toupper(code))
#define READ_COUNTS printf("read ")
#define WRITE_COUNTS printf("write ")
int main(void) {
  init_p();
  p();
  printf("=%d %s", block.exit_flag, p_token_names[T_close]);
  return (void) p_nrc[0], 0;
}
}`;

const ELEMENTS = String.raw`
{
typedef struct { int code; double value; } Element;
}
[
  pointer input
  pointer type = const Element *
  input values
  default input type = double
  context type = int
  reentrant parser
  enum {eof, amount = 300, plus}
]
(double) total $ -> amount:a, plus, amount:b, eof = a + b + context(PCB_POINTER, CONTEXT);
{
#define INPUT_CODE(element) (element).code
#define INPUT_VALUE(element) (element).value
static int context(PCB_DECL, int own) { return own + PCB.input_context; }
int main(void) {
  static const Element elements[] = { { 300, 1.5 }, { 301, 0 }, { 300, 2 }, { 0, 0 } };
  static PCB_TYPE block;
  block.pointer = elements;
  block.input_context = 50;
  p(&block);
  printf("%g", p_value(&block));
  return 0;
}
}`;

const WRAPPED = String.raw`
{
#include <string>
}
[
  parser file name = "#.cpp"
  event driven
  wrapper {std::string}
]
(std::string) text $ -> word, '.'
(std::string) word -> 'a-z':c = std::string(20, c); | word:rest, 'a-z':c = char(c) + rest.substr(10);
{
int main() {
  for (init_p(); PCB.exit_flag == AG_RUNNING_CODE; p()) PCB.input_code = getchar();
  printf("%s", p_value().c_str());
}
}`;

for (const engine of ENGINES) {
  const assertOutputs = (grammar, options, outputs) => {
    const program = compileC(grammar, { file: "p.syn", engine, flags: C89, ...options });
    assert.equal(Object.fromEntries(Object.keys(outputs).map((input) => [input, program(input)])), outputs);
  };

  test(`a parser that reads from memory has its header and control block (${engine})`, () => {
    assertOutputs(
      FROM_MEMORY,
      { files: { "main.c": MAIN } },
      {
        "((abc))": "2-6 1-7 =1 3097, depth 2",
        "#(a#": "Missing ')' at 1:4 on '#' in group from 2 =2 2",
        "0?": "=1 1, depth 0",
        "1!": "invalid =3",
        "2!": "=1 2, depth 0",
        $: "=5",
        ">??a": "=1 1097, depth 0",
        "((%.": "=1 0, depth 0",
        ["#".repeat(50)]: "deep =4",
      },
    );
  });

  test(`macros replace the defaults (${engine})`, () => {
    assertOutputs(
      MACROS,
      {},
      {
        ".>.<^.|.G0": "read 10:1 10:6 10:7 11:2 go write =1 close",
        "(.": "read no ')' write =2 close",
        "?": "read why '?' write =2 close",
        "!": "read why that write =2 close",
      },
    );
  });

  test(`a reentrant parser reads an array of structures (${engine})`, () => {
    assertOutputs(ELEMENTS, {}, { "": "103.5" });
  });

  test(`an event-driven parser holds C++ objects (${engine})`, () => {
    assertOutputs(WRAPPED, { compiler: "c++", flags: [] }, { "ab.": "baaaaaaaaaa" });
  });

  test(`the examples that read characters and tokens do what they did (${engine})`, () => {
    const files = Object.fromEntries(["turtle-scanner.c", "turtle-scanner.h"].map((name) => [name, stored(name)]));
    assertOutputs(stored("calculator.syn"), { file: "calculator.syn", flags: ["-lm"] }, { "2 ^ 10 - 24\n": "1000\n" });
    assertOutputs(
      stored("turtle.syn"),
      { file: "turtle.syn", files, flags: [] },
      { "repeat 3 [ forward 10 left ] forward 4": "0 east, 6 north\n" },
    );
  });
}

test.run();
