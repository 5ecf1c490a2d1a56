// Which terminals the scanner can prefer to which others. The answers may say too much, but never too little.
import { findSorted, range } from "../support/collections.ts";
import { isAccepting, type Dfa } from "./dfa.ts";
import { TRIE_ROOT, type Lexicon, type Pattern } from "./lexicon.ts";

/** Past this many pairs of states, two patterns are just taken to overlap. */
const MOST_PAIRS = 1000;

type ClassWord = readonly (readonly number[])[];

/** Tells whether a text that `first` is still reading can be a match of `second`. It is asked about every pair of patterns. */
function createOverlapTest(dfa: Dfa): (first: number, second: number) => boolean {
  const accepting = dfa.map(isAccepting);
  const moves = dfa.map(({ next }) => range(next.length).filter((classId) => next[classId] !== 0));
  return (first, second) => {
    const pairs = new Set([first * dfa.length + second]);
    for (const pair of pairs) {
      const [left, right] = [Math.floor(pair / dfa.length), pair % dfa.length];
      if (accepting[right] || pairs.size > MOST_PAIRS) return true;
      for (const classId of moves[moves[left].length < moves[right].length ? left : right]) {
        const [one, other] = [dfa[left].next[classId], dfa[right].next[classId]];
        if (one !== 0 && other !== 0) pairs.add(one * dfa.length + other);
      }
    }
    return false;
  };
}

/** The states that the spellings of a word lead to, and whether one of them leaves the automaton after a match. */
function follow(dfa: Dfa, start: number, word: ClassWord): { ends: number[]; hasMatched: boolean; hasLeft: boolean } {
  let ends = [start];
  let [hasMatched, hasLeft] = [false, false];
  for (const classes of word) {
    if (ends.length === 0) break;
    hasMatched ||= ends.some((id) => classes.some((classId) => dfa[id].accepts[classId] !== 0));
    const next = ends.flatMap((id) => classes.map((classId) => dfa[id].next[classId]));
    hasLeft ||= hasMatched && next.includes(0);
    ends = [...new Set(next)].filter((id) => id !== 0);
  }
  return { ends, hasMatched, hasLeft };
}

/** By terminal: those that match where it is preferred, or where it would be reported as unfinished. */
export function findRivals(
  lexicon: Lexicon,
  terminals: number,
  wordStarts: ReadonlyMap<number, number>,
  gap?: number,
): number[][] {
  const { dfa, patterns, characters, keywords, trie, isWordClass } = lexicon;
  const rivals = Array.from({ length: terminals }, () => new Set<number>());
  const overlaps = createOverlapTest(dfa);
  const goesOn = (id: number): boolean => dfa[id].next.some((next) => next !== 0);
  const variantsOf = (keyword: number): number[] => [
    keyword,
    ...(wordStarts.has(keyword) ? [wordStarts.get(keyword)!] : []),
  ];

  const compare = (keyword: number, word: ClassWord, { terminal, start, opener, reserved }: Pattern): void => {
    const { ends, hasMatched, hasLeft } = follow(dfa, start, word);
    // Where a keyword is reserved, the pattern that matches all of it matches nothing.
    const isExcluded =
      findSorted(reserved, keyword) >= 0 && !hasLeft && ends.every((id) => !dfa[id].accepts.includes(0));
    if (!isExcluded && (hasMatched || ends.some((id) => isAccepting(dfa[id]))))
      for (const variant of variantsOf(keyword)) rivals[variant].add(terminal);
    // A scanned token that goes on with a word character keeps the keyword from matching, expected or not.
    const blocks = terminal !== gap && word.at(-1)!.every((classId) => isWordClass[classId]);
    const isLonger = (id: number): boolean =>
      dfa[id].next.some((next, classId) => next !== 0 && !(blocks && isWordClass[classId]));
    if (ends.some(isLonger) || follow(dfa, opener, word).ends.some(goesOn)) rivals[terminal].add(keyword);
    if (wordStarts.has(keyword) && ends.some(goesOn)) rivals[terminal].add(wordStarts.get(keyword)!);
  };

  for (const [keyword, word] of keywords) {
    const shorter = word[0].map((classId) => characters[classId]);
    word.reduce((node, [classId]) => {
      shorter.push(...variantsOf(trie[node].keyword));
      return trie[node].branches.get(classId)!;
    }, TRIE_ROOT);
    for (const variant of variantsOf(keyword)) for (const rival of shorter) rivals[variant].add(rival);
    for (const pattern of patterns) compare(keyword, word, pattern);
  }
  for (const { terminal, start, opener } of patterns) {
    characters.forEach((character, classId) => {
      const next = dfa[start].next[classId];
      if (next !== 0 && isAccepting(dfa[next])) rivals[character].add(terminal);
      if (goesOn(next) || goesOn(dfa[opener].next[classId])) rivals[terminal].add(character);
    });
    for (const other of patterns) {
      if (other.terminal !== terminal && [start, opener].some((state) => state !== 0 && overlaps(state, other.start)))
        rivals[terminal].add(other.terminal);
    }
  }
  return rivals.map((found) => [...found].filter((rival) => rival !== 0));
}
