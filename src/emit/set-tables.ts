// Tables for testing whether a code is in a set.
import { buildCodeMap, hasCode, partition, type CodeMap, type CodeSet } from "../support/code-set.ts";
import { getOrCreate, range } from "../support/collections.ts";

/** The sets of codes that are tested by table. Eight share a table of bytes, in which each has a bit. */
export class SetTables {
  private readonly sets: CodeSet[] = [];
  private readonly indexes = new Map<string, number>();

  locate(codes: CodeSet): { table: string; mask: number } {
    const index = getOrCreate(this.indexes, codes.join(), () => this.sets.push(codes) - 1);
    return { table: `ag_sets_${index >> 3}`, mask: 1 << (index & 7) };
  }

  /** Each table's name, and its byte for each code. */
  contents(): [string, CodeMap][] {
    return range(Math.ceil(this.sets.length / 8)).map((table) => {
      const eight = this.sets.slice(table * 8, table * 8 + 8);
      const maskOf = ([code]: CodeSet): number =>
        eight.reduce((bits, set, bit) => bits | (Number(hasCode(set, code)) << bit), 0);
      return [`ag_sets_${table}`, buildCodeMap(partition(eight).parts.map((part) => [part, maskOf(part)]))];
    });
  }
}
