// What the marks in the TypeScript run time stand for in one parser: its features, constants, tables and holes.
import { END_READS } from "../../interpret/constants.ts";
import { buildActions } from "../../machine/actions.ts";
import type { Chains } from "../../machine/bypass.ts";
import { ENDING } from "../../machine/extents.ts";
import { SPARE_SLOTS } from "../../machine/flow.ts";
import { CASE_DISTANCE } from "../../scanner/alphabet.ts";
import { runsOf, type CodeSet } from "../../support/code-set.ts";
import { commonConstants, commonTables, MOVE_NAMES, tableFeatures } from "../classic-data.ts";
import type { Bindings } from "../runtime.ts";
import { tableDefiner } from "../table-data.ts";
import { runTest } from "../text.ts";
import { buildChainedGotos } from "./chained-gotos.ts";
import { NEED, ownTables } from "./data.ts";
import { printDirectCode } from "./direct-engine.ts";
import { EFFECT, printRuleCases } from "./effects.ts";
import { CLASSIC_TYPES, optionalMark, printTokenCodes, printTypeExports } from "./exports.ts";
import type { Plan } from "./plan.ts";
import { COMMITTED_BY } from "./stack.ts";
import { declareTable, nextCode } from "./text.ts";

function printTest(codes: CodeSet): string {
  const runs = runsOf(codes).map(([first, last]) =>
    first === last ? `code === ${first}` : runTest("code", [first, last]),
  );
  return runs.join(" || ") || "false";
}

export function bindRuntime(plan: Plan): Bindings {
  const { machine, grammar, flow, uses, has } = plan;
  const { symbols } = machine;
  const chains = uses("chained gotos") ? machine.chains() : new Map<number, Chains>();
  const actions = buildActions(machine, {});
  const tables = { actions, gotos: buildChainedGotos(machine, chains, actions) };
  const direct = flow && printDirectCode(plan, flow);
  const common = commonConstants(machine, tables);
  const features = {
    ...has,
    ...tableFeatures(tables),
    scan: false,
    chains: chains.size > 0,
    wideCodes: symbols.ofCode.starts[0] < -1 || symbols.ofCode.starts.at(-1)! > 0x10000,
  };
  const constants = {
    ...common,
    ...Object.fromEntries(MOVE_NAMES.map(([name, move]) => [`$${name}`, move])),
    $CHAIN_SHIFT: tables.gotos.chainShift,
    $STATE_MASK: 2 ** tables.gotos.chainShift - 1,
    $INPUT_SYMBOLS: has.errorToken ? common.$ERROR_SYMBOL : common.$SYMBOL_COUNT,
    $BY_NOTHING: COMMITTED_BY.nothing,
    $BY_PROCEDURE: COMMITTED_BY.procedure,
    $BY_SHIFT: COMMITTED_BY.shift,
    $HAS_PROCEDURE: EFFECT.procedure,
    $IRRELEVANT: ENDING.irrelevant,
    $LOOSE: ENDING.loose,
    $NEEDS_LINES: NEED.lines,
    $NEEDS_TEXT: NEED.text,
    $SPARE_SLOTS: SPARE_SLOTS,
    $END_CODE: grammar.endCode,
    $END_READS: END_READS,
    $TAB_SPACING: grammar.settings["tab spacing"],
    $CASE_DISTANCE: CASE_DISTANCE,
    $IS_END: printTest(grammar.endCodes),
    $IS_LOWER_CASE: printTest(grammar.alphabet.folded),
    $OPTIONAL: optionalMark(grammar),
    $NEXT_CODE: nextCode(plan),
  };
  const holes = {
    "type exports": printTypeExports(grammar, CLASSIC_TYPES),
    "token codes": printTokenCodes(grammar),
    "rules with effects": printRuleCases(plan),
    "direct support": direct?.support ?? "",
    "local tables": direct?.localTables ?? "",
    blocks: direct?.blocks ?? "",
  };
  const data = { ...commonTables(machine, tables), ...ownTables(plan, tables.gotos, actions) };
  return { features, constants, holes, defineTable: tableDefiner(data, declareTable) };
}
