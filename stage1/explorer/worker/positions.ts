// The parser counts codes, which may be bytes or tokens. The input's editor counts UTF-16 units.
import type { TraceInput } from "../../../src/interpret/trace-input.ts";
import { getOrCreate } from "../../../src/support/collections.ts";

const LONGEST_NAME = 16;

/** For each code of the input, and for its end, the offset in the text. */
export type Positions = readonly number[];

export function characterPositions(text: string, read: (text: string) => TraceInput): Positions {
  const sizes = new Map<string, number>();
  const positions: number[] = [];
  let offset = 0;
  for (const character of text) {
    const size = getOrCreate(sizes, character, () => read(character).codes.length);
    for (let index = 0; index < size; index++) positions.push(offset);
    offset += character.length;
  }
  return [...positions, text.length];
}

/** A name may have several words, so each stretch of words grows until it stands for the codes that come next. */
export function namePositions(
  text: string,
  { codes }: TraceInput,
  read: (text: string) => ArrayLike<number> | undefined,
): Positions {
  const meanings = new Map<string, ArrayLike<number> | undefined>();
  const words = [...text.matchAll(/\S+/g)];
  const positions: number[] = [];
  for (let first = 0, last = 0; last < words.length && last - first < LONGEST_NAME; last++) {
    const phrase = text.slice(words[first].index, words[last].index + words[last][0].length);
    const meaning = getOrCreate(meanings, phrase, () => read(phrase));
    if (!meaning || Array.from(meaning).some((code, index) => code !== codes[positions.length + index])) continue;
    for (let index = 0; index < meaning.length; index++) positions.push(words[first].index);
    first = last + 1;
  }
  return [...positions, text.length];
}
