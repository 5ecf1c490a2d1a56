// A cell of the action and goto tables holds a move, three flags, and above them an operand.
import type { Target } from "../lalr/automaton.ts";

/** In three runs, which engines tell apart by comparing. Within a run, all but the first only allow a faster way. */
export const MOVE = {
  reject: 0,
  /** To the state in the operand. */
  shift: 1,
  /** A word starts with that state. */
  word: 2,
  /** That state runs through a repetition, after which this state's own reduction is due. */
  skip: 3,

  /** Shift, then reduce the rule in the operand. */
  shiftReduce: 4,
  /** That leads back here, and has no effect. */
  loop: 5,
  /** That leads back here. */
  repeat: 6,

  /** The rule in the operand. */
  reduce: 7,
  /** That has one element and no effect. */
  unit: 8,
  /** Several such rules may follow, and a table tells where they end. */
  chain: 9,
  /** A unit, after the position has been noted as the end of the token's text. */
  close: 10,
} as const;

export const MOVE_MASK = 15;
/** A keyword may begin with this character, and comes first. */
export const TRY_KEYWORDS = 16;
/** The character that is shifted is a watched one. */
export const WATCHED = 32;
/** The flags that must be dealt with before the move. */
export const FLAGS = TRY_KEYWORDS | WATCHED;
/** Skipping after a syntax error stops at this token. */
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
