// What the codes of a parser's input are. A C parser reads bytes, in the encoding of its syntax file, and a TypeScript
// parser reads UTF-16 units. In a scan grammar they are code points, whatever the language. All that depends on this
// difference is here, together with case folding.
import { decodeWindows1252, encode, type Encoding } from "../diagnostics/source.ts";
import { codeRange, hasCode, intersection, unionOfAll, type CodeSet } from "../support/code-set.ts";
import { spellCharacter, spellCodeSet, spellKeyword } from "../support/spelling.ts";
import type { ParameterValues } from "../syntax/parameters.ts";
import { foldSimply, withAllCases } from "./unicode.ts";

export const LAST_CODE_POINT = 0x10ffff;

/** How far a lower-case letter lies above its upper case. */
export const CASE_DISTANCE = 32;
const ASCII_LOWER_CASE = codeRange(0x61, 0x7a);
const LATIN_1_LOWER_CASE = unionOfAll([ASCII_LOWER_CASE, codeRange(0xe0, 0xf6), codeRange(0xf8, 0xfe)]);

export interface CaseFolding {
  /** The codes that a classic parser turns into upper case. Empty if case matters. */
  readonly folded: CodeSet;
  fold(code: number): number;
  /** The set with the other case of each of its letters. */
  bothCases(set: CodeSet): CodeSet;
}

interface CodeUnits {
  /** The encoding that the codes are bytes of. Absent if they are UTF-16 units. */
  readonly byteEncoding?: Encoding;
  /** What a message calls one code. */
  readonly unitName: { readonly full: string; readonly short: string };
  /** The highest code that text can hold. A scanner in front of the parser may supply higher ones. */
  readonly lastCode: number;
  /** The code that follows the input if the grammar does not say which. */
  readonly defaultEndCode: number;
  /** The codes that the eof token matches, given those written for it and the lowest code in the grammar (at most 0). */
  endSet(written: CodeSet, lowest: number): CodeSet;
  /** The set that `~` takes its complement in, given the lowest (at most 0) and the highest code in the grammar. */
  universe(lowest: number, highest: number): CodeSet;
  /** The codes of a text, or of the content of a file. A byte-order mark stays. */
  codesOf(input: string | Uint8Array): Uint8Array | Uint16Array;
  textOf(codes: readonly number[]): string;
  /** The codes that a rule needs for a character that is written as itself. */
  codesOfCharacter(codePoint: number): number[];
}

export interface Alphabet extends CodeUnits, CaseFolding {
  readonly holdsCodePoints: boolean;
  /** These three write codes in the notation. A byte beyond ASCII becomes an escape, as it may be part of a character. */
  spellCharacter(code: number): string;
  spellKeyword(codes: readonly number[]): string;
  spellSet(set: CodeSet): string;
}

function decodeUtf8(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

function joinUnits(codes: readonly number[]): string {
  return codes.map((code) => String.fromCharCode(code)).join("");
}

function bytesOf(encoding: Encoding): CodeUnits {
  const decode = encoding === "utf-8" ? decodeUtf8 : decodeWindows1252;
  return {
    byteEncoding: encoding,
    unitName: { full: "byte", short: "byte" },
    lastCode: 0xff,
    defaultEndCode: 0,
    endSet: (written) => written,
    universe: (lowest, highest) => codeRange(lowest, Math.max(highest, 0xff)),
    codesOf: (input) => (typeof input === "string" ? encode(input, encoding) : input),
    textOf: (codes) => (codes.every((code) => code < 128) ? joinUnits(codes) : decode(Uint8Array.from(codes))),
    codesOfCharacter: (codePoint) => [...encode(String.fromCodePoint(codePoint), encoding)],
  };
}

/** A string may hold any unit, 0 included. So the end of input has a negative code, which no complement includes. */
const UTF_16_UNITS: CodeUnits = {
  unitName: { full: "UTF-16 unit", short: "unit" },
  lastCode: 0xffff,
  defaultEndCode: -1,
  endSet: (written, lowest) => codeRange(written[0] < 0 ? written[0] : lowest - 1),
  universe: (_, highest) => codeRange(0, Math.max(highest, 0xffff)),
  codesOf(input) {
    const text = typeof input === "string" ? input : decodeUtf8(input);
    return new Uint16Array(text.length).map((_, index) => text.charCodeAt(index));
  },
  textOf: joinUnits,
  codesOfCharacter: (codePoint) => [...UTF_16_UNITS.codesOf(String.fromCodePoint(codePoint))],
};

/** The sets of a scan grammar hold code points. Its input is still held, and its offsets counted, in UTF-16 units. */
const CODE_POINTS: CodeUnits = {
  ...UTF_16_UNITS,
  lastCode: LAST_CODE_POINT,
  endSet: () => codeRange(-1),
  universe: () => codeRange(0, LAST_CODE_POINT),
  textOf: (codes) => codes.map((code) => (code < 0 ? "" : String.fromCodePoint(code))).join(""),
  codesOfCharacter: (codePoint) => [codePoint],
};

/** A valid sequence of UTF-8, if there is one, or else one byte beyond ASCII. It matches a text of one unit for each byte. */
const WIDE_BYTES =
  /((?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf])|[\x80-\xff]/g;

/** To a C parser, a byte that is not valid UTF-8 is the code 0xDC00 plus that byte. */
const CODE_POINTS_IN_C: CodeUnits = {
  ...CODE_POINTS,
  codesOf(input) {
    if (typeof input === "string") return CODE_POINTS.codesOf(input);
    const decode = (bytes: string, valid?: string): string =>
      valid
        ? decodeUtf8(Uint8Array.from(valid, (byte) => byte.charCodeAt(0)))
        : String.fromCharCode(0xdc00 + bytes.charCodeAt(0));
    return CODE_POINTS.codesOf(joinUnits([...input]).replace(WIDE_BYTES, decode));
  },
};

export function unicodeFolding(ignoresCase: boolean): CaseFolding {
  if (ignoresCase) return { folded: [], fold: foldSimply, bothCases: withAllCases };
  return { folded: [], fold: (code) => code, bothCases: (set) => set };
}

export function caseFoldingOf(settings: Pick<ParameterValues, "case sensitive" | "iso latin 1">): CaseFolding {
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

/** `encoding` is that of the syntax file. */
export function alphabetOf(settings: ParameterValues, encoding: Encoding, isScanned: boolean): Alphabet {
  const kind = isScanned ? "codePoints" : settings.language === "typescript" ? "units" : "bytes";
  return {
    ...{
      codePoints: settings.language === "c" ? CODE_POINTS_IN_C : CODE_POINTS,
      units: UTF_16_UNITS,
      bytes: bytesOf(encoding),
    }[kind],
    ...(isScanned ? unicodeFolding(!settings["case sensitive"]) : caseFoldingOf(settings)),
    holdsCodePoints: isScanned,
    spellCharacter: (code) => spellCharacter(code, kind),
    spellKeyword: (codes) => spellKeyword(codes, kind),
    spellSet: (set) => spellCodeSet(set, kind),
  };
}
