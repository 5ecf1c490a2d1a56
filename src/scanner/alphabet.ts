// What the codes of a parser's input are, and which of them are the same letter.
import { codeRange, hasCode, intersection, unionOfAll, type CodeSet } from "../support/code-set.ts";
import type { ParameterValues } from "../syntax/parameters.ts";

/** How far a lower-case letter lies above its upper case. */
export const CASE_DISTANCE = 32;
const ASCII_LOWER_CASE = codeRange(0x61, 0x7a);
const LATIN_1_LOWER_CASE = unionOfAll([ASCII_LOWER_CASE, codeRange(0xe0, 0xf6), codeRange(0xf8, 0xfe)]);

export interface Alphabet {
  /** The codes that folding turns into upper case. Empty if case matters. */
  readonly folded: CodeSet;
  fold(code: number): number;
  /** The set with the other case of each of its letters. */
  bothCases(set: CodeSet): CodeSet;
}

export function alphabetOf(settings: ParameterValues): Alphabet {
  const lowerCase = settings["iso latin 1"] ? LATIN_1_LOWER_CASE : ASCII_LOWER_CASE;
  const folded = settings["case sensitive"] ? [] : lowerCase;
  const shifted = (codes: CodeSet, by: number): CodeSet => codes.map((code) => code + by);
  return {
    folded,
    fold: (code) => (hasCode(folded, code) ? code - CASE_DISTANCE : code),
    bothCases: (set) =>
      folded.length === 0
        ? set
        : unionOfAll([
            set,
            shifted(intersection(set, folded), -CASE_DISTANCE),
            intersection(shifted(set, CASE_DISTANCE), folded),
          ]),
  };
}
