// From the terminals of a derivation in a scan grammar to text.
import type { Grammar } from "../lower/grammar.ts";
import { codesOfTerminal } from "../lower/shortest.ts";
import { END_CLASS, predecessorsIn } from "../scanner/dfa.ts";
import { patternOf, type Lexicon } from "../scanner/lexicon.ts";
import { keywordOf, preferenceOf, preferredCodes } from "../scanner/samples.ts";
import { BLANK, isWordCodeOrWide } from "../support/characters.ts";
import { codeRange, difference, runsOf, type CodeSet } from "../support/code-set.ts";
import { range } from "../support/collections.ts";
import type { Random } from "../support/random.ts";
import { GAP } from "./sample-derivation.ts";

/** How many characters a scanned token may have beyond the fewest possible. */
const MOST_SPARE = 5;
/** By `preferenceOf`: how often a character is chosen. Letters are the commonest, and controls are the last resort. */
const WEIGHTS = [1, 0.15, 0.5, 0.1, 0.1, 0.1, 1e-3, 1e-4, 1e-9, 0.002, 1e-6];

/** By state: how many more characters a match takes. */
function findDistances({ dfa }: Lexicon): number[] {
  const distances = dfa.map(({ accepts }) => (accepts[END_CLASS] === 0 ? Infinity : 0));
  const predecessors = predecessorsIn(dfa);
  const pending = range(dfa.length).filter((state) => distances[state] === 0);
  for (const state of pending) {
    for (const before of predecessors[state].filter((own) => distances[own] === Infinity)) {
      distances[before] = distances[state] + 1;
      pending.push(before);
    }
  }
  return distances;
}

export class ScanSpeller {
  private readonly grammar: Grammar;
  private readonly lexicon: Lexicon;
  private readonly random: Random;
  private readonly distances: readonly number[];
  private readonly weights: readonly number[];

  constructor(grammar: Grammar, random: Random) {
    this.grammar = grammar;
    this.lexicon = grammar.scanning!.lexicon;
    this.random = random;
    this.distances = findDistances(this.lexicon);
    this.weights = this.lexicon.classCodes.map((codes) => {
      const [[first, last]] = runsOf(preferredCodes(codes));
      return WEIGHTS[preferenceOf(codes)] * Math.min(26, last - first + 1);
    });
  }

  /** Only the grammar token is sampled, so the markers of other starts cannot be spelled. */
  canSpell(terminal: number): boolean {
    const { origin } = this.grammar.tokens[terminal];
    return (
      terminal === this.grammar.scanning!.end ||
      (origin !== "word start" && codesOfTerminal(this.grammar, terminal).length > 0)
    );
  }

  /** `spacing` is the chance of a blank in a gap where no words would run together. The result is in UTF-16 units. */
  spell(pieces: readonly number[], spacing: number): number[] {
    const { grammar, random } = this;
    const { gap } = grammar.scanning!;
    const blank = gap === undefined ? [] : codesOfTerminal(grammar, gap);
    const codes: number[] = [];
    let mayBeSpaced = false;
    for (const piece of pieces) {
      const text = piece === GAP || piece === gap ? [] : this.textOf(piece);
      if (text.length === 0) {
        mayBeSpaced ||= piece === GAP || piece === gap;
        continue;
      }
      const runTogether = isWordCodeOrWide(codes.at(-1)) && isWordCodeOrWide(text[0]);
      const isSpaced =
        mayBeSpaced &&
        codes.length > 0 &&
        (runTogether || (text[0] > BLANK && codes.at(-1)! > BLANK && random.chance(spacing)));
      for (const code of isSpaced ? [...blank, ...text] : text) codes.push(code);
      mayBeSpaced = false;
    }
    return Array.from(grammar.alphabet.codesOf(grammar.alphabet.textOf(codes)));
  }

  private textOf(piece: number): readonly number[] {
    const { tokens } = this.grammar;
    const members = tokens[piece].members.map((member) => tokens[member].original).filter((id) => this.canSpell(id));
    const { id, kind, text, codes } = tokens[this.random.pick(members)];
    if (kind === "scanned") return this.matchOf(id);
    const characters = difference(codes, codeRange(-1));
    return characters.length > 0 ? [this.codeOf(characters)] : text;
  }

  private codeOf(codes: CodeSet): number {
    const [first, last] = this.random.pick(runsOf(preferredCodes(codes)));
    return first + this.random.below(last - first + 1);
  }

  /** A random walk through the token's automaton. The interpreter will tell whether it scans as that token. */
  private matchOf(terminal: number): readonly number[] {
    const { lexicon, random, distances } = this;
    const { start } = patternOf(lexicon, terminal)!;
    const text: number[] = [];
    for (let state = start, left = distances[start] + random.below(MOST_SPARE + 1); left > 0; left--) {
      const { next } = lexicon.dfa[state];
      const classId = random.weighted(range(next.length), (each) =>
        distances[next[each]] < left ? this.weights[each] : 0,
      );
      if (classId === undefined || (distances[state] === 0 && this.weights[classId] < 0.01)) break;
      text.push(this.codeOf(lexicon.classCodes[classId]));
      state = next[classId];
    }
    return keywordOf(lexicon, text) === 0 ? text : codesOfTerminal(this.grammar, terminal);
  }
}
