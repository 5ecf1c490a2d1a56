// What surrounds direct code, which reads a whole text.
import { ag_MORE } from "./input.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_follow } from "./reductions.ts";
import { ag_window, ag_WINDOW_MARGIN } from "./window.ts";

declare const ag_symbols: Table;
declare const ag_lengths: Table; // #if WITH_CHOICES

/**
 * Like `ag_Input.peek` for a whole text, in half the time. After too many reads of the end comes a code that no table
 * has.
 */
export function ag_codeAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) : at < text.length + $END_READS ? -1 : -ag_MORE;
}

// @direct support

/**
 * Runs until it meets what it leaves to the tables, or until the window must move. "label" is the next block; after the
 * loop it is the rule to be reduced, or -1 less the state of an error.
 */
export function ag_runDirectly(parser: ag_Parser): void {
  // Inside a long loop, V8 learns too late that an outer name is a constant. So each table is given a local name first.
  const codes = ag_window; // #if WITH_WINDOW
  const symbols = ag_symbols;
  // @local tables
  const { input, stack } = parser;
  const { states, values } = stack;
  const { starts, ends } = stack; // #if WITH_TEXTS
  const text = input.source;
  const from = input.from | 0;
  let limit = input.limit | 0;
  let at = input.at | 0;
  let depth = stack.depth | 0;
  let room = stack.room | 0;
  let anchor = stack.anchor | 0;
  let shifted = stack.shifted | 0;
  let shiftedDepth = stack.shiftedDepth | 0;
  let anchorDepth = stack.anchorDepth | 0; // #if WITH_RESTORE
  let low = stack.low | 0; // #if WITH_RESTORE
  let label = parser.pause.label | 0;
  let code = parser.pause.code | 0;
  let row = parser.pause.row | 0;
  let isPaused = false;
  // The blocks need not use all of these.
  void (symbols && states && values && from && limit && ag_codeAt);
  void codes; // #if WITH_WINDOW
  void (starts && ends); // #if WITH_TEXTS
  main: for (;;) {
    // The stack cannot keep growing without a jump or a loop, so it is checked only there.
    if (depth > room) room = stack.grow(depth, at) | 0;
    // #if WITH_WINDOW
    if (at + ag_WINDOW_MARGIN > limit && limit < text.length && at < text.length) {
      isPaused = true;
      break main;
    }
    // #endif
    // @blocks
  }
  input.at = at;
  stack.depth = depth;
  stack.anchor = anchor;
  stack.shifted = shifted;
  stack.shiftedDepth = shiftedDepth;
  stack.anchorDepth = anchorDepth; // #if WITH_RESTORE
  stack.low = low; // #if WITH_RESTORE
  parser.pause.label = isPaused ? label : 0;
  parser.pause.code = code;
  parser.pause.row = row;
  if (isPaused) return;
  if (label < 0) [parser.status, stack.state] = ["rejecting", -1 - label];
  if (label === 0) parser.status = "accepting";
  // #if WITH_CHOICES
  if (label > 0) {
    stack.depth += ag_lengths[label]! - 1;
    ag_follow(parser, $REDUCE | (label << $OPERAND_SHIFT));
  }
  // #endif
}
