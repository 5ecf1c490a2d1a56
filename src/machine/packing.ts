// Two-dimensional tables in little space.
import { getOrCreate, ListTable, maximum } from "../support/collections.ts";

export interface SparseRow {
  /** The value of every key that is not listed. */
  readonly fallback: number;
  /** Ascending keys, each followed by its value. */
  readonly entries: readonly number[];
}

/**
 * A cell of a small table is `values[row * width + key]`. A large one has the other arrays too: its rows lie across one
 * another, a cell is `values[bases[row] + key]`, and one whose check is not its key has the row's fallback instead.
 */
export interface PackedTable {
  readonly width: number;
  readonly bases?: readonly number[];
  readonly values: ArrayLike<number>;
  readonly checks?: ArrayLike<number>;
  readonly fallbacks?: readonly number[];
}

/** Up to this many cells a table that is read often is stored whole, which is the fastest to read. */
const DENSE_CELLS = 40_000;
/** Below this, overlapping rows would save nothing. */
const TINY_CELLS = 500;

export function isStoredWhole(rows: number, width: number, isHot: boolean, mostWholeCells = DENSE_CELLS): boolean {
  return rows * width <= (isHot ? mostWholeCells : TINY_CELLS);
}

export function cellOf({ width, bases, values, checks, fallbacks }: PackedTable, row: number, key: number): number {
  if (!bases) return values[row * width + key];
  return checks![bases[row] + key] === key ? values[bases[row] + key] : fallbacks![row];
}

/** Lists all cells but those with the commonest value. */
export function sparseRow(cells: Int32Array): SparseRow {
  // Boyer and Moore's vote finds a value that fills over half the row; if there is none, any choice is about as good.
  let fallback = 0;
  for (let key = 0, lead = 0; key < cells.length; key++) {
    if (lead === 0) fallback = cells[key];
    lead += cells[key] === fallback ? 1 : -1;
  }
  const entries: number[] = [];
  for (let key = 0; key < cells.length; key++) if (cells[key] !== fallback) entries.push(key, cells[key]);
  return { fallback, entries };
}

/** A set of small integers that can be read 32 at a time, from anywhere. */
class Occupancy {
  private words = new Int32Array(1024);

  add(index: number): void {
    while (index >> 5 >= this.words.length) {
      const grown = new Int32Array(this.words.length * 2);
      grown.set(this.words);
      this.words = grown;
    }
    this.words[index >> 5] |= 1 << index;
  }

  window(start: number): number {
    const index = start >> 5;
    if (index >= this.words.length) return 0;
    const high = (start & 31) === 0 || index + 1 === this.words.length ? 0 : this.words[index + 1] << -start;
    return (this.words[index] >>> start) | high;
  }
}

/** First fit, the fullest rows first. Rows get different bases, so that a key is check enough. */
function placeRows(rows: readonly (readonly number[])[]): number[] {
  const cells = new Occupancy();
  const usedBases = new Occupancy();
  const bases = rows.map(() => 0);
  // Where a row has not fitted, another of its size is unlikely to, and looking again would take quadratic time.
  const searchFrom = new Map<number, number>();
  for (const row of [...rows.keys()].sort((a, b) => rows[b].length - rows[a].length || a - b)) {
    const entries = rows[row];
    let start = searchFrom.get(entries.length) ?? 0;
    let blocked: number;
    for (; ; start += 32) {
      blocked = usedBases.window(start);
      for (let index = 0; index < entries.length && blocked !== -1; index += 2)
        blocked |= cells.window(start + entries[index]);
      if (blocked !== -1) break;
    }
    const base = (bases[row] = start + 31 - Math.clz32(~blocked & (blocked + 1)));
    searchFrom.set(entries.length, Math.max(0, start - 1024));
    usedBases.add(base);
    for (let index = 0; index < entries.length; index += 2) cells.add(base + entries[index]);
  }
  return bases;
}

function packDensely(rows: readonly SparseRow[], keys: number): PackedTable {
  // Each look-up waits for the last, and multiplying by 2, 3 or 5 times a power of two is the quickest.
  const unit = 2 ** Math.max(0, Math.ceil(Math.log2(keys)) - 3);
  const width = unit * [1, 2, 3, 4, 5, 6, 8].find((factor) => factor * unit >= keys)!;
  const values = new Int32Array(rows.length * width);
  rows.forEach(({ fallback, entries }, row) => {
    values.fill(fallback, row * width, (row + 1) * width);
    for (let index = 0; index < entries.length; index += 2) values[row * width + entries[index]] = entries[index + 1];
  });
  return { width, values };
}

function packSparsely(rows: readonly SparseRow[], width: number): PackedTable {
  const distinct = new ListTable();
  const idOfRow = new Map<SparseRow, number>();
  const ids = rows.map((row) => getOrCreate(idOfRow, row, () => distinct.intern(row.entries)));
  const bases = placeRows(distinct.lists);
  const size = maximum(bases) + width;
  const values = new Int32Array(size);
  const checks = new Int32Array(size).fill(width);
  distinct.lists.forEach((entries, row) => {
    for (let index = 0; index < entries.length; index += 2) {
      checks[bases[row] + entries[index]] = entries[index];
      values[bases[row] + entries[index]] = entries[index + 1];
    }
  });
  const fallbacks = rows.map(({ fallback }) => fallback);
  return { width, bases: ids.map((id) => bases[id]), values, checks, fallbacks };
}

/** `mostWholeCells` is for a back end that gives less room to tables that are read often. */
export function packTable(
  rows: readonly SparseRow[],
  width: number,
  isHot: boolean,
  mostWholeCells?: number,
): PackedTable {
  return (isStoredWhole(rows.length, width, isHot, mostWholeCells) ? packDensely : packSparsely)(rows, width);
}

/** For rows of which many are alike: a table that is read often, with each of them once, and by given row its number there. */
export function packDistinctRows(
  rows: readonly SparseRow[],
  width: number,
  mostWholeCells?: number,
): { table: PackedTable; numbers: number[] } {
  const distinct = new ListTable();
  const numberOfRow = new Map<SparseRow, number>();
  const numbers = rows.map((row) =>
    getOrCreate(numberOfRow, row, () => distinct.intern([row.fallback, ...row.entries])),
  );
  const distinctRows = distinct.lists.map(([fallback, ...entries]) => ({ fallback, entries }));
  return { table: packTable(distinctRows, width, true, mostWholeCells), numbers };
}
