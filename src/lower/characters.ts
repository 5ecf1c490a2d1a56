// From characters as written to the codes that a parser sees.
import { LimitExceeded, type Reporter } from "../diagnostics/diagnostics.ts";
import type { Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import { LAST_CODE_POINT, type Alphabet } from "../scanner/alphabet.ts";
import { propertyCodes, propertyNames } from "../scanner/unicode.ts";
import { NO_CODES, type CodeSet } from "../support/code-set.ts";
import { didYouMean } from "../support/wording.ts";
import type { Character, CharacterRange, Keyword, Property } from "../syntax/tree.ts";

/** A character that is written as itself may take several codes. One that is given by its number is that code. */
export function unitsOf({ code, literal }: Character, alphabet: Alphabet): number[] {
  return literal && code >= 128 ? alphabet.codesOfCharacter(code) : [code];
}

/** As written, with no case folded. */
export function keywordCodes(keyword: Keyword, alphabet: Alphabet, reporter: Reporter): number[] {
  const units = keyword.characters.flatMap((character) => unitsOf(character, alphabet));
  // Two escapes may spell one character, as they do in a TypeScript string.
  const codes = alphabet.holdsCodePoints
    ? [...alphabet.textOf(units)].map((character) => character.codePointAt(0)!)
    : units;
  if (codes.length === 0) reporter.error("invalid-keyword", keyword.span, "a keyword needs at least one character");
  if (codes.includes(0)) reporter.error("invalid-keyword", keyword.span, "a keyword cannot hold a null character");
  if (codes.length > LIMITS.keywordLength) {
    throw new LimitExceeded(keyword.span, "this keyword has", LIMITS.keywordLength, "characters");
  }
  return codes;
}

function characterCode(character: Character, span: Span, alphabet: Alphabet, reporter: Reporter): number {
  const units = unitsOf(character, alphabet);
  if (units.length > 1) {
    const text = String.fromCodePoint(character.code);
    const size = `${units.length} ${alphabet.unitName.full}s`;
    const sequence = units.map((unit) => `0x${unit.toString(16)}`).join(", ");
    const hint = `write the keyword "${text}", or the sequence ${sequence}`;
    reporter.error("invalid-character", span, `'${text}' is ${size}, but a character constant holds one`, { hint });
  }
  if (alphabet.holdsCodePoints && units[0] > LAST_CODE_POINT)
    reporter.error("invalid-character", span, "no character has this code: Unicode ends at 0x10ffff");
  return units[0];
}

/** The range's first and last code, in ascending order. */
export function rangeCodes(range: CharacterRange, alphabet: Alphabet, reporter: Reporter): [number, number] {
  const first = characterCode(range.first, range.span, alphabet, reporter);
  const last = characterCode(range.last, range.span, alphabet, reporter);
  if (first <= last) return [first, last];
  const hint = "it means the same as the usual order; swap the ends if that is what you want";
  reporter.warning("reversed-range", range.span, "this range runs from its high end to its low end", { hint });
  return [last, first];
}

export function codesOfProperty({ name, span }: Property, alphabet: Alphabet, reporter: Reporter): CodeSet {
  const codes = propertyCodes(name);
  if (!codes) {
    const hint = (): string => didYouMean(name, propertyNames()) ?? "the names are ECMAScript's, as in Script=Greek";
    reporter.error("invalid-character", span, `"${name}" is not a Unicode property`, { hint });
  } else if (!alphabet.holdsCodePoints) {
    const hint = "list the tokens that have this set in a statement [ scan {...} ]";
    reporter.error("invalid-character", span, "only a scan grammar can use Unicode properties", { hint });
  }
  return codes ?? NO_CODES;
}
