// Finds the next terminal where the quick scanner cannot. This runs the same automata, but over the text itself, and can back
// up. src/machine/scan/modes.ts says how they work. What they cannot settle is left to the exact scanner.
import { ag_CANNOT_COME, ag_REFUSED } from "../../../../interpret/runtime/lookout.ts";
import { ag_runPatternRule } from "./effects.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_classOf, ag_isReserved, ag_unitClasses } from "./tables.ts";

declare const ag_modes: Table, ag_outcomes: Table, ag_moves: Table, ag_accepts: Table;
declare const ag_keywords: Table, ag_listing_rows: Table;
declare const ag_skips: Table; // #if WITH_GAPS
declare const ag_rule_actions: Table; // #if WITH_SPACE_PROCEDURES
declare const ag_comment_kinds: Table; // #if WITH_COMMENTS

/** Where more than this has been read ahead already, the exact scanner takes over, which never reads a stretch twice. */
export const ag_LONGEST_REREAD = 64;

/** The keyword that is the text between two offsets, or 0. */
export function ag_keywordOf(text: string, start: number, end: number): number {
  let node = 1;
  for (let at = start; at < end && node !== 0; at++) {
    const code = text.codePointAt(at)!;
    if (code > 0xffff) at++;
    node = ag_branchOf(node, ag_classOf(code));
  }
  return ag_keywords[node]!;
}

// #if WITH_REPAIR
declare const ag_lengths: Table, ag_descent_rows: Table;

/** A longer way down the stack is left to the lookout, which remembers it. */
const ag_LONGEST_DESCENT = 16;

/** Whether a lookahead that is in doubt will surely be shifted. src/lalr/descents.ts says how that can be told. */
function ag_isSure(states: readonly number[], terminal: number, depth: number, state: number): boolean {
  const action = ag_actionOf(state, terminal);
  let pops = ag_lengths[action >> 2]!;
  for (let left = action === 0 ? 0 : ag_LONGEST_DESCENT; left > 0; left--) {
    if (pops > 0) state = states[(depth -= pops)]!;
    pops = ag_descentOf(ag_descent_rows[state]!, terminal) - 1;
    if (pops <= 0) return pops === 0;
  }
  return false;
}
// #endif

function ag_canCome(parser: ag_Parser, terminal: number, depth: number, state: number): boolean {
  const listing = ag_listingOf(ag_listing_rows[state]!, terminal);
  if (listing === $EXPECTED || listing === 0) return listing !== 0;
  if (ag_isSure(parser.states, terminal, depth, state)) return true; // #if WITH_REPAIR
  const fate = parser.lookout.fateOf(terminal, depth, state);
  if (fate === ag_REFUSED) parser.repair.isDue = true; // #if WITH_REPAIR
  return fate !== ag_CANNOT_COME;
}

/** The first terminal of an outcome that can come, or 0. Its pattern rule is left in the parser. */
export function ag_settle(parser: ag_Parser, outcome: number, keyword: number, depth: number, state: number): number {
  if (keyword !== 0 && ag_canCome(parser, keyword, depth, state)) return keyword;
  for (let place = outcome + 1, terminal; (terminal = ag_outcomes[place]!) !== 0; place += 2) {
    if ((keyword !== 0 && ag_isReserved(terminal, keyword)) || !ag_canCome(parser, terminal, depth, state)) continue;
    parser.rule = ag_outcomes[place + 1]!;
    return terminal;
  }
  return 0;
}

/** Skips white space, and gives the lookahead, or 0. It leaves its start in the input, and its end and rule in the parser. */
export function ag_scan(parser: ag_Parser, state: number, depth: number, at: number): number {
  const { input } = parser;
  const text = input.source;
  const { length } = text;
  const first = ag_modes[state]!;
  for (;;) {
    let outcome = 0;
    let end = at;
    if (parser.reached - at <= ag_LONGEST_REREAD) {
      let next = at;
      for (let row = first; ;) {
        let cell = row;
        let after = next + 1;
        if (next < length) {
          const unit = text.charCodeAt(next);
          if (unit < 0xd800) cell += ag_unitClasses[unit]!;
          else {
            const point = text.codePointAt(next)!;
            cell += ag_classOf(point);
            if (point > 0xffff) after++;
          }
        }
        const accepted = ag_accepts[cell]!;
        if (accepted !== 0) {
          outcome = accepted;
          end = next;
        }
        row = ag_moves[cell]!;
        if (row <= $BLANK_ROW) {
          if (row === 0) break;
          at = after;
          row = first;
        }
        next = after;
      }
      parser.reached = next;
    }

    let keyword = ag_outcomes[outcome]!;
    if (keyword === $TERMINAL_COUNT) keyword = ag_keywordOf(text, at, end);
    let terminal = ag_settle(parser, outcome, keyword, depth, state);
    let { rule } = parser;
    if (terminal === 0) {
      terminal = parser.scanner.scan(at, depth, state);
      ({ end, rule } = parser.scanner);
      parser.repair.isDue = true; // #if WITH_REPAIR
    }

    // #if WITH_WHITE_SPACE
    // #if WITH_GAPS
    // After a lexeme, white space is first a lookahead, which takes no text.
    if (terminal === $GAP && ag_skips[state] === 0) end = at;
    // #endif
    if (terminal === $GAP && end > at) {
      // #if WITH_NESTED_SPACE
      if (rule === $OPENING_RULE) {
        parser.recovery.isInSpace = true; // #if WITH_ERROR_TOKEN
        input.at = parser.end = at;
        return $SPACE_MARKER;
      }
      // #endif
      // #if WITH_SPACE_PROCEDURES
      if (ag_rule_actions[rule] !== 0) {
        ag_runPatternRule(parser, rule, text, at, end);
        end = input.at; // #if WITH_CONTROL
      }
      // #endif
      if (ag_comment_kinds[rule] !== 0) parser.tree.comment(ag_comment_kinds[rule]!, at, end); // #if WITH_COMMENTS
      at = end;
      continue;
    }
    // #endif
    // #if WITH_ERROR_TOKEN
    const resume = parser.recovery.screen(terminal, at, depth, state);
    if (resume < 0) throw parser.errors[0];
    if (resume > at) {
      parser.discardedTo = at = resume;
      parser.tree.discard(at); // #if WITH_TREE
      continue;
    }
    // #endif
    input.at = at;
    parser.end = end;
    parser.rule = rule;
    return terminal;
  }
}
