// Unicode's properties and case folding, from pinned data: the engine's own would make output depend on its version.
import { BINARY_PROPERTIES, CATEGORIES, FOLDED_FROM, FOLDED_TO, SCRIPTS } from "../generated/unicode-data.ts";
import { type CodeSet, codeRange, hasCode, runsOf, unionOfAll } from "../support/code-set.ts";
import { ascending, findFloor, getOrCreate, lazy } from "../support/collections.ts";

function decode(steps: string): number[] {
  let number = 0;
  return steps.split(",").map((step) => (number += parseInt(step, 36)));
}

/** For each way to write a property, its set, which is decoded when it is first asked for. */
const properties = lazy(() => {
  const sets = new Map<string, () => CodeSet>();
  const add = (prefixes: readonly string[], names: string, steps: string): void => {
    const codes = lazy(() => decode(steps));
    for (const prefix of prefixes) for (const name of names.split(",")) sets.set(prefix + name, codes);
  };
  const rowsOf = (table: string): string[][] => table.split("\n").map((line) => line.split(":"));
  for (const [names, steps] of rowsOf(CATEGORIES)) add(["", "General_Category=", "gc="], names, steps);
  for (const [names, steps] of rowsOf(BINARY_PROPERTIES)) add([""], names, steps);
  for (const [names, steps, extended = steps] of rowsOf(SCRIPTS)) {
    add(["Script=", "sc="], names, steps);
    add(["Script_Extensions=", "scx="], names, extended);
  }
  return sets;
});

/** The code points of ECMAScript's `\p{name}`, or undefined if it refuses that name. */
export function propertyCodes(name: string): CodeSet | undefined {
  return properties().get(name)?.();
}

/** Every name that `propertyCodes` knows. */
export function propertyNames(): string[] {
  return [...properties().keys()];
}

const folds = lazy(() => {
  const targets = decode(FOLDED_TO);
  return new Map(decode(FOLDED_FROM).map((code, index) => [code, targets[index]]));
});

/** Simple case folding: the statuses C and S of CaseFolding.txt. */
export function foldSimply(code: number): number {
  return folds().get(code) ?? code;
}

/** The codes that have another case, in order, and for each of them all that fold to the same. */
const cases = lazy(() => {
  const byFold = new Map<number, number[]>();
  for (const [code, folded] of folds()) getOrCreate(byFold, folded, () => [folded]).push(code);
  const codes = ascending([...byFold.values()].flat());
  return { codes, variants: codes.map((code) => byFold.get(foldSimply(code))!) };
});

/** The set, and every code that folds to the same as one of its members. */
export function withAllCases(set: CodeSet): CodeSet {
  const { codes, variants } = cases();
  const missing: CodeSet[] = [];
  for (const [first, last] of runsOf(set)) {
    for (let index = findFloor(codes, last); index >= 0 && codes[index] >= first; index--) {
      for (const code of variants[index]) if (!hasCode(set, code)) missing.push(codeRange(code));
    }
  }
  return missing.length === 0 ? set : unionOfAll([set, ...missing]);
}
