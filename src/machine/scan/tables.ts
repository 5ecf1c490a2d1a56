// The tables of a scan grammar's parser. src/interpret/runtime/language.ts has the meaning of their cells.
import { encodeReduction, encodeTarget } from "../../interpret/language.ts";
import { ag_EXPECTED, ag_IN_DOUBT } from "../../interpret/runtime/language.ts";
import { mapByScanning, SHIFT, skipsSpace, transition, type State } from "../../lalr/automaton.ts";
import { packDistinctRows, packTable, sparseRow, type PackedTable, type SparseRow } from "../packing.ts";
import type { ScanMachine } from "./machine.ts";

export interface ScanTables {
  /** By state and terminal. */
  readonly actions: PackedTable;
  /** By state and nonterminal, counted from the first nonterminal. */
  readonly gotos: PackedTable;
  /** By row and terminal; and by state, its row. */
  readonly listings: PackedTable;
  readonly listingRows: readonly number[];
  /** By node of the keyword trie and class. */
  readonly branches: PackedTable;
  /** By scanned token, counted from the first, and keyword: 1 if that is reserved in it. */
  readonly reserved: PackedTable;
  readonly firstScanned: number;
}

function rowOf(entries: Iterable<readonly [key: number, value: number]>): SparseRow {
  return { fallback: 0, entries: [...entries].sort(([a], [b]) => a - b).flat() };
}

function actionRow(
  { automaton, grammar, scanning, skipUnits }: ScanMachine,
  state: State,
  cells: Int32Array,
): SparseRow {
  const { terminals, decisions } = state.row;
  cells.fill(encodeReduction(state.defaultRule));
  for (let index = 0; index < terminals.length; index++)
    if (decisions[index] !== SHIFT) cells[terminals[index]] = encodeReduction(decisions[index]);
  for (let index = 0, listed = 0; index < state.firstGoto; index++) {
    while (terminals[listed] < state.expected[index]) listed++;
    if (decisions[listed] === SHIFT) cells[terminals[listed]] = encodeTarget(skipUnits(state, state.targets[index]));
  }
  const marker = scanning.nested?.marker;
  if (marker !== undefined && skipsSpace(grammar, state))
    cells[marker] = encodeTarget(transition(automaton.states[0], marker));
  return sparseRow(cells);
}

function gotoRow({ grammar, skipUnits }: ScanMachine, state: State): SparseRow {
  const entries: number[] = [];
  for (let index = state.firstGoto; index < state.expected.length; index++)
    entries.push(state.expected[index] - grammar.terminalCount, encodeTarget(skipUnits(state, state.targets[index])));
  return { fallback: 0, entries };
}

function buildListings({ automaton, grammar, scanning }: ScanMachine): Pick<ScanTables, "listings" | "listingRows"> {
  const cells = new Int32Array(grammar.terminalCount);
  const rows = mapByScanning(grammar, automaton.states, (state, skips) => {
    cells.fill(0);
    for (const terminal of state.row.terminals) cells[terminal] = ag_EXPECTED;
    for (const terminal of automaton.doubts()[state.id]) cells[terminal] = ag_IN_DOUBT;
    if (skips) cells[scanning.gap!] = ag_EXPECTED;
    cells[0] = 0;
    return sparseRow(cells);
  });
  const { table, numbers } = packDistinctRows(rows, cells.length);
  return { listings: table, listingRows: numbers };
}

export function buildScanTables(machine: ScanMachine): ScanTables {
  const { automaton, grammar, scanning } = machine;
  const { tokens, terminalCount } = grammar;
  const { trie, patterns, classCodes } = scanning.lexicon;
  const cells = new Int32Array(terminalCount);
  const scanned = patterns.filter(({ terminal }) => terminal !== scanning.gap).sort((a, b) => a.terminal - b.terminal);
  return {
    actions: packTable(
      automaton.states.map((state) => actionRow(machine, state, cells)),
      terminalCount,
      true,
    ),
    gotos: packTable(
      automaton.states.map((state) => gotoRow(machine, state)),
      tokens.length - terminalCount,
      true,
    ),
    ...buildListings(machine),
    branches: packTable(
      trie.map(({ branches }) => rowOf(branches)),
      classCodes.length,
      false,
    ),
    reserved: packTable(
      scanned.map(({ reserved }) => rowOf(reserved.map((keyword) => [keyword, 1]))),
      terminalCount,
      true,
    ),
    firstScanned: scanned[0]?.terminal ?? 0,
  };
}
