// What the marks in the TypeScript run time stand for in one parser: its features, constants, tables and holes.
import { END_READS } from "../../interpret/constants.ts";
import { buildActions } from "../../machine/actions.ts";
import type { Chains } from "../../machine/bypass.ts";
import { ENDING } from "../../machine/extents.ts";
import { SPARE_SLOTS } from "../../machine/flow.ts";
import { hasMove, MOVE } from "../../machine/moves.ts";
import { CASE_DISTANCE } from "../../scanner/alphabet.ts";
import { runsOf, type CodeSet } from "../../support/code-set.ts";
import type { Bindings } from "../runtime.ts";
import { commonConstants, commonTables, MOVE_NAMES, tableDefiner, tableFeatures } from "../table-data.ts";
import { runTest } from "../writer.ts";
import { buildChainedGotos } from "./chained-gotos.ts";
import { NEED, ownTables } from "./data.ts";
import { printDirectCode } from "./direct-engine.ts";
import { planEffectLog } from "./effect-log.ts";
import { EFFECT, printRuleCases } from "./effects.ts";
import { CLASSIC_TYPES, printTokenCodes, printTypeExports } from "./exports.ts";
import type { Plan } from "./plan.ts";
import { COMMITTED_BY } from "./stack.ts";
import { declareTable, nextCode } from "./text.ts";
import { findWords, WORD_DEPTH } from "./words.ts";

/** How far "deferred procedures" run ahead. Tests make the runs short. */
export interface RunLengths {
  /** In codes, beyond one for each slot of the stack. */
  readonly shortestRun: number;
  /** In cells of the log. From here on, the next shift ends a run. */
  readonly fullLog: number;
}

/** The log is small enough to stay in the processor's cache. */
const RUN_LENGTHS: RunLengths = { shortestRun: 512, fullLog: 4096 };
/** Leaves room for the reductions up to that shift, unless they are very many. */
const LOG_SIZE = 2 * RUN_LENGTHS.fullLog;

function printTest(codes: CodeSet): string {
  const runs = runsOf(codes).map(([first, last]) =>
    first === last ? `code === ${first}` : runTest("code", [first, last]),
  );
  return runs.join(" || ") || "false";
}

/** The second is for the expansion of the table loop that runs ahead. */
export function bindRuntime(plan: Plan, { shortestRun, fullLog } = RUN_LENGTHS): [Bindings, Bindings] {
  const { machine, grammar, flow, uses, has } = plan;
  const { symbols } = machine;
  // Beside direct code the tables read only chunks and tokens, for which words would not repay their code.
  const words = findWords(machine, uses("whole words") && !flow);
  const chains = uses("chained gotos") ? machine.chains() : new Map<number, Chains>();
  const actions = buildActions(machine, { startsWord: (state) => words.starts[state] !== 0 });
  const tables = { actions, gotos: buildChainedGotos(machine, chains, actions) };
  const log = planEffectLog(plan);
  const direct = flow && printDirectCode(plan, flow);
  const common = commonConstants(machine, tables);
  const features = {
    ...has,
    ...tableFeatures(tables),
    scan: false,
    ahead: false,
    words: hasMove(actions, MOVE.word),
    chains: chains.size > 0,
    wideCodes: symbols.ofCode.starts[0] < -1 || symbols.ofCode.starts.at(-1)! > 0x10000,
  };
  const constants = {
    ...common,
    ...Object.fromEntries(MOVE_NAMES.map(([name, move]) => [`$${name}`, move])),
    $CHAIN_SHIFT: tables.gotos.chainShift,
    $STATE_MASK: 2 ** tables.gotos.chainShift - 1,
    $FIRST_TAIL: words.firstTail,
    $FIRST_BODY: words.firstBody,
    $WORD_DEPTH: WORD_DEPTH,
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
    $SHORTEST_RUN: shortestRun,
    $FULL_LOG: fullLog,
    $LOG_SIZE: LOG_SIZE,
    $LONGEST_ENTRY: log.longestEntry,
    $IS_END: printTest(grammar.endCodes),
    $IS_LOWER_CASE: printTest(grammar.alphabet.folded),
    $OPTIONAL: grammar.settings["context type"] === "" ? "?" : "",
    $TABLE_LOOP: "ag_runTables",
    $SLOTS: "stack",
    $OFFSET: "at",
    $NEXT_CODE: nextCode(plan),
    // Symbol 0 is also that of unknown codes. Taking such a lookahead for unread only has it read again.
    $UNREAD: 0,
  };
  const holes = {
    "type exports": printTypeExports(grammar, CLASSIC_TYPES),
    "token codes": printTokenCodes(grammar),
    "rules with effects": printRuleCases(plan),
    "direct support": direct?.support ?? "",
    "local tables": direct?.localTables ?? "",
    blocks: direct?.blocks ?? "",
    notes: log.noteCases,
    replays: log.replayCases,
  };
  const data = { ...commonTables(machine, tables), ...ownTables(plan, tables.gotos, words, log, actions) };
  const bindings = { features, constants, holes, defineTable: tableDefiner(data, declareTable) };
  // A run ahead may end wherever the lookahead is unread, which must be just after a shift. So there 0 will not do.
  const ahead = {
    $TABLE_LOOP: "ag_runAhead",
    $SLOTS: "ag_copy",
    $OFFSET: "from + at",
    $NEXT_CODE: "codes[at]!",
    $UNREAD: -1,
  };
  return [bindings, { ...bindings, features: { ...features, ahead: true }, constants: { ...constants, ...ahead } }];
}
