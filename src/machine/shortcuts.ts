// Steps whose outcome can be known when the parser is built. Tables and direct code both use these.
import { decide, isKeyword, SHIFT, transition, type State, type Target } from "../lalr/automaton.ts";
import { getOrCreate } from "../support/collections.ts";
import type { Machine } from "./machine.ts";

/** A chain of unit rules up to this long is followed anew each time, and a longer one is cached. */
const SHORT_CHAIN = 8;

type RuleEffects = Pick<Machine, "grammar" | "hasEffect">;

/** The rule has one element, and reducing it has no effect. */
export function isIdleUnit({ grammar, hasEffect }: RuleEffects, rule: number): boolean {
  return !hasEffect[rule] && grammar.rules[rule].elements.length === 1;
}

/** "unit rules": where a transition out of `state` ends up after the fused rules that only rename what was read. */
export type SkipUnits = (state: State, first: Target) => Target;

export function createSkipUnits(effects: RuleEffects, isWanted: boolean): SkipUnits {
  const chainEnds = new Map<State, Map<Target, Target>>();
  const passes = (target: Target): boolean => isWanted && target < 0 && isIdleUnit(effects, ~target);
  return (state, first) => {
    const next = (rule: Target): Target => transition(state, effects.grammar.rules[~rule].heads[0])!;
    let target = first;
    for (let step = 0; step < SHORT_CHAIN; step++) {
      if (!passes(target)) return target;
      target = next(target);
    }
    // Every rule of a long chain has a transition that leads into it, so where it ends is remembered.
    const ends = getOrCreate(chainEnds, state, () => new Map());
    const path: Target[] = [];
    for (; passes(target) && !ends.has(target); target = next(target)) path.push(target);
    const end = ends.get(target) ?? target;
    for (const passed of path) ends.set(passed, end);
    return end;
  };
}

/** Where the transition on a token that the state expects ends up, after `skipUnits`. */
export function targetOf(machine: Machine, state: State, token: number): Target {
  return machine.skipUnits(state, transition(state, token)!);
}

/** "loops": whether a shift to this target only makes `A` longer, by `A -> A, t`, and so comes back to its state. */
export function repeats(machine: Machine, target: Target): boolean {
  if (target >= 0 || machine.options.contexts || !machine.options.uses("loops")) return false;
  const { heads, elements } = machine.grammar.rules[~target];
  return heads.length === 1 && elements.length === 2 && elements[0] === heads[0];
}

/** A repetition whose rule has no effect, so that the code need only be consumed. */
export function isLoop(machine: Machine, target: Target): boolean {
  return repeats(machine, target) && !machine.hasEffect[~target];
}

export interface Reduction {
  readonly length: number;
  readonly head: number;
}

export interface Fold extends Reduction {
  /** The position must be stored as the end of the text before the empty rule, which is all the effect there is. */
  readonly closes: boolean;
}

/** Whether the rule pads a token with white space, and its one effect is to note where the token's own text ends. */
function onlyCloses({ grammar, options, extents }: Machine, rule: number): boolean {
  return (
    !options.counts &&
    grammar.tokens[grammar.rules[rule].heads[0]].origin === "padded" &&
    extents.storedEnds.get(rule)?.ends[0].end.kind === "start"
  );
}

/** "empty rules": where a state's only reduction is of an empty rule, one that also does the rule that this completes. */
export function foldEmptyRule(machine: Machine, state: State): Fold | undefined {
  if (state.reductions.length !== 1) return undefined;
  const { grammar, hasEffect, options } = machine;
  const [id] = state.reductions;
  const rule = grammar.rules[id];
  if (rule.elements.length > 0 || hasEffect[id] || options.contexts || !options.uses("empty rules")) return undefined;
  const target = targetOf(machine, state, rule.heads[0]);
  if (target >= 0) return undefined;
  const { heads, elements } = grammar.rules[~target];
  const closes = onlyCloses(machine, ~target);
  if (elements.length === 1 || (hasEffect[~target] && !closes)) return undefined;
  return { length: elements.length - 1, head: heads[0], closes };
}

/** "keyword pruning": by symbol, the keywords to try before its character is taken as it is. */
export function keywordsToTry(machine: Machine, state: State): Map<number, number[]> {
  const { grammar, symbols, options, extents } = machine;
  const { terminals, decisions } = state.row;
  const bySymbol = new Map<number, number[]>();
  const needed = new Set<number>();
  // Placing an empty span takes the whole of the next terminal, which a parser that reads chunks must wait for.
  const placesSpan =
    extents.emptySpans.size > 0 &&
    state.reductions.some((id) => grammar.rules[id].elements.length === 0 && !grammar.rules[id].lexical);
  const prunes = options.uses("keyword pruning") && !options.streaming && !placesSpan;
  terminals.forEach((keyword, index) => {
    if (!isKeyword(grammar, keyword)) return;
    const symbol = symbols.ofFirstCharacter.get(keyword)!;
    getOrCreate(bySymbol, symbol, (): number[] => []).push(keyword);
    if (needed.has(symbol)) return;
    if (!prunes || decisions[index] === SHIFT || decisions[index] !== decide(state, symbols.terminals[symbol]))
      needed.add(symbol);
  });
  return new Map([...bySymbol].filter(([symbol]) => needed.has(symbol)));
}
