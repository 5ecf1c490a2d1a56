// The library checks its arguments as the command line does.
import { nameKey } from "../../src/interpret/trace-input.ts";
import { formatCount } from "../../src/limits.ts";
import type { Token } from "../../src/lower/grammar.ts";
import { abbreviate, didYouMean } from "../../src/support/wording.ts";

/** The caller's mistake, and not the grammar's. */
export class WrongArgument extends RangeError {}

export function requireInteger(name: string, value: unknown, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  throw new WrongArgument(`the ${name} must be a whole number from ${formatCount(least)} to ${formatCount(most)}`);
}

/** `subject` completes the sentence "X is not ...". */
export function notAmong(value: unknown, subject: string, choices: readonly string[]): WrongArgument {
  const listed = choices.length === 0 ? "there is none" : `choose from ${abbreviate(choices.join(", "), 200)}`;
  const word = abbreviate(String(value), 60);
  return new WrongArgument(`"${word}" is not ${subject}; ${didYouMean(word, choices) ?? listed}`);
}

/** The token that has this name, in which underscores may stand for blanks. */
export function requireToken(name: unknown, subject: string, candidates: readonly Token[]): Token {
  const found =
    candidates.find(({ aliases }) => aliases.some((alias) => alias === name)) ??
    candidates.find(({ aliases }) => aliases.some((alias) => nameKey(alias) === nameKey(String(name))));
  if (found) return found;
  throw notAmong(name, subject, [...new Set(candidates.flatMap(({ aliases }) => aliases))]);
}
