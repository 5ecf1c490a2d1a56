// A cell of the action and goto tables holds a move, three flags, and above them an operand.
import type { Target } from "../lalr/automaton.ts";

/**
 * There are three basic moves: shift, shiftReduce and reduce. Each is followed by special cases of itself, which allow
 * a faster way. An engine that does not know a special case can treat it as the basic move before it.
 */
export const MOVE = {
  reject: 0,
  /** The operand is the next state. */
  shift: 1,
  /** The next state only runs through a repetition, such as white space. After it, this state's one rule is complete. */
  skip: 2,

  /** Shift, then reduce the rule in the operand. */
  shiftReduce: 3,
  /** The rule is `A -> A, t` and has no effect, so the parser just consumes the code and stays in this state. */
  loop: 4,
  /** The rule is `A -> A, t` with a procedure, after which the parser is in this state again. */
  repeat: 5,

  /** The operand is the rule. */
  reduce: 6,
  /** The rule has one element and no effect, so only the state on top changes. */
  unit: 7,
  /** A unit rule that more may follow. A table tells in which state they end. */
  chain: 8,
  /** A unit rule that ends a padded token with no white space. The position must be noted as the end of its text. */
  close: 9,
} as const;

export const MOVE_MASK = 15;
/** A keyword may begin with this code, so the scanner must be asked before the move is made. */
export const TRY_KEYWORDS = 16;
/** The code that is shifted is one of `MachineOptions.watched`, such as a newline. */
export const WATCHED = 32;
/** Skipping after a syntax error stops at this symbol. */
export const RESUMES = 64;
export const OPERAND_SHIFT = 7;

export function encodeMove(move: number, operand: number): number {
  return move | (operand << OPERAND_SHIFT);
}

export function encodeTarget(target: Target): number {
  return target >= 0 ? encodeMove(MOVE.shift, target) : encodeMove(MOVE.shiftReduce, ~target);
}

/** `moves` has a bit for each move that occurs. */
export function hasMove({ moves }: { readonly moves: number }, ...wanted: number[]): boolean {
  return wanted.some((move) => (moves & (1 << move)) !== 0);
}
