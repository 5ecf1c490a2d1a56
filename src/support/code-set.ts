import { findFloor } from "./collections.ts";

/** A set of character codes, as the ascending codes at which membership changes: [48, 58] is '0-9'. */
export type CodeSet = readonly number[];

export const NO_CODES: CodeSet = [];

export function codeRange(first: number, last: number = first): CodeSet {
  return [first, last + 1];
}

export function hasCode(set: CodeSet, code: number): boolean {
  return findFloor(set, code) % 2 === 0;
}

/** The set's runs, as first and last code. */
export function runsOf(set: CodeSet): [number, number][] {
  const runs: [number, number][] = [];
  for (let index = 0; index < set.length; index += 2) runs.push([set[index], set[index + 1] - 1]);
  return runs;
}

export function countCodes(set: CodeSet): number {
  return runsOf(set).reduce((count, [first, last]) => count + last - first + 1, 0);
}

export function listCodes(set: CodeSet): number[] {
  return runsOf(set).flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, index) => first + index));
}

function combine(left: CodeSet, right: CodeSet, keeps: (inLeft: boolean, inRight: boolean) => boolean): CodeSet {
  const result: number[] = [];
  for (let leftIndex = 0, rightIndex = 0; leftIndex < left.length || rightIndex < right.length;) {
    const code = Math.min(left[leftIndex] ?? Infinity, right[rightIndex] ?? Infinity);
    if (left[leftIndex] === code) leftIndex++;
    if (right[rightIndex] === code) rightIndex++;
    if (keeps(leftIndex % 2 === 1, rightIndex % 2 === 1) !== (result.length % 2 === 1)) result.push(code);
  }
  return result;
}

export const union = (left: CodeSet, right: CodeSet): CodeSet => combine(left, right, (a, b) => a || b);
export const intersection = (left: CodeSet, right: CodeSet): CodeSet => combine(left, right, (a, b) => a && b);
export const difference = (left: CodeSet, right: CodeSet): CodeSet => combine(left, right, (a, b) => a && !b);
export const overlaps = (left: CodeSet, right: CodeSet): boolean => intersection(left, right).length > 0;

export function unionOfAll(sets: readonly CodeSet[]): CodeSet {
  const result: number[] = [];
  for (const [first, last] of sets.flatMap(runsOf).sort((a, b) => a[0] - b[0])) {
    const end = result.length - 1;
    if (end >= 0 && first <= result[end]) result[end] = Math.max(result[end], last + 1);
    else result.push(first, last + 1);
  }
  return result;
}

export interface Partition {
  /** Codes that belong to exactly the same sets form a part. Parts are in the order of their lowest code. */
  readonly parts: readonly CodeSet[];
  /** For each set, its parts. */
  readonly partsOf: readonly (readonly number[])[];
}

export function partition(sets: readonly CodeSet[]): Partition {
  const edges = [...new Set(sets.flat())].sort((a, b) => a - b);
  const intervalsOf = (set: CodeSet): number[] => {
    const intervals: number[] = [];
    for (const [first, last] of runsOf(set)) {
      for (let interval = findFloor(edges, first); edges[interval] <= last; interval++) intervals.push(interval);
    }
    return intervals;
  };
  // Each set splits the colours that it touches; colour 0 is in no set.
  const colours = new Float64Array(edges.length);
  let colourCount = 1;
  for (const set of sets) {
    const split = new Map<number, number>();
    for (const interval of intervalsOf(set)) {
      if (!split.has(colours[interval])) split.set(colours[interval], colourCount++);
      colours[interval] = split.get(colours[interval])!;
    }
  }
  const parts: number[][] = [];
  const partOfColour = new Map<number, number>();
  colours.forEach((colour, interval) => {
    if (colour === 0) return;
    if (!partOfColour.has(colour)) partOfColour.set(colour, parts.push([]) - 1);
    parts[partOfColour.get(colour)!].push(edges[interval], edges[interval + 1]);
  });
  const partsOf = sets.map((set) => [
    ...new Set(intervalsOf(set).map((interval) => partOfColour.get(colours[interval])!)),
  ]);
  return { parts, partsOf };
}

/** A total function from codes to numbers: `values[i]` holds from `starts[i]` up to the next start, and 0 below. */
export interface CodeMap {
  readonly starts: readonly number[];
  readonly values: readonly number[];
}

/** The sets must not overlap. */
export function buildCodeMap(entries: readonly (readonly [CodeSet, number])[]): CodeMap {
  const runs = entries.flatMap(([set, value]) => runsOf(set).map(([first, last]) => ({ first, last, value })));
  const starts: number[] = [];
  const values: number[] = [];
  for (const { first, last, value } of runs.sort((a, b) => a.first - b.first)) {
    if (starts.at(-1) === first) values[values.length - 1] = value;
    else {
      starts.push(first);
      values.push(value);
    }
    starts.push(last + 1);
    values.push(0);
  }
  return { starts, values };
}

export function lookUpCode(map: CodeMap, code: number): number {
  return map.values[findFloor(map.starts, code)] ?? 0;
}
