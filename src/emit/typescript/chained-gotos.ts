// "chained gotos" is how TypeScript tables bypass a chain of unit rules. The goto itself names the row of its chain, and
// that row has the next action too. Each look-up that is saved has a bounds check, which C does not pay.
import type { State } from "../../lalr/automaton.ts";
import type { Actions } from "../../machine/actions.ts";
import type { Chains } from "../../machine/bypass.ts";
import { gotoCells, type Gotos } from "../../machine/gotos.ts";
import type { Machine } from "../../machine/machine.ts";
import { encodeMove, MOVE, MOVE_MASK, OPERAND_SHIFT, TRY_KEYWORDS } from "../../machine/moves.ts";
import { cellOf, packTable } from "../../machine/packing.ts";
import { targetOf } from "../../machine/shortcuts.ts";
import { ListTable } from "../../support/collections.ts";

export interface ChainedGotos extends Gotos {
  /** A goto has the number of its row of `chainCells` from this bit up. */
  readonly chainShift: number;
  /** Beside `chainCells`: the action to go on with. */
  readonly chainActions: readonly number[];
}

const CELL_BITS = 31;

export function buildChainedGotos(
  machine: Machine,
  chains: ReadonlyMap<number, Chains>,
  actions: Actions,
): ChainedGotos {
  const { automaton, grammar, symbols } = machine;
  const width = symbols.codes.length;
  const chainShift = OPERAND_SHIFT + Math.ceil(Math.log2(automaton.states.length));
  const chainRows = new ListTable();
  chainRows.intern(new Array<number>(2 * width).fill(0));

  /** If the chain ends with a unit rule whose goto is fused to another rule, the action may as well be that rule. */
  const actionAfter = (uncovered: State, state: number, symbol: number): number => {
    const action = cellOf(actions.table, state, symbol);
    if ((action & (MOVE_MASK | TRY_KEYWORDS)) !== MOVE.unit) return action;
    const operand = action >> OPERAND_SHIFT;
    const { head } = actions.reductions[operand === actions.ownOperand ? actions.ownReductions[state] : operand];
    const target = targetOf(machine, uncovered, head);
    return target < 0 ? encodeMove(MOVE.reduce, ~target) : action;
  };
  const rowOf = (uncovered: State, token: number): number => {
    const last = chains.get(token)?.rows.get(uncovered.id)?.last;
    if (!last || chainRows.lists.length === 2 ** (CELL_BITS - chainShift)) return 0;
    return chainRows.intern([...last, ...last.map((state, symbol) => actionAfter(uncovered, state, symbol))]);
  };
  const rows = automaton.states.map((state) => ({
    fallback: 0,
    entries: gotoCells(machine, state, (token) => rowOf(state, token) << chainShift),
  }));
  return {
    table: packTable(rows, grammar.tokens.length - grammar.terminalCount, true),
    chainCells: chainRows.lists.flatMap((row) => row.slice(0, width)),
    chainShift,
    chainActions: chainRows.lists.flatMap((row) => row.slice(width)),
  };
}
