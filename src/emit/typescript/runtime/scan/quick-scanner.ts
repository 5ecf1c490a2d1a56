// Finds the usual terminals, by running the automaton of the state's mode over the text window. The parser's loop takes the
// first character itself. This never backs up, and leaves whatever is not usual to ag_scan.
import { ag_fillWindow, ag_window, ag_WINDOW_SIZE } from "../window.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_keywordOf, ag_settle } from "./scanner.ts";
import { ag_unitClasses } from "./tables.ts";

declare const ag_outcomes: Table, ag_moves: Table, ag_accepts: Table, ag_listing_rows: Table, ag_word_lengths: Table;

const ag_NOWHERE = -ag_WINDOW_SIZE;
/** The offset of the window's first code. */
export const ag_origin = new globalThis.Int32Array([ag_NOWHERE]);
/** The text in the window, and how many of its codes the running parse has written. */
let ag_shown = "";
let ag_written = 0;

/** Writes up to so many codes. After the last that fits comes a surrogate, whose class of 0 stops every run. */
export function ag_moveWindow(text: string, at: number, most: number): void {
  const count = globalThis.Math.min(text.length - at, ag_WINDOW_SIZE - 1);
  ag_fillWindow(text, at, globalThis.Math.min(count, most));
  ag_window[count] = 0xd800;
  ag_origin[0] = at;
  ag_shown = text;
  ag_written = globalThis.Math.max(ag_written, count + 1);
}

/** A procedure of another parse may have started this one. So the window is borrowed, and what that held is put back. */
export function ag_withWindow(run: () => void): void {
  const [text, origin, written] = [ag_shown, ag_origin[0]!, ag_written];
  ag_origin[0] = ag_NOWHERE;
  ag_written = 0;
  try {
    run();
  } finally {
    if (origin !== ag_NOWHERE) ag_moveWindow(text, origin, ag_written);
    ag_origin[0] = origin;
    ag_shown = text;
    ag_written = globalThis.Math.max(ag_written, written);
  }
}

/** The outcome of the latest run. */
export const ag_found = new globalThis.Int32Array(1);

/**
 * Runs an automaton over the window after this index, and gives the index where it stops. It is a function of its own
 * because V8 optimises a short one almost at once.
 */
export function ag_follow(row: number, index: number): number {
  const codes = ag_window;
  const classes = ag_unitClasses;
  const moves = ag_moves;
  let own: number;
  for (let next; ; row = next) {
    do next = moves[row + (own = classes[codes[(index = (index + 1) | 0)]!]!)]!;
    while (next === row);
    if (next === 0) break;
  }
  ag_found[0] = own === 0 ? 0 : ag_accepts[row + own]!;
  return index;
}

export function ag_isExpected(state: number, terminal: number): boolean {
  return ag_listingOf(ag_listing_rows[state]!, terminal) === $EXPECTED;
}

/** The terminal, or 0, of an outcome that has a keyword or any word. Few names are as long as a keyword that begins alike. */
export function ag_settleKeyword(
  parser: ag_Parser,
  outcome: number,
  at: number,
  end: number,
  depth: number,
  state: number,
): number {
  let keyword = ag_outcomes[outcome]!;
  if (keyword === $TERMINAL_COUNT) {
    const lengths = ag_word_lengths[ag_unitClasses[ag_window[at - ag_origin[0]!]!]!]!;
    keyword = (lengths >> ((end - at) & 15)) & 1 ? ag_keywordOf(parser.input.source, at, end) : 0;
  }
  const terminal = keyword || ag_outcomes[outcome + 1]!;
  return ag_isExpected(state, terminal) ? terminal : ag_settle(parser, outcome, keyword, depth, state);
}
