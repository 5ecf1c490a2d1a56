// Parts of messages: lists, shortened texts, and suggestions for a misspelt word.

export function abbreviate(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, width - 3).replace(/[\ud800-\udbff]$/, "")}...` : text;
}

/** "a", "a or b", "a, b or c". */
export function listWords(words: readonly string[], conjunction = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}

/** "a, b and 3 more": at most so many of the words, unless just one would be left out. */
export function listSome(words: readonly string[], most: number): string {
  const more = words.length - most;
  return listWords(more > 1 ? [...words.slice(0, most), `${more} more`] : words, "and");
}

/** Edits between two words, where swapping neighbours counts as one. */
function editDistance(left: string, right: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: right.length + 1 }, (_, index) => index);
  for (let leftEnd = 1; leftEnd <= left.length; leftEnd++) {
    const current = [leftEnd];
    for (let rightEnd = 1; rightEnd <= right.length; rightEnd++) {
      const change = left[leftEnd - 1] === right[rightEnd - 1] ? 0 : 1;
      current[rightEnd] = Math.min(previous[rightEnd] + 1, current[rightEnd - 1] + 1, previous[rightEnd - 1] + change);
      if (
        leftEnd > 1 &&
        rightEnd > 1 &&
        left[leftEnd - 1] === right[rightEnd - 2] &&
        left[leftEnd - 2] === right[rightEnd - 1]
      ) {
        current[rightEnd] = Math.min(current[rightEnd], older[rightEnd - 2] + 1);
      }
    }
    [older, previous] = [previous, current];
  }
  return previous[right.length];
}

/** The closest candidate, if one is close enough to be a slip. */
export function closestWord(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 100) return undefined;
  let best: string | undefined;
  let bound = Math.min(3, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

/** A hint that names the closest candidate, if there is one. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const best = closestWord(word, candidates);
  return best === undefined ? undefined : `did you mean "${best}"?`;
}
