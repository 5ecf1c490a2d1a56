// What follows from the rules alone: which tokens can be empty, and the terminals that they can begin with.
import { findNullable, leadingTokens } from "../lower/derivations.ts";
import type { Grammar } from "../lower/grammar.ts";
import { BitMatrix } from "../support/bit-matrix.ts";

export interface Properties {
  /** By token: it can stand for no input at all. */
  readonly nullable: readonly boolean[];
  /** A row for each token: the terminals that it can begin with. */
  readonly first: BitMatrix;
}

export function findProperties(grammar: Grammar): Properties {
  const nullable = findNullable(grammar);
  const first = createTerminalSets(grammar, grammar.tokens.length);
  for (let terminal = 0; terminal < grammar.terminalCount; terminal++) first.add(terminal, terminal);
  first.close((token) => leadingTokens(grammar, nullable, token));
  return { nullable, first };
}

/** Rows with a bit for each terminal, and one more for `anything`. */
export function createTerminalSets(grammar: Grammar, rows: number): BitMatrix {
  return new BitMatrix(rows, anything(grammar) + 1);
}

/**
 * A pseudo-terminal: the lookahead at the end of the grammar token or of a subgrammar, where any terminal may follow.
 */
export function anything(grammar: Grammar): number {
  return grammar.terminalCount;
}
