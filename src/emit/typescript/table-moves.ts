// What the table engine does for each move of a state.
import { hasMove, MOVE, MOVE_MASK, OPERAND_SHIFT, TRY_KEYWORDS } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { code, comment } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { anchorStatement, FRESHNESS, GROW, markStatement, pushStatement } from "./variables.ts";
import { WINDOW_CODE } from "./window.ts";

type Move = keyof typeof MOVE;
type Handler = readonly [move: Move, statements: string];

/** The move, unless keywords must be tried first. */
const PLAIN_MOVE = `(ag_action & ${MOVE_MASK | TRY_KEYWORDS})`;
export const ANY_MOVE = `(ag_action & ${MOVE_MASK})`;
export const OPERAND = `ag_action >> ${OPERAND_SHIFT}`;
export const LOOK_UP = "ag_action = ag_actionOf(ag_state, ag_column);";
const TAKE_RULE = "ag_rule = ag_ruleOf(ag_state, ag_action);";
const CLOSE = "ag_ends[ag_depth - 1] = ag_at;";
const FOLLOW_SHIFT = `ag_fresh = ${FRESHNESS.shift};\nbreak ag_examine;`;

export function printRead({ windowed }: Plan): string {
  return `ag_code = ${windowed ? WINDOW_CODE : "ag_text.charCodeAt(ag_at - ag_base)"};\nag_column = ag_columns[ag_code + 1]!;`;
}

/** Where the text at hand ends. */
export function endOf({ windowed }: Plan): string {
  return windowed ? "ag_limit" : "ag_end";
}

/** "dead values": whether the value of any character or token is read. */
function storesValues({ machine }: Plan): boolean {
  const { automaton, storesValue } = machine;
  return automaton.states.some(({ targets, firstGoto }) => targets.slice(0, firstGoto).some(storesValue));
}

/** The first two groups are in the order in which a usual token meets their moves. */
interface Handlers {
  /** These end with the next action looked up. */
  readonly leading: readonly Handler[];
  /** These end with the unit to reduce in `ag_rule`. */
  readonly units: readonly Handler[];
  /** These end with a jump, or if empty run on into the next. */
  readonly others: readonly Handler[];
  /** The switch's default case. */
  readonly keywords: string;
}

function printHandlers(plan: Plan, tables: Tables): Handlers {
  const { machine, blindStates } = plan;
  const ifUsed = (move: Move, statements: string): Handler[] =>
    hasMove(tables, MOVE[move]) ? [[move, statements]] : [];
  const leave = (freshness: "shift" | "stale"): string => code`
    ${pushStatement(plan, "ag_depth", "ag_state", freshness)}
    ${markStatement(plan, "ag_depth")}`;
  const take = code`
    ${leave("shift")}
    ${storesValues(plan) && "ag_values[ag_depth] = ag_tokens ? ag_parser.valueAt(ag_at, ag_code) : ag_code;"}`;
  // What is rare goes back to the top of the loop. Dealing with it in place would slow the usual way down.
  const goOn = `if (ag_at >= ${endOf(plan)}) continue ag_running;\n${printRead(plan)}\n${LOOK_UP}`;
  const anchor = anchorStatement(plan, "ag_state", "ag_depth", true);
  const land = `ag_state = ${OPERAND};\nag_depth++;\n${anchor}`;
  const run = code`
    do {
      ag_at++;
      ${goOn}
    } while (${PLAIN_MOVE} === ${MOVE.loop});`;
  const chain = code`
    ag_row = ag_gotoOf(ag_states[ag_depth - 1]!, ag_chain_columns[ag_ruleOf(ag_state, ag_action)]!);
    if (ag_row === 0 || ag_column >= ${machine.columns.codes.length}${blindStates && " || ag_reads[ag_state] === 0"}) {
      ag_action = (ag_action & ~${MOVE_MASK}) | ${MOVE.unit};
    } else {
      ag_state = ag_chain_cells[ag_row + ag_column]!;
      ${LOOK_UP}
    }`;
  const shift = code`
    ${take}
    ag_at++;
    ${land}
    if (ag_depth > ag_room) continue ag_running;
    ${goOn}`;
  const skip = code`
    ${leave("shift")}
    ${hasMove(tables, MOVE.close) && `if (ag_closes[ag_state] !== 0) ${CLOSE}`}
    ag_rule = ag_own_rules[ag_state]!;
    ${land}
    if (ag_depth > ag_room) { ${GROW} ag_at++; continue ag_running; }
    ${run}
    if (${PLAIN_MOVE} !== ${MOVE.unit}) continue;
    ag_depth--;`;
  const reduce = code`
    ${TAKE_RULE}
    if (ag_lengths[ag_rule] === 0) {
      ${leave("stale")}
    }
    ag_action = ${MOVE.reduce} | (ag_rule << ${OPERAND_SHIFT});
    ag_depth--;
    ag_fresh = ${FRESHNESS.stale};
    break ag_examine;`;
  const keywords = code`
    default:
      ag_row = ${blindStates && "ag_reads[ag_state] === 0 ? 0 : "}ag_parser.scan(ag_state, ag_at) | 0;
      if (ag_row < 0) break ag_running;
      ag_column = ag_row || ag_column;
      ag_action = ag_actionOf(ag_state, ag_column) & ~${TRY_KEYWORDS};
      if (ag_row === 0 || !ag_shifts(ag_action)) continue;
      ${take}
      ag_at += ag_widths[ag_column]!;
      ${FOLLOW_SHIFT}`;
  return {
    leading: [...ifUsed("chain", chain), ["shift", shift]],
    units: [...ifUsed("skip", skip), ...ifUsed("close", `${CLOSE}\n${TAKE_RULE}`), ["unit", TAKE_RULE]],
    others: [
      ["reject", "ag_parser.status = ag_REJECTING;\nbreak ag_running;"],
      ...ifUsed("loop", `${anchor}\n${run}\ncontinue;`),
      ["repeat", ""],
      ["shiftReduce", `${take}\nag_at++;\n${FOLLOW_SHIFT}`],
      ["reduce", reduce],
    ],
    keywords,
  };
}

function printCase([move, statements]: Handler, ending?: string): string {
  return code`
    case ${MOVE[move]}: ${comment(move)}
      ${statements}
      ${ending}`;
}

function printTest([move, statements]: Handler): string {
  return code`
    if (${PLAIN_MOVE} === ${MOVE[move]}) { ${comment(move)}
      ${statements}
    }`;
}

/** The start of the loop `ag_examine`. To get past it is to reduce the unit in `ag_rule`. */
export function printMoves(plan: Plan, tables: Tables): string {
  const { leading, units, others, keywords } = printHandlers(plan, tables);
  const printSwitch = (cases: readonly string[]): string => code`
    switch ${PLAIN_MOVE} {
      ${cases}
      ${others.map((handler) => printCase(handler))}
      ${plan.keywords && keywords}
    }`;
  if (!plan.machine.options.passes.has("likely moves")) {
    return printSwitch([
      ...leading.map((handler) => printCase(handler, "continue;")),
      ...units.map((handler) => printCase(handler, "break;")),
    ]);
  }
  // "likely moves": most tokens take one turn of the loop, and each test has a history of its own to be predicted from.
  const again = leading.map(([move]) => printCase([move, "continue;"]));
  return code`
    ${leading.map(printTest)}
    ${[...units.map(printTest), printSwitch(again)].join(" else ")}`;
}
