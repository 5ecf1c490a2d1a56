// What the table engine does for each move of a state.
import type { Freshness } from "../../machine/flow.ts";
import { hasMove, MOVE, MOVE_MASK, OPERAND_SHIFT, TRY_KEYWORDS } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { WORD_DEPTH, WORD_HEADER } from "../../machine/words.ts";
import { code, comment, plus } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { markStatement } from "./variables.ts";

type Move = keyof typeof MOVE;

/** What the table loop leaves to the engine that it is printed for. */
export interface Duties {
  /** An expression for the code at `ag_at`. */
  readonly codeAt: string;
  /** Puts the current state on the stack. */
  push(freshness: Freshness): string;
  /** These keep what an error will need to know. */
  anchor(state: string, depth: string): string;
  refresh(freshness: Freshness): string;
  /** Gives the code that is shifted to the value stack. */
  readonly storeValue: string;
  /** Declares `ag_keyword`, the column of the keyword that stands here, or 0. */
  readonly scan: string;
  /** The column of a lookahead that has not been read. */
  readonly unread: number;
  readonly reject: string;
  readonly accept: string;
  /** Deals with the effects of `ag_rule`, which has been popped. */
  readonly reduce: string;
  /** Follows the last of a run of reductions. */
  readonly settle: string;
}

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

export function printRead({ codeAt }: Duties): string {
  return `ag_code = ${codeAt};\nag_column = ag_columns[ag_code + 1]!;`;
}

/** Where the text at hand ends. */
export function endOf({ windowed }: Plan): string {
  return windowed ? "ag_limit" : "ag_end";
}

/** "dead values": whether the value of any character or token is read. */
export function storesValues({ machine }: Plan): boolean {
  const { automaton, storesValue } = machine;
  return automaton.states.some(({ targets, firstGoto }) => targets.slice(0, firstGoto).some(storesValue));
}

function printPush(plan: Plan, duties: Duties, freshness: Freshness): string {
  return code`
    ${duties.push(freshness)}
    ${markStatement(plan, "ag_depth")}`;
}

/** Moves to the last code of what is shifted. */
function printToLastCode({ keywords }: Plan): string | false {
  return keywords && "ag_at += ag_extra;";
}

/** How every shift begins. */
function printTake(plan: Plan, duties: Duties): string {
  return code`
    ${printPush(plan, duties, "shift")}
    ${storesValues(plan) && duties.storeValue}
    ${printToLastCode(plan)}`;
}

function printWord(plan: Plan, { words }: Tables, duties: Duties, take: string): string {
  const header = (offset: number): string => `ag_words[${plus("ag_row", offset)}]!`;
  const pushFirst = `ag_states[ag_depth + 1] = ${header(WORD_HEADER.first)};`;
  const anchor = duties.anchor(header(WORD_HEADER.last), `ag_depth + ${header(WORD_HEADER.count)}`);
  // The end of the word's own text moves on by the sign of a difference, so by 1 in each row of the body. A second loop
  // for the tail would have a second exit to mispredict.
  const hasText = plan.machine.extents.used;
  return code`
    ${take}
    let ag_next = ag_word_starts[${OPERAND}]!;
    ${hasText && "let ag_text_end = ag_at;"}
    do {
      ag_row = ag_next;
      ${hasText && `ag_text_end = (ag_text_end - ((${words.firstBody - 1} - ag_row) >> 31)) | 0;`}
      if (++ag_at >= ${endOf(plan)}) { ag_next = 0; break; }
      ${printRead(duties)}
      ag_next = ag_words[ag_row + ag_column]!;
    } while (ag_next >= ${words.firstTail});
    ${hasText && "ag_ends[ag_depth] = ag_starts[ag_depth + 1] = ag_text_end;"}
    ${anchor && `// An error may yet go back to the states inside the word.\n${pushFirst}\n${anchor}`}
    if (ag_next === 0) {
      ${!anchor && pushFirst}
      ag_state = ${header(WORD_HEADER.last)};
      ag_depth += ${header(WORD_HEADER.count)};
      if (ag_at >= ${endOf(plan)}) continue ag_running;
      ${LOOK_UP}
      continue;
    }
    ag_action = ag_gotoOf(ag_state, ag_next - 1);
    ${duties.refresh("stale")}`;
}

function printUnit(tables: Tables, duties: Duties): string {
  return code`
    ag_depth--;
    ${hasMove(tables, MOVE.close) && `if (${ANY_MOVE} === ${MOVE.close}) ag_ends[ag_depth] = ag_at;`}
    ag_action = ag_gotoOf(ag_states[ag_depth]!, ag_ruleOf(ag_state, ag_action) - ${tables.firstUnit});
    ${duties.refresh("stale")}`;
}

function printReduction(plan: Plan, duties: Duties): string {
  return code`
    ag_rule = ag_ruleOf(ag_state, ag_action);
    if (ag_lengths[ag_rule] === 0) {
      ${printPush(plan, duties, "stale")}
    }
    ag_action = ${MOVE.reduce} | (ag_rule << ${OPERAND_SHIFT});
    ag_depth--;
    ${duties.refresh("stale")}`;
}

/** The likely handlers, the likeliest first, and the others. */
function printHandlers(
  plan: Plan,
  tables: Tables,
  duties: Duties,
  take: string,
): { likely: Handler[]; others: Handler[] } {
  // What is rare goes back to the top of the loop. Dealing with it in place would slow the usual way down.
  const goOn = `if (++ag_at >= ${endOf(plan)}) continue ag_running;\n${printRead(duties)}\n${LOOK_UP}`;
  const anchor = duties.anchor("ag_state", "ag_depth");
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
    ag_column = ${duties.unread};
    if (++ag_at < ${endOf(plan)}) {
      ${printRead(duties)}
    }
    ${duties.refresh("shift")}`;
  const shifting: Handler = { moves: ["shift", "word", "skip"], statements: shift };
  const reducing: Handler[] = [
    { moves: ["unit", "chain", "close"], statements: printUnit(tables, duties), reduces: true },
    { moves: ["reduce"], statements: printReduction(plan, duties), reduces: true },
  ];
  const others: Handler[] = [
    { moves: ["reject"], statements: duties.reject },
    { moves: ["shiftReduce", "repeat"], statements: shiftReduce, reduces: true },
  ];
  if (hasMove(tables, MOVE.loop)) others.push({ moves: ["loop"], statements: loop });
  // Where there are words, they are nearly all the shifts.
  return hasMove(tables, MOVE.word)
    ? { likely: reducing, others: [...others, shifting] }
    : { likely: [shifting, ...reducing], others };
}

/** Leaves the action on the keyword that stands here, if any, and how many codes that has after its first. */
function printKeywords({ scan }: Duties): string {
  return code`
    let ag_extra = 0;
    if ((ag_action & ${TRY_KEYWORDS}) !== 0) {
      ${scan}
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
export function printMoves(plan: Plan, tables: Tables, duties: Duties): string {
  const take = printTake(plan, duties);
  const { likely, others } = printHandlers(plan, tables, duties, take);
  // "likely moves": each test has a history of its own to be predicted from.
  const tested = plan.machine.options.passes.has("likely moves") ? likely : [];
  // Near the limit on depth a word is a plain shift, so that the limit is met at the right place.
  const word = code`
    if (${ANY_MOVE} === ${MOVE.word} && ag_depth + ${WORD_DEPTH} <= ag_room) { ${comment("word")}
      ${printWord(plan, tables, duties, take)}
    }`;
  const rest = code`
    switch ${ANY_MOVE} {
      ${[...likely.slice(tested.length), ...others].map(printCase)}
    }`;
  return code`
    ${plan.keywords && printKeywords(duties)}
    ${[...(hasMove(tables, MOVE.word) ? [word] : []), ...tested.map(printTest), rest].join(" else ")}`;
}
