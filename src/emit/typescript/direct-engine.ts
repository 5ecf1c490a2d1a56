// Direct code for a whole text. There is no goto, so as many blocks as possible are printed in place.
import { END_READS } from "../../interpret/constants.ts";
import type { Block, Flow, Step } from "../../machine/flow.ts";
import { buildCodeMap, codeRange, countCodes, hasCode, partition, type CodeSet } from "../../support/code-set.ts";
import { getOrCreate } from "../../support/collections.ts";
import { codeTest, FlowPrinter, SetTables, type Dialect } from "../flow-printer.ts";
import { namesIn, type Pieces } from "../pieces.ts";
import { code, comment, plus, Writer } from "../writer.ts";
import { printEffects, seesPosition } from "./effects.ts";
import { jumpTo, layOutBlocks } from "./jumps.ts";
import type { Plan } from "./plan.ts";
import { declareArray, declareCodeTable } from "./text.ts";
import {
  anchorStatement,
  FRESHNESS,
  markStatement,
  preserveStatement,
  pushStatement,
  ROOM_CHECK,
  withVariables,
} from "./variables.ts";
import { WINDOW_CODE, WINDOW_MARGIN } from "./window.ts";

/** `peek` gives the same codes, but takes about twice as long over a string that outruns the window. */
const CODE_AT = code`
  /** As "peek". The code that nothing matches lies outside the tables, where a look-up counts as 0. */
  function ag_codeAt(text: string, at: number): number {
    return at < text.length ? text.charCodeAt(at) : at < text.length + ${END_READS} ? -1 : -ag_MORE;
  }`;

/** The variables that direct code keeps in the parser while the window moves. */
const PAUSED = ["label", "code", "row"];

export const PAUSE_FIELDS = code`
  /** Where direct code goes on once the window has moved. The label is 0 at all other times. */
  ${PAUSED.map((name) => `${name} = 0;`)}`;

/** A long string or comment may outrun the window. */
function printRead({ windowed }: Plan): string {
  const atHand = windowed ? `ag_at < ag_limit ? ${WINDOW_CODE}` : "ag_at < ag_length ? ag_text.charCodeAt(ag_at)";
  return `ag_code = ${atHand} : ag_codeAt(ag_text, ag_at) | 0;`;
}

function operationText(plan: Plan, operation: Step): string {
  const index = "slot" in operation ? plus("ag_depth", operation.slot) : "";
  switch (operation.kind) {
    case "push":
      return pushStatement(plan, index, operation.state, operation.freshness);
    case "preserve":
      return preserveStatement(plan, index);
    case "read":
      return printRead(plan);
    case "mark":
      return markStatement(plan, index);
    case "value":
      return `ag_values[${index}] = ag_code;`;
    case "consume":
      return operation.length === 1 ? "ag_at++;" : `ag_at += ${operation.length};`;
    case "move":
      return operation.by < 0 ? `ag_depth -= ${-operation.by};` : `ag_depth += ${operation.by};`;
    case "reduce":
      return code`
        ${printEffects(plan, operation.rule, operation.slot, plan.sharesTexts ? undefined : "ag_text.slice", operation.state)}
        ${plan.windowed && seesPosition(plan, plan.grammar.rules[operation.rule]) && "if (ag_at < ag_from) ag_limit = 0;"}`;
    case "anchor":
      return anchorStatement(plan, operation.state, index, operation.shifted);
    case "context":
      return "";
  }
}

type Parts = Record<"data" | "functions", Record<string, () => string>>;

function createDialect(plan: Plan, writer: Writer, pieces: Parts, texts: Map<number, string>): Dialect {
  const { grammar } = plan;
  const sets = new SetTables();
  const labels = new Map<Block, number>();
  const labelOf = (block: Block): number => getOrCreate(labels, block, () => labels.size + 1);

  const memberTest = (codes: CodeSet, text: string): string => {
    const { table, mask } = sets.locate(codes);
    pieces.data[`ag_sets_${table}`] = () => {
      const eight = sets.sets.slice(table * 8, table * 8 + 8);
      const maskOf = (part: CodeSet): number =>
        eight.reduce((bits, set, bit) => bits | (Number(hasCode(set, part[0])) << bit), 0);
      return declareCodeTable(
        `ag_sets_${table}`,
        buildCodeMap(partition(eight).parts.map((part) => [part, maskOf(part)])),
      );
    };
    return `(ag_sets_${table}[${text} + 1]! & ${mask}) !== 0`;
  };

  const keywordTest = (keyword: number, matched: number): string => {
    const { text, boundary } = grammar.tokens[keyword];
    const folded = grammar.alphabet.folded;
    const at = (index: number): string => `ag_text.charCodeAt(ag_at + ${index})`;
    const compare = (member: number, index: number): string =>
      `${hasCode(folded, member + 32) ? `(${at(index)} & ~32)` : at(index)} === ${member}`;
    const tests = text.map(compare).slice(matched);
    if (tests.length > 0) tests.unshift(`ag_at + ${text.length} <= ag_length`);
    const next = `(ag_at + ${text.length} < ag_length ? ${at(text.length)} : -1)`;
    if (boundary.length > 0) tests.push(`!(${memberTest(boundary, next)})`);
    if (tests.length === 0) return "";
    // A keyword may be tried in dozens of states, and reading a string is what V8 takes longest to compile.
    pieces.functions[`ag_keyword_${keyword}`] = () => code`
      ${comment(grammar.tokens[keyword].label)}
      function ag_keyword_${keyword}(ag_text: string, ag_at: number): boolean {
        const ag_length = ag_text.length;
        return ${tests.join(" && ")};
      }`;
    return `ag_keyword_${keyword}(ag_text, ag_at)`;
  };

  const dialect: Dialect = {
    equals: "===",
    column: "(ag_columns[ag_code + 1]! | 0)",
    stateIn: (slot) => `ag_states[${plus("ag_depth", slot)}]!`,
    copiedLength: 3,
    literal: String,
    memberTest,
    keywordTest,
    loop: ({ codes, operations }) => {
      const test =
        countCodes(codes) === 1 ? codeTest(dialect, codeRange(codes[0]), "ag_code") : memberTest(codes, "ag_code");
      // With the test at the bottom, V8 need not carry the code from one turn to the next.
      return code`
        if (${test}) do {
          ${operations.map((operation) => operationText(plan, operation))}
          ${printRead(plan)}
        } while (${test});`;
    },
    operation: (operation) => operationText(plan, operation),
    rowAnchor: (cells, shifted) => anchorStatement(plan, `${cells}[ag_row - 1]!`, "ag_depth", shifted),
    lookUp: (array, values, index) => {
      pieces.data[array] = () => declareArray(array, values);
      return `${array}[${index}]!`;
    },
    numbered: { numberOf: labelOf, jump: jumpTo },
    leave: (exit) =>
      exit.kind === "error"
        ? `ag_label = ${exit.state === undefined ? "-1 - ag_states[ag_depth]!" : -1 - exit.state}; ${exit.slot > 0 ? `ag_depth += ${exit.slot}; ` : ""}break ag_main;`
        : `ag_label = ${exit.rule}; ag_parser.fresh = ${FRESHNESS[exit.freshness]}; break ag_main;`,
    jump: (block) => jumpTo(labelOf(block)),
    labelled: (block, body) => texts.set(labelOf(block), writer.capture(body)),
    repeating: (block, body) =>
      writer.block(`ag_loop_${block.id}: for (;;)`, () => {
        writer.line(ROOM_CHECK);
        body();
      }),
  };
  return dialect;
}

export function printDirectCode(plan: Plan, flow: Flow): { text: string; data: Pieces; functions: Pieces } {
  const writer = new Writer();
  const pieces: Parts = { data: {}, functions: { ag_codeAt: () => CODE_AT } };
  const texts = new Map<number, string>();
  const printer = new FlowPrinter(plan.machine, flow, writer, createDialect(plan, writer, pieces, texts));
  texts.set(
    0,
    writer.capture(() => printer.printEntries("ag_parser.state")),
  );
  printer.printRequired();
  const blocks = layOutBlocks(texts);
  const used = namesIn(blocks);
  const kept = plan.windowed ? PAUSED.filter((name) => used.has(`ag_${name}`)) : [];
  const pause = code`
    if (ag_at + ${WINDOW_MARGIN} > ag_limit && ag_limit < ag_length && ag_at < ag_length) {
      ${kept.map((name) => `ag_parser.${name} = ag_${name};`)}
      break;
    }`;
  // The stack cannot keep growing without a jump or a loop, so it is checked only there.
  const loop = code`
    ${kept.map((name) => `ag_${name} = ag_parser.${name} | 0;`)}
    ${plan.windowed && "ag_parser.label = 0;"}
    ag_main: for (;;) {
      ${ROOM_CHECK}
      ${plan.windowed && pause}
      ${blocks}
    }`;
  const text = code`
    /**
     * Runs until it meets what it leaves to the tables: the rule that it returns, or an error in the state -1 - result.
     ${plan.windowed && "* If it stops for the window to move, it sets the parser's label, and the result means nothing."}
     */
    function ag_runDirectly(ag_parser: ag_Parser): number {
      ${withVariables(plan, loop)}
      return ag_label;
    }`;
  return { text, ...pieces };
}
