// Where a token ends that cannot come.
import type { ag_Wording } from "./language.ts";
import { ag_after, type ag_Scanner } from "./scanner.ts";

/**
 * The end of the longest token of the state's vocabulary, or else of one character. In that case `scanner.end` is left
 * at `at`, by which `ag_findBroken` tells the two apart.
 */
export function ag_strayEnd(scanner: ag_Scanner, wording: ag_Wording, at: number, state: number): number {
  const vocabulary = wording.vocabularyOf(state);
  const isUsed = (terminal: number): boolean => wording.covers(vocabulary, terminal);
  return scanner.longest(at, isUsed, isUsed) === 0 ? ag_after(scanner.text, at) : scanner.end;
}

/**
 * Looks for a broken token, such as an unterminated string: the candidate whose pattern gets furthest before it fails,
 * if that is beyond the stray token. Gives its index in `patterns` or -1, and the offset of the failing character. If
 * the scanner has found a token `unfinished`, that is the only candidate.
 */
export function ag_findBroken(
  scanner: ag_Scanner,
  at: number,
  strayEnd: number,
  unfinished: number,
  isCandidate: (terminal: number) => boolean,
): { index: number; stop: number } {
  const { patterns } = scanner.lexicon;
  const found = { index: -1, stop: unfinished !== 0 ? at : scanner.end > at ? strayEnd : strayEnd - 1 };
  for (let index = 0; index < patterns.length; index += 3) {
    if (unfinished !== 0 ? patterns[index] !== unfinished : !isCandidate(patterns[index]!)) continue;
    const { end, stop } = scanner.run(patterns[index + 1]!, at);
    if (stop > found.stop && stop > end) [found.index, found.stop] = [index, stop];
  }
  return found;
}

export function ag_endsLine(text: string, at: number): boolean {
  return at >= text.length || text[at] === "\n" || text[at] === "\r";
}
