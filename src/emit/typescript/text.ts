// The ways in which text and numbers get into TypeScript.
import type { CodeMap } from "../../support/code-set.ts";
import type { TableValues } from "../table-data.ts";
import { boundsOf, escapeUnits, wrapList } from "../text.ts";
import type { Plan } from "./plan.ts";

export function stringLiteral(text: string): string {
  return escapeUnits(JSON.stringify(text));
}

function arrayType(values: ArrayLike<number>): string {
  const { least, most } = boundsOf(values);
  if (least >= 0 && most < 65536) return most < 256 ? "Uint8Array" : "Uint16Array";
  return "Int32Array";
}

/** Pairs of a count and a value. */
function runLengths(values: ArrayLike<number>): number[] {
  const runs: number[] = [];
  for (let index = 0; index < values.length; index++) {
    if (values[index] === runs[runs.length - 1]) runs[runs.length - 2]++;
    else runs.push(1, values[index]);
  }
  return runs;
}

/** Most of a table repeats, and a long literal is slow to load. */
export function declareArray(name: string, values: ArrayLike<number>): string {
  const [create, runs] = [`new globalThis.${arrayType(values)}`, runLengths(values)];
  return runs.length < values.length * 0.75
    ? `const ${name} = ag_unpack(${create}(${values.length}), [${wrapList(runs)}]);`
    : `const ${name} = ${create}([${wrapList(values)}]);`;
}

export function declareTable(name: string, values: TableValues): string {
  if (!("texts" in values)) return declareArray(name, values);
  return `const ${name}: readonly string[] = [${wrapList(values.texts.map(stringLiteral))}];`;
}

/** An expression for the code at `at`, which lies between `from` and `limit`. */
export function nextCode({ has }: Plan): string {
  return has.window ? "codes[(at - from) | 0]!" : "input.source.charCodeAt(at - from)";
}

/** A table by code plus 1, for the end of input and all UTF-16 units. */
export function codeTable(map: CodeMap): Int32Array {
  const values = new Int32Array(0x10001);
  map.starts.forEach((start, index) =>
    values.fill(map.values[index], Math.max(0, start + 1), Math.max(0, (map.starts[index + 1] ?? Infinity) + 1)),
  );
  return values;
}
