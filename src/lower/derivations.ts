// What tokens derive: which can be empty or can end, what they begin and end with, and what they use.
import { reachable } from "../support/collections.ts";
import { findCycles } from "../support/graph.ts";
import type { Grammar, Rule } from "./grammar.ts";

/** By token: the rules that have it, once for each use, and the sets that it is a member of. */
export function findUses({ tokens, rules }: Grammar): { usedIn: number[][]; memberOf: number[][] } {
  const usedIn = tokens.map((): number[] => []);
  const memberOf = tokens.map((): number[] => []);
  for (const rule of rules) for (const element of rule.elements) usedIn[element].push(rule.id);
  for (const { id, kind, members } of tokens)
    if (kind === "set") for (const member of members) memberOf[member].push(id);
  return { usedIn, memberOf };
}

/** The seeds, and every token with a rule (or a set with a member) made only of such tokens. */
export function derivable(grammar: Grammar, isSeed: (token: number) => boolean): boolean[] {
  const { tokens, rules } = grammar;
  const { usedIn, memberOf } = findUses(grammar);
  const missing = rules.map(({ elements }) => elements.length);
  const seeds = [
    ...tokens.map(({ id }) => id).filter(isSeed),
    ...rules.flatMap(({ heads, elements }) => (elements.length === 0 ? heads : [])),
  ];
  const found = reachable(seeds, (token) => [
    ...memberOf[token],
    ...usedIn[token].flatMap((rule) => (--missing[rule] === 0 ? rules[rule].heads : [])),
  ]);
  return tokens.map(({ id }) => found.has(id));
}

/** By token: whether it can stand for no input at all. */
export function findNullable(grammar: Grammar): boolean[] {
  return derivable(grammar, () => false);
}

/** The elements from `dot` on that can come first: all up to the first that cannot be empty. */
export function leadingElements(nullable: readonly boolean[], { elements }: Rule, dot = 0): readonly number[] {
  let end = dot;
  while (end < elements.length && nullable[elements[end]]) end++;
  return elements.slice(dot, end + 1);
}

/** The elements that can come last: all from the last that cannot be empty. */
export function trailingElements(nullable: readonly boolean[], { elements }: Rule): readonly number[] {
  const lastSolid = elements.findLastIndex((element) => !nullable[element]);
  return elements.slice(Math.max(0, lastSolid));
}

/** The elements that can make up the whole rule, as all the others can be empty. */
export function soleElements(nullable: readonly boolean[], { elements }: Rule): readonly number[] {
  const solid = elements.filter((element) => !nullable[element]);
  return solid.length === 0 ? elements : solid.length === 1 ? solid : [];
}

/** Groups of tokens that derive one another with nothing added but `nullable` tokens. */
export function findCyclicTokens({ tokens, rules }: Grammar, nullable: readonly boolean[]): (readonly number[])[] {
  const derived = tokens.map((token) => token.rules.flatMap((rule) => soleElements(nullable, rules[rule])));
  return findCycles(derived.length, (token) => derived[token]);
}

/** The tokens that this one can begin with, in one step. */
export function leadingTokens(grammar: Grammar, nullable: readonly boolean[], token: number): readonly number[] {
  const { kind, members, rules } = grammar.tokens[token];
  return kind === "set" ? members : rules.flatMap((rule) => leadingElements(nullable, grammar.rules[rule]));
}

/** These tokens and all that their rules use, directly or not. */
export function tokensUnder(grammar: Grammar, roots: Iterable<number>): Set<number> {
  return reachable(roots, (id) => {
    const { members, rules } = grammar.tokens[id];
    return [...members, ...rules.flatMap((rule) => grammar.rules[rule].elements)];
  });
}
