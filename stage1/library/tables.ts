import type { Explanations } from "../../src/explain/explanations.ts";
import { buildTable, TABLE_NAMES, type TableName, type Tables } from "../../src/inspect/tables.ts";
import type { Automaton } from "../../src/lalr/automaton.ts";
import { formatCount } from "../../src/limits.ts";
import { analyze, type GrammarOptions } from "./analysis.ts";
import { notAmong, WrongArgument } from "./arguments.ts";
import type { Outcome } from "./build.ts";

/** More would not fit in one string of JSON. */
const MOST_ACTIONS = 4_000_000;

export interface TablesOptions<Name extends TableName = TableName> extends GrammarOptions {
  /** The one table to make. The default is all of them. */
  readonly table?: Name;
}

export interface TablesResult<Name extends TableName = TableName> extends Outcome {
  /** Absent unless `ok`. */
  readonly tables?: Pick<Tables, Name>;
}

export function selectTables(table: string | undefined): readonly TableName[] {
  const names = TABLE_NAMES.filter((name) => table === undefined || name === table);
  if (names.length === 0) throw notAmong(table, "a table", TABLE_NAMES);
  return names;
}

export function collectTables(
  names: readonly TableName[],
  automaton: Automaton,
  explanations: Explanations,
): Partial<Tables> {
  const actions = automaton.states.reduce(
    (sum, { row, expected, firstGoto }) => sum + row.terminals.length + expected.length - firstGoto,
    0,
  );
  if (names.includes("states") && actions > MOST_ACTIONS) {
    throw new WrongArgument(
      `the states have more than ${formatCount(MOST_ACTIONS)} actions, too many to give as data; ask for another table`,
    );
  }
  return Object.fromEntries(names.map((name) => [name, buildTable(name, automaton, explanations)]));
}

/** Lists a grammar's tokens, rules, states and so on. Throws a RangeError for a table that is unknown or too large. */
export function tables<Name extends TableName = TableName>(
  grammar: string | Uint8Array,
  options: TablesOptions<Name> = {},
): TablesResult<Name> {
  const names = selectTables(options.table);
  const { ok, diagnostics, compilation, explanations } = analyze(grammar, options);
  if (!ok || !compilation || !explanations) return { ok, diagnostics };
  return { ok, diagnostics, tables: collectTables(names, compilation.automaton, explanations) as Pick<Tables, Name> };
}
