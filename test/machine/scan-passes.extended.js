// Each optimisation of scan grammars saves what it should, and leaving it out changes nothing that a parser does.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { SCAN_PASSES } from "../../src/machine/scan/machine.ts";
import { range } from "../../src/support/collections.ts";
import { assertParses, scanGrammar } from "../scan/grammars.js";
import { filesWithout } from "../support/passes.js";
import { loadInRealm } from "../support/realms.js";
import { folderWith, STRICT_WARNINGS, succeed } from "../support/tools.js";

const grammarFor = (type, length) => String.raw`
[ scan {name, string} ]
[ disregard ' ' ]
[ reserve keywords in name ]
[ default token type = ${type} ]
g $ -> statement | g:a, statement:b = a * 7 + b;
statement -> "say", either:x, ';' = x; | "let", target, '=', either:x, ';' = -x;
(void) target -> name | target, '.', name
either -> both | either:a, "or", both:b = a + 2 * b;
both -> sum | both:a, "and", sum:b = a + 3 * b;
sum -> product | sum:a, '+', product:b = a + b;
product -> operand | product:a, '*', operand:b = a * b;
operand -> wrapped
wrapped -> constant
constant -> name = 1; | string | '(', either:x, ')' = x;
name -> 'a-z'...
(${type}) string -> '"', ~'"'?...@t, '"' = ${length};`;

const TEXT = `let a.total = ("four" + left) * "${"x".repeat(100)}" or same and (s); say alpha or (lettuce);`;
const VALUE = -(500 + 2 * 4) * 7 + 3;

/** How often the C parser calls a function, or tests the condition of a loop. */
function countInC(counted, without) {
  const main = String.raw`{
    #include <stdio.h>
    static void *watched;
    static int count;
    #define UNCOUNTED __attribute__((no_instrument_function))
    UNCOUNTED void __cyg_profile_func_enter(void *function, void *caller) { (void) caller, count += function == watched; }
    UNCOUNTED void __cyg_profile_func_exit(void *function, void *caller) { (void) function, (void) caller; }
    #define while(test) while (count += !watched, (test))
    static void watch(void);
    int main(int argc, char **texts) {
      grammar_pcb_type pcb = {0};
      watch();
      grammar_parse(&pcb, texts[argc - 1], strlen(texts[argc - 1]));
      return printf("%d %d", grammar_value(&pcb), count) < 0;
    }
  }`;
  const files = filesWithout(grammarFor("int", "(int) t.length") + "\n" + main, { engine: "tables" }, without);
  const watching = `#include "grammar.c"\nstatic void watch(void) { watched = __extension__ (void *) ${counted}; }\n`;
  const cwd = folderWith({ ...Object.fromEntries(files.map(({ path, text }) => [path, text])), "main.c": watching });
  succeed("cc", [...STRICT_WARNINGS, "-finstrument-functions", "main.c", "-o", "parser"], { cwd });
  const [value, count] = succeed("./parser", [`${TEXT}${" ".repeat(16)}`], { cwd })
    .split(" ")
    .map(Number);
  assert.is(value, VALUE);
  return count;
}

function countInTypeScript(counted, without) {
  const grammar = `[ language = typescript ]${grammarFor("number", "t.length")}`;
  const { parse, callsOf } = loadInRealm(grammar, "tables", { without, profiled: true });
  assert.is(parse(`${TEXT} `), VALUE);
  return callsOf(counted);
}

/** For each pass: the function that C calls less often, where 0 stands for the turns of loops; and that in TypeScript. */
const SAVINGS = {
  "dead values": ["ag_text_of"],
  "unit rules": ["ag_goto_of", "ag_gotoOf"],
  "chain bypass": ["ag_goto_of", "ag_gotoOf"],
  modes: ["ag_scan_exactly", "ag_scan"],
  "shared scanner": ["ag_opening_of"],
  "keyword look-up": ["ag_branch_of", "ag_keywordOf"],
  "fixed margins": [undefined, "ag_innerText"],
  "vector loops": ["0"],
};

for (const pass of SCAN_PASSES) {
  test(`${pass}: it saves steps, and does not change what the parser does`, () => {
    // Chain bypass would do much of the work of this one.
    const others = pass === "unit rules" ? ["chain bypass"] : [];
    const counters = [countInC, countInTypeScript].flatMap((count, index) =>
      SAVINGS[pass][index] ? (without) => count(SAVINGS[pass][index], without) : [],
    );
    for (const count of counters) {
      const [on, off] = [count(others), count([...others, pass])];
      assert.ok(on * 1.2 < off, `${on} steps against ${off}`);
    }
  });
}

test("a keyword does not make other letters read on past their tokens", () => {
  const rules = [`g $ -> [letter, '0-9' | "GOTO", '0-9']...`, "letter -> 'A-Z'"];
  const { parse, callsOf } = loadInRealm(scanGrammar(["scan {letter}"], ...rules), "tables", { profiled: true });
  parse("X1Y2".repeat(100));
  assert.ok(callsOf("ag_scan") < 5);
});

test("a parse within a parse puts back only as much of the window as it has used", () => {
  const rules = ["g $ -> item...", "item -> 'a' = parse('b'.repeat(3)); | 'b'"];
  const grammar = scanGrammar(["scan {}"], ...rules.map((rule) => `(void) ${rule}`));
  const { parse, calls } = loadInRealm(grammar, "tables", { globals: {} });
  parse("a".repeat(5000));
  assert.ok(calls.charCodeAt < 20 * 5000, `${calls.charCodeAt} reads`);
});

test("margins that can be wide are counted in characters", () => {
  const rules = [
    "(string) g $ -> t",
    "(string) t -> '<', mark, 'a-z'...@text, '>' = text; | '[', 'a-z'...@text, mark, ']' = text;",
  ];
  assertParses(scanGrammar(["scan {t}"], ...rules, "mark = '!' + '😀'"), [
    ["<😀ab>", "ab"],
    ["[cd😀]", "cd"],
    ["[e!]", "e"],
  ]);
});

test("nothing is shared with modes that were too large to build", () => {
  // The product of these loops has a state for each combination of remainders.
  const loops = [11, 13, 17, 19, 23];
  const grammar = [
    `[ scan {${loops.map((length) => `t${length}`)}} ]`,
    `g $ -> '=', rest`,
    `rest -> '=' | "==" = puts("long"); | ${loops.map((length) => `t${length}`).join(" | ")}`,
    ...loops.map((length) => `t${length} -> {${range(length).map(() => "'a'")}}..., '${length % 10}'`),
    `{ #include <stdio.h>\nint main(void) { grammar_pcb_type pcb = {0}; return grammar_parse(&pcb, "===", 3) - 1; } }`,
  ].join("\n");
  const cwd = folderWith(
    Object.fromEntries(filesWithout(grammar, { engine: "tables" }).map(({ path, text }) => [path, text])),
  );
  succeed("cc", ["grammar.c", "-o", "parser"], { cwd });
  assert.is(succeed("./parser", [], { cwd }), "long\n");
});

test.run();
