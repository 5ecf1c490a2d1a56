// Direct code for a whole text. There is no goto, so the blocks that are jumped to are the cases of one switch in a loop,
// and as many as possible are printed in place instead.
import { END_READS } from "../../lalr/runtime-rules.ts";
import { foldedCodes } from "../../lower/characters.ts";
import type { Block, Flow, Freshness, Operation } from "../../machine/flow.ts";
import {
  buildCodeMap,
  codeRange,
  countCodes,
  hasCode,
  partition,
  type CodeMap,
  type CodeSet,
} from "../../support/code-set.ts";
import { getOrCreate } from "../../support/collections.ts";
import { codeTest, FlowPrinter, SetTables, type Dialect } from "../flow-printer.ts";
import { namesIn, type Pieces } from "../pieces.ts";
import { code, comment, plus, wrapList, Writer } from "../writer.ts";
import { printEffects } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { declareArray } from "./text.ts";

export const FRESHNESS: Readonly<Record<Freshness, number>> = { stale: 0, procedure: 1, shift: 2 };

const READ = "ag_code = ag_at < ag_length ? ag_text.charCodeAt(ag_at) : -1;";

export function declareCodeTable(name: string, { starts, values }: CodeMap): string {
  return `const ${name} = ag_expand([\n  ${wrapList(starts.flatMap((start, index) => [start, values[index]]))}\n]);`;
}

function anchor(plan: Plan, state: string | number, depth: string, shifted: boolean): string {
  const states = [plan.grammar.settings.backtrack && "ag_anchor", shifted && "ag_shifted"].filter(Boolean);
  const depths = [plan.restoresStack && "ag_low = ag_anchor_depth", shifted && "ag_shifted_depth"].filter(Boolean);
  return [
    states.length > 0 && `${states.join(" = ")} = ${state};`,
    depths.length > 0 && `${depths.join(" = ")} = ${depth};`,
  ]
    .filter(Boolean)
    .join(" ");
}

function operationText(plan: Plan, operation: Operation): string {
  const index = "slot" in operation ? plus("ag_depth", operation.slot) : "";
  const preserve = plan.restoresStack && `if (${index} < ag_low) ag_low = ag_parser.preserve(${index}, ag_low);`;
  switch (operation.kind) {
    case "push":
      return code`
        ${operation.freshness === "stale" && preserve}
        ${operation.freshness !== "shift" && `if (${index} < ag_shifted_depth) ag_parser.keepStates(${index}, ag_shifted_depth, ag_at);`}
        ag_states[${index}] = ${operation.state};`;
    case "preserve":
      return preserve || "";
    case "mark":
      return `ag_starts[${index}] = ag_at;${plan.machine.extents.marksEnd ? ` ag_ends[${index}] = ag_at + 1;` : ""}`;
    case "value":
      return `ag_values[${index}] = ag_code;`;
    case "consume":
      return code`
        ${operation.watched && `if (ag_at >= ag_length + ${END_READS}) ag_parser.failAtEnd();`}
        ${operation.length === 1 ? "ag_at++;" : `ag_at += ${operation.length};`}`;
    case "move":
      return operation.by < 0 ? `ag_depth -= ${-operation.by};` : `ag_depth += ${operation.by};`;
    case "reduce":
      return printEffects(plan, operation.rule, operation.slot, "ag_text.slice");
    case "anchor":
      return anchor(plan, operation.state, index, operation.shifted);
    case "context":
      return "";
  }
}

function createDialect(plan: Plan, writer: Writer, pieces: Record<string, () => string>): Dialect {
  const { grammar } = plan;
  const sets = new SetTables();
  const labels = new Map<Block, number>();
  const labelOf = (block: Block): number => getOrCreate(labels, block, () => labels.size + 1);

  const memberTest = (codes: CodeSet, text: string): string => {
    const { table, mask } = sets.locate(codes);
    pieces[`ag_sets_${table}`] = () => {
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
    const folded = foldedCodes(grammar.settings);
    const at = (index: number): string => `ag_text.charCodeAt(ag_at + ${index})`;
    const compare = (member: number, index: number): string =>
      `${hasCode(folded, member + 32) ? `(${at(index)} & ~32)` : at(index)} === ${member}`;
    const tests = text.map(compare).slice(matched);
    if (tests.length > 0) tests.unshift(`ag_at + ${text.length} <= ag_length`);
    const next = `(ag_at + ${text.length} < ag_length ? ${at(text.length)} : -1)`;
    if (boundary.length > 0) tests.push(`!(${memberTest(boundary, next)})`);
    if (tests.length <= 2) return tests.join(" && ");
    // A keyword may be tried in dozens of states, and the function must stay short enough to be optimised.
    pieces[`ag_keyword_${keyword}`] = () => code`
      ${comment(grammar.tokens[keyword].label)}
      function ag_keyword_${keyword}(ag_text: string, ag_at: number): boolean {
        const ag_length = ag_text.length;
        return ${tests.join(" && ")};
      }`;
    return `ag_keyword_${keyword}(ag_text, ag_at)`;
  };

  const dialect: Dialect = {
    equals: "===",
    read: READ,
    column: "ag_columns[ag_code + 1]!",
    uncovered: "ag_states[ag_depth]!",
    copiedLength: 3,
    literal: String,
    memberTest,
    keywordTest,
    loop: (codes, operations) => code`
      for (;;) {
        ${READ}
        if (!(${countCodes(codes) === 1 ? codeTest(dialect, codeRange(codes[0]), "ag_code") : memberTest(codes, "ag_code")})) break;
        ${operations.map((operation) => operationText(plan, operation))}
      }`,
    operation: (operation) => operationText(plan, operation),
    anchor: (state, shifted) => anchor(plan, state, "ag_depth", shifted),
    lookUp: (array, values, index) => {
      pieces[array] = () => declareArray(array, values);
      return `${array}[${index}]!`;
    },
    numbered: { numberOf: labelOf, jump: (number) => `ag_label = ${number}; continue ag_main;` },
    leave: (exit) =>
      exit.kind === "error"
        ? `ag_label = ${exit.state === undefined ? "-1 - ag_states[ag_depth]!" : -1 - exit.state}; ${exit.slot > 0 ? `ag_depth += ${exit.slot}; ` : ""}break ag_main;`
        : `ag_label = ${exit.rule}; ag_parser.fresh = ${FRESHNESS[exit.freshness]}; break ag_main;`,
    jump: (block) => `ag_label = ${labelOf(block)}; continue ag_main;`,
    labelled: (block, body) => {
      writer.label(`case ${labelOf(block)}:`);
      body();
    },
    repeating: (block, body) => writer.block(`ag_loop_${block.id}: for (;;)`, body),
  };
  return dialect;
}

export function printDirectCode(plan: Plan, flow: Flow): { text: string; pieces: Pieces } {
  const writer = new Writer();
  const pieces: Record<string, () => string> = {};
  const printer = new FlowPrinter(plan.machine, flow, writer, createDialect(plan, writer, pieces));
  writer.block("ag_main: for (;;)", () => {
    // The stack cannot keep growing without a jump, so this is the one place to check it.
    writer.line("if (ag_depth > ag_room) ag_room = ag_parser.grow(ag_depth, ag_at);");
    writer.block("switch (ag_label)", () => {
      writer.label("case 0:");
      printer.printEntries("ag_parser.state");
      printer.printRequired();
    });
  });
  const body = writer.toString().trimEnd();
  const used = namesIn(body);
  const constants = {
    ag_text: "source",
    ag_length: "source.length",
    ag_states: "states",
    ag_values: "values",
    ag_starts: "starts",
    ag_ends: "ends",
  };
  const variables = {
    ag_at: "at",
    ag_depth: "depth",
    ag_room: "room",
    ag_anchor: "anchor",
    ag_anchor_depth: "anchorDepth",
    ag_low: "low",
    ag_shifted: "shifted",
    ag_shifted_depth: "shiftedDepth",
  };
  const usedOf = (members: Record<string, string>): [string, string][] =>
    Object.entries(members).filter(([name]) => used.has(name));
  const text = code`
    /** Runs until it meets what it leaves to the tables: the rule that it returns, or an error in the state -1 - result. */
    function ag_runDirectly(ag_parser: ag_Parser): number {
      ${usedOf(constants).map(([name, member]) => `const ${name} = ag_parser.${member};`)}
      ${usedOf(variables).map(([name, member]) => `let ${name} = ag_parser.${member};`)}
      ${["ag_label", "ag_code", "ag_row"].map((name) => used.has(name) && `let ${name}: number = 0;`)}
      ${body}
      ${usedOf(variables).map(([name, member]) => `ag_parser.${member} = ${name};`)}
      return ag_label;
    }`;
  return { text, pieces };
}
