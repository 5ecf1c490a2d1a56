// The table of gotos, with the rows that tell where a chain of unit rules after a goto ends.
import type { State } from "../lalr/automaton.ts";
import { ListTable } from "../support/collections.ts";
import type { Chains } from "./bypass.ts";
import type { Machine } from "./machine.ts";
import { encodeMove, encodeTarget, MOVE, OPERAND_SHIFT } from "./moves.ts";
import { packTable, type PackedTable, type SparseRow } from "./packing.ts";
import { skipUnits, targetOf } from "./shortcuts.ts";

export interface Gotos {
  /** By state and nonterminal, less the number of terminals: a shift, a shift and reduction, or 0. */
  readonly gotos: PackedTable;
  /** By row and column: the state where a chain ends. No chain has the first row. */
  readonly chainCells: readonly number[];
  /** By token that starts chains: a further column of gotos, which has the offset of a row of `chainCells`, or 0. */
  readonly columnOfChain: ReadonlyMap<number, number>;
  /** With "chained gotos" there are no such columns. Instead a goto has the number of its row from this bit up. */
  readonly chainShift?: number;
  /** With those, beside `chainCells`: the action to go on with. */
  readonly chainActions: readonly number[];
}

/** What the action table says of a state and column, and the token that it reduces to if that is by a unit. */
export type LookUp = (state: number, column: number) => { readonly action: number; readonly unit?: number };

const CELL_BITS = 31;

function gotoCells(machine: Machine, state: State, extend: (token: number) => number = () => 0): number[] {
  const entries: number[] = [];
  for (let index = state.firstGoto; index < state.expected.length; index++) {
    const token = state.expected[index];
    const target = skipUnits(machine, state, state.targets[index]);
    entries.push(token - machine.grammar.terminalCount, encodeTarget(target) | extend(token));
  }
  return entries;
}

export function buildGotos(machine: Machine, chains: ReadonlyMap<number, Chains>, isHot: boolean): Gotos {
  const { automaton, grammar } = machine;
  const nonterminals = grammar.tokens.length - grammar.terminalCount;
  const columnOfChain = new Map([...chains.keys()].map((token, index) => [token, nonterminals + index]));
  const chainRows = new ListTable();
  const rows = automaton.states.map((state): SparseRow => {
    const entries = gotoCells(machine, state);
    for (const [token, { rows: byState }] of chains) {
      const last = byState.get(state.id)?.last;
      if (last) entries.push(columnOfChain.get(token)!, 1 + chainRows.intern(last) * last.length);
    }
    return { fallback: 0, entries };
  });
  return {
    gotos: packTable(rows, nonterminals + chains.size, isHot),
    chainCells: [0, ...chainRows.lists.flat()],
    columnOfChain,
    chainActions: [],
  };
}

/** "chained gotos": the goto itself names the row of its chain, and the row has the next action. */
export function buildChainedGotos(machine: Machine, chains: ReadonlyMap<number, Chains>, lookUp: LookUp): Gotos {
  const { automaton, grammar, columns } = machine;
  const width = columns.codes.length;
  const chainShift = OPERAND_SHIFT + Math.ceil(Math.log2(automaton.states.length));
  const chainRows = new ListTable();
  chainRows.intern(new Array<number>(2 * width).fill(0));

  const rowOf = (uncovered: State, token: number): number => {
    const last = chains.get(token)?.rows.get(uncovered.id)?.last;
    if (!last || chainRows.lists.length === 2 ** (CELL_BITS - chainShift)) return 0;
    const actions = last.map((state, column) => {
      const { action, unit } = lookUp(state, column);
      if (unit === undefined) return action;
      // A last unit whose goto is fused to a rule may as well be that rule.
      const target = targetOf(machine, uncovered, unit);
      return target < 0 ? encodeMove(MOVE.reduce, ~target) : action;
    });
    return chainRows.intern([...last, ...actions]);
  };
  const rows = automaton.states.map((state) => ({
    fallback: 0,
    entries: gotoCells(machine, state, (token) => rowOf(state, token) << chainShift),
  }));
  return {
    gotos: packTable(rows, grammar.tokens.length - grammar.terminalCount, true),
    chainCells: chainRows.lists.flatMap((row) => row.slice(0, width)),
    columnOfChain: new Map(),
    chainShift,
    chainActions: chainRows.lists.flatMap((row) => row.slice(width)),
  };
}
