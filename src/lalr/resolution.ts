// How conflicts are resolved. `resolve` is a pure function of its arguments: it returns the conflicts that it meets, and
// leaves it to the caller to record them.
import type { Grammar, Precedence, Rule } from "../lower/grammar.ts";
import type { BitMatrix } from "../support/bit-matrix.ts";
import { maximum, reachable } from "../support/collections.ts";
import { itemsOf, REJECT, SHIFT, type Conflict, type Decision, type Lr0State } from "./automaton.ts";
import type { Properties } from "./properties.ts";

export interface GrammarFacts {
  readonly grammar: Grammar;
  readonly first: BitMatrix;
  /** The tokens that are a complete piece of white space on their own. */
  readonly wholeWhiteSpace: ReadonlySet<number>;
}

/** A state may have as many conflicts as items, so all that takes a pass over its items is worked out beforehand. */
export interface StateFacts {
  readonly id: number;
  /** A sticky token has just been read. */
  readonly isSticky: boolean;
  /** The sets and nonterminals that can come next and have a precedence, in the order of the state's items. */
  readonly rankedTokens: readonly number[];
}

export interface Outcome {
  readonly decision: Decision;
  /** Whether the grammar resolves them or not. */
  readonly conflicts: readonly Conflict[];
}

type Ruling = Pick<Conflict, "decision" | "resolution">;

/** The sticky tokens among those that have just been read. */
export function stickyTokensRead({ tokens, rules }: Grammar, state: Lr0State): number[] {
  const read = state.kernel.flatMap(({ rule, dot }) => (dot > 0 ? [rules[rule].elements[dot - 1]] : []));
  return read.filter((id) => tokens[id].sticky);
}

export function findGrammarFacts(grammar: Grammar, { first }: Properties): GrammarFacts {
  const { tokens, rules, whiteSpace } = grammar;
  const wholeWhiteSpace = reachable(whiteSpace ? [whiteSpace.token] : [], (id) => [
    ...tokens[id].members,
    ...tokens[id].rules.flatMap((rule) => (rules[rule].elements.length === 1 ? rules[rule].elements : [])),
  ]);
  return { grammar, first, wholeWhiteSpace };
}

export function findStateFacts(grammar: Grammar, state: Lr0State): StateFacts {
  const { tokens, rules, terminalCount } = grammar;
  const ranked = new Set<number>();
  for (const { rule, dot } of itemsOf(grammar, state)) {
    const next = rules[rule].elements.at(dot);
    if (next !== undefined && next >= terminalCount && tokens[next].precedence) ranked.add(next);
  }
  return { id: state.id, isSticky: stickyTokensRead(grammar, state).length > 0, rankedTokens: [...ranked] };
}

/** A terminal without a precedence takes that of the first token that is expected here and can begin with it. */
function precedenceOf({ grammar, first }: GrammarFacts, state: StateFacts, terminal: number): Precedence | undefined {
  const { tokens } = grammar;
  return (
    tokens[terminal].precedence ??
    tokens[state.rankedTokens.find((id) => first.has(id, terminal)) ?? terminal].precedence
  );
}

function comparePrecedence(rule: Rule, own: Precedence, next: Precedence): Ruling {
  if (own.level !== next.level) return { decision: own.level > next.level ? rule.id : SHIFT, resolution: "precedence" };
  if (next.associativity === "precedence") return { decision: SHIFT };
  const decision = { left: rule.id, right: SHIFT, nonassoc: REJECT }[next.associativity];
  return { decision, resolution: next.associativity };
}

/** Shift against one reduction: the first of these tests that applies decides. */
function shiftOrReduce(facts: GrammarFacts, state: StateFacts, terminal: number, rule: Rule): Ruling {
  const { whiteSpace, settings } = facts.grammar;
  if (state.isSticky) return { decision: SHIFT, resolution: "sticky" };
  if (rule.id === whiteSpace?.emptyRule && facts.wholeWhiteSpace.has(terminal)) {
    return { decision: rule.id, resolution: "explicit white space" };
  }
  const next = rule.precedence && precedenceOf(facts, state, terminal);
  if (rule.precedence && next) return comparePrecedence(rule, rule.precedence, next);
  if (!rule.lexical) return { decision: SHIFT };
  if (whiteSpace && facts.first.has(whiteSpace.token, terminal)) return { decision: SHIFT, resolution: "white space" };
  return { decision: SHIFT, resolution: settings["distinguish lexemes"] ? "distinguish lexemes" : undefined };
}

/**
 * Reduce against reduce: the rules that stay in the running. A sticky token takes all the input that it can, so a rule
 * that makes a longer one of it, `S -> S, x`, beats those that would end it before `x`.
 */
function preferSticky({ tokens, rules }: Grammar, completed: readonly number[]): readonly number[] {
  const lengthening = completed.filter((id) => {
    const { heads, elements } = rules[id];
    return elements.length > 1 && tokens[elements[0]].sticky && heads.includes(elements[0]);
  });
  return lengthening.length > 0 ? lengthening : completed;
}

/** Of the rules that `precedence( )` gives a level, only those with the highest stay in the running. */
function preferMarked({ rules }: Grammar, completed: readonly number[]): readonly number[] {
  const highest = maximum(completed.flatMap((id) => (rules[id].isMarked ? rules[id].precedence!.level : [])));
  return completed.filter((id) => !rules[id].isMarked || rules[id].precedence!.level === highest);
}

/**
 * What a state does on a terminal, given whether it can shift it and the completed rules, ascending, that have it as a
 * lookahead. Each rule is first set against the shift. Of those that win, the first is reduced, unless `sticky` or
 * `precedence( )` prefers another. There is no terminal at the end of the grammar token or of a subgrammar, and then no
 * shift either.
 */
export function resolve(
  facts: GrammarFacts,
  state: StateFacts,
  terminal: number | undefined,
  shifts: boolean,
  completed: readonly number[],
): Outcome {
  const { grammar } = facts;
  const conflicts = (shifts ? completed : []).map((rule): Conflict => {
    const ruling = shiftOrReduce(facts, state, terminal!, grammar.rules[rule]);
    return { state: state.id, terminal, kind: "shift-reduce", rules: [rule], ...ruling };
  });
  const winners = completed.filter((rule, index) => !shifts || conflicts[index].decision === rule);
  if (winners.length === 0) {
    return { decision: conflicts.some(({ decision }) => decision === REJECT) ? REJECT : SHIFT, conflicts };
  }
  const sticky = preferSticky(grammar, winners);
  const preferred = preferMarked(grammar, sticky);
  const [decision] = preferred;
  const conflict = { state: state.id, terminal, kind: "reduce-reduce", decision } as const;
  if (sticky.length < winners.length) conflicts.push({ ...conflict, rules: winners, resolution: "sticky" });
  if (preferred.length < sticky.length) conflicts.push({ ...conflict, rules: sticky, resolution: "precedence" });
  if (preferred.length > 1) conflicts.push({ ...conflict, rules: preferred });
  return { decision, conflicts };
}
