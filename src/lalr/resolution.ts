// How conflicts are settled.
import type { Grammar, Precedence, Rule } from "../lower/grammar.ts";
import { getOrCreate, reachable } from "../support/collections.ts";
import { itemsOf, REJECT, SHIFT, type Decision, type Lr0State, type Resolution } from "./automaton.ts";
import type { Properties } from "./properties.ts";

export interface Verdict {
  readonly decision: Decision;
  readonly resolution?: Resolution;
}

export type Resolver = (state: Lr0State, rule: Rule, terminal: number) => Verdict;

/** The sticky tokens among those that have just been read. */
export function stickyTokensRead({ tokens, rules }: Grammar, state: Lr0State): number[] {
  const read = state.kernel.flatMap(({ rule, dot }) => (dot > 0 ? [rules[rule].elements[dot - 1]] : []));
  return read.filter((id) => tokens[id].sticky);
}

function comparePrecedence(rule: Rule, own: Precedence, next: Precedence): Verdict {
  if (own.level !== next.level) return { decision: own.level > next.level ? rule.id : SHIFT, resolution: "precedence" };
  const decision = { left: rule.id, right: SHIFT, nonassoc: REJECT }[next.associativity];
  return { decision, resolution: next.associativity };
}

/**
 * Reduce against reduce: the rules that stay in the running. A sticky token takes all the input that it can, so a rule
 * that makes a longer one of it, `S -> S, x`, beats those that would end it before `x`.
 */
export function preferSticky({ tokens, rules }: Grammar, completed: readonly number[]): readonly number[] {
  const lengthening = completed.filter((id) => {
    const { heads, elements } = rules[id];
    return elements.length > 1 && tokens[elements[0]].sticky && heads.includes(elements[0]);
  });
  return lengthening.length > 0 ? lengthening : completed;
}

/** Shift against reduce: the first of these rules that applies decides. */
export function createResolver(grammar: Grammar, { first }: Properties): Resolver {
  const { tokens, rules, whiteSpace, settings } = grammar;
  const wholeWhiteSpace = reachable(whiteSpace ? [whiteSpace.token] : [], (id) => [
    ...tokens[id].members,
    ...tokens[id].rules.flatMap((rule) => (rules[rule].elements.length === 1 ? rules[rule].elements : [])),
  ]);

  const lendersIn = new Map<Lr0State, number[]>();
  /** A terminal without a precedence borrows that of something expected here that begins with it. */
  const precedenceOf = (state: Lr0State, terminal: number): Precedence | undefined => {
    if (tokens[terminal].precedence) return tokens[terminal].precedence;
    const lenders = getOrCreate(lendersIn, state, () => {
      const expected = itemsOf(grammar, state).flatMap(({ rule, dot }) => rules[rule].elements.slice(dot, dot + 1));
      return [...new Set(expected)].filter((id) => id >= grammar.terminalCount && tokens[id].precedence);
    });
    return tokens[lenders.find((id) => first.has(id, terminal)) ?? terminal].precedence;
  };

  // A state may have as many conflicts as items, so its kernel is searched once.
  const sticky = new Map<Lr0State, boolean>();
  const isSticky = (state: Lr0State): boolean =>
    getOrCreate(sticky, state, () => stickyTokensRead(grammar, state).length > 0);

  return (state, rule, terminal) => {
    if (isSticky(state)) return { decision: SHIFT, resolution: "sticky" };
    if (rule.id === whiteSpace?.emptyRule && wholeWhiteSpace.has(terminal)) {
      return { decision: rule.id, resolution: "explicit white space" };
    }
    const next = rule.precedence && precedenceOf(state, terminal);
    if (rule.precedence && next) return comparePrecedence(rule, rule.precedence, next);
    if (!rule.lexical) return { decision: SHIFT };
    if (whiteSpace && first.has(whiteSpace.token, terminal)) return { decision: SHIFT, resolution: "white space" };
    return { decision: SHIFT, resolution: settings["distinguish lexemes"] ? "distinguish lexemes" : undefined };
  };
}
