// The small pieces of code that C and TypeScript spell alike.
import { INDENT } from "./writer.ts";

/** The inside of an array's brackets: a short list as it is, and a longer one in lines of about a hundred characters. */
export function wrapList(items: ArrayLike<string | number>): string {
  const lines: string[] = [];
  let line = "";
  for (let index = 0; index < items.length; index++) {
    line += `${items[index]},`;
    if (line.length <= 100) continue;
    lines.push(line);
    line = "";
  }
  if (lines.length === 0 && line.length <= 70) return line.slice(0, -1);
  return `\n${INDENT}${(line === "" ? lines : [...lines, line]).join(`\n${INDENT}`)}\n`;
}

/** The range always includes 0. */
export function boundsOf(values: ArrayLike<number>): { least: number; most: number } {
  let [least, most] = [0, 0];
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least) least = values[index];
    if (values[index] > most) most = values[index];
  }
  return { least, most };
}

/** Writes all but printable ASCII as `\uXXXX`. */
export function escapeUnits(text: string): string {
  return text.replace(/[^\x20-\x7e]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A block comment, in C or TypeScript, that no text can end early, nest or hide in. */
export function comment(text: string): string {
  return `/* ${escapeUnits(text).replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, (mark) => `${mark} `)} */`;
}

/** `base + offset`, written as a person would. */
export function plus(base: string, offset: number): string {
  return offset === 0 ? base : offset > 0 ? `${base} + ${offset}` : `${base} - ${-offset}`;
}

/** Tests whether an expression lies in a run of codes. C and TypeScript spell that alike. */
export function runTest(expression: string, [first, last]: readonly [number, number]): string {
  return `(${expression} >= ${first} && ${expression} <= ${last})`;
}
