// How keywords overlap with one another and with characters, and what can follow them.
import type { Automaton } from "../../lalr/automaton.ts";
import { firstClassOf } from "../../lalr/keyword-lists.ts";
import { anything, createTerminalSets } from "../../lalr/properties.ts";
import { leadingElements } from "../../lower/derivations.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { readFragment } from "../../scanner/scanner.ts";
import type { BitMatrix } from "../../support/bit-matrix.ts";

export function keywordsIn({ tokens, terminalCount }: Grammar): Token[] {
  return tokens.slice(0, terminalCount).filter(({ kind }) => kind === "keyword");
}

/** By keyword: the other terminals that its text begins with, the longest first. The last is a class, or token 0. */
export function findBeginnings(grammar: Grammar): number[][] {
  return grammar.tokens.slice(0, grammar.terminalCount).map(({ id, kind, text }) => {
    if (kind !== "keyword") return [];
    const shorter = grammar.keywords
      .matchesAt(readFragment(text), 0)
      .flatMap((match) => (match.id === id ? [] : match.id));
    return [...shorter, firstClassOf(grammar, id)];
  });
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
