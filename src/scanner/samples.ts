// Texts for terminals, in characters that a person can read.
import { codesBetween } from "../support/characters.ts";
import { codeRange, intersection, lookUpCode, runsOf, type CodeSet } from "../support/code-set.ts";
import { countUp, groupBy, range } from "../support/collections.ts";
import { PriorityQueue } from "../support/priority-queue.ts";
import { END_CLASS } from "./dfa.ts";
import { TRIE_ROOT, type Lexicon, type Pattern } from "./lexicon.ts";

/** In order of preference: small letters, capitals, digits, punctuation, space, newline, tab. */
export const READABLE = ["az", "AZ", "19", "00", "!~", "  ", "\n\n", "\t\t"].map(codesBetween);
/** After those, whatever is neither the end of input nor half of a character. */
const PREFERENCES = [...READABLE, codeRange(1, 127), codeRange(0xa1, 0xd7ff)];

/** How many texts of a pattern are looked at, and how many are kept. */
const CANDIDATES = 40;
const SAMPLES = 6;

export function preferenceOf(codes: CodeSet): number {
  const index = PREFERENCES.findIndex((preferred) => intersection(codes, preferred).length > 0);
  return index < 0 ? PREFERENCES.length : index;
}

/** The codes of a set that are easiest to read. */
export function preferredCodes(codes: CodeSet): CodeSet {
  return intersection(codes, PREFERENCES[preferenceOf(codes)] ?? codes);
}

interface Path {
  readonly state: number;
  readonly cost: number;
  readonly code?: number;
  readonly before?: Path;
}

function textOf(path: Path): number[] {
  const codes: number[] = [];
  for (let step = path; step.before; step = step.before) codes.push(step.code!);
  return codes.reverse();
}

/** The texts that lead from a state to others, the shortest and most readable first; at most `visits` for each state. */
export function* pathsFrom(
  { dfa, classCodes }: Lexicon,
  start: number,
  visits: number,
): Generator<{ state: number; text: () => number[] }> {
  const letters = classCodes.flatMap((codes, classId) => {
    const [[first, last]] = runsOf(preferredCodes(codes));
    const cost = 1 + preferenceOf(codes) / 64;
    return range(Math.min(visits, last - first + 1)).map((index) => ({
      classId,
      code: first + index,
      cost: cost + (first + index) / 1e9,
    }));
  });
  letters.sort((a, b) => a.cost - b.cost);
  const counts = new Map<number, number>();
  const queue = new PriorityQueue<Path>();
  for (let path: Path | undefined = { state: start, cost: 0 }; path; path = queue.take()) {
    const [before, { state }] = [path, path];
    if (countUp(counts, state) > visits) continue;
    yield { state, text: () => textOf(before) };
    for (const [next, options] of groupBy(letters, ({ classId }) => dfa[state].next[classId])) {
      for (const { code, cost } of next === 0 ? [] : options.slice(0, Math.ceil(visits / counts.get(state)!)))
        queue.add({ state: next, cost: before.cost + cost, code, before }, before.cost + cost);
    }
  }
}

/** The state that a text leads to. */
export function stateAfter({ dfa, classes }: Lexicon, start: number, text: readonly number[]): number {
  return text.reduce((state, code) => dfa[state].next[lookUpCode(classes, code)], start);
}

/** Whether the automaton matches just this text, with nothing after it. */
export function matchesWhole(lexicon: Lexicon, start: number, text: readonly number[]): boolean {
  return lexicon.dfa[stateAfter(lexicon, start, text)].accepts[END_CLASS] !== 0;
}

/** The node of the keyword trie that a text leads to, or 0. */
export function nodeAfter({ trie, classes }: Lexicon, text: readonly number[]): number {
  return text.reduce((node, code) => trie[node].branches.get(lookUpCode(classes, code)) ?? 0, TRIE_ROOT);
}

/** The keyword that is this text, or 0. */
export function keywordOf(lexicon: Lexicon, text: readonly number[]): number {
  return lexicon.trie[nodeAfter(lexicon, text)].keyword;
}

/** Some of the shortest matches of a pattern. */
function shortTexts(lexicon: Lexicon, { start }: Pattern): number[][] {
  const texts: number[][] = [];
  // Many visits to each state of a large automaton would be slow, and its texts are too long to need variety.
  for (const { state, text } of pathsFrom(lexicon, start, lexicon.dfa.length > 2000 ? 1 : CANDIDATES))
    if (lexicon.dfa[state].accepts[END_CLASS] !== 0 && texts.push(text()) === CANDIDATES) break;
  return texts;
}

/**
 * A few short texts of a pattern, which if possible no preferred terminal matches too. `isRival` tells whether a terminal
 * is likely to be expected together with it.
 */
export function samplesOf(lexicon: Lexicon, pattern: Pattern, isRival: (terminal: number) => boolean): number[][] {
  const { patterns, characters, classes } = lexicon;
  const earlier = patterns.slice(0, patterns.indexOf(pattern)).filter(({ terminal }) => isRival(terminal));
  const isTaken = (text: readonly number[]): boolean =>
    (text.length === 1 && isRival(characters[lookUpCode(classes, text[0])])) ||
    earlier.some(({ start }) => matchesWhole(lexicon, start, text));
  const all = shortTexts(lexicon, pattern);
  const names = all.filter((text) => keywordOf(lexicon, text) === 0);
  const best = [names.filter((text) => !isTaken(text)), names, all].find(({ length }) => length > 0) ?? [];
  return best.filter(({ length }) => length === best[0].length).slice(0, SAMPLES);
}
