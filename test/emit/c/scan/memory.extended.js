// What the C parser of a scan grammar allocates, and its limits.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../../../src/support/collections.ts";
import { check } from "../../../../stage1/library/index.ts";
import { generate } from "../../../support/tools.js";
import { FAILED_CLEANLY, FAILING, HUNGRY } from "./memory.js";
import { assertPrints, C99, COUNTING_ALLOCATOR, sections } from "./programs.js";

const NESTING = `${sections("scan {}")}\n${COUNTING_ALLOCATOR}\n(long) g $ -> 'x' = 0; | '(', g:inner, ')' = inner + 1;`;

const nest = (depth) => `
  calls = 0;
  { const char *text = made("(", ${depth}, "x", ")", ${depth}); report(grammar_parse(&pcb, text, length)); }
  printf("%ld %d ", grammar_value(&pcb), calls > 0);`;

test("the stack grows up to its limit", () => {
  const tooDeep = (depth) =>
    `<4 ${depth + 1}-${depth + 1} Nested too deeply: the stack is limited to ${depth} entries>0 1 `;
  assertPrints(NESTING, [250, 999_990, 1_000_005].map(nest).join(""), `<1>250 0 <1>999990 1 ${tooDeep(1_000_000)}`);
  assertPrints(NESTING, [7, 11].map(nest).join(""), `<1>7 0 ${tooDeep(10)}`, {
    ...C99,
    set: ["parser stack size = 10"],
  });
});

test("a shallow parse allocates nothing, however long its text and its tokens", () => {
  const statements = String.raw`
    for (int kind = 0; kind < 3; kind++) {
      const char *text = kind == 0 ? made("\"", 1, "", "a long string ", 100000) : kind == 1 ? made("< * to: * a: * to:; #00000;", 9000, "", "", 0) : made("@ ", 4000, "", "", 0);
      if (kind == 0) ((char *) text)[length - 1] = '"';
      printf("%d ", grammar_parse(&pcb, text, length));
    }
    printf("%ld", calls);`;
  assertPrints(HUNGRY, statements, "1 1 1 0");
});

test("running out of memory anywhere has its code, and leaks nothing", () =>
  assertPrints(HUNGRY, FAILING, FAILED_CLEANLY));

test("an allocator can use the block, and need not have a realloc", () => {
  const grammar = `${sections("scan {}", "extend pcb { size_t used; long arena[400]; }")}
    {
    #define AG_MALLOC(size) (PCB.used += (size) / sizeof(long) + 1, PCB.arena + 400 - PCB.used)
    #define AG_FREE(block) (void) (block)
    }
    g $ -> ['a' | error, ';']...`;
  const statements =
    'printf("%d", grammar_parse(&pcb, "?;aaa?;aaa?;", 12)); printf(" %d %d", (int) pcb.errors[1].offset, (int) pcb.error_count);';
  assertPrints(grammar, statements, "2 5 3");
});

test("an automaton that would be too much code is run from tables", () => {
  const grammar = `${sections("scan {word}", "disregard ' '")}\n${COUNTING_ALLOCATOR}\ng $ -> word...\nword -> times('a' + 'é', 400), '!'?`;
  assert.match(generate(grammar)[0].text, "= ag_match_by_table(");
  const statements = String.raw`
    const char *text = made("a\303\251", 200, "! ", "a", 799);
    report(grammar_parse(&pcb, text, length - 399));
    printf("%d", grammar_parse(&pcb, text, length));`;
  assertPrints(grammar, statements, "<1>2");
});

test("auto takes direct code only where that compiles quickly, and no token is used in many places", () => {
  const engineFor = (count, item) => {
    const rules = range(count).map((number) => `-> "w${number}", ${item}, ',', ${item}, ';'`);
    return check([sections("scan {}"), "g $ -> 'x'", ...rules].join("\n")).summary.engine;
  };
  assert.equal([engineFor(20, "'x'"), engineFor(300, "'x'")], ["direct", "tables"]);
  assert.equal([engineFor(4, "g"), engineFor(6, "g")], ["direct", "tables"]);
});

test("very many procedures are spread over several functions", () => {
  const rules = range(500).map((number) => `  -> "w${number}", ';' = ${number};`);
  const grammar = [
    sections("scan {}"),
    "(int) g $ -> = 0; | g:sum, item:more = sum + more;",
    "(int) item",
    ...rules,
  ].join("\n");
  assert.match(generate(grammar, { engine: "tables" })[0].text, "ag_reduce_3(");
  assertPrints(grammar, 'parse("w1;w130;w499;"); printf("%d", grammar_value(&pcb));', "<1>630");
});

test.run();
