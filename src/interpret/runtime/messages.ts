// What a syntax error of a scan grammar says.
import { ag_isAmong } from "./excerpts.ts";
import { ag_expect, type ag_Candidate } from "./expectations.ts";
import { ag_PROSPECT, type ag_Wording } from "./language.ts";
import type { ag_Lines } from "./lines.ts";
import { ag_after, type ag_Scanner } from "./scanner.ts";
import { ag_endsLine, ag_findBroken, ag_strayEnd } from "./strays.ts";

export const ag_LONGEST_QUOTE = 30;
/** Controls, format characters and separators, but for the blank: the first code of each run, and the first after it. */
export const ag_UNPRINTABLE = [
  0x7f, 0xa1, 0xad, 0xae, 0x600, 0x606, 0x61c, 0x61d, 0x6dd, 0x6de, 0x70f, 0x710, 0x890, 0x892, 0x8e2, 0x8e3, 0x1680,
  0x1681, 0x180e, 0x180f, 0x2000, 0x2010, 0x2028, 0x2030, 0x205f, 0x2065, 0x2066, 0x2070, 0x3000, 0x3001, 0xfeff,
  0xff00, 0xfff9, 0xfffc, 0x110bd, 0x110be, 0x110cd, 0x110ce, 0x13430, 0x13440, 0x1bca0, 0x1bca4, 0x1d173, 0x1d17b,
  0xe0001, 0xe0002, 0xe0020, 0xe0080,
];

// #if WITH_REPAIR
/**
 * If a repair is just one insertion, `terminal` is what it inserts, and otherwise 0. `begins` is set if that terminal
 * is the first element of a rule which the next token goes on with.
 */
export interface ag_Missing {
  readonly terminal: number;
  readonly begins: boolean;
}
// #endif

/** Where an error is, with the stack as it was when the lookahead was scanned. */
interface ag_Site {
  readonly at: number;
  readonly depth: number;
  readonly state: number;
  /** `ag_Scanner.unfinished`, as it was for that lookahead. */
  readonly unfinished: number;
  readonly missing?: ag_Missing | undefined; // #if WITH_REPAIR
  /** Where the token in a slot starts, or -1 if that has been overwritten. */
  readonly startOf: (slot: number) => number;
}

export interface ag_Description {
  readonly message: string;
  readonly end: number;
  readonly expected: string[];
  /** The bracket or keyword that the message says is still open. */
  readonly opening: { offset: number; line: number; column: number } | undefined;
}

function ag_quote(text: string): string {
  const characters = [...text.slice(0, 2 * ag_LONGEST_QUOTE + 2)];
  const shown =
    characters.length > ag_LONGEST_QUOTE ? characters.slice(0, ag_LONGEST_QUOTE - 3).join("") + "..." : text;
  const quoted = globalThis.JSON.stringify(shown).replace(/[^ -~]/gu, (character) =>
    ag_isAmong(ag_UNPRINTABLE, character) ? "\\u{" + character.codePointAt(0)!.toString(16) + "}" : character,
  );
  return characters.length > 1 || text === "'" ? quoted : text === '"' ? "'\"'" : "'" + quoted.slice(1, -1) + "'";
}

/** Whether one of these terminals would match just this text, if that were not reserved. */
function ag_isReservedWord(scanner: ag_Scanner, at: number, end: number, terminals: readonly number[]): boolean {
  const { patterns, isReserved } = scanner.lexicon;
  const keyword = scanner.keywordsAt(at).get(end) ?? 0;
  for (let index = 0; index < patterns.length; index += 3) {
    const isBarred = terminals.includes(patterns[index]!) && isReserved(patterns[index]!, keyword);
    if (isBarred && scanner.run(patterns[index + 1]!, at).end === end) return true;
  }
  return false;
}

/** Names come first, then what is quoted, and then the end of the text. */
function ag_listNames({ labels }: ag_Wording, named: readonly ag_Candidate[]): string {
  const rankOf = ({ label }: ag_Candidate): number => (label === 1 ? 2 : +/^['"]/.test(labels[label]!));
  const names = [...named].sort((first, second) => rankOf(first) - rankOf(second)).map(({ label }) => labels[label]!);
  const last = names.pop()!;
  return names.length > 0 ? names.join(", ") + " or " + last : last;
}

/** Finds the first bracket or keyword that one of the candidates would close: where it is, and the words for it. */
function ag_findOpening(wording: ag_Wording, lines: ag_Lines, site: ag_Site, named: readonly ag_Candidate[]) {
  for (const { prospect, base } of named) {
    const opener = wording.prospects[prospect + ag_PROSPECT.opener]!;
    const offset = opener === 0 ? -1 : site.startOf(base - wording.prospects[prospect + ag_PROSPECT.distance]!);
    if (offset < 0) continue;
    const opening = { offset, ...lines.locate(offset) };
    return { opening, words: "the " + wording.labels[opener] + " at " + opening.line + ":" + opening.column };
  }
  return { opening: undefined, words: "" };
}

export function ag_describe(scanner: ag_Scanner, wording: ag_Wording, lines: ag_Lines, site: ag_Site): ag_Description {
  const { text } = scanner;
  const { labels } = wording;
  const { at, state } = site;
  const expectations = ag_expect(scanner.lookout, wording, site.depth, state);
  const { terminals, named } = expectations;
  const expected = expectations.labels.map((label) => labels[label]!);
  let [found, end] = [labels[1]!, at];
  if (at < text.length) {
    end = ag_strayEnd(scanner, wording, at, state);
    const { index, stop } = ag_findBroken(scanner, at, end, site.unfinished, (own) => terminals.includes(own));
    if (index >= 0) {
      const message =
        (ag_endsLine(text, stop) ? "Unterminated " : "Invalid ") + labels[wording.patternLabels[index / 3]!];
      return { message, end: stop < text.length ? ag_after(text, stop) : stop, expected, opening: undefined };
    }
    found =
      (ag_isReservedWord(scanner, at, end, terminals) ? "the reserved word " : "") + ag_quote(text.slice(at, end));
  }
  // #if WITH_REPAIR
  const { terminal = 0, begins } = site.missing ?? {};
  const missing = named.find(({ prospect }) =>
    wording.covers(wording.prospects[prospect + ag_PROSPECT.cover]!, terminal),
  );
  if (missing) {
    const { opening, words } = ag_findOpening(wording, lines, site, [missing]);
    return {
      message:
        "Missing " + labels[(begins && wording.terminalNames[terminal]) || missing.label] + (words && " for " + words),
      end,
      expected,
      opening,
    };
  }
  // #endif
  const { opening, words } = ag_findOpening(wording, lines, site, named);
  const message =
    named.length === 0
      ? "Unexpected " + (at < text.length ? ag_quote(text.slice(at, end)) : "end of the text")
      : "Expected " + ag_listNames(wording, named) + ", found " + found + (words && " (" + words + " is still open)");
  return { message, end, expected, opening };
}
