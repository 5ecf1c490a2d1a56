// How keywords overlap with one another and with characters, and what can follow them.
import { isKeyword, type Automaton } from "../../lalr/automaton.ts";
import { prefixesOf } from "../../lalr/keyword-lists.ts";
import { anything, createTerminalSets } from "../../lalr/properties.ts";
import { leadingElements } from "../../lower/derivations.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import type { BitMatrix } from "../../support/bit-matrix.ts";
import { range } from "../../support/collections.ts";

export function keywordsIn({ tokens, terminalCount }: Grammar): Token[] {
  return tokens.slice(0, terminalCount).filter(({ kind }) => kind === "keyword");
}

/** By terminal: `prefixesOf` a keyword, and nothing for any other. */
export function findPrefixes(grammar: Grammar): number[][] {
  return range(grammar.terminalCount).map((id) => (isKeyword(grammar, id) ? prefixesOf(grammar, id) : []));
}

/** A row for each token: the terminals that can follow it anywhere. */
export function findFollowSets({ grammar, nullable, first }: Automaton): BitMatrix {
  const { tokens, rules } = grammar;
  const follows = createTerminalSets(grammar, tokens.length);
  const endsOf = tokens.map((): number[] => []);
  follows.add(rules[0].heads[0], anything(grammar));
  for (const rule of rules) {
    rule.elements.forEach((element, index) => {
      const next = leadingElements(nullable, rule, index + 1);
      for (const follower of next) follows.unite(element, first, follower);
      if (next.every((follower) => nullable[follower])) for (const head of rule.heads) endsOf[element].push(head);
    });
  }
  follows.close((token) => endsOf[token]);
  return follows;
}
