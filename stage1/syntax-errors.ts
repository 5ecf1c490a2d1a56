// Words a syntax error in a syntax file for the person who wrote it.
import { listWords } from "../src/support/spelling.ts";
import type { Reporter } from "../src/syntax/diagnostics.ts";
import type { Source, Span } from "../src/syntax/source.ts";

export interface SyntaxFailure {
  readonly message: string;
  readonly offset: number;
  readonly expected: readonly string[];
}

/** What word processors and web pages put in place of plain characters: its name, and what was meant. */
const LOOK_ALIKES: readonly (readonly [RegExp, string, string])[] = [
  [/[\u00a0\u202f\u2007]/, "a non-breaking space", "a plain space"],
  [/[\u2000-\u200a\u205f\u3000]/, "a typographic space", "a plain space"],
  [/[\u200b-\u200f\u2060\ufeff\u00ad]/, "an invisible character", "nothing"],
  [/[\u2018\u2019\u201a\u201b\u00b4\u2032]/, "a curly single quote", "'"],
  [/[\u201c-\u201f\u2033]/, "a curly double quote", '"'],
  [/[\u2010-\u2015\u2212]/, "a typographic dash", "-"],
  [/\u2026/, "an ellipsis character", "..."],
  [/\u2192/, "an arrow character", "->"],
];

/** anagram.syn's names for things, as a user knows them. Those that map to nothing would only distract. */
const PHRASES = new Map(
  Object.entries({
    word: "a name",
    "later word": "",
    "letter + digit": "",
    digit: "",
    "octal digit": "",
    "hex digit": "a hexadecimal digit",
    "line end": "the end of the line",
    eof: "",
    number: "a character",
    "quoted character": "a character",
    "quoted range": "a character",
    "control character": "a character",
    printable: "a printable character",
    keyword: "a keyword",
    "embedded code": "embedded code",
    type: "a type",
    procedure: "a procedure",
    "immediate action": "an immediate action",
    "parameter type": "'='",
    "listed type": "a list of types",
    extension: "'{'",
  }),
);

const QUOTED_OR_COMMENT = /"(?:\\.|[^"\\\n])*("?)|'(?:\\.|[^'\\\n])*('?)|\/\*.*?\*\/|\^./g;

function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** The keyword or character constant that the error lies in, if any. */
function quotedAround(source: Source, offset: number): { span: Span; text: string; closed: boolean } | undefined {
  const lineStart = source.text.lastIndexOf("\n", offset - 1) + 1;
  for (const found of source.text.slice(lineStart, source.text.indexOf("\n", offset)).matchAll(QUOTED_OR_COMMENT)) {
    const [start, closed] = [lineStart + found.index, Boolean(found[1] || found[2])];
    const end = start + found[0].length;
    if (/^["']/.test(found[0]) && start < offset && offset < end + Number(!closed))
      return { span: { source, start, end }, text: found[0], closed };
  }
  return undefined;
}

function hintFor(source: Source, offset: number, phrases: readonly string[]): string | undefined {
  const before = source.text.slice(Math.max(0, offset - 200), offset);
  if (source.text.startsWith("->", offset) && /,\s*\n.*$/.test(before))
    return "the line before ends in a comma, so this line continues it";
  if (/\|\s*$/.test(before)) return "a null rule cannot follow a bar; put it first";
  if (phrases.includes("a procedure") && /^[\w'"]/.test(source.text[offset])) return "elements are separated by commas";
  if (/[\]}]\s*$/.test(before) && source.text[offset] === "?") return "[a | b] is the optional form of {a | b}";
  return phrases.length > 0 ? `expected ${listWords(phrases)}` : undefined;
}

export function reportSyntaxError(source: Source, failure: SyntaxFailure, reporter: Reporter): void {
  const offset = Math.min(failure.offset, source.text.length - 1);
  const character = String.fromCodePoint(source.text.codePointAt(offset)!);
  const span = { source, start: offset, end: offset + character.length };
  if (failure.expected.length === 0) return reporter.error("limit", span, "this is nested too deeply");

  const quoted = quotedAround(source, offset);
  const lookAlike = (text: string): (typeof LOOK_ALIKES)[number] | undefined =>
    LOOK_ALIKES.find(([pattern]) => pattern.test(text));
  if (quoted && !quoted.closed) {
    const what = quoted.text.startsWith('"') ? "keyword" : "character constant";
    const impostor = lookAlike(quoted.text.replace(/[^\u2018-\u201f]/g, ""));
    const hint = impostor && `it has ${impostor[1]}; write ${impostor[2]} there`;
    return reporter.error("unterminated", quoted.span, `this ${what} is not closed on its line`, { hint });
  }
  if (quoted?.text.startsWith("'")) {
    const hint = quoted.text.length > 3 ? `a keyword goes in double quotes: "${quoted.text.slice(1, -1)}"` : undefined;
    return reporter.error(
      "invalid-character",
      quoted.span,
      "a character constant holds one character, or a range such as 'a-z'",
      { hint },
    );
  }
  const impostor = lookAlike(character);
  if (impostor) {
    const message = `unexpected character: this is ${impostor[1]} (${codePointName(character)})`;
    return reporter.error("syntax", span, message, { hint: `replace it with ${impostor[2]}` });
  }

  const word = /^(?:->|\.\.\.|\w{1,40}|[!-~])/.exec(source.text.slice(offset, offset + 40))?.[0];
  const ending = failure.offset >= source.text.length ? "end of file" : character === "\n" ? "end of line" : undefined;
  const found = ending ?? (word ? `'${word}'` : `character ${codePointName(character)}`);
  const phrases = [...new Set(failure.expected.map((name) => PHRASES.get(name) ?? name))].filter(Boolean);
  reporter.error("syntax", { ...span, end: offset + (word?.length ?? 1) }, `unexpected ${found}`, {
    hint: hintFor(source, offset, phrases),
  });
}
