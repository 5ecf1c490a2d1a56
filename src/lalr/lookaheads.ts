// LALR(1) lookaheads by the method of DeRemer and Pennello. What a goto reads directly depends only on the state that
// it leads to, and comes from the first sets of that state's kernel.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { startOf } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import type { Grammar } from "../lower/grammar.ts";
import type { BitMatrix } from "../support/bit-matrix.ts";
import { findSorted, runningTotals } from "../support/collections.ts";
import type { Item, Lr0State } from "./automaton.ts";
import { anything, createTerminalSets, type Properties } from "./properties.ts";
import { leadingElements, tokensUnder } from "../lower/derivations.ts";

/** Edges gathered in any order, then read by their source. */
class Relation {
  private readonly sources: number[] = [];
  private readonly targets: number[] = [];

  add(source: number, target: number): void {
    this.sources.push(source);
    this.targets.push(target);
  }

  successors(count: number): (source: number) => ArrayLike<number> {
    const starts = new Int32Array(count + 2);
    for (const source of this.sources) starts[source + 2]++;
    for (let index = 2; index < starts.length; index++) starts[index] += starts[index - 1];
    const sorted = new Int32Array(this.targets.length);
    this.sources.forEach((source, index) => (sorted[starts[source + 1]++] = this.targets[index]));
    const none = new Int32Array(0);
    return (source) =>
      starts[source] === starts[source + 1] ? none : sorted.subarray(starts[source], starts[source + 1]);
  }
}

export interface Lookaheads {
  /** A row for each reduction of each state, in order. */
  readonly sets: BitMatrix;
  readonly firstRow: readonly number[];
}

/** Whether what follows a token in this rule counts. For a subgrammar it does only in the rules of its own definition. */
export function createFollowFilter(grammar: Grammar): (token: number, rule: number) => boolean {
  const { tokens, rules } = grammar;
  const definitions = new Map(
    tokens.filter((token) => token.subgrammar).map(({ id }) => [id, tokensUnder(grammar, [id])]),
  );
  return (token, rule) =>
    !tokens[token].subgrammar || rules[rule].heads.some((head) => definitions.get(token)!.has(head));
}

export function findLookaheads(grammar: Grammar, properties: Properties, states: readonly Lr0State[]): Lookaheads {
  const { tokens, rules } = grammar;
  const { nullable, first } = properties;
  const firstGoto = runningTotals(states.map((state) => state.expected.length - state.firstGoto));
  const firstRow = runningTotals(states.map((state) => state.reductions.length));
  // The start rule's left side has no goto, so an extra one at the end stands for it.
  const startGoto = firstGoto[states.length];
  if ((startGoto + 2 * states.length) * grammar.terminalCount > LIMITS.lookaheadBits) {
    throw new LimitExceeded(startOf(grammar.source), "the lookahead sets need", LIMITS.lookaheadBits, "bits");
  }
  const follows = createTerminalSets(grammar, startGoto + 1);
  follows.add(startGoto, anything(grammar));

  const addReads = (sets: BitMatrix, row: number, items: readonly Item[]): void => {
    for (const { rule, dot } of items) {
      for (const element of leadingElements(nullable, rules[rule], dot)) sets.unite(row, first, element);
    }
  };
  const reads = createTerminalSets(grammar, states.length);
  for (const state of states) addReads(reads, state.id, state.kernel);

  const counts = createFollowFilter(grammar);
  const includes = new Relation();
  const lookbackRows: number[] = [];
  const lookbackGotos: number[] = [];
  const nullableFrom = rules.map(({ elements }) => elements.findLastIndex((element) => !nullable[element]) + 1);
  const indexInOrigin = new Int32Array(tokens.length);
  const path: number[] = [];

  /**
   * Follows a rule from the state where it starts, and records the "includes" and "lookback" relations. The members of
   * a set may lead to different states, so `path[from..to)` holds all the states reached after each element.
   */
  const walk = (origin: Lr0State, rule: number, source: number): void => {
    const { elements } = rules[rule];
    path[0] = origin.id;
    let from = 0;
    let to = 1;
    for (let dot = 0; dot < elements.length; dot++) {
      const { members } = tokens[elements[dot]];
      let end = to;
      for (let step = from; step < to; step++) {
        const state = states[path[step]];
        for (const token of members) {
          const index = dot === 0 ? indexInOrigin[token] : findSorted(state.expected, token);
          if (index >= state.firstGoto && dot + 1 >= nullableFrom[rule] && counts(token, rule)) {
            includes.add(firstGoto[state.id] + index - state.firstGoto, source);
          }
          const target = state.targets[index];
          let known = to;
          while (known < end && path[known] !== target) known++;
          if (target >= 0 && known === end) path[end++] = target;
        }
      }
      from = to;
      to = end;
    }
    for (let step = from; step < to; step++) {
      lookbackRows.push(firstRow[path[step]] + findSorted(states[path[step]].reductions, rule));
      lookbackGotos.push(source);
    }
  };

  for (const state of states) {
    const { id, expected, targets } = state;
    for (let index = 0; index < expected.length; index++) indexInOrigin[expected[index]] = index;
    if (id === 0) walk(state, 0, startGoto);
    for (let index = state.firstGoto; index < expected.length; index++) {
      const token = tokens[expected[index]];
      const source = firstGoto[id] + index - state.firstGoto;
      const target = targets[index];
      if (token.subgrammar) {
        follows.add(source, anything(grammar));
        if (target >= 0)
          addReads(
            follows,
            source,
            states[target].kernel.filter(({ rule }) => counts(token.id, rule)),
          );
      } else if (target >= 0) follows.unite(source, reads, target);
      for (const rule of token.rules) walk(state, rule, source);
    }
  }
  follows.close(includes.successors(follows.rows));

  const sets = createTerminalSets(grammar, firstRow[states.length]);
  lookbackRows.forEach((row, index) => sets.unite(row, follows, lookbackGotos[index]));
  return { sets, firstRow };
}
