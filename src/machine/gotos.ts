// The goto table, with the rows that tell where a chain of unit rules after a goto ends.
import type { State } from "../lalr/automaton.ts";
import { ListTable } from "../support/collections.ts";
import type { Chains } from "./bypass.ts";
import type { Machine } from "./machine.ts";
import { encodeTarget } from "./moves.ts";
import { packTable, type PackedTable, type SparseRow } from "./packing.ts";

export interface Gotos {
  /** By state and nonterminal, counted from the first nonterminal: a shift, a shift and reduction, or 0. */
  readonly table: PackedTable;
  /** By row and symbol: the state where a chain ends. No chain has the first row. */
  readonly chainCells: readonly number[];
}

/** A state's row of the table, as `SparseRow.entries`. `extraBits` are added to the cell of each token. */
export function gotoCells(machine: Machine, state: State, extraBits: (token: number) => number = () => 0): number[] {
  const entries: number[] = [];
  for (let index = state.firstGoto; index < state.expected.length; index++) {
    const token = state.expected[index];
    const target = machine.skipUnits(state, state.targets[index]);
    entries.push(token - machine.grammar.terminalCount, encodeTarget(target) | extraBits(token));
  }
  return entries;
}

/** Each token that starts chains gets a further key, under which a state has the offset of a row of `chainCells`. */
export function chainKeys({ grammar }: Machine, chains: ReadonlyMap<number, Chains>): Map<number, number> {
  const nonterminals = grammar.tokens.length - grammar.terminalCount;
  return new Map([...chains.keys()].map((token, index) => [token, nonterminals + index]));
}

export function buildGotos(machine: Machine, chains: ReadonlyMap<number, Chains>, isHot: boolean): Gotos {
  const { automaton, grammar } = machine;
  const keys = chainKeys(machine, chains);
  const chainRows = new ListTable();
  const rows = automaton.states.map((state): SparseRow => {
    const entries = gotoCells(machine, state);
    for (const [token, { rows: byState }] of chains) {
      const last = byState.get(state.id)?.last;
      if (last) entries.push(keys.get(token)!, 1 + chainRows.intern(last) * last.length);
    }
    return { fallback: 0, entries };
  });
  return {
    table: packTable(rows, grammar.tokens.length - grammar.terminalCount + chains.size, isHot),
    chainCells: [0, ...chainRows.lists.flat()],
  };
}
