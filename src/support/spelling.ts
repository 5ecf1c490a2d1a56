// Characters, keywords, sets and names, as a syntax file writes them.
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

/** The name, or if that is taken the name with a number after the joint. It is then taken. */
export function unusedName(wanted: string, joint: string, taken: Set<string>): string {
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${joint}${number}`;
  taken.add(name);
  return name;
}
