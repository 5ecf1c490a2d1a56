// How warnings name tokens.
import { byPlace } from "../diagnostics/places.ts";
import type { Grammar, Token, TokenKind } from "../lower/grammar.ts";
import { listSome } from "../support/wording.ts";

const MOST_LISTED = 4;

/** A name in quotes; anything else as it was written. */
export function mention({ label, aliases }: Token): string {
  return aliases.length > 0 ? `"${label}"` : label;
}

export function mentionAll(tokens: readonly Token[]): string {
  return listSome(tokens.map(mention), MOST_LISTED);
}

/** Those of the tokens that have a name and rules in the file, in the file's order. */
export function namedAmong({ tokens }: Grammar, ids: Iterable<number>): Token[] {
  const hasRules = (kind: TokenKind): boolean => kind === "nonterminal" || kind === "scanned";
  return [...ids]
    .map((id) => tokens[id])
    .filter(
      ({ kind, origin, aliases }) =>
        hasRules(kind) && origin !== "second name" && (aliases.length > 0 || origin === "written"),
    )
    .sort(byPlace);
}
