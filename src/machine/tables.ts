// The machine as tables: for the table engines, and for what direct code leaves to them.
import { resumesOn, SHIFT, type ActionRow, type Decision, type State, type Target } from "../lalr/automaton.ts";
import { getOrCreate, ListTable } from "../support/collections.ts";
import type { Machine } from "./machine.ts";
import { packTable, sparseRow, type PackedTable, type SparseRow } from "./packing.ts";
import { foldEmptyRule, isLoop, keywordsToTry, skipUnits, type Reduction } from "./shortcuts.ts";

/** A cell holds one of these, two flags, and an operand above them. */
export const MOVE = {
  reject: 0,
  /** To the state in the operand. */
  shift: 1,
  /** Shift, then the reduction in the operand. */
  shiftReduce: 2,
  /** The same where the reduction would lead back here, so that it can be left out. */
  loop: 3,
  reduce: 4,
  /** The state's only reduction. Not naming it lets states share rows. */
  reduceOwn: 5,
} as const;

export const MOVE_MASK = 7;
/** A keyword may begin with this character, and comes first. */
export const TRY_KEYWORDS = 8;
/** Skipping after a syntax error stops at this token. */
export const RESUMES = 16;
export const OPERAND_SHIFT = 5;

export interface Tables {
  /** By state and column. */
  readonly actions: PackedTable;
  /** By state and nonterminal, less the number of terminals: a shift, a shift and reduction, or 0. */
  readonly gotos: PackedTable;
  /** The rules, by number, and then those that stand for several. */
  readonly reductions: readonly Reduction[];
  /** By state. */
  readonly ownReductions: readonly number[];
}

function encodeTarget(target: Target): number {
  return target >= 0 ? MOVE.shift | (target << OPERAND_SHIFT) : MOVE.shiftReduce | (~target << OPERAND_SHIFT);
}

function buildActionRows(machine: Machine): SparseRow[] {
  const { automaton, grammar, columns, options } = machine;
  const recovers = grammar.recovery === "error token";
  const columnsOf = grammar.tokens.slice(0, grammar.terminalCount).map((): number[] => []);
  columns.terminals.forEach((terminal, column) => columnsOf[terminal].push(column));
  const cells = new Int32Array(columns.terminals.length);
  const rowIds = new Map<ActionRow, number>();
  const signatures = new ListTable();
  const rows: SparseRow[] = [];

  const encodeShift = (state: State, index: number): number => {
    const terminal = state.symbols[index];
    // Recovery tells its attempts apart by where the error token leads.
    if (terminal === grammar.errorToken) return encodeTarget(state.targets[index]);
    const target = skipUnits(machine, state, state.targets[index]);
    const move = isLoop(machine, target) ? MOVE.loop | (~target << OPERAND_SHIFT) : encodeTarget(target);
    return recovers && resumesOn(automaton, state, terminal) ? move | RESUMES : move;
  };

  const buildRow = (state: State, shifts: readonly number[]): SparseRow => {
    const encode = (decision: Decision | undefined): number => {
      if (decision === undefined || decision < 0) return MOVE.reject;
      return state.reductions.length === 1 ? MOVE.reduceOwn : MOVE.reduce | (decision << OPERAND_SHIFT);
    };
    cells.fill(encode(state.defaultRule));
    const { terminals, decisions } = state.row;
    for (let index = 0, shift = 0; index < terminals.length; index++) {
      const decision = decisions[index];
      while (decision === SHIFT && state.symbols[shift] !== terminals[index]) shift++;
      const move = decision === SHIFT ? shifts[shift] : encode(decision) | (recovers && decision >= 0 ? RESUMES : 0);
      for (const column of columnsOf[terminals[index]]) cells[column] = move;
    }
    if (columns.ofFirstCharacter.size > 0 && !options.customFolding) {
      for (const column of keywordsToTry(machine, state).keys()) cells[column] |= TRY_KEYWORDS;
    }
    return sparseRow(cells);
  };

  return automaton.states.map((state) => {
    const shifts: number[] = [];
    for (let index = 0; index < state.firstGoto; index++) shifts.push(encodeShift(state, index));
    const row = getOrCreate(rowIds, state.row, () => rowIds.size);
    return (rows[signatures.intern([row, state.defaultRule ?? -1, ...shifts])] ??= buildRow(state, shifts));
  });
}

export function buildTables(machine: Machine): Tables {
  const { automaton, grammar, columns } = machine;
  const reductions: Reduction[] = grammar.rules.map(({ heads, elements }) => ({
    length: elements.length,
    head: heads[0],
  }));
  const ownReductions = automaton.states.map((state) => {
    if (state.reductions.length !== 1) return 0;
    const folded = foldEmptyRule(machine, state, state.reductions[0]);
    return folded ? reductions.push(folded) - 1 : state.reductions[0];
  });

  const distinct = new ListTable();
  const distinctRows: SparseRow[] = [];
  const gotoRows = automaton.states.map((state) => {
    const entries: number[] = [];
    for (let index = state.firstGoto; index < state.symbols.length; index++) {
      const target = skipUnits(machine, state, state.targets[index]);
      entries.push(state.symbols[index] - grammar.terminalCount, encodeTarget(target));
    }
    return (distinctRows[distinct.intern(entries)] ??= { fallback: 0, entries });
  });
  return {
    actions: packTable(buildActionRows(machine), columns.terminals.length),
    gotos: packTable(gotoRows, grammar.tokens.length - grammar.terminalCount),
    reductions,
    ownReductions,
  };
}
