// Figures that the interpreter and every engine must agree on.
import type { Automaton } from "../lalr/automaton.ts";
import { ag_END_READS } from "./runtime/scanner.ts";

/** How often the end of input may be consumed before it turns illegal, so that a rule that loops on it stops. */
export const END_READS = ag_END_READS;

/**
 * How often recovery may shift `error` again at one input offset, each time into another state, before it must discard
 * a character.
 */
export const ERROR_RETRIES = 16;

/**
 * How many stack entries automatic resynchronization examines for a state to resume in. The bound keeps the time for
 * skipping input linear.
 */
export const RESYNCH_REACH = 100;

/**
 * A bad lookahead may cause a whole right-recursive list to be reduced before it is found to be an error. Undoing those
 * reductions at every error would take quadratic time. So where more than `SHORT_UNDO` stack entries would have to be
 * restored, automatic resynchronization drops them, and recovery by the error token restores them only `LONG_UNDOS`
 * times in a parse.
 */
export const SHORT_UNDO = 200;
export const LONG_UNDOS = 100;

/**
 * When a lookahead is only being tried out, this many reductions in a row that pop to no new lowest depth count as an
 * endless loop. The builder breaks the loops that a token which derives itself can cause, but only for terminals that
 * the states can see, and a keyword that is tried out need not be one of those.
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
  memoryError: 6,
} as const;

export const NEWLINE = 10;
export const TAB = 9;
export const FORM_FEED = 12;
export const CARRIAGE_RETURN = 13;
