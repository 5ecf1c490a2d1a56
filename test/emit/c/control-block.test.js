// However the user's code reaches the control block, it finds what `traditional engine` shows it, and is obeyed.
import { test } from "uvu";
import { AS_CPP, expectOutput, expectRuns, POINTER_TARGETS, TARGETS } from "./programs.js";

/** `traditional engine` takes no shortcuts, so it is held to the same results as each target. */
function expectLikeTraditional(parts, cases, { targets = TARGETS, ...options } = {}) {
  expectRuns(parts, cases, { targets, ...options });
  const traditional = { ...parts, settings: [...(parts.settings ?? []), "traditional engine"] };
  expectRuns(traditional, cases, { targets: targets.filter(({ engine }) => engine === "tables"), ...options });
}

const items = (procedure) => `grammar -> item..., 0\nitem -> 'a-z'..., ';' =${procedure}`;
const ITEMS = "aaa;bbbb;cc;";

test("a procedure sees the position through a macro that has only its default", () => {
  const rules = items('{ PCB.error_message = (char *) "bad"; SYNTAX_ERROR; }');
  const main = `#undef stderr
#define stderr stdout
int main(void) { PCB.pointer = (unsigned char *) "${ITEMS}"; p(); return 0; }`;
  const output = [5, 10, 13].map((column) => `bad, line 1, column ${column}\n`).join("");
  for (const settings of [[], ["traditional engine"]])
    expectOutput({ settings, rules, main }, output, { targets: POINTER_TARGETS });
});

test("a procedure sees the position through a macro from the command line", () => {
  const options = { targets: POINTER_TARGETS, flags: ["-DHERE=PCB.column"] };
  expectLikeTraditional({ rules: items('printf("%d ", HERE);') }, { [ITEMS]: "5 10 13 =1" }, options);
});

test("a procedure sees the position through a member's initializer in a namespace", () => {
  const code = "namespace ast { struct Node { int at = PCB.column; }; }\nusing namespace ast;";
  const rules = items('{ Node n; printf("%d ", n.at); }');
  expectLikeTraditional({ rules, code }, { [ITEMS]: "5 10 13 =1" }, AS_CPP);
});

/** Runs `statement` before each parse. */
const atStart = (statement) => `#define FIRST_LINE (${statement}, 1)`;

test("a procedure sees the position through a pointer that was kept", () => {
  const parts = {
    settings: ["reentrant parser"],
    rules: items('printf("%d ", *now);'),
    code: `static const int *now;\n#define COLUMN PCB.column\n${atStart("now = &COLUMN")}`,
  };
  expectLikeTraditional(parts, { [ITEMS]: "5 10 13 =1" });
});

test("a procedure ends the parse through a pointer that was kept", () => {
  const code = `static char *status;\n#define STATUS PCB.exit_flag\n${atStart("status = &STATUS")}`;
  expectLikeTraditional({ rules: items('{ printf("stop"); *status = 5; }'), code }, { [ITEMS]: "stop=5" });
});

/** Each procedure gets its own `token`, after "aa", and so must give 5. */
function expectColumns(parts, type, token, procedures, options) {
  const letters = procedures.map((_, index) => String.fromCharCode(66 + index));
  const rules = `
grammar -> found:n, 0 =printf("%d", n);
(${type}) given -> '-' =${token};
(int) found
${procedures.map((procedure, index) => `  -> given:p, 'a', 'a', '${letters[index]}' =${procedure}`).join("\n")}`;
  const cases = Object.fromEntries(letters.map((letter) => [`-aa${letter}`, "5=1"]));
  expectLikeTraditional({ ...parts, rules }, cases, { targets: POINTER_TARGETS, ...options });
}

test("a procedure sees the position through a parameter that points to it", () => {
  const procedures = [
    ...["*p;", "p[0];", "0<:p:>;", "p??(0??);", "1 * *p;", "(int) *p;", "(0) + *(p);", "*p++;", "*(int *) p;"],
    ...["{ if (p) return *p; else return 0; }", "{ if (p) *p += 0; return (*p); }"],
  ];
  const parts = { prologue: "typedef int *place;", code: "#define COLUMN PCB.column\n#define WHERE &COLUMN" };
  expectColumns(parts, "place", "WHERE", procedures, { flags: ["-trigraphs", "-Wno-trigraphs"] });
});

test("a procedure sees the position through a parameter that it calls", () => {
  const parts = { prologue: "typedef int (*hook)(int);", code: "static int here(int n) { return PCB.column * n; }" };
  expectColumns(parts, "hook", "here", ["p(1);", "(p)(1);", "(1 ? p : p)(1);", "(sizeof(int) ? p : p)(1);"]);
});

test("a procedure sees the position through a name that only looks like its parameter", () => {
  const parts = { code: "#define pp PCB.column" };
  const directive = '{\n%:include "here.h"\n}';
  const files = { "here.h": "return PCB.column;\n" };
  expectColumns(parts, "int", "0", ["{ return p\\\np; }", directive], { files });
});

test("a procedure sees the position through an operator, a conversion or a literal's suffix", () => {
  const code = `
Node::operator int() const { return PCB.column; }
int operator+(Kind, int) { return PCB.column; }
int operator""_at(unsigned long long) { return PCB.column; }`;
  const prologue = "struct Node { operator int() const; };\nenum Kind { ONE };";
  const options = { ...AS_CPP, files: { "types.h": prologue } };
  const parts = { prologue: '#include "types.h"', code };
  expectColumns(parts, "Node", "Node()", ["p;", "p * 1;"], options);
  expectColumns(parts, "Kind", "ONE", ["p + 1;", "1_at;"], options);
});

test("a constructor that only a conversion calls sees the position, in each turn of a loop", () => {
  const parts = {
    prologue: '#include "node.h"',
    rules: "grammar -> 'a'..., node, 0\n(Node) node -> 'b':c =c; | node, 'b':c =c;",
    code: 'Node::Node(int) { printf("%d ", PCB.column); }',
  };
  const files = { "node.h": "struct Node { Node(int); };" };
  expectLikeTraditional(parts, { aaabbb: "5 6 7 =1" }, { ...AS_CPP, files });
});

test("a procedure in a loop sees each position, and can end the parse or change the stack", () => {
  const rules = `
grammar -> '(', word:n, ')', 0 =printf("/%d", n);
(int) word -> 'a-z' =0; | word:n, 'a-z' + '\\n':c =step(c) + n;`;
  const code = `
static int step(int c) {
  printf("%d:%d ", PCB.line, PCB.column);
  if (c == 'q') PCB.exit_flag = 5;
  if (c == 'r') PCB.sn = PCB.ssx = 0;
  return 1;
}`;
  const cases = { "(ab\nc)": "1:4 2:1 2:2 /3=1", "(abqc)": "1:4 1:5 =5", "(ar(bc)": "1:4 1:7 /1=1" };
  expectLikeTraditional({ rules, code }, { ...cases, "(ab?": "1:4 [Unexpected '?' 1:4]=2" });
});

test("a function in a header can go back to a stack depth that it saved", () => {
  const header = `
static p_pcb_type saved;
static void call(void) { saved = PCB; PCB.pointer = (unsigned char *) strchr(next, ':') + 1; PCB.sn = PCB.ssx = 0; }
static void back(void) { PCB.pointer = saved.pointer, PCB.sn = saved.sn, PCB.ssx = saved.ssx; }`;
  const rules = `
grammar -> step..., {0 | ':'}
step -> '0-9':d =putchar(d); | 'c' =call(); | 'b' =back(); | '(', step..., ')' =putchar(')'); | '[', step..., ']' =putchar(']');`;
  const options = { targets: POINTER_TARGETS, files: { "jumps.h": header } };
  expectLikeTraditional({ rules, code: '#include "jumps.h"' }, { "(0c2)3:1b": "012)3=1" }, options);
});

const LINES = "a;\n;b;\t;c;";
const placed = (procedure) => `grammar -> item..., 0\nitem -> 'a-z' + '\\n' + '\\t':v, ';' =${procedure}`;

test("GET_CONTEXT sees the position of a newline or tab, and not the one after it", () => {
  const code = "#define GET_CONTEXT CONTEXT = PCB.line * 100 + PCB.column";
  const parts = { settings: ["context type = int"], rules: placed('printf("%d ", CONTEXT);'), code };
  expectLikeTraditional(parts, { [LINES]: "101 103 202 204 210 =1" });
});

test("INPUT_VALUE sees the position of its element", () => {
  const code = "#define INPUT_VALUE(element) (PCB.line * 100 + PCB.column)";
  const parts = { settings: ["input values"], rules: placed('printf("%d ", v);'), code };
  expectLikeTraditional(parts, { [LINES]: "101 103 202 204 210 =1" }, { targets: POINTER_TARGETS });
});

test("GET_CONTEXT can end the parse", () => {
  const code = "#define GET_CONTEXT if (PCB.column == 3) PCB.exit_flag = 5";
  const parts = { settings: ["context type = int"], rules: placed("v + 1;"), code };
  expectLikeTraditional(parts, { "a;": "=5", "a;b;c;": "=5" });
});

test("a wrapper's destructor sees the position, and can end the parse", () => {
  const parts = {
    prologue: "struct Last { bool copied; Last() : copied(false) {} Last(const Last &) : copied(true) {} ~Last(); };",
    settings: ["wrapper {Last}"],
    rules: "grammar -> number..., 0\n(int) number -> last, 'a'..., ';' =1;\n(Last) last -> '.' =Last();",
    code: 'Last::~Last() { if (copied) printf("%d ", PCB.column); if (PCB.column > 8) PCB.exit_flag = 5; }',
  };
  expectLikeTraditional(parts, { ".aa;.aaa;.a;": "5 10 =5" }, AS_CPP);
});

test("an event-driven parser applies a CONVERT_CASE that is defined outside the syntax file", () => {
  const parts = { rules: "grammar -> 'A'..., 0" };
  expectLikeTraditional(parts, { aAa: "=1" }, { targets: TARGETS.slice(4), flags: ["-DCONVERT_CASE=toupper"] });
});

test.run();
