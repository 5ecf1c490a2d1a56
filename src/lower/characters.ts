// From characters as written to the codes that a parser sees.
import { LimitExceeded, type Reporter } from "../diagnostics/diagnostics.ts";
import { encode, type Span } from "../diagnostics/source.ts";
import { LIMITS } from "../limits.ts";
import { alphabetOf } from "../scanner/alphabet.ts";
import type { CodeSet } from "../support/code-set.ts";
import type { Character, CharacterRange, Keyword } from "../syntax/tree.ts";
import type { Settings } from "./settings.ts";

export function foldCode(code: number, settings: Settings): number {
  return alphabetOf(settings).fold(code);
}

export function bothCases(set: CodeSet, settings: Settings): CodeSet {
  return alphabetOf(settings).bothCases(set);
}

/** A C parser reads the file's own bytes, and a TypeScript parser reads UTF-16. */
function unitsOf(character: Character, span: Span, settings: Settings): number[] {
  if (!character.literal || character.code < 128) return [character.code];
  const text = String.fromCodePoint(character.code);
  if (settings.language === "c") return [...encode(text, span.source.encoding)];
  return text.split("").map((unit) => unit.charCodeAt(0));
}

export function keywordCodes(keyword: Keyword, settings: Settings, reporter: Reporter): number[] {
  const codes = keyword.characters.flatMap((character) => unitsOf(character, keyword.span, settings));
  if (codes.length === 0) reporter.error("invalid-keyword", keyword.span, "a keyword needs at least one character");
  if (codes.includes(0)) reporter.error("invalid-keyword", keyword.span, "a keyword cannot hold a null character");
  if (codes.length > LIMITS.keywordLength) {
    throw new LimitExceeded(keyword.span, "this keyword has", LIMITS.keywordLength, "characters");
  }
  return codes.map((code) => foldCode(code, settings));
}

function characterCode(character: Character, span: Span, settings: Settings, reporter: Reporter): number {
  const units = unitsOf(character, span, settings);
  if (units.length > 1) {
    const text = String.fromCodePoint(character.code);
    const size = `${units.length} ${settings.language === "c" ? "bytes" : "UTF-16 units"}`;
    const sequence = units.map((unit) => `0x${unit.toString(16)}`).join(", ");
    const hint = `write the keyword "${text}", or the sequence ${sequence}`;
    reporter.error("invalid-character", span, `'${text}' is ${size}, but a character constant holds one`, { hint });
  }
  return units[0];
}

/** The range's first and last code, in ascending order. */
export function rangeCodes(range: CharacterRange, settings: Settings, reporter: Reporter): [number, number] {
  const first = characterCode(range.first, range.span, settings, reporter);
  const last = characterCode(range.last, range.span, settings, reporter);
  if (first <= last) return [first, last];
  const hint = "it means the same as the usual order; swap the ends if that is what you want";
  reporter.warning("reversed-range", range.span, "this range runs from its high end to its low end", { hint });
  return [last, first];
}
