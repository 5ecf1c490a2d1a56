// All keywords of a grammar by their codes, so that finding those at a place need not try each one.
import type { Grammar } from "../lower/grammar.ts";
import { getOrCreate } from "../support/collections.ts";

export interface KeywordTree {
  /** Those that end here. */
  readonly keywords: number[];
  readonly branches: Map<number, KeywordTree>;
}

/** Searches run the interpreter on thousands of short inputs. */
const trees = new WeakMap<Grammar, KeywordTree>();

export function keywordTreeOf(grammar: Grammar): KeywordTree {
  const known = trees.get(grammar);
  if (known) return known;
  const empty = (): KeywordTree => ({ keywords: [], branches: new Map() });
  const root = empty();
  for (const { id, text } of grammar.tokens.filter(({ kind }) => kind === "keyword")) {
    text.reduce((tree, code) => getOrCreate(tree.branches, code, empty), root).keywords.push(id);
  }
  trees.set(grammar, root);
  return root;
}
