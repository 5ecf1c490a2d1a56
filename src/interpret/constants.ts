// Figures that the interpreter and every engine must agree on.
import type { Automaton } from "../lalr/automaton.ts";

/** How often the end of input may be consumed before it turns illegal, so that a rule that loops on it stops. */
export const END_READS = 1000;

/** How many different ways `error` may be shifted at one place before a character is discarded. */
export const ERROR_RETRIES = 16;

/** How far down the stack automatic resynchronization looks for a place to go on. It keeps skipping linear. */
export const RESYNCH_REACH = 100;

/**
 * A bad token may end a long right-recursive list before it is refused. To put the list back each time would take
 * quadratic time. So past this many entries automatic resynchronization drops it, and backtracking for the error token
 * puts it back only `LONG_UNDOS` times in a parse.
 */
export const SHORT_UNDO = 200;
export const LONG_UNDOS = 100;

/**
 * How many reductions may pass without popping any lower when a lookahead is merely tried. With a token that derives
 * itself, a keyword that no state on the way lists could be tried for ever.
 */
export function idleReductionLimit({ grammar }: Automaton): number {
  return 10 * grammar.rules.length;
}

/** The size of a C parser's message buffer. Programs copy messages into buffers of this size, so it cannot grow. */
export const MESSAGE_BYTES = 82;

export const EXIT = {
  running: 0,
  success: 1,
  syntaxError: 2,
  reductionError: 3,
  stackError: 4,
  semanticError: 5,
} as const;

export const NEWLINE = 10;
export const TAB = 9;
export const FORM_FEED = 12;
export const CARRIAGE_RETURN = 13;
