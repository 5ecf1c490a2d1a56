// Direct code: a label for each state, and jumps between them.
import type { Block, Flow, Loop, Step } from "../../machine/flow.ts";
import { countCodes, listCodes, runsOf, type CodeSet } from "../../support/code-set.ts";
import { range } from "../../support/collections.ts";
import { codeTest, FlowPrinter, type Dialect } from "../flow-printer.ts";
import { SetTables } from "../set-tables.ts";
import { plus, runTest } from "../text.ts";
import { code, Writer } from "../writer.ts";
import { codeTable, indexedCodes } from "./code-tables.ts";
import { indexOf, type Accumulation, type Effects } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { codeLiteral, declareArray } from "./text.ts";

/** "unrolled loops": words, strings and comments run long, so their loops take several codes a turn. Digits do not. */
const FEWEST_CODES_OF_TEXT = 26;
const UNROLLED_TURNS = 4;

function printStep({ has }: Plan, effects: Effects, step: Step): string {
  const index = "slot" in step ? indexOf(step.slot) : "";
  const preserve = has.restore ? `AG_PRESERVE(${index});` : "";
  switch (step.kind) {
    case "push":
      return code`
        ${step.committedBy === "nothing" && preserve}
        AG_STATE(${index}) = ${step.state};`;
    case "preserve":
      return preserve;
    case "consume":
      return `AG_PASS${step.watched ? "_WATCHED" : ""}(${step.length});`;
    case "move":
      return step.by < 0 ? `ag_depth -= ${-step.by};` : `AG_GROW(${step.by});`;
    case "reduce":
      return effects.reduce(step.rule, step.slot, String(step.state ?? `AG_STATE(${index})`));
    case "anchor":
      return `AG_ANCHOR(${step.state}, ${index});`;
    case "mark":
      return `AG_MARK(${index});`;
    case "context":
      return `AG_NOTE_CONTEXT(${index});`;
    case "value":
      return effects.storeValue(step.slot);
  }
}

function printLoop(plan: Plan, effects: Effects, { codes, operations }: Loop, test: string): string {
  const text = (step: Step): string => (step.kind === "consume" ? "AG_STEP();" : printStep(plan, effects, step));
  const [reduction, ...more] = operations.filter((operation) => operation.kind === "reduce");
  const unrolls = plan.uses("unrolled loops") && plan.has.pointer && countCodes(codes) >= FEWEST_CODES_OF_TEXT;
  const turns = (step: readonly string[], isShort: boolean): string[] =>
    range(isShort && unrolls ? UNROLLED_TURNS : 1).flatMap((turn) => [
      turn > 0 ? `if (!(${test})) break;` : "",
      ...step,
      "AG_READ();",
    ]);
  const plain = (): string => code`
    while (${test}) {
      ${turns(operations.map(text), !reduction)}
    }`;
  const fast = ({ before, step, after }: Accumulation): string => code`
    if (${test}) {
      ${before}
      do {
        ${turns(step, true)}
      } while (${test});
      ${after}
      ${operations.filter(({ kind }) => kind === "anchor").map(text)}
    }`;
  return reduction && more.length === 0 ? effects.accumulate(reduction.rule, reduction.slot + 1, fast, plain) : plain();
}

/** The code starts in `ag_state`, or in state 0 if that is the only way in. `tables` must be defined before it. */
export function printDirectCode(plan: Plan, flow: Flow, effects: Effects): { text: string; tables: string[] } {
  const { grammar, machine, has } = plan;
  const writer = new Writer();
  const sets = new SetTables();
  const arrays = new Map<string, readonly number[]>();
  const indexed = indexedCodes(machine);
  const labelOf = ({ id, state }: Block): string =>
    state === undefined ? `ag_block_${id}` : `ag_state_${state}_${id}`;

  const memberTest = (codes: CodeSet, text: string): string => {
    const { table, mask } = sets.locate(codes);
    const beyond = runsOf(codes).filter(([first, last]) => first < indexed.low || last >= indexed.low + indexed.size);
    const tests = beyond.map((run) => runTest(text, run));
    return [`(AG_BY_CODE(${table}, ${text}, 0) & ${mask})`, ...tests].join(" || ");
  };

  const keywordTest = (keyword: number, matched: number): string => {
    const { text, boundary } = grammar.tokens[keyword];
    const codeAt = (index: number): string => `AG_CODE_AT(${plus("ag_next", index)})`;
    const foldedAt = (index: number): string =>
      has.folding ? `ag_convert_case(AG_PCB_ARG, ${codeAt(index)})` : codeAt(index);
    const tests = text.map((member, index) => `${foldedAt(index)} == ${codeLiteral(member)}`).slice(matched);
    if (boundary.length > 0) tests.push(`!(${codeTest(dialect, boundary, codeAt(text.length))})`);
    return tests.join(" && ");
  };

  const dialect: Dialect = {
    prefix: "ag_",
    equals: "==",
    symbol: "AG_SYMBOL(ag_code)",
    stateIn: (slot) => `AG_STATE(${indexOf(slot)})`,
    copiedLength: 0,
    literal: codeLiteral,
    memberTest,
    keywordTest,
    afterLookahead: has.stream ? "AG_CHECK_EXIT();" : undefined,
    read: "AG_READ_SELDOM();",
    loop: (loop) => {
      // One look-up beats two comparisons in a loop.
      const isSingle = countCodes(loop.codes) === 1;
      const test = isSingle ? `ag_code == ${codeLiteral(listCodes(loop.codes)[0])}` : memberTest(loop.codes, "ag_code");
      return printLoop(plan, effects, loop, test);
    },
    operation: (step) => printStep(plan, effects, step),
    rowAnchor: (cells) => `AG_ANCHOR(${cells}[ag_row - 1], ag_depth);`,
    lookUp: (array, values, index) => {
      arrays.set(array, values);
      return `${array}[${index}]`;
    },
    leave: (exit) => {
      if (exit.kind === "error")
        return `ag_state = ${exit.state ?? "AG_STATE(ag_depth)"}; ${exit.slot > 0 ? `ag_depth += ${exit.slot}; ` : ""}goto ag_error;`;
      return exit.rule === 0
        ? "goto ag_accept;"
        : `ag_rule = ${exit.rule}; ag_committed = ${Number(exit.committedBy !== "nothing")}; ag_depth += ${grammar.rules[exit.rule].elements.length}; goto ag_reduce;`;
    },
    jump: (block) => `goto ${labelOf(block)};`,
    labelled: (block, body) => {
      writer.line();
      writer.label(`${labelOf(block)}:`);
      body();
    },
  };

  const printer = new FlowPrinter(machine, flow, writer, dialect);
  writer.indented(() => {
    printer.printEntries("ag_state");
    printer.printRequired();
  });
  for (const [name, map] of sets.contents()) arrays.set(name, codeTable(indexed, map));
  return { text: writer.toString(), tables: [...arrays].map(([name, values]) => declareArray(name, values)) };
}
