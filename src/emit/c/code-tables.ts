// Tables that are indexed by an input code. Codes can be any integers, so these cover only a range around 0.
import type { Machine } from "../../machine/machine.ts";
import { lookUpCode, type CodeMap } from "../../support/code-set.ts";
import { range } from "../../support/collections.ts";

const WIDEST_TABLE = 2048;

interface IndexedCodes {
  readonly low: number;
  readonly size: number;
  /** The grammar uses no code outside the range. */
  readonly complete: boolean;
}

export function indexedCodes({ symbols }: Machine): IndexedCodes {
  const { starts } = symbols.ofCode;
  const [first, end] = [starts[0] ?? 0, starts.at(-1) ?? 0];
  const low = Math.max(Math.min(first, 0), -WIDEST_TABLE / 2);
  const size = Math.min(Math.max(end, 256) - low, WIDEST_TABLE);
  return { low, size, complete: first >= low && end <= low + size };
}

export function codeTable({ low, size }: IndexedCodes, map: CodeMap): number[] {
  return range(size).map((index) => lookUpCode(map, low + index));
}
