// Procedures that steer the parser: jumps, chosen tokens, calls of the parser itself, and pauses.
import { test } from "uvu";
import { expectOutput, expectRuns, POINTER_TARGETS, STREAM_TARGETS, TARGETS } from "./programs.js";

test("a procedure can jump, and come back to a stack depth that it saved", () => {
  const rules = `
eof = 0
blank = ' '
grammar -> step..., eof
step
  -> ':', 'a-z'
  -> "out", '0-9':d =putchar(d);
  -> "go", 'a-z':label =jump(label);
  -> "again", 'a-z':label ={ if (++turns % 3) jump(label); }
  -> "call", 'a-z':label =call(label);
  -> "back" =back();
  -> "stop" =PCB.exit_flag = AG_SUCCESS_CODE;
  -> '(', step..., ')' =putchar(')');`;
  const code = `
static int turns, calls;
static struct { unsigned char *pointer; int sn, ssx; } saved[9];
static void jump(int label) {
  char mark[] = ":?";
  mark[1] = (char) label;
  PCB.pointer = PCB.la_ptr = (unsigned char *) strstr(next, mark);
  PCB.sn = PCB.ssx = 0;
}
static void call(int label) {
  saved[calls].pointer = PCB.pointer, saved[calls].sn = PCB.sn, saved[calls++].ssx = PCB.ssx;
  jump(label);
}
static void back(void) {
  PCB.pointer = PCB.la_ptr = saved[--calls].pointer, PCB.sn = saved[calls].sn, PCB.ssx = saved[calls].ssx;
}`;
  const cases = {
    "out1 go b out2 :b out3": "13=1",
    "((go b)) :b out3": "3=1",
    ":a out1 again a out2": "1112=1",
    "call s out2 call s out3 stop :s out1 back": "1213=1",
    "out0 call s out4 stop :s out1 call t out3 back :t out2 back": "01234=1",
    "(out0 call s out2) stop :s out1 back": "012)=1",
    "go b out1 :b ?": "[Unexpected '?' 1:9]=2",
  };
  expectRuns({ settings: ["disregard blank"], rules, code }, cases, { targets: POINTER_TARGETS });
  expectRuns({ settings: ["disregard blank", "traditional engine"], rules, code }, cases, { targets: [TARGETS[1]] });
});

test("a procedure can move the pointer alone, even past what was looked at", () => {
  const rules = `
eof = 0
grammar -> item..., eof
item
  -> count:n =PCB.pointer += n;
  -> 'a-z':c =printf("%c%d", c, PCB.column);
(int) count -> '0-9':d =d - '0'; | count:n, '_', '0-9':d =n + d - '0';`;
  expectRuns({ rules }, { "a2??b1_2???c": "a2b4c8=1" }, { targets: POINTER_TARGETS });
});

test("a procedure chooses among the tokens that are valid where it is", () => {
  const rules = `
eof = 0
grammar -> item..., eof
item
  -> small, '.' =printf("small");
  -> large, '.' =printf("large");
  -> '<', large, '.' =printf("only large");
  -> '>', huge, '.' =printf("huge");
  -> '#', plain, '.' =printf("plain");
  -> '#', other, '.' =printf("other");
small, large, huge -> '0-9':d =choose(d);
plain -> 'a-c':c ={ PCB.reduction_token = c == 'a' ? p_plain_token : c == 'b' ? p_other_token : p_huge_token; }
other -> 'z'`;
  const code = `
static void choose(int digit) {
  int tokens[3], count = p_reduction_choices(tokens);
  printf("%d from %s, %s: ", count, TOKEN_NAMES[tokens[0]], TOKEN_NAMES[PCB.reduction_token]);
  if (digit == '1') printf("%d ", CHANGE_REDUCTION(large));
  if (digit == '2') printf("%d ", CHANGE_REDUCTION(huge));
  if (digit == '3') PCB.reduction_token = p_huge_token;
}`;
  expectRuns(
    { settings: ["reduction choices"], rules, code },
    {
      "0.": "2 from small, small: small=1",
      "1.": "2 from small, small: 1 large=1",
      "2.": "2 from small, small: 0 small=1",
      "3.": "2 from small, small: [reduction]=3",
      "<0.": "1 from large, large: only large=1",
      ">3.": "1 from huge, huge: huge=1",
      "#a.#b.#c.": "plainotherplain=1",
    },
  );
});

test("the parser can be called from a procedure, with its block copied away in the middle of a keyword", () => {
  const rules = `
eof = 0
(int) grammar -> sum, eof
(int) sum -> term | sum:a, '+', term:b =a + b; | sum:a, "++++" =a * 100;
(int) term -> '0-9':d =d - '0'; | 'x'... =nested("1+y+2"); | 'y'... =nested("4++++");`;
  const code = `
static void parse(const char *text);
static int nested(const char *text) {
  p_pcb_type saved;
  const char *place = next;
  int value;
  memcpy(&saved, &p_pcb, sizeof saved);
  parse(text);
  value = p_value();
  memcpy(&p_pcb, &saved, sizeof saved);
  next = place;
  return value;
}
#define AFTER if (PCB.exit_flag == 1) printf(" %d at %d", p_value(), PCB.column)`;
  expectRuns({ rules, code }, { "5+xx+1": "=1 409 at 8", "x++++": "=1 40300 at 7", "x+++1": "[Unexpected '+' 1:3]=2" });
});

test("without auto init the host sets the position, and a parse goes on where it was stopped", () => {
  const rules = `
eof = 0
grammar -> '(', item?..., ')', eof
item -> 'a-z':c =printf("%c%d:%d ", c, PCB.line, PCB.column); | '!' =PCB.exit_flag = AG_SEMANTIC_ERROR_CODE;`;
  const main = (point) => `
static const char *next = "(a!b)";
#define GET_INPUT (PCB.input_code = *next++)
int main(void) {
  init_p();
  PCB.line = 7;
  ${point}
  do {
    p();
    printf("=%d ", PCB.exit_flag);
  } while (PCB.exit_flag == AG_SEMANTIC_ERROR_CODE);
  return 0;
}`;
  const [settings, output] = [["~auto init"], "a7:3 =5 b7:5 =1 "];
  expectOutput({ settings, rules, main: main("") }, output, { targets: STREAM_TARGETS });
  const pointing = main("PCB.pointer = (unsigned char *) next;");
  expectOutput({ settings, rules, main: pointing }, output, { targets: POINTER_TARGETS });
});

test("SYNTAX_ERROR sees the exit flag, and can end a parse that would recover", () => {
  const code = `#define SYNTAX_ERROR { printf("[%d]", PCB.exit_flag); if (PCB.input_code == '!') PCB.exit_flag = 5; }
#define AFTER printf(" %d", PCB.column)`;
  const rules = "eof = 0\ngrammar -> item..., eof\nitem -> 'a', ';' =putchar('a');";
  const targets = [TARGETS[0], TARGETS[3], TARGETS[4]];
  expectRuns({ rules, code }, { "a;?;a;": "a[2]=2 4" }, { targets });
  const stopped = { "a;!;a;": "a[0]=5 3" };
  expectRuns({ rules: `${rules} | error, ';'`, code }, { "a;?;a;": "a[0]a=1 8", ...stopped }, { targets });
  expectRuns({ settings: ["auto resynch"], rules, code }, { "a;?;a;": "a[0]=1 8", ...stopped }, { targets });
});

test("GET_INPUT can end the parse while a keyword is looked for, and then no procedure runs", () => {
  const rules = `
eof = 0
grammar -> step..., eof
step
  -> 'a-z':c =putchar(c);
  -> "end" =putchar('E');
  -> "ex!" =putchar('X');
  -> "k" =putchar('K');
  -> "key" =putchar('Y');`;
  const code = `#define ON_READ if (PCB.input_code == '!') PCB.exit_flag = AG_SEMANTIC_ERROR_CODE`;
  const cases = { aendkb: "aEKb=1", "a!": "a=5", "ae!": "a=5", "aen!": "a=5", "aex!": "a=5", "ake!": "a=5" };
  expectRuns({ rules, code }, cases, { targets: STREAM_TARGETS });
});

test.run();
