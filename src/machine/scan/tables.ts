// The tables of a scan grammar's parser. src/interpret/runtime/language.ts has the meaning of their cells.
import { encodeReduction, encodeTarget } from "../../interpret/language.ts";
import { ag_EXPECTED, ag_IN_DOUBT } from "../../interpret/runtime/language.ts";
import { mapByScanning, SHIFT, skipsSpace, transition, type State, type Target } from "../../lalr/automaton.ts";
import type { Rule } from "../../lower/grammar.ts";
import { commonest } from "../../support/collections.ts";
import { packDistinctRows, packTable, sparseRow, type PackedTable, type SparseRow } from "../packing.ts";
import { findBypasses, type Bypasses } from "./bypass.ts";
import type { ScanMachine } from "./machine.ts";

export interface ScanTables {
  /** By state and terminal. */
  readonly actions: PackedTable;
  /** By nonterminal, counted from the first, and state. A goto that is missing is 0 only where a parser may ask for it. */
  readonly gotos: PackedTable;
  /** By row and terminal; and by state, its row. */
  readonly listings: PackedTable;
  readonly listingRows: readonly number[];
  /** By node of the keyword trie and class. */
  readonly branches: PackedTable;
  /** By scanned token, counted from the first, and keyword: 1 if that is reserved in it. */
  readonly reserved: PackedTable;
  readonly firstScanned: number;
  /** After the grammar's rules come those that bypass chains. By rule: its left sides. */
  readonly heads: readonly (readonly number[])[];
  readonly byRule: (ofRule: (rule: Rule) => number, ofBypass: number) => number[];
}

function rowOf(entries: Iterable<readonly [key: number, value: number]>): SparseRow {
  return { fallback: 0, entries: [...entries].sort(([a], [b]) => a - b).flat() };
}

function actionRow(
  { automaton, grammar, scanning, skipUnits }: ScanMachine,
  { rules: bypassing }: Bypasses,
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
  for (const [terminal, rule] of bypassing.get(state.id) ?? [])
    cells[terminal] = encodeReduction(grammar.rules.length + rule);
  const marker = scanning.nested?.marker;
  if (marker !== undefined && skipsSpace(grammar, state))
    cells[marker] = encodeTarget(transition(automaton.states[0], marker));
  return sparseRow(cells);
}

/**
 * Most states have the same goto on a nonterminal, so that is the row's fallback. A missing goto must read as 0 only
 * for a token that a procedure can choose, and for nested white space.
 */
function gotoRows({ automaton, grammar, scanning, skipUnits }: ScanMachine, bypasses: Bypasses): SparseRow[] {
  const { tokens, rules, terminalCount } = grammar;
  const gotos = tokens.slice(terminalCount).map(() => new Map<number, Target>());
  for (const state of automaton.states)
    for (let index = state.firstGoto; index < state.expected.length; index++)
      gotos[state.expected[index] - terminalCount].set(state.id, skipUnits(state, state.targets[index]));
  const exact = new Set([scanning.nested?.token, ...rules.flatMap(({ heads }) => (heads.length > 1 ? heads : []))]);
  return [...gotos, ...bypasses.gotos].map((targets, row) => {
    const usual = exact.has(terminalCount + row) ? undefined : commonest(targets.values());
    const others = [...targets].filter(([, target]) => target !== usual);
    return { ...rowOf(others.map(([state, target]) => [state, encodeTarget(target)])), fallback: encodeTarget(usual) };
  });
}

function buildListings(
  { automaton, grammar, scanning }: ScanMachine,
  mostWholeCells?: number,
): Pick<ScanTables, "listings" | "listingRows"> {
  const cells = new Int32Array(grammar.terminalCount);
  const rows = mapByScanning(grammar, automaton.states, (state, skips) => {
    cells.fill(0);
    for (const terminal of state.row.terminals) cells[terminal] = ag_EXPECTED;
    for (const terminal of automaton.doubts()[state.id]) cells[terminal] = ag_IN_DOUBT;
    if (skips) cells[scanning.gap!] = ag_EXPECTED;
    cells[0] = 0;
    return sparseRow(cells);
  });
  const { table, numbers } = packDistinctRows(rows, cells.length, mostWholeCells);
  return { listings: table, listingRows: numbers };
}

/** Past `mostWholeCells`, even a table that is read for every token has its rows laid across one another. */
export function buildScanTables(machine: ScanMachine, mostWholeCells?: number): ScanTables {
  const { automaton, grammar, scanning } = machine;
  const { tokens, rules, terminalCount } = grammar;
  const { trie, patterns, classCodes } = scanning.lexicon;
  const cells = new Int32Array(terminalCount);
  const pack = (rows: readonly SparseRow[], width: number): PackedTable => packTable(rows, width, true, mostWholeCells);
  const bypasses = findBypasses(machine);
  const scanned = patterns.filter(({ terminal }) => terminal !== scanning.gap).sort((a, b) => a.terminal - b.terminal);
  return {
    actions: pack(
      automaton.states.map((state) => actionRow(machine, bypasses, state, cells)),
      terminalCount,
    ),
    gotos: pack(gotoRows(machine, bypasses), automaton.states.length),
    ...buildListings(machine, mostWholeCells),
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
    heads: [...rules.map(({ heads }) => heads), ...bypasses.gotos.map((_, index) => [tokens.length + index])],
    byRule: (ofRule, ofBypass) => [...rules.map(ofRule), ...bypasses.gotos.map(() => ofBypass)],
  };
}
