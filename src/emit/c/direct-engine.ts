// Direct code: a label for each state, and jumps between them.
import type { Block, Flow, Loop, Step } from "../../machine/flow.ts";
import { countCodes, hasCode, listCodes, runsOf, type CodeSet } from "../../support/code-set.ts";
import { range } from "../../support/collections.ts";
import { codeTest, FlowPrinter, SetTables, type Dialect } from "../flow-printer.ts";
import type { Pieces } from "../pieces.ts";
import { code, plus, Writer } from "../writer.ts";
import type { Accumulation, Effects } from "./effects.ts";
import { codeWindow, EXIT_CHECK, inputStatements, readByCode } from "./input.ts";
import type { Plan } from "./plan.ts";
import { codeLiteral, declareArray } from "./text.ts";

export function anchorStatement(plan: Plan, state: string | number, depth: string): string {
  if (!plan.settings.backtrack) return "";
  return `ag_anchor = ${state};${plan.restoresStack ? ` ag_low = ag_anchor_depth = ${depth};` : ""}`;
}

export function preserveStatement(plan: Plan, index: string): string {
  return plan.restoresStack
    ? `if (AG_UNLIKELY(${index} < ag_low)) ag_low = ag_preserve(${plan.arguments(index, "ag_low")});`
    : "";
}

export const OVERFLOW_CHECK = "if (AG_UNLIKELY(ag_depth > AG_STACK_LIMIT)) goto ag_overflow;";

function operationText(plan: Plan, effects: Effects, operation: Step): string {
  const index = "slot" in operation ? plus("ag_depth", operation.slot) : "";
  switch (operation.kind) {
    case "push":
      return code`
        ${operation.freshness === "stale" && preserveStatement(plan, index)}
        PCB.ss[${index}] = ${operation.state};`;
    case "preserve":
      return preserveStatement(plan, index);
    case "read":
      return inputStatements(plan).read;
    case "consume":
      return inputStatements(plan).consumeOutOfLine(operation.length, operation.watched);
    case "move":
      return operation.by < 0 ? `ag_depth -= ${-operation.by};` : `ag_depth += ${operation.by};\n${OVERFLOW_CHECK}`;
    case "reduce":
      return effects.reduce(
        operation.rule,
        operation.slot,
        operation.state === undefined ? `PCB.ss[${index}]` : String(operation.state),
      );
    case "anchor":
      return anchorStatement(plan, operation.state, index);
    default:
      return effects[operation.kind](operation.slot);
  }
}

function createDialect(plan: Plan, effects: Effects, writer: Writer, pieces: Record<string, () => string>): Dialect {
  const { grammar, machine, settings } = plan;
  const input = inputStatements(plan);
  const sets = new SetTables();
  const { low, size } = codeWindow(plan);
  const labelOf = ({ id, state }: Block): string =>
    state === undefined ? `ag_block_${id}` : `ag_state_${state}_${id}`;

  const memberTest = (codes: CodeSet, text: string): string => {
    const { table, mask } = sets.locate(codes);
    const maskOf = (member: number): number =>
      sets.sets
        .slice(table * 8, table * 8 + 8)
        .reduce((bits, set, bit) => bits | (Number(hasCode(set, member)) << bit), 0);
    pieces[`ag_sets_${table}`] = () =>
      declareArray(
        `ag_sets_${table}`,
        range(size).map((index) => maskOf(low + index)),
      );
    pieces[`AG_SETS_${table}`] = () =>
      `#define AG_SETS_${table}(ag_code) ${readByCode(plan, `ag_sets_${table}`, "(ag_code)", "0")}`;
    const beyond = runsOf(codes).filter(([first, last]) => first < low || last >= low + size);
    const tests = beyond.map(([first, last]) => `(${text} >= ${first} && ${text} <= ${last})`);
    return [`(AG_SETS_${table}(${text}) & ${mask})`, ...tests].join(" || ");
  };

  const keywordTest = (keyword: number, matched: number): string => {
    const { text, boundary } = grammar.tokens[keyword];
    const folds = machine.options.customFolding || !settings["case sensitive"];
    const at = (index: number): string =>
      folds ? `ag_fold(${plan.arguments(`AG_CODE(${index})`)})` : `AG_CODE(${index})`;
    const tests = text.map((member, index) => `${at(index)} == ${codeLiteral(member)}`).slice(matched);
    if (boundary.length > 0) tests.push(`!(${codeTest(dialect, boundary, `AG_CODE(${text.length})`)})`);
    return tests.join(" && ");
  };

  const loop = ({ codes, operations, copies }: Loop): string => {
    // One look-up beats two comparisons in a loop.
    const test =
      countCodes(codes) === 1 ? `ag_code == ${codeLiteral(listCodes(codes)[0])}` : memberTest(codes, "ag_code");
    const text = (operation: Step): string =>
      operation.kind === "consume" ? input.consume(1, false) : operationText(plan, effects, operation);
    const [reduction, ...more] = operations.filter((operation) => operation.kind === "reduce");
    const turns = (step: readonly string[], isShort: boolean): string[] =>
      range(isShort && plan.input === "pointer" ? copies : 1).flatMap((turn) => [
        turn > 0 ? `if (!(${test})) break;` : "",
        ...step,
        input.readInLoop,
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
    return reduction && more.length === 0
      ? effects.accumulate(reduction.rule, reduction.slot + 1, fast, plain)
      : plain();
  };

  const dialect: Dialect = {
    equals: "==",
    column: "AG_COLUMN(ag_code)",
    stateIn: (slot) => `PCB.ss[${plus("ag_depth", slot)}]`,
    copiedLength: 0,
    literal: codeLiteral,
    memberTest,
    keywordTest,
    afterLookahead: plan.input === "stream" ? EXIT_CHECK : undefined,
    loop,
    operation: (operation) => operationText(plan, effects, operation),
    rowAnchor: (cells) => anchorStatement(plan, `${cells}[ag_row - 1]`, "ag_depth"),
    lookUp: (array, values, index) => {
      pieces[array] = () => declareArray(array, values);
      return `${array}[${index}]`;
    },
    leave: (exit) => {
      if (exit.kind === "error")
        return `ag_state = ${exit.state ?? "PCB.ss[ag_depth]"}; ${exit.slot > 0 ? `ag_depth += ${exit.slot}; ` : ""}goto ag_error;`;
      return exit.rule === 0
        ? "goto ag_accept;"
        : `ag_rule = ${exit.rule}; ag_fresh = ${Number(exit.freshness !== "stale")}; ag_depth += ${grammar.rules[exit.rule].elements.length}; goto ag_reduce;`;
    },
    jump: (block) => `goto ${labelOf(block)};`,
    labelled: (block, body) => {
      writer.line();
      writer.label(`${labelOf(block)}:`);
      body();
    },
  };
  return dialect;
}

/** Starts in `ag_state`, or in state 0 if that is the only way in. */
export function printDirectCode(plan: Plan, flow: Flow, effects: Effects): { text: string; pieces: Pieces } {
  const writer = new Writer();
  const pieces: Record<string, () => string> = {};
  const printer = new FlowPrinter(plan.machine, flow, writer, createDialect(plan, effects, writer, pieces));
  writer.indented(() => {
    printer.printEntries("ag_state");
    printer.printRequired();
  });
  return { text: writer.toString(), pieces };
}
