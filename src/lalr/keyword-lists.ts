// A state looks for the keywords that it can shift or reduce on. `sticky` and `distinguish lexemes` take off that list
// the keywords whose first character could instead continue the token that is being read.
import { leadingElements, leadingTokens } from "../lower/derivations.ts";
import type { Grammar } from "../lower/grammar.ts";
import { readFragment, Scanner } from "../scanner/scanner.ts";
import { lookUpCode } from "../support/code-set.ts";
import { memoized, reachable } from "../support/collections.ts";
import { isKeyword, listedDecision, transition, type Lr0State, type State } from "./automaton.ts";
import type { Properties } from "./properties.ts";
import { stickyTokensRead } from "./resolution.ts";

/** Whether a keyword is left off a state's list, given the rules that it is a lookahead of there. */
export type KeywordFilter = (keyword: number, rules: readonly number[]) => boolean;

function firstClassOf(grammar: Grammar, keyword: number): number {
  return lookUpCode(grammar.classes, grammar.tokens[keyword].text[0]);
}

/** The other terminals that a keyword's text begins with, the longest first. The last is a class, or token 0. */
export function prefixesOf(grammar: Grammar, keyword: number): number[] {
  const matches = grammar.keywords.matchesAt(readFragment(grammar.tokens[keyword].text), 0);
  return [...matches.map(({ id }) => id).filter((id) => id !== keyword), firstClassOf(grammar, keyword)];
}

/**
 * The lookahead that this state finds in the text of a terminal. In a classic grammar, for a keyword that the state does
 * not list, that is a shorter keyword or the class of its first character.
 */
export function terminalSeenIn(grammar: Grammar, state: State, terminal: number): number {
  if (grammar.scanning || !isKeyword(grammar, terminal) || listedDecision(state, terminal) !== undefined)
    return terminal;
  return new Scanner(grammar, readFragment(grammar.tokens[terminal].text)).scan(state, 0).terminal;
}

/** Whether `distinguish lexemes` applies to the state's keywords: it does where skipping white space can end at once. */
export function distinguishesLexemes({ settings, whiteSpace }: Grammar, state: Lr0State): boolean {
  return settings["distinguish lexemes"] && whiteSpace !== undefined && state.reductions.includes(whiteSpace.emptyRule);
}

/** The filter for a state, or nothing if the state leaves no keyword off. */
export function createKeywordFilters(
  grammar: Grammar,
  { nullable, first }: Properties,
): (state: Lr0State) => KeywordFilter | undefined {
  const { rules, whiteSpace } = grammar;
  const beginningsOf = memoized((token: number) => reachable([token], (id) => leadingTokens(grammar, nullable, id)));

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
    if (sticky.length === 0 && !distinguishesLexemes(grammar, state)) return undefined;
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
