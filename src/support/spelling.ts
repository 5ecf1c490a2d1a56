import { countCodes, runsOf, type CodeSet } from "./code-set.ts";

const ESCAPES = new Map(
  Object.entries({ "\x07": "a", "\b": "b", "\f": "f", "\n": "n", "\r": "r", "\t": "t", "\v": "v", "\\": "\\" }),
);

/** The code that a backslash and this character stand for. */
export function escapedCode(letter: string): number | undefined {
  if (`?'" `.includes(letter)) return letter.charCodeAt(0);
  return [...ESCAPES].find(([, escape]) => escape === letter)?.[0].charCodeAt(0);
}

/** The highest code that stands for a character, where codes are bytes, UTF-16 units or code points. */
const LAST_CHARACTER = { bytes: 0x7f, units: 0xffff, codePoints: 0x10ffff } as const;

type CodeKind = keyof typeof LAST_CHARACTER;

function spellCode(code: number, kind: CodeKind): string {
  const character = String.fromCodePoint(code);
  if (ESCAPES.has(character)) return `\\${ESCAPES.get(character)}`;
  if (character === '"') return '\\"';
  if (code >= 32 && code < 127) return character;
  if (code <= LAST_CHARACTER[kind] && /[\p{L}\p{N}\p{P}\p{S}]/u.test(character)) return character;
  if (code > 0xffff) return `\\u{${code.toString(16)}}`;
  return code < 256 ? `\\${code.toString(8).padStart(3, "0")}` : `\\x${code.toString(16)}`;
}

/** A character as the notation writes it. */
export function spellCharacter(code: number, kind: CodeKind = "bytes"): string {
  if (code < 0 || code > Math.max(0xffff, LAST_CHARACTER[kind])) return String(code);
  if (code === 0) return "'\\0'";
  return code === 39 ? "'\\''" : `'${spellCode(code, kind)}'`;
}

export function spellKeyword(codes: readonly number[], kind: CodeKind = "bytes"): string {
  if (kind === "bytes") return `"${codes.map((code) => spellCode(code, kind)).join("")}"`;
  const characters = [...codes.map((code) => String.fromCodePoint(code)).join("")];
  return `"${characters.map((text) => (text.length > 1 ? text : spellCode(text.charCodeAt(0), kind))).join("")}"`;
}

export function spellRange(first: number, last: number, kind: CodeKind = "bytes"): string {
  const [from, to] = [spellCharacter(first, kind), spellCharacter(last, kind)];
  if (first === last) return from;
  const isPlain = (text: string): boolean => [...text].length === 3;
  return isPlain(from) && isPlain(to) ? `${from.slice(0, -1)}-${to.slice(1)}` : `${first}..${last}`;
}

/** A set expression that stands for exactly these codes. */
export function spellCodeSet(set: CodeSet, kind: CodeKind = "bytes"): string {
  if (countCodes(set) === 0) return "(no character)";
  return runsOf(set)
    .map(([first, last]) => spellRange(first, last, kind))
    .join(" + ");
}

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

/** The name, or if that is taken the name with a number after the joint. It is then taken. */
export function unusedName(wanted: string, joint: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${joint}${number}`;
  taken.add(name);
  return name;
}
