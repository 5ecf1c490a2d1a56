import { buildTable, TABLE_NAMES, type TableName, type Tables } from "../src/explain/tables.ts";
import { analyze, type GrammarOptions } from "./analysis.ts";
import { notAmong } from "./arguments.ts";
import type { Outcome } from "./library.ts";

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

/** Lists a grammar's tokens, rules, states and so on. Throws a RangeError if there is no such table. */
export function tables<Name extends TableName = TableName>(
  grammar: string | Uint8Array,
  options: TablesOptions<Name> = {},
): TablesResult<Name> {
  const names = selectTables(options.table);
  const { ok, diagnostics, compilation, explanations } = analyze(grammar, options);
  if (!ok || !compilation || !explanations) return { ok, diagnostics };
  const entries = names.map((name) => [name, buildTable(name, compilation.automaton, explanations)]);
  return { ok, diagnostics, tables: Object.fromEntries(entries) as Pick<Tables, Name> };
}
