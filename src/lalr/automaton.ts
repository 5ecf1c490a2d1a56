// The LALR(1) automaton, with states split where a grammar asks for that, and how to ask it what to do.
import type { Grammar, Rule } from "../lower/grammar.ts";
import { skipsAt } from "../lower/scan/scanning.ts";
import { findSorted, getOrCreate } from "../support/collections.ts";
import type { Properties } from "./properties.ts";

/**
 * Where a shift or goto leads: a state, or if negative the rule `~target`. A state that would hold one completed rule
 * and nothing else does not exist; the way into it is fused with that reduction.
 */
export type Target = number;

export interface Item {
  readonly rule: number;
  /** How many elements have been read. */
  readonly dot: number;
}

export interface Lr0State {
  readonly id: number;
  readonly kernel: readonly Item[];
  /** The tokens that have a shift or goto, ascending, and so with the terminals first. Never a set. */
  readonly expected: Int32Array;
  readonly targets: Int32Array;
  /** Where the nonterminals begin in `expected`. */
  readonly firstGoto: number;
  /** The completed rules, empty ones included, ascending. */
  readonly reductions: readonly number[];
}

/** A rule to reduce, or one of the following. */
export type Decision = number;
export const SHIFT: Decision = -1;
export const REJECT: Decision = -2;

/** What a state does with each terminal that it lists. States that agree share one row. */
export interface ActionRow {
  /** Ascending. The keywords among them are the state's keyword list. */
  readonly terminals: readonly number[];
  /** REJECT here comes from `nonassoc`, and overrides the default. */
  readonly decisions: readonly Decision[];
}

export interface State extends Lr0State {
  /** For each of `reductions`, its LALR lookaheads, ascending. */
  readonly lookaheads: readonly (readonly number[])[];
  readonly row: ActionRow;
  /** Reduced on any terminal that the row does not list. */
  readonly defaultRule?: number;
  /** False if the default is all that the state can do, so that it reads no input. */
  readonly needsLookahead: boolean;
}

export type Resolution =
  | "sticky"
  | "explicit white space"
  | "precedence"
  | "left"
  | "right"
  | "nonassoc"
  | "white space"
  | "distinguish lexemes";

export interface Conflict {
  readonly state: number;
  /** Absent for the end of the grammar token or of a subgrammar, where any terminal can follow. */
  readonly terminal?: number;
  /** One rule against a shift, or several against each other. */
  readonly kind: "shift-reduce" | "reduce-reduce";
  readonly rules: readonly number[];
  readonly decision: Decision;
  /** Absent if nothing in the grammar settled it, in which case it is reported. */
  readonly resolution?: Resolution;
}

export interface Automaton extends Properties {
  readonly grammar: Grammar;
  /** State 0 is the start. */
  readonly states: readonly State[];
  readonly conflicts: readonly Conflict[];
  /** For each state, the states with a shift or goto into it. */
  readonly predecessors: () => readonly (readonly number[])[];
  /** For each state of a scan grammar, the lookaheads that its scanner must ask the stack about, ascending. */
  readonly doubts: () => readonly (readonly number[])[];
}

export function transition(state: Lr0State, token: number): Target | undefined {
  const index = findSorted(state.expected, token);
  return index < 0 ? undefined : state.targets[index];
}

export function listedDecision({ row }: State, terminal: number): Decision | undefined {
  const index = findSorted(row.terminals, terminal);
  return index < 0 ? undefined : row.decisions[index];
}

export function decide(state: State, terminal: number): Decision {
  return listedDecision(state, terminal) ?? state.defaultRule ?? REJECT;
}

/** The left side that a rule is reduced to unless its procedure chooses: the first that `uncovered` expects. */
export function defaultHead(rule: Rule, uncovered: Lr0State): number {
  return rule.heads.find((head) => transition(uncovered, head) !== undefined) ?? rule.heads[0];
}

/** The kernel, and then every rule that may start here. */
export function itemsOf(grammar: Grammar, state: Lr0State): Item[] {
  const starting = new Set<number>();
  for (let index = state.firstGoto; index < state.expected.length; index++) {
    for (const rule of grammar.tokens[state.expected[index]].rules) starting.add(rule);
  }
  return [...state.kernel, ...[...starting].sort((a, b) => a - b).map((rule) => ({ rule, dot: 0 }))];
}

/** The items by the token that they expect next. One that expects a set is listed under each member of that. */
export function itemsByNextToken({ tokens, rules }: Grammar, items: readonly Item[]): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    for (const member of tokens[rules[item.rule].elements[item.dot]]?.members ?? []) {
      getOrCreate(groups, member, (): Item[] => []).push(item);
    }
  }
  return groups;
}

/** The item with all of the rule read. */
export function completedItem({ rules }: Grammar, rule: number): Item {
  return { rule, dot: rules[rule].elements.length };
}

/** The items that have just been advanced on the way to `target`. */
export function kernelOf(automaton: Pick<Automaton, "grammar" | "states">, target: Target): readonly Item[] {
  if (target >= 0) return automaton.states[target].kernel;
  return [completedItem(automaton.grammar, ~target)];
}

/** The element just before the dot in the state's first kernel item. Token 0 for the start state. */
export function elementRead({ rules }: Grammar, { kernel: [{ rule, dot }] }: Lr0State): number {
  return rules[rule].elements[dot - 1] ?? 0;
}

/** Whether a state of a scan grammar skips white space. Its kernel items agree on that. */
export function skipsSpace({ rules, scanning }: Grammar, { kernel: [{ rule, dot }] }: Lr0State): boolean {
  return scanning?.gap !== undefined && skipsAt(rules[rule], dot);
}

/** A value for each state of a scan grammar, worked out once for all the states that look for the same terminals. */
export function mapByScanning<Value>(
  grammar: Grammar,
  states: readonly State[],
  find: (state: State, skips: boolean) => Value,
): Value[] {
  const known = [new Map<ActionRow, Value>(), new Map<ActionRow, Value>()];
  return states.map((state) => {
    const skips = skipsSpace(grammar, state);
    return getOrCreate(known[Number(skips)], state.row, () => find(state, skips));
  });
}

export function competingActions({ kind, rules }: Conflict): readonly Decision[] {
  return kind === "shift-reduce" ? [SHIFT, ...rules] : rules;
}

/** The conflicts that nothing in the grammar settles. */
export function openConflicts({ conflicts }: Automaton): Conflict[] {
  return conflicts.filter(({ resolution }) => !resolution);
}

/** The states that can lie `steps` below `state` on the stack. */
export function statesBelow(automaton: Automaton, state: number, steps: number): readonly number[] {
  const predecessors = automaton.predecessors();
  let found: readonly number[] = [state];
  for (let step = 0; step < steps; step++) {
    found = found.length === 1 ? predecessors[found[0]] : [...new Set(found.flatMap((id) => predecessors[id]))];
  }
  return found;
}

export function isKeyword(grammar: Grammar, token: number): boolean {
  return grammar.tokens[token].kind === "keyword";
}

export function keywordsOf(grammar: Grammar, state: State): number[] {
  return state.row.terminals.filter((terminal) => isKeyword(grammar, terminal));
}

export function canShiftError({ errorToken }: Grammar, state: Lr0State): boolean {
  return errorToken !== undefined && transition(state, errorToken) !== undefined;
}

/**
 * Whether discarding input after `error` stops at this terminal: the state has an action for it other than its default.
 * Shifting into `A -> A, t` with no procedure does not count, as that would only skip it too.
 */
export function resumesOn(automaton: Automaton, state: State, terminal: number): boolean {
  const decision = listedDecision(state, terminal) ?? REJECT;
  if (decision !== SHIFT) return decision !== REJECT;
  const target = transition(state, terminal)!;
  if (target >= 0) return true;
  const { heads, elements, action } = automaton.grammar.rules[~target];
  return action !== undefined || elements.length !== 2 || elements[0] !== heads[0];
}
