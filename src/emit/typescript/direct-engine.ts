// Direct code for a whole text. There is no goto, so as many blocks as possible are printed in place.
import type { Block, Flow, Step } from "../../machine/flow.ts";
import { CASE_DISTANCE } from "../../scanner/alphabet.ts";
import { countCodes, hasCode, type CodeSet } from "../../support/code-set.ts";
import { getOrCreate } from "../../support/collections.ts";
import { codeTest, FlowPrinter, type Dialect } from "../flow-printer.ts";
import { SetTables } from "../set-tables.ts";
import { comment } from "../text.ts";
import { code, Writer } from "../writer.ts";
import { printEffects, seesPosition } from "./effects.ts";
import { chooseBreakTargets, jumpThroughSwitch, layOutBlocks, printJump } from "./jumps.ts";
import type { Plan } from "./plan.ts";
import {
  COMMITTED_BY,
  printAnchor,
  printMark,
  printPreserve,
  printPush,
  ROOM_CHECK,
  stateIn,
  valueIn,
} from "./stack.ts";
import { codeTable, declareArray, nextCode } from "./text.ts";

function printStep(plan: Plan, step: Step): string {
  switch (step.kind) {
    case "push":
      return printPush(plan, step.slot, step.state, step.committedBy);
    case "preserve":
      return printPreserve(plan, step.slot);
    case "mark":
      return printMark(plan, step.slot);
    case "value":
      return `${valueIn(step.slot)} = code;`;
    case "consume":
      return step.length === 1 ? "at++;" : `at += ${step.length};`;
    case "move":
      return step.by < 0 ? `depth -= ${-step.by};` : `depth += ${step.by};`;
    case "reduce":
      // If the procedure has moved to before the window, nothing more is read from that.
      return code`
        ${printEffects(plan, step.rule, step.slot, "text.slice", step.state)}
        ${plan.has.window && seesPosition(plan, plan.grammar.rules[step.rule]) && "if (at < from) limit = 0;"}`;
    case "anchor":
      return printAnchor(plan, step.state, step.slot, step.shifted);
    case "context":
      return "";
  }
}

function printMemberTest({ table, mask }: { table: string; mask: number }, text: string): string {
  return `(${table}[${text} + 1]! & ${mask}) !== 0`;
}

/** A keyword may be tried in dozens of states, and reading a string is what V8 takes longest to compile. Hence a function. */
function printKeywordTest({ grammar }: Plan, keyword: number, matched: number, sets: SetTables): string | undefined {
  const { text, boundary, label } = grammar.tokens[keyword];
  const at = (index: number): string => `text.charCodeAt(at + ${index})`;
  const compare = (member: number, index: number): string =>
    `${hasCode(grammar.alphabet.folded, member + CASE_DISTANCE) ? `(${at(index)} & ~${CASE_DISTANCE})` : at(index)} === ${member}`;
  const tests = text.map(compare).slice(matched);
  if (tests.length > 0) tests.unshift(`at + ${text.length} <= text.length`);
  const next = `(at + ${text.length} < text.length ? ${at(text.length)} : -1)`;
  if (boundary.length > 0) tests.push(`!(${printMemberTest(sets.locate(boundary), next)})`);
  if (tests.length === 0) return undefined;
  return code`
    ${comment(label)}
    function ag_keyword_${keyword}(text: string, at: number): boolean {
      return ${tests.join(" && ")};
    }`;
}

/** `support` has the tables and functions that the blocks use, and `localTables` their names for those tables. */
export function printDirectCode(plan: Plan, flow: Flow): Record<"blocks" | "support" | "localTables", string> {
  const writer = new Writer();
  const sets = new SetTables();
  const support = new Map<string, string>();
  const labels = new Map<Block, number>();
  const labelOf = (block: Block): number => getOrCreate(labels, block, () => labels.size + 1);
  // A long string or comment may outrun the window.
  const read = `code = at < limit ? ${nextCode(plan)} : ag_codeAt(text, at) | 0;`;

  const localNames = new Map<string, string>();
  const localName = (table: string): string => getOrCreate(localNames, table, () => table.slice("ag_".length));
  const memberTest = (codes: CodeSet, text: string): string => {
    const { table, mask } = sets.locate(codes);
    return printMemberTest({ table: localName(table), mask }, text);
  };

  /** Prints every block, and notes where each jumps to. */
  const printBlocks = (breakTargets: readonly number[]) => {
    const [texts, jumps] = [new Map<number, string>(), new Map<number, number[]>()];
    let current = 0;
    const printUnder = (label: number, body: () => void): void => {
      jumps.set((current = label), []);
      texts.set(label, writer.capture(body));
    };
    const dialect: Dialect = {
      prefix: "",
      equals: "===",
      symbol: "(symbols[code + 1]! | 0)",
      stateIn,
      copiedLength: 3,
      literal: String,
      memberTest,
      read,
      keywordTest: (keyword, matched) => {
        const test = printKeywordTest(plan, keyword, matched, sets);
        if (test) support.set(`ag_keyword_${keyword}`, test);
        return test ? `ag_keyword_${keyword}(text, at)` : "";
      },
      loop: ({ codes, operations }) => {
        const test = countCodes(codes) === 1 ? codeTest(dialect, codes, "code") : memberTest(codes, "code");
        // With the test at the bottom, V8 need not carry the code from one turn to the next.
        return code`
          if (${test}) do {
            ${operations.map((step) => printStep(plan, step))}
            ${read}
          } while (${test});`;
      },
      operation: (step) => printStep(plan, step),
      rowAnchor: (cells, shifted) => printAnchor(plan, `${localName(cells)}[row - 1]!`, 0, shifted),
      lookUp: (array, values, index) => {
        support.set(array, declareArray(array, values));
        return `${localName(array)}[${index}]!`;
      },
      numbered: { numberOf: labelOf, jump: jumpThroughSwitch },
      leave: (exit) =>
        exit.kind === "error"
          ? `label = ${exit.state === undefined ? `-1 - ${stateIn(0)}` : -1 - exit.state}; ${exit.slot > 0 ? `depth += ${exit.slot}; ` : ""}break main;`
          : `label = ${exit.rule}; stack.committed = ${COMMITTED_BY[exit.committedBy]}; break main;`,
      jump: (block) => {
        jumps.get(current)!.push(labelOf(block));
        return printJump(breakTargets, current, labelOf(block));
      },
      labelled: (block, body) => printUnder(labelOf(block), body),
      repeating: (block, body) =>
        writer.block(`loop_${block.id}: for (;;)`, () => {
          writer.line(ROOM_CHECK);
          body();
        }),
    };
    const printer = new FlowPrinter(plan.machine, flow, writer, dialect);
    printUnder(0, () => printer.printEntries("stack.state"));
    printer.printRequired();
    return { texts, jumps };
  };

  // How a jump is written depends on the order of the blocks, and that on the jumps. So a first printing only finds them.
  const breakTargets = chooseBreakTargets(printBlocks([]).jumps);
  const blocks = layOutBlocks(breakTargets, printBlocks(breakTargets).texts);
  const setTables = sets.contents().map(([name, map]) => declareArray(name, codeTable(map)));
  const localTables = [...localNames].map(([table, local]) => `const ${local} = ${table};`).join("\n");
  return { blocks, localTables, support: [...setTables, ...support.values()].join("\n\n") };
}
