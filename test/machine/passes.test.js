// Each optimisation does what its name says, and leaving it out changes nothing that a parser does.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { emitC } from "../../src/emit/c/index.ts";
import { C_PASSES, planParser } from "../../src/emit/c/plan.ts";
import { buildTables } from "../../src/emit/c/table-engine.ts";
import { successorsOf } from "../../src/machine/flow.ts";
import { MACHINE_PASSES } from "../../src/machine/machine.ts";
import { hasMove, MOVE } from "../../src/machine/moves.ts";
import { reachable } from "../../src/support/collections.ts";
import { automatonOf, folderWith, STRICT_WARNINGS, succeed } from "../support/tools.js";

const GRAMMAR = String.raw`
[
  pointer input
  disregard ' ' + '\n'
  lexeme {name, number}
  default token type = int
]
eof = 0
grammar -> statements:total, eof = printf("%d", total);
statements -> statement | statements:a, statement:b = a * 7 + b;
statement -> "let", name, '=', either:x, ';' = x; | "say", either:x, ';' = -x;
either -> both | either:a, "or", both:b = a || b;
both -> sum | both:a, "and", sum:b = a && b;
sum -> product | sum:a, '+', product:b = a + b; | sum:a, '-', product:b = a - b;
product -> operand | product:a, '*', operand:b = a * b;
operand -> constant | '$', name = 1; | '(', either:x, ')' = x; | '-', operand:x = -x;
constant -> number
name -> 'A-Z' | name, 'A-Z'
number -> '0-9':d = d - '0'; | number:n, '0-9':d = 10 * n + d - '0';
{
#define SYNTAX_ERROR printf("%d:%d %s", PCB.line, PCB.column, PCB.error_message)
int main(int count, char **texts) {
  while (--count > 0) {
    PCB.pointer = (unsigned char *) *++texts;
    grammar();
    putchar('|');
  }
  return 0;
}
}`;

const INPUTS = [
  "let AB = 12 + 3*(4 - $X) ;\nsay 1 and 0 or  25;",
  "say -(-7)*2;",
  "say 1 +\n ;",
  "say 1 an 2;",
  "let = 1;",
  "say ( $);",
];
const OUTPUT = `146|-14|2:2 Unexpected ';'|1:7 Unexpected 'a'|1:5 Unexpected '='|1:8 Unexpected ')'|`;

const automaton = (engine) => automatonOf(GRAMMAR, { engine });
const [direct, tables] = [automaton("direct"), automaton("tables")];

function shapeWithout(without) {
  const { machine, flow } = planParser(direct, "grammar", without);
  const blocks = [...reachable(flow.entries, successorsOf)];
  const operations = blocks.flatMap((block) => block.operations);
  const { actions, gotos } = buildTables(planParser(tables, "grammar", without));
  const table = { ...actions, ...gotos };
  const exits = (kind) => blocks.filter(({ exit }) => exit.kind === kind).length;
  const count = (kind) => operations.filter((operation) => operation.kind === kind).length;
  return {
    machine,
    blocks,
    table,
    exits,
    count,
    size: flow.size,
    has: (move) => hasMove(table, move),
  };
}

/** For each pass, what must hold of the machine with it and without it. */
const EFFECTS = {
  "dead values": (on, off) => on.count("value") * 3 < off.count("value"),
  "unit rules": (on, off) => on.has(MOVE.chain) && !off.has(MOVE.chain) && !off.has(MOVE.unit),
  "empty rules": (on, off) => {
    const reducesNothing = ({ table }) => table.ownReductions.filter((id) => table.reductions[id].length === 0).length;
    return reducesNothing(on) * 5 < reducesNothing(off);
  },
  loops: (on, off) =>
    on.blocks.some(({ exit }) => exit.loop) &&
    on.has(MOVE.repeat) &&
    !off.blocks.some(({ exit }) => exit.loop) &&
    !off.has(MOVE.loop),
  "keyword pruning": (on, off) => on.exits("keywords") < off.exits("keywords"),
  "late errors": (on, off) => on.exits("error") < off.exits("error"),
  "shared shifts": (on, off) => on.blocks.some(({ group }) => group) && on.size < off.size,
  "inline repetitions": (on, off) => {
    const copies = ({ blocks }) => blocks.filter(({ state }) => state !== undefined).length;
    return copies(on) > copies(off) && on.has(MOVE.skip) && !off.has(MOVE.skip);
  },
  "chain bypass": (on, off) =>
    on.exits("bypass") > 0 && on.table.chainCells.length > 1 && off.exits("bypass") === 0 && !off.has(MOVE.chain),
};

function outputWithout(built, without, flags = [], inputs = INPUTS) {
  const destination = { sourcePath: "/grammar.syn", directory: "/", allowOutside: false };
  const files = emitC(built, destination, without).files();
  const cwd = folderWith(Object.fromEntries(files.map(({ path, text }) => [path, text])));
  succeed("cc", [...STRICT_WARNINGS, ...flags, "grammar.c", "-o", "parser"], { cwd });
  return succeed("./parser", inputs, { cwd });
}

test("the parser is right with all passes, and with none", () => {
  for (const built of [direct, tables])
    for (const without of [[], [...MACHINE_PASSES, ...C_PASSES]]) assert.is(outputWithout(built, without), OUTPUT);
});

const FEEDING = `init_grammar();
    for (const char *next = *++texts; PCB.exit_flag == AG_RUNNING_CODE; grammar()) PCB.input_code = *next++;`;
const events = automatonOf(GRAMMAR.replace("pointer input", "event driven").replace(/PCB.pointer = .*\n.*/, FEEDING));

/**
 * These leave the machine as it is. For each: a parser that it applies to, the statement that it runs less often, and
 * inputs with their output.
 */
const DETOURS = {
  "likely moves": [tables, "switch", INPUTS, OUTPUT],
  "quick events": [events, "switch", INPUTS, OUTPUT],
  "unrolled loops": [direct, "while", [`let ${"NAME".repeat(20)} = 7;`], "7|"],
};

for (const [pass, [built, keyword, inputs, expected]] of Object.entries(DETOURS)) {
  test(`${pass}: it saves steps, and does not change what the parser does`, () => {
    const counting = `-D${keyword}(test)=${keyword} (putchar('~'), (test))`;
    const [on, off] = [[], [pass]].map((without) => outputWithout(built, without, [counting], inputs));
    const visits = (output) => output.split("~").length - 1;
    assert.ok(visits(on) * 1.25 < visits(off), `${visits(on)} visits against ${visits(off)}`);
    for (const output of [on, off]) assert.is(output.replaceAll("~", ""), expected);
  });
}

for (const pass of MACHINE_PASSES) {
  test(`${pass}: it changes the machine, and not what the parser does`, () => {
    assert.ok(EFFECTS[pass](shapeWithout([]), shapeWithout([pass])));
    for (const built of [direct, tables]) assert.is(outputWithout(built, [pass]), OUTPUT);
  });
}

test("empty rules: where the text of a token is used, tables note its end without a reduction", () => {
  const hasClose = (without) => {
    const built = automatonOf(GRAMMAR.replace("name = 1", "name@t = t.length"), { engine: "tables" });
    return hasMove(buildTables(planParser(built, "grammar", without)).actions, MOVE.close);
  };
  assert.equal([hasClose([]), hasClose(["empty rules"])], [true, false]);
});

test.run();
