// From the terminals of a derivation to input codes that read well and can be written down as text.
import type { Grammar } from "../lower/grammar.ts";
import { codesOfTerminal, findShortest, readableCodes, shortestTerminals } from "../lower/shortest.ts";
import { BLANK, isWordCodeOrWide } from "../support/characters.ts";
import { codeRange, difference, hasCode, intersection, runsOf, union, type CodeSet } from "../support/code-set.ts";
import { getOrCreate } from "../support/collections.ts";
import type { Random } from "../support/random.ts";
import { GAP } from "./sample-derivation.ts";

const PRINTABLE = codeRange(0x20, 0x7e);
const UTF_8_LEAD = codeRange(0xc3);
const UTF_8_TAIL = codeRange(0x80, 0xbf);
const LOW_SURROGATES = codeRange(0xdc00, 0xdfff);
const LONGEST_BLANK = 100;

/** The shortest white space. */
function findBlank(grammar: Grammar): readonly number[] {
  if (!grammar.whiteSpace) return [];
  const { token } = grammar.whiteSpace;
  const shortest = findShortest(grammar);
  if (shortest.costs[token] > LONGEST_BLANK) return [];
  return shortestTerminals(grammar, shortest, token).flatMap((terminal) => codesOfTerminal(grammar, terminal));
}

export class Speller {
  private readonly grammar: Grammar;
  private readonly random: Random;
  private readonly asTokens: boolean;
  private readonly isUtf8: boolean;
  private readonly ends: CodeSet;
  /** The codes that can be written down. */
  private readonly spellable: CodeSet;
  private readonly blank: readonly number[];
  private readonly palettes = new Map<number, readonly CodeSet[]>();

  /** `asTokens` says that the codes will be written as names, so that any code will do. */
  constructor(grammar: Grammar, random: Random, asTokens: boolean) {
    const { alphabet, endCodes, endCode, endTokens } = grammar;
    this.grammar = grammar;
    this.random = random;
    this.asTokens = asTokens;
    this.isUtf8 = !asTokens && alphabet.byteEncoding === "utf-8";
    // Among a scanner's codes, 0 is a token like any other unless eof says otherwise.
    this.ends = asTokens && endTokens.length === 0 ? [] : union(endCodes, codeRange(endCode));
    const text = codeRange(0, alphabet.lastCode);
    this.spellable = asTokens ? codeRange(-Infinity, Infinity) : union(text, codeRange(endCode));
    this.blank = asTokens ? [] : findBlank(grammar);
  }

  canSpell(terminal: number): boolean {
    const { kind, text, codes } = this.grammar.tokens[terminal];
    if (kind === "keyword") return text.every((code) => hasCode(this.spellable, code));
    return intersection(codes, this.spellable).length > 0;
  }

  /** Stops before the end of input. `spacing` is the chance of a blank in a gap where no words would run together. */
  spell(pieces: readonly number[], spacing: number): number[] {
    const codes: number[] = [];
    let gap = false;
    for (const piece of pieces) {
      if (piece === GAP) {
        gap = codes.length > 0;
        continue;
      }
      const { kind, text } = this.grammar.tokens[piece];
      const next = kind === "keyword" ? text : [this.chooseCode(piece, codes)];
      if (kind !== "keyword" && hasCode(this.ends, next[0])) break;
      const runTogether = isWordCodeOrWide(codes.at(-1)) && isWordCodeOrWide(next[0]);
      const isSpaced = gap && (runTogether || (next[0] > BLANK && this.random.chance(spacing)));
      for (const code of isSpaced ? [...this.blank, ...next] : next) codes.push(code);
      gap = false;
    }
    return codes;
  }

  /** What must come next to finish a character of several codes. */
  private continuation(codes: readonly number[]): CodeSet {
    if (!this.isUtf8) return (codes.at(-1) ?? 0) >> 10 === 0xd800 >> 10 ? LOW_SURROGATES : [];
    const lead = codes.slice(-3).findLast((code) => !hasCode(UTF_8_TAIL, code)) ?? 0;
    const length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1;
    return lead > 0 && codes.length - codes.lastIndexOf(lead) < length ? UTF_8_TAIL : [];
  }

  /** Sets of codes to choose from, each as likely as the others. */
  private paletteOf(token: number): readonly CodeSet[] {
    const possible = intersection(this.grammar.tokens[token].codes, this.spellable);
    const inner = difference(possible, this.ends);
    if (inner.length === 0) return [possible];
    if (this.asTokens) return [inner];
    const printable = intersection(inner, PRINTABLE);
    const readable = readableCodes(this.grammar, inner);
    if (printable.length > 0) return [readable, printable];
    return [this.isUtf8 && readable[0] > 127 && hasCode(inner, UTF_8_LEAD[0]) ? UTF_8_LEAD : readable];
  }

  private chooseCode(token: number, before: readonly number[]): number {
    const due = intersection(this.grammar.tokens[token].codes, this.continuation(before));
    const palette =
      due.length > 0
        ? [readableCodes(this.grammar, due)]
        : getOrCreate(this.palettes, token, () => this.paletteOf(token));
    const [first, last] = this.random.weighted(runsOf(this.random.pick(palette)), ([from, to]) => to - from + 1)!;
    return first + this.random.below(last - first + 1);
  }
}
