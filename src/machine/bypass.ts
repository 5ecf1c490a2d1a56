// "chain bypass". After an operand, a grammar with a token for each precedence level reduces `sum -> product` and the
// like until the next operator can be shifted. Given the uncovered state and the lookahead, where that stops is known.
import { decide, transition, type State } from "../lalr/automaton.ts";
import { getOrCreate, range } from "../support/collections.ts";
import type { Machine } from "./machine.ts";
import { isIdleUnit, keywordsToTry, targetOf } from "./shortcuts.ts";

/** Shorter chains are as fast without a table. */
const SHORTEST_CHAIN = 2;
/** Bounds on the size of all tokens' tables together, and on the time that filling them takes. */
const MOST_CELLS = 100_000;
const MOST_STEPS = 1_000_000;

export interface Chains {
  /** By uncovered state: `first` is where the goto leads, and `last` has by symbol the state where the chain stops. */
  readonly rows: ReadonlyMap<number, { readonly first: number; readonly last: readonly number[] }>;
  /** The states whose goto on the token does not lead to a state that reads. */
  readonly others: readonly number[];
}

/** For each state, the left sides of the rules of one element and no effect that it can reduce. */
function unitHeads(machine: Machine, state: State): number[] {
  return state.reductions
    .filter((rule) => isIdleUnit(machine, rule))
    .map((rule) => machine.grammar.rules[rule].heads[0]);
}

/** By token, for those tokens that a long chain of unit rules can follow. */
export function findChains(machine: Machine): Map<number, Chains> {
  const { automaton, grammar, symbols, options } = machine;
  const { states } = automaton;
  const chains = new Map<number, Chains>();
  if (!options.uses("chain bypass") || options.customFolding) return chains;
  const readingState = (uncovered: State, head: number): State | undefined => {
    const target = targetOf(machine, uncovered, head);
    return target >= 0 && states[target].needsLookahead ? states[target] : undefined;
  };

  // By symbol: the token that a state reduces to without effect, or -1.
  const passing = new Map<State, number[]>();
  const passesIn = (state: State): number[] =>
    getOrCreate(passing, state, () => {
      const keywords = keywordsToTry(machine, state);
      return range(symbols.codes.length).map((symbol) => {
        const rule = decide(state, symbols.terminals[symbol]);
        return rule >= 0 && isIdleUnit(machine, rule) && !keywords.has(symbol) ? grammar.rules[rule].heads[0] : -1;
      });
    });

  const heads = states.map((state) => unitHeads(machine, state));
  const startsChain = (uncovered: State, state: State | undefined, length: number): boolean =>
    state !== undefined &&
    (length === 0 || heads[state.id].some((head) => startsChain(uncovered, readingState(uncovered, head), length - 1)));
  const tokens = new Set<number>();
  for (const state of states) {
    for (let index = state.firstGoto; index < state.expected.length; index++) {
      const [token, target] = [state.expected[index], state.targets[index]];
      if (tokens.has(token) || (target >= 0 ? heads[target].length === 0 : !isIdleUnit(machine, ~target))) continue;
      if (startsChain(state, readingState(state, token), SHORTEST_CHAIN)) tokens.add(token);
    }
  }

  let [cells, steps] = [0, 0];
  for (const token of tokens) {
    const expecting = states.filter((state) => transition(state, token) !== undefined);
    if ((cells += expecting.length * symbols.codes.length) > MOST_CELLS || steps > MOST_STEPS) break;
    const rows = new Map<number, { first: number; last: number[] }>();
    for (const uncovered of expecting) {
      const first = readingState(uncovered, token);
      const lastOn = (symbol: number): number => {
        for (let state = first!; ;) {
          const head = passesIn(state)[symbol];
          const next = head >= 0 && readingState(uncovered, head);
          if (!next) return state.id;
          state = next;
          steps++;
        }
      };
      if (first) rows.set(uncovered.id, { first: first.id, last: range(symbols.codes.length).map(lastOn) });
    }
    chains.set(token, { rows, others: expecting.map(({ id }) => id).filter((id) => !rows.has(id)) });
  }
  return chains;
}
