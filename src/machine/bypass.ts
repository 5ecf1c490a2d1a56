// "chain bypass". After an operand, a grammar with a token for each precedence level reduces `sum -> product` and the
// like until the next operator can be shifted. Given the uncovered state and the lookahead, where that stops is known.
import { decide, transition, type State } from "../lalr/automaton.ts";
import type { Machine } from "./machine.ts";
import { isIdleUnit, skipUnits } from "./shortcuts.ts";

/** Shorter chains are as fast without a table. */
const SHORTEST_CHAIN = 2;
const MOST_CELLS = 50_000;

export interface Bypass {
  /** By uncovered state: where the goto leads, and for each column the state where the chain stops. */
  readonly rows: ReadonlyMap<number, { readonly first: number; readonly last: readonly number[] }>;
  /** The states with a goto on the token that does not lead to a state that reads. */
  readonly others: readonly number[];
}

export function findBypass(
  machine: Machine,
  token: number,
  keywordsIn: (state: State) => ReadonlyMap<number, unknown>,
): Bypass | undefined {
  const { automaton, grammar, columns, options } = machine;
  const { states } = automaton;
  if (!options.passes.has("chain bypass") || options.customFolding) return undefined;
  const readingState = (uncovered: State, head: number): State | undefined => {
    const target = skipUnits(machine, uncovered, transition(uncovered, head)!);
    return target >= 0 && states[target].needsToken ? states[target] : undefined;
  };
  const rows = new Map<number, { first: number; last: number[] }>();
  const others: number[] = [];
  let longest = 0;
  for (const uncovered of states.filter((state) => transition(state, token) !== undefined)) {
    const first = readingState(uncovered, token);
    if (!first) {
      others.push(uncovered.id);
      continue;
    }
    const last = columns.codes.map((_, column) => {
      for (let state = first, steps = 1; ; steps++) {
        const rule = decide(state, columns.terminals[column]);
        const passes = rule >= 0 && isIdleUnit(machine, rule) && !keywordsIn(state).has(column);
        const next = passes && readingState(uncovered, grammar.rules[rule].heads[0]);
        if (!next) return state.id;
        state = next;
        longest = Math.max(longest, steps);
      }
    });
    rows.set(uncovered.id, { first: first.id, last });
  }
  return longest >= SHORTEST_CHAIN && rows.size * columns.codes.length <= MOST_CELLS ? { rows, others } : undefined;
}
