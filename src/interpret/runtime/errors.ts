// What a syntax error of a scan grammar says.
import { ag_SHIFTED, type ag_Lookout } from "./lookout.ts";
import { ag_after, type ag_Scanner } from "./scanner.ts";

const ag_MOST_NAMED = 4;
const ag_LONGEST_QUOTE = 30;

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
  const quoted = globalThis.JSON.stringify(shown).replace(
    /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu,
    (hidden) => "\\u{" + hidden.codePointAt(0)!.toString(16) + "}",
  );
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
