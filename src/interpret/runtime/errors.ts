// What a syntax error of a scan grammar says.
import { ag_SHIFTED, type ag_Lookout } from "./lookout.ts";
import { ag_after, type ag_Scanner } from "./scanner.ts";

export const ag_MOST_NAMED = 4;
export const ag_LONGEST_QUOTE = 30;
/** Controls, format characters and separators, but for the blank: the first code of each run, and the first after it. */
export const ag_UNPRINTABLE = [
  0x7f, 0xa1, 0xad, 0xae, 0x600, 0x606, 0x61c, 0x61d, 0x6dd, 0x6de, 0x70f, 0x710, 0x890, 0x892, 0x8e2, 0x8e3, 0x1680,
  0x1681, 0x180e, 0x180f, 0x2000, 0x2010, 0x2028, 0x2030, 0x205f, 0x2065, 0x2066, 0x2070, 0x3000, 0x3001, 0xfeff,
  0xff00, 0xfff9, 0xfffc, 0x110bd, 0x110be, 0x110cd, 0x110ce, 0x13430, 0x13440, 0x1bca0, 0x1bca4, 0x1d173, 0x1d17b,
  0xe0001, 0xe0002, 0xe0020, 0xe0080,
];

/** The terminals that would be shifted next. */
export function ag_expectedTerminals(
  lookout: ag_Lookout,
  labels: readonly string[],
  depth: number,
  state: number,
): number[] {
  const isShifted = (terminal: number): boolean =>
    labels[terminal] !== "" && lookout.fateOf(terminal, depth, state) === ag_SHIFTED;
  return [...labels.keys()].filter(isShifted);
}

/** Where the token ends that cannot come: the longest of those that are used outside lexemes, or else one character. */
export function ag_strayEnd(scanner: ag_Scanner, at: number): number {
  const isOrdinary = (terminal: number): boolean => scanner.lexicon.ordinary[terminal] === 1;
  return scanner.longest(at, isOrdinary, isOrdinary) === 0 ? ag_after(scanner.text, at) : scanner.end;
}

function ag_quote(text: string): string {
  const characters = [...text.slice(0, 2 * ag_LONGEST_QUOTE + 2)];
  const shown =
    characters.length > ag_LONGEST_QUOTE ? characters.slice(0, ag_LONGEST_QUOTE - 3).join("") + "..." : text;
  const quoted = globalThis.JSON.stringify(shown).replace(/[^ -~]/gu, (character) => {
    const code = character.codePointAt(0)!;
    return ag_UNPRINTABLE.findIndex((bound) => bound > code) % 2 === 1 ? "\\u{" + code.toString(16) + "}" : character;
  });
  return characters.length > 1 || text === "'" ? quoted : text === '"' ? "'\"'" : "'" + quoted.slice(1, -1) + "'";
}

/** A message for one of these tokens that begins here, and fails no sooner than at `shortest`. Or else nothing. */
function ag_describeBroken(scanner: ag_Scanner, at: number, shortest: number, candidates: readonly number[]): string {
  const { patterns, labels, gap } = scanner.lexicon;
  let [farthest, name] = [shortest - 1, ""];
  for (let index = 0; index < patterns.length; index += 3) {
    const terminal = patterns[index]!;
    if (!candidates.includes(terminal)) continue;
    const { end, stop } = scanner.run(patterns[index + 1]!, at);
    if (stop > farthest && stop > end && stop > at)
      [farthest, name] = [stop, terminal === gap ? "comment" : labels[terminal]!];
  }
  return name && (/^[^\r\n]/.test(scanner.text.charAt(farthest)) ? "Invalid " : "Unterminated ") + name;
}

/** `unfinished` is the scanner's, as it was when it read the lookahead. */
export function ag_describeError(
  scanner: ag_Scanner,
  at: number,
  unfinished: number,
  expected: readonly number[],
): string {
  const { lexicon, text } = scanner;
  const { labels, named } = lexicon;
  const end = at < text.length ? ag_strayEnd(scanner, at) : at + 1;
  // A whole token that cannot come is named as such, unless an expected one gets further.
  const shortest = unfinished !== 0 ? at : scanner.end > at ? end + 1 : end;
  const broken = ag_describeBroken(scanner, at, shortest, unfinished === 0 ? expected : [unfinished]);
  if (broken !== "") return broken;
  const found = at < text.length ? ag_quote(text.slice(at, end)) : "end of input";
  const names = [
    ...new globalThis.Set(expected.filter((terminal) => named[terminal]).map((terminal) => labels[terminal])),
  ];
  const last = names.pop();
  if (last === undefined || names.length >= ag_MOST_NAMED) return "Unexpected " + found;
  return "Expected " + (names.length > 0 ? names.join(", ") + " or " : "") + last + ", found " + found;
}
