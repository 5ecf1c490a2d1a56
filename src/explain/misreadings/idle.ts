// Keywords that can never match, and sticky tokens that change nothing. The tables show both, with no search.
import { decide, elementRead, listedDecision, SHIFT, type Automaton } from "../../lalr/automaton.ts";
import { terminalSeenIn } from "../../lalr/keyword-lists.ts";
import { stickyTokensRead } from "../../lalr/resolution.ts";
import type { Token } from "../../lower/grammar.ts";
import { difference, hasCode } from "../../support/code-set.ts";
import { groupBy, lazy } from "../../support/collections.ts";
import { findFollowSets, keywordsIn } from "../search/keywords.ts";
import { keywordsLeftOff } from "./departures.ts";

export interface DeadKeyword {
  readonly keyword: Token;
  /** The sticky token that takes its first character. Absent if the cause is `distinguish keywords`. */
  readonly sticky?: number;
}

/** The keywords that can be followed only by what `distinguish keywords` forbids after them. */
function findBlockedByBoundary(automaton: Automaton): DeadKeyword[] {
  const { tokens, terminalCount } = automaton.grammar;
  const bounded = keywordsIn(automaton.grammar).filter(({ boundary }) => boundary.length > 0);
  const follows = lazy(() => findFollowSets(automaton));
  return bounded.flatMap((keyword) => {
    const isForbidden = (terminal: number): boolean => {
      if (terminal >= terminalCount) return false;
      const { kind, text, codes } = tokens[terminal];
      if (kind === "keyword") return hasCode(keyword.boundary, text[0]);
      return kind === "class" && difference(codes, keyword.boundary).length === 0;
    };
    const followers = follows().members(keyword.id);
    return followers.length > 0 && followers.every(isForbidden) ? [{ keyword }] : [];
  });
}

/**
 * A test of whether the parser can ever shift a keyword. It works backwards from the states that shift it, through the
 * reductions that are made when the keyword's text comes next, until it finds a terminal, an empty rule or the start of
 * the input. It may pass a keyword that never matches, but fails none that does.
 */
function createSeenTest({ grammar, states }: Automaton): (keyword: number) => boolean {
  const { tokens, rules } = grammar;
  const fused = new Set<number>();
  for (const { targets } of states) for (const target of targets) if (target < 0) fused.add(~target);
  const completing = groupBy(
    states.flatMap((state) => state.reductions.map((rule) => ({ rule, state }))),
    ({ rule }) => rule,
  );
  return (keyword) => {
    const isReduced = (rule: number): boolean =>
      fused.has(rule) ||
      (completing.get(rule) ?? []).some(({ state }) => decide(state, terminalSeenIn(grammar, state, keyword)) === rule);
    // The tokens that can end just before the keyword. Token 0 stands for an empty rule, or the start of the input.
    const ending = new Set<number>();
    for (const state of states) {
      if (listedDecision(state, keyword) === SHIFT) ending.add(elementRead(grammar, state));
    }
    for (const token of ending) {
      if (tokens[token].kind !== "nonterminal") return true;
      for (const rule of tokens[token].rules.filter(isReduced)) ending.add(rules[rule].elements.at(-1) ?? 0);
    }
    return false;
  };
}

function findHiddenBySticky(automaton: Automaton): DeadKeyword[] {
  const { grammar, states } = automaton;
  const hiddenBy = new Map<number, number>();
  for (const state of states) {
    for (const sticky of stickyTokensRead(grammar, state).slice(0, 1)) {
      for (const { terminal } of keywordsLeftOff(grammar, state)) hiddenBy.set(terminal, sticky);
    }
  }
  if (hiddenBy.size === 0) return [];
  const isEverSeen = createSeenTest(automaton);
  return [...hiddenBy].flatMap(([id, sticky]) => (isEverSeen(id) ? [] : [{ keyword: grammar.tokens[id], sticky }]));
}

export function findDeadKeywords(automaton: Automaton): DeadKeyword[] {
  if (automaton.grammar.scanning) return [];
  return [...findBlockedByBoundary(automaton), ...findHiddenBySticky(automaton)];
}

/** The sticky tokens, as written, that settle no conflict and keep no keyword from being looked for. */
export function findIdleStickyTokens({ grammar, states, conflicts }: Automaton): Token[] {
  const { tokens, rules } = grammar;
  const settled = conflicts.filter(({ resolution }) => resolution === "sticky");
  const settledIn = new Set(settled.flatMap(({ kind, state }) => (kind === "shift-reduce" ? [state] : [])));
  const active = new Set(settled.flatMap(({ decision }) => (decision > 0 ? rules[decision].heads : [])));
  for (const state of states) {
    const read = stickyTokensRead(grammar, state).map((id) => tokens[id].original);
    if (read.every((id) => active.has(id))) continue;
    if (settledIn.has(state.id) || keywordsLeftOff(grammar, state).length > 0) for (const id of read) active.add(id);
  }
  return tokens.filter(({ id, sticky, original }) => sticky && original === id && !active.has(id));
}
