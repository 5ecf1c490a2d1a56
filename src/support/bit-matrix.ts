import { forEachComponent } from "./graph.ts";

/** Many sets of small integers in one block of memory, a row for each. */
export class BitMatrix {
  readonly rows: number;
  private readonly width: number;
  private readonly words: Int32Array;

  constructor(rows: number, bits: number) {
    this.rows = rows;
    this.width = (bits + 31) >> 5;
    this.words = new Int32Array(rows * this.width);
  }

  has(row: number, bit: number): boolean {
    return (this.words[row * this.width + (bit >> 5)] & (1 << bit)) !== 0;
  }

  add(row: number, bit: number): void {
    this.words[row * this.width + (bit >> 5)] |= 1 << bit;
  }

  /** Adds a row of `source`, which has rows of the same size, to `row`. */
  unite(row: number, source: BitMatrix, sourceRow: number): void {
    const { words, width } = this;
    const other = source.words;
    for (let to = row * width, from = sourceRow * width, end = to + width; to < end;) words[to++] |= other[from++];
  }

  /** The members of a row, ascending. */
  members(row: number): number[] {
    const found: number[] = [];
    for (let index = 0; index < this.width; index++) {
      for (let word = this.words[row * this.width + index]; word !== 0; word &= word - 1) {
        found.push(index * 32 + 31 - Math.clz32(word & -word));
      }
    }
    return found;
  }

  /** A row's words: equal for equal sets, and much shorter than a list of members. */
  fingerprint(row: number): number[] {
    const words: number[] = [];
    for (let index = row * this.width; index < (row + 1) * this.width; index++) words.push(this.words[index]);
    return words;
  }

  /** DeRemer and Pennello's "digraph": each row gains the rows that it leads to, directly or not. */
  close(successors: (row: number) => ArrayLike<number>): void {
    forEachComponent(this.rows, successors, (component) => {
      const leader = component[0];
      for (const member of component) {
        if (member !== leader) this.unite(leader, this, member);
        const targets = successors(member);
        for (let index = 0; index < targets.length; index++) this.unite(leader, this, targets[index]);
      }
      for (let index = 1; index < component.length; index++) this.unite(component[index], this, leader);
    });
  }
}

/** For a single set that is kept as a bigint. */
export function bitOf(index: number): bigint {
  return 1n << BigInt(index);
}
