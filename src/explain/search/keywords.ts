// How keywords overlap with one another and with characters, and what can follow them.
import type { Automaton } from "../../lalr/automaton.ts";
import { firstClassOf } from "../../lalr/keyword-lists.ts";
import { anything, createTerminalSets, leadingElements } from "../../lalr/properties.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import type { BitMatrix } from "../../support/bit-matrix.ts";
import { hasCode } from "../../support/code-set.ts";
import { ascending } from "../../support/collections.ts";

export function keywordsIn({ tokens, terminalCount }: Grammar): Token[] {
  return tokens.slice(0, terminalCount).filter(({ kind }) => kind === "keyword");
}

/** By keyword: the other terminals that its text begins with, the longest first. The last is a class, or token 0. */
export function findBeginnings(grammar: Grammar): number[][] {
  const keywords = keywordsIn(grammar);
  const byText = new Map(keywords.map((keyword) => [String(keyword.text), keyword]));
  const lengths = ascending(keywords.map(({ text }) => text.length)).reverse();
  return grammar.tokens.slice(0, grammar.terminalCount).map(({ id, kind, text }) => {
    if (kind !== "keyword") return [];
    const shorter = lengths.flatMap((length) => {
      const other = length < text.length ? byText.get(String(text.slice(0, length))) : undefined;
      return other && !hasCode(other.boundary, text[length]) ? [other.id] : [];
    });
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
