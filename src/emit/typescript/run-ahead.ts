// "deferred procedures". V8 keeps no register across a call, and what an error will need takes several more. So a second
// table loop runs ahead of the parser, on a copy of its stack: it calls no procedure, but logs what is due, and it knows
// nothing of errors.
//
// A run ends just after a shift, where no error needs to know anything of the past. The parser then takes over the stack,
// and replays the log. A run that meets anything else is dropped, and the table engine goes over that text.
import type { Tables } from "../../machine/tables.ts";
import { WORD_DEPTH } from "../../machine/words.ts";
import { namesIn, type Pieces } from "../pieces.ts";
import { code } from "../writer.ts";
import { nameTablesLocally } from "./constant-tables.ts";
import { planEffectLog } from "./effect-log.ts";
import { printWindowScan } from "./keywords.ts";
import type { Plan } from "./plan.ts";
import { printTableLoop } from "./table-loop.ts";
import { printRead, type Duties } from "./table-moves.ts";
import { declareArray } from "./text.ts";
import { declareScratch, numberStacks } from "./variables.ts";

/** The deepest stack that is copied. */
const DEEPEST = 1024;
/** A run cannot enlarge the stack, so this many slots are made ready before it. */
const HEADROOM = 48;
/** In codes, beyond one for each slot of the stack: a shorter run would not pay for the copies. */
const SHORTEST_RUN = 512;
const GIVE_UP = "return -1;";

/** Members of the class `ag_Parser`. */
export function printRunAheadMembers(plan: Plan): string {
  const copy = (statement: (stack: string, isOffset: boolean) => string): string => code`
    for (let slot = 0; slot < this.depth; slot++) {
      ${numberStacks(plan).map((stack) => statement(stack, stack !== "states"))}
    }`;
  return code`
    /** A run ahead was dropped, and the table engine must get to this offset before the next. */
    dropped = 0;
    /** It was started by a procedure of another parser, which may be replaying the one log. */
    nested = false;

    /** False if the position is where it was. */
    runAhead(): boolean {
      const { at, depth } = this;
      const shortest = ${SHORTEST_RUN} + depth;
      if (this.nested || at < this.dropped || depth > ${DEEPEST} || this.limit - ${plan.lookahead} - at <= shortest) return false;
      if (depth + ${HEADROOM} > this.room) this.grow(globalThis.Math.min(depth + ${HEADROOM}, this.maxDepth), at);
      ${copy((stack, isOffset) => `ag_copied_${stack}[slot] = this.${stack}[slot]!${isOffset ? " - this.from" : ""};`)}
      const logged = ag_runAhead(this);
      if (logged < 0) {
        this.dropped = this.limit;
        return false;
      }
      ${copy((stack, isOffset) => `this.${stack}[slot] = ag_copied_${stack}[slot]!${isOffset ? " + this.from" : ""};`)}
      this.anchor = this.shifted = this.state;
      this.shiftedDepth = ${plan.restoresStack && "this.low = this.anchorDepth = "}this.depth;
      // Procedures are shown earlier positions.
      const position = this.at;
      ag_replay(this, logged);
      this.at = position;
      return true;
    }`;
}

export function printRunAhead(plan: Plan, tables: Tables): { text: string; data: Pieces } {
  const log = planEffectLog(plan, GIVE_UP);
  const stacks = numberStacks(plan);
  const duties: Duties = {
    codeAt: "ag_window[ag_at]!",
    push: () => "ag_states[ag_depth] = ag_state;",
    anchor: () => "",
    refresh: () => "",
    storeValue: log.storeValue,
    scan: "const ag_keyword = ag_scanWindow(ag_state, ag_at) | 0;",
    // Not 0, which an unknown character has: a full log would then end a run that is not just after a shift.
    unread: -1,
    reject: GIVE_UP,
    accept: GIVE_UP,
    reduce: log.reduce,
    settle: "",
  };
  const top = code`
    if (ag_depth > ag_room) ${GIVE_UP}
    if (ag_at >= ag_limit) break;
    ${printRead(duties)}`;
  const loop = printTableLoop(plan, tables, duties, top);
  const used = namesIn(loop);
  const isStack = (name: string): boolean => stacks.some((stack) => name === `ag_${stack}`);
  const text = code`
    ${plan.keywords && printWindowScan(plan)}

    /** Gives the length of the log; or -1, leaving the parser as it was. Its offsets count from the window's start. */
    function ag_runAhead(ag_parser: ag_Parser): number {
      ${stacks.map((stack) => used.has(`ag_${stack}`) && `const ag_${stack} = ag_copied_${stack};`)}
      const ag_room = globalThis.Math.min(ag_parser.room, ${DEEPEST}) | 0;
      // No token that starts before this reaches the window's end, where the grammar may end too.
      let ag_limit = (ag_parser.limit - ag_parser.from - ${plan.lookahead}) | 0;
      let ag_at = (ag_parser.at - ag_parser.from) | 0;
      let ag_state = ag_parser.state | 0;
      let ag_depth = ag_parser.depth | 0;
      let ag_logged: number = 0;
      ${declareScratch(used)}
      ${plan.constantTables ? nameTablesLocally(loop, isStack) : loop}
      ag_parser.at = ag_parser.from + ag_at;
      ag_parser.state = ag_state;
      ag_parser.depth = ag_depth;
      return ag_logged;
    }

    ${log.replay}`;
  const declareCells = (name: string, count: number): [string, () => string] => [
    name,
    () => `const ${name} = new globalThis.Int32Array(${count});`,
  ];
  const data = {
    ...Object.fromEntries([
      declareCells("ag_log", log.size),
      ...stacks.map((stack) => declareCells(`ag_copied_${stack}`, DEEPEST + WORD_DEPTH)),
    ]),
    ag_notes: () => code`
      /* By rule: how ag_runAhead notes its effects, or 0. */
      ${declareArray(
        "ag_notes",
        tables.reductions.map((_, rule) => log.notes.get(rule) ?? 0),
      )}`,
  };
  return { text, data };
}
