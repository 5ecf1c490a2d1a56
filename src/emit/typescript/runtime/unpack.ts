// Most of a table repeats, so it is written as runs.

type ag_Fillable = { fill(value: number, start: number, end: number): unknown };

/** Fills a table from pairs of a count and a value. */
export function ag_unpack<Filled extends ag_Fillable>(table: Filled, runs: readonly number[]): Filled {
  for (let run = 0, at = 0; run < runs.length; run += 2) table.fill(runs[run + 1]!, at, (at += runs[run]!));
  return table;
}
