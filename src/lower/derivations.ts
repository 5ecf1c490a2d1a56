// What tokens derive: which can be empty or can end, what they begin with, and what they use.
import { reachable } from "../support/collections.ts";
import type { Grammar, Rule } from "./grammar.ts";

/** The seeds, and every token with a rule (or a set with a member) made only of such tokens. */
export function derivable(grammar: Grammar, isSeed: (token: number) => boolean): boolean[] {
  const { tokens, rules } = grammar;
  const usedIn = tokens.map((): number[] => []);
  const memberOf = tokens.map((): number[] => []);
  for (const rule of rules) for (const element of rule.elements) usedIn[element].push(rule.id);
  for (const { id, kind, members } of tokens)
    if (kind === "set") for (const member of members) memberOf[member].push(id);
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

/** The elements from `dot` on that can come first: all up to the first that cannot be empty. */
export function leadingElements(nullable: readonly boolean[], { elements }: Rule, dot = 0): readonly number[] {
  let end = dot;
  while (end < elements.length && nullable[elements[end]]) end++;
  return elements.slice(dot, end + 1);
}

/** The tokens that this one can begin with, in one step. */
export function leadingTokens(grammar: Grammar, nullable: readonly boolean[], token: number): readonly number[] {
  const { kind, members, rules } = grammar.tokens[token];
  return kind === "set" ? members : rules.flatMap((rule) => leadingElements(nullable, grammar.rules[rule]));
}

/** The token and all that its rules use, directly or not. */
export function tokensUnder(grammar: Grammar, roots: Iterable<number>): Set<number> {
  return reachable(roots, (id) => {
    const { members, rules } = grammar.tokens[id];
    return [...members, ...rules.flatMap((rule) => grammar.rules[rule].elements)];
  });
}
