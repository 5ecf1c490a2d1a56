// Where a token ends that cannot come.
import type { ag_Wording } from "./language.ts";
import { ag_after, type ag_Scanner } from "./scanner.ts";

/**
 * The longest of the tokens that are used where this state is, or else one character. The scanner's own end stays at the
 * start if it is that.
 */
export function ag_strayEnd(scanner: ag_Scanner, wording: ag_Wording, at: number, state: number): number {
  const vocabulary = wording.vocabularyOf(state);
  const isUsed = (terminal: number): boolean => wording.covers(vocabulary, terminal);
  return scanner.longest(at, isUsed, isUsed) === 0 ? ag_after(scanner.text, at) : scanner.end;
}

/**
 * Of these terminals, the one whose pattern gets furthest before it fails, if that is beyond the stray token: where
 * `patterns` has it, and the offset of the failing character. A token that the scanner has found unfinished is the only one.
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
