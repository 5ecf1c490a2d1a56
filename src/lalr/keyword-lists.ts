// A state looks for the keywords that it can shift or reduce on. `sticky` and `distinguish lexemes` take off that list
// the keywords whose first character could instead continue the token that is being read.
import type { Grammar } from "../lower/grammar.ts";
import { lookUpCode } from "../support/code-set.ts";
import { getOrCreate, reachable } from "../support/collections.ts";
import { isKeyword, transition, type Lr0State } from "./automaton.ts";
import type { Properties } from "./properties.ts";
import { leadingElements, leadingTokens } from "../lower/derivations.ts";
import { stickyTokensRead } from "./resolution.ts";

/** Whether a keyword is left off a state's list, given the rules that it is a lookahead of there. */
export type KeywordFilter = (keyword: number, rules: readonly number[]) => boolean;

export function firstClassOf(grammar: Grammar, keyword: number): number {
  return lookUpCode(grammar.classes, grammar.tokens[keyword].text[0]);
}

/** The filter for a state, or nothing if the state leaves no keyword off. */
export function createKeywordFilters(
  grammar: Grammar,
  { nullable, first }: Properties,
): (state: Lr0State) => KeywordFilter | undefined {
  const { rules, whiteSpace, settings } = grammar;
  const beginnings = new Map<number, Set<number>>();
  const beginningsOf = (token: number): Set<number> =>
    getOrCreate(beginnings, token, () => reachable([token], (id) => leadingTokens(grammar, nullable, id)));

  /** What can come next in a rule that makes a longer sticky token out of the one just read. */
  const lengthening = (state: Lr0State, sticky: readonly number[]): number[] =>
    state.kernel.flatMap(({ rule, dot }) => {
      const { heads, elements } = rules[rule];
      const grows =
        dot === 1 && sticky.includes(elements[0]) && heads.some((head) => beginningsOf(elements[0]).has(head));
      return grows ? leadingElements(nullable, rules[rule], dot) : [];
    });

  return (state) => {
    const sticky = stickyTokensRead(grammar, state);
    const skips = settings["distinguish lexemes"] && whiteSpace && state.reductions.includes(whiteSpace.emptyRule);
    if (sticky.length === 0 && !skips) return undefined;
    const continuations = lengthening(state, sticky);
    const lengthens = (terminal: number): boolean => continuations.some((element) => first.has(element, terminal));
    return (keyword, reducing) => {
      if (!isKeyword(grammar, keyword)) return false;
      const firstClass = firstClassOf(grammar, keyword);
      if (transition(state, firstClass) === undefined) return false;
      if (transition(state, keyword) !== undefined) return lengthens(firstClass) && !lengthens(keyword);
      return sticky.length > 0 || reducing.every((rule) => rule === whiteSpace?.emptyRule);
    };
  };
}
