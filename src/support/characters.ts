// The few characters that the generator itself has to know: blanks, and those that words are made of.
import { codeRange, hasCode, unionOfAll, type CodeSet } from "./code-set.ts";

/** Every code up to this one is white space or a control character. */
export const BLANK = " ".charCodeAt(0);
export const NEWLINE = "\n".charCodeAt(0);

/** The codes from the first of two characters to the second, as in "az". */
export function codesBetween(ends: string): CodeSet {
  return codeRange(ends.charCodeAt(0), ends.charCodeAt(1));
}

/** The letters and digits of ASCII, and the underscore. */
export const WORD_CODES = unionOfAll(["az", "AZ", "09", "__"].map(codesBetween));

export function isWordCode(code: number | undefined): boolean {
  return code !== undefined && hasCode(WORD_CODES, code);
}

/** Also takes all beyond ASCII for a letter, as the scanner of a scan grammar does. */
export function isWordCodeOrWide(code: number | undefined): boolean {
  return code !== undefined && (code > 127 || isWordCode(code));
}
