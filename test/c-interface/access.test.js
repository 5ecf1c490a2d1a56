// The engines bring the control block up to date only for procedures that can reach it, so that must not be missed.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ACCESS, createAccessTest } from "../../src/emit/c/access.ts";
import { automatonOf } from "../support/tools.js";
import { expectRuns, POINTER_TARGETS } from "./programs.js";

function accessOf(procedure, code, { settings = "", type = "int" } = {}) {
  const { grammar } = automatonOf(`[ ${settings} ]\n(${type}) grammar -> 'a':c =${procedure}\n\n{\n${code}\n}\n`);
  const rule = grammar.rules.find(({ action }) => action);
  return createAccessTest(grammar, "p")(rule, rule.action);
}

const REENTRANT = { settings: "reentrant parser" };
const CASES = {
  none: [
    ["c + 1;", '#include "other.h"'],
    ["c;", '#include "other.h"', { type: "uint64_t" }],
    ["c;", '#include "other.h"', { type: "Node" }],
    ["f(c);", "#include <math.h>\nint f(int);\nint total;\nint f(int x) { return total += (int) (pow(x, 2)); }"],
    ["f(PCB_POINTER, c);", "static int f(PCB_DECL, int x) { return PCB.total += x; }", REENTRANT],
    ["TWICE(c);", "#define TWICE(x) ((x) * 2)"],
  ],
  position: [
    ["f();", "int g(void) { return p_pcb.line; }\nint f(void) { return g(); }"],
    ["HERE;", "#define HERE THERE\n#define THERE (PCB).column"],
    ["CONTEXT;", ""],
    ["f();", "int f(int line = PCB.line) { return line; }"],
    ["PCB_POINTER->line;", "", REENTRANT],
  ],
  anything: [
    ["f();", "int f(void);"],
    ["f(c);", "int f(char *text) { return 0; }\nint f(int);"],
    ["hook();", "int (*hook)(void);"],
    ["(*hook)();", "int (*hook)(void);"],
    ["hooks[c]();", "int (*hooks[200])(void);"],
    ["*where;", "int *where = &PCB.column;"],
    ["HIDDEN;", '#include "other.h"'],
    ["start;", '#include "other.h"'],
    ["c;", '#include "other.h"', { type: "Node", settings: "wrapper {Node}" }],
    ["c;", "struct Node { int at; Node(int); };\nNode::Node(int) : at(PCB.ssx) {}", { type: "Node" }],
    ["GET(ssx);", "#define GET(member) PCB.member"],
    ["PCB.DEPTH;", "#define DEPTH ssx"],
    ["BLOCK.line;", "#define BLOCK PCB"],
    ["JOIN(PC, B).line;", "#define JOIN(a, b) a##b"],
    ["!memcpy(saved, PCB_POINTER, 99);", "char saved[99];", REENTRANT],
    ["f(PCB_POINTER);", "int f(void *block) { return !memset(block, 0, 99); }", REENTRANT],
    ["f();", "int f(void) {\n#if A\n(g(1)\n#else\n(2\n#endif\n) + PCB.ssx; }\n#if B\n)\n#endif"],
    ["{\n#define DEPTH PCB.line\nreturn c; }", ""],
  ],
};

for (const [level, cases] of Object.entries(CASES)) {
  test(`procedures whose access is "${level}"`, () => {
    for (const [procedure, code, options] of cases)
      assert.is(accessOf(procedure, code, options), ACCESS[level], `${procedure} with ${code}`);
  });
}

test("a constructor that only a conversion calls sees the position", () => {
  const parts = {
    prologue: "struct Node { int column; Node(int); };",
    rules: "grammar -> 'a'..., node:n, 0 =printf(\"%d\", n.column);\n(Node) node -> 'b':c =c;",
    code: "Node::Node(int) : column(PCB.column) {}",
  };
  expectRuns(parts, { aaab: "5=1" }, { targets: POINTER_TARGETS, compiler: "c++", flags: ["-x", "c++"] });
});

test("a block gives a value if it returns one, even through a macro", () => {
  const parts = {
    rules: `grammar -> one:a, two, 0 =printf("%d", a);
(int) one -> 'a' ={ give(7); }
(int) two -> 'b' ={ PCB.line = EOF; }`,
    code: "#define hand_over(x) return x\n#define give(x) hand_over(x)",
  };
  expectRuns(parts, { ab: "7=1" }, { targets: POINTER_TARGETS });
});

test.run();
