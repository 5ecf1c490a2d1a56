// What the table engine does for each move of a state.
import { hasMove, MOVE, MOVE_MASK, OPERAND_SHIFT, TRY_KEYWORDS } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { WORD_DEPTH, WORD_HEADER } from "../../machine/words.ts";
import { code, comment, plus } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { anchorStatement, FRESHNESS, markStatement, pushStatement } from "./variables.ts";
import { WINDOW_CODE } from "./window.ts";

type Move = keyof typeof MOVE;

interface Handler {
  /** Those of a likely handler are consecutive. */
  readonly moves: readonly Move[];
  readonly statements: string;
  /** The statements do not end in a jump, but leave a goto or reduction in `ag_action`. */
  readonly reduces?: boolean;
}

export const ANY_MOVE = `(ag_action & ${MOVE_MASK})`;
export const OPERAND = `ag_action >> ${OPERAND_SHIFT}`;
export const LOOK_UP = "ag_action = ag_actionOf(ag_state, ag_column);";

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

function printPush(plan: Plan, freshness: "shift" | "stale"): string {
  return code`
    ${pushStatement(plan, "ag_depth", "ag_state", freshness)}
    ${markStatement(plan, "ag_depth")}`;
}

/** Moves to the last code of what is shifted. */
function printToLastCode({ keywords }: Plan): string | false {
  return keywords && "ag_at += ag_extra;";
}

/** How every shift begins. */
function printTake(plan: Plan): string {
  return code`
    ${printPush(plan, "shift")}
    ${storesValues(plan) && "ag_values[ag_depth] = ag_tokens ? ag_parser.valueAt(ag_at, ag_code) : ag_code;"}
    ${printToLastCode(plan)}`;
}

function printWord(plan: Plan, { words }: Tables, take: string): string {
  const header = (offset: number): string => `ag_words[${plus("ag_row", offset)}]!`;
  const advance = code`
    ag_row = ag_next;
    if (++ag_at >= ${endOf(plan)}) { ag_next = 0; break; }
    ${printRead(plan)}
    ag_next = ag_words[ag_row + ag_column]!;`;
  return code`
    ${take}
    let ag_next = ag_word_starts[${OPERAND}]!;
    do {
      ${advance}
    } while (ag_next >= ${words.firstBody});
    ${plan.machine.extents.used && "ag_ends[ag_depth] = ag_starts[ag_depth + 1] = ag_at;"}
    while (ag_next >= ${words.firstTail}) {
      ${advance}
    }
    // An error may yet go back to the states inside the word.
    ag_states[ag_depth + 1] = ${header(WORD_HEADER.first)};
    ${anchorStatement(plan, header(WORD_HEADER.last), `ag_depth + ${header(WORD_HEADER.count)}`, true)}
    if (ag_next === 0) {
      ag_state = ag_shifted;
      ag_depth = ag_shifted_depth;
      if (ag_at >= ${endOf(plan)}) continue ag_running;
      ${LOOK_UP}
      continue;
    }
    ag_action = ag_gotoOf(ag_state, ag_next - 1);
    ag_fresh = ${FRESHNESS.stale};`;
}

function printUnit(tables: Tables): string {
  return code`
    ag_depth--;
    ${hasMove(tables, MOVE.close) && `if (${ANY_MOVE} === ${MOVE.close}) ag_ends[ag_depth] = ag_at;`}
    ag_action = ag_gotoOf(ag_states[ag_depth]!, ag_ruleOf(ag_state, ag_action) - ${tables.firstUnit});
    ag_fresh = ${FRESHNESS.stale};`;
}

function printReduction(plan: Plan): string {
  return code`
    ag_rule = ag_ruleOf(ag_state, ag_action);
    if (ag_lengths[ag_rule] === 0) {
      ${printPush(plan, "stale")}
    }
    ag_action = ${MOVE.reduce} | (ag_rule << ${OPERAND_SHIFT});
    ag_depth--;
    ag_fresh = ${FRESHNESS.stale};`;
}

/** The likely handlers, the likeliest first, and the others. */
function printHandlers(plan: Plan, tables: Tables, take: string): { likely: Handler[]; others: Handler[] } {
  // What is rare goes back to the top of the loop. Dealing with it in place would slow the usual way down.
  const goOn = `if (++ag_at >= ${endOf(plan)}) continue ag_running;\n${printRead(plan)}\n${LOOK_UP}`;
  const anchor = anchorStatement(plan, "ag_state", "ag_depth", true);
  const shift = code`
    ${take}
    ag_state = ${OPERAND};
    ag_depth++;
    ${anchor}
    if (ag_depth > ag_room) { ag_at++; continue ag_running; }
    ${goOn}
    continue;`;
  const loop = code`
    ${anchor}
    ${printToLastCode(plan)}
    do {
      ${goOn}
    } while ((ag_action & ${MOVE_MASK | TRY_KEYWORDS}) === ${MOVE.loop});
    continue;`;
  const shiftReduce = code`
    ${take}
    ag_column = 0;
    if (++ag_at < ${endOf(plan)}) {
      ${printRead(plan)}
    }
    ag_fresh = ${FRESHNESS.shift};`;
  const shifting: Handler = { moves: ["shift", "word", "skip"], statements: shift };
  const reducing: Handler[] = [
    { moves: ["unit", "chain", "close"], statements: printUnit(tables), reduces: true },
    { moves: ["reduce"], statements: printReduction(plan), reduces: true },
  ];
  const others: Handler[] = [
    { moves: ["reject"], statements: "ag_parser.status = ag_REJECTING;\nbreak ag_running;" },
    { moves: ["shiftReduce", "repeat"], statements: shiftReduce, reduces: true },
  ];
  if (hasMove(tables, MOVE.loop)) others.push({ moves: ["loop"], statements: loop });
  // Where there are words, they are nearly all the shifts.
  return hasMove(tables, MOVE.word)
    ? { likely: reducing, others: [...others, shifting] }
    : { likely: [shifting, ...reducing], others };
}

/** Leaves the action on the keyword that stands here, if any, and how many codes that has after its first. */
function printKeywords({ blindStates }: Plan): string {
  return code`
    let ag_extra = 0;
    if ((ag_action & ${TRY_KEYWORDS}) !== 0) {
      const ag_keyword = ${blindStates && "ag_reads[ag_state] === 0 ? 0 : "}ag_parser.scan(ag_state, ag_at) | 0;
      if (ag_keyword < 0) break ag_running;
      if (ag_keyword !== 0) {
        ag_action = ag_actionOf(ag_state, ag_keyword);
        ag_extra = ag_widths[ag_keyword]! - 1;
      }
    }`;
}

function printCase({ moves, statements, reduces }: Handler): string {
  return code`
    ${moves.map((move) => `case ${MOVE[move]}: ${comment(move)}`)}
      ${statements}
      ${reduces && "break;"}`;
}

function printTest({ moves, statements }: Handler): string {
  const [first, last] = [MOVE[moves[0]], MOVE[moves.at(-1)!]];
  const test = first === last ? `${ANY_MOVE} === ${first}` : `${ANY_MOVE} >= ${first} && ${ANY_MOVE} <= ${last}`;
  return code`
    if (${test}) { ${comment(moves.join(", "))}
      ${statements}
    }`;
}

/** The body of a loop. To get past it is to follow the goto or reduction in `ag_action`. */
export function printMoves(plan: Plan, tables: Tables): string {
  const take = printTake(plan);
  const { likely, others } = printHandlers(plan, tables, take);
  // "likely moves": each test has a history of its own to be predicted from.
  const tested = plan.machine.options.passes.has("likely moves") ? likely : [];
  // Near the limit on depth a word is a plain shift, so that the limit is met at the right place.
  const word = code`
    if (${ANY_MOVE} === ${MOVE.word} && ag_depth + ${WORD_DEPTH} <= ag_room) { ${comment("word")}
      ${printWord(plan, tables, take)}
    }`;
  const rest = code`
    switch ${ANY_MOVE} {
      ${[...likely.slice(tested.length), ...others].map(printCase)}
    }`;
  return code`
    ${plan.keywords && printKeywords(plan)}
    ${[...(hasMove(tables, MOVE.word) ? [word] : []), ...tested.map(printTest), rest].join(" else ")}`;
}
