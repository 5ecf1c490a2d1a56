// Words a syntax error in a syntax file for the person who wrote it.
import { LimitExceeded, type Reporter } from "../../src/diagnostics/diagnostics.ts";
import type { Source, Span } from "../../src/diagnostics/source.ts";
import { LIMITS } from "../../src/limits.ts";
import { listWords } from "../../src/support/wording.ts";

export interface SyntaxFailure {
  readonly message: string;
  readonly offset: number;
  readonly expected: readonly string[];
}

/** What word processors and web pages put in place of plain characters: its name, and what was meant. */
const LOOK_ALIKES: readonly (readonly [RegExp, string, string])[] = [
  [/[\u00a0\u202f\u2007]/, "a non-breaking space", "a plain space"],
  [/[\u2000-\u200a\u205f\u3000]/, "a typographic space", "a plain space"],
  [/[\u200b-\u200f\u2060\ufeff\u00ad]/, "an invisible character", ""],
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
    property: "a character",
    printable: "a printable character",
    keyword: "a keyword",
    "embedded code": "embedded code",
    type: "a type",
    procedure: "a procedure",
    "immediate action": "an immediate action",
    "parameter type": "'='",
    "listed type": "a list of types",
    extension: "'{'",
    "opening brace": "'{'",
    "closing brace": "'}'",
    "opening bracket": "'['",
    "closing bracket": "']'",
    "opening parenthesis": "'('",
    "closing parenthesis": "')'",
    "section start": "a configuration section",
    "section end": "']'",
  }),
);

/** What could lengthen almost any element, and so is hardly ever what is missing. */
const OPERATORS = new Set(`'&' '+' '-' '?' ':' '@' '#' '$' ';' ".." "..." "/..."`.split(" "));

/** Habits from other notations, and other common slips: the text before the error, the text at it, and the cure. */
const SLIPS: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^\s*$/, /^\|/, "start the line with ->, or put the bar at the end of the line before"],
  [/^\s*$/, /^[,=]/, "the line before is complete; to continue it, put this mark at its end"],
  [/^\s*$/, /^#/, "code goes between braces, and a comment starts with //"],
  [/\|\s*$/, /^[|=}\]\n]/, "a null rule cannot follow a bar; put it first"],
  [/->.*\S\s*$/, /^\*(?!\/)/, "any number of x is written x?..., and at least one x..."],
  [/->.*\([^)]*$/, /^[|,]/, "parentheses are for character sets; a choice or a sequence goes between braces"],
  [/->.*[^\s,]\s*$/, /^\{/, "a procedure starts with =, and elements are separated by commas"],
  [/:\s*\w+\s*$/, /^(?:\?|\.\.\.)/, "the parameter comes last, as in x?:name"],
  [/^[^=:>]*$/, /^(?::|=>)/, "the right side of a production starts with ->"],
  [/^[\w\s]*=.*$/, /^[|,]/, "a definition names one element; put a choice or a sequence between braces"],
  [/\S\s*$/, /^;/, "only a short procedure ends with a semicolon"],
  [/\b0[0-7]*$/, /^[89]/, "a number that starts with 0 is octal"],
];

/** So much of a line is looked at to word an error in it. */
const REACH = 5000;
const QUOTED_OR_COMMENT = /"(?:\\.|[^"\\])*\\?("?)|'(?:\\.|[^'\\])*\\?('?)|\/\*.*?(?:\*\/|$)|\^./gs;

interface Quoted {
  readonly span: Span;
  readonly text: string;
  readonly closed: boolean;
}

function lookAlike(text: string): (typeof LOOK_ALIKES)[number] | undefined {
  return LOOK_ALIKES.find(([pattern]) => pattern.test(text));
}

function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** The text of an offset's line before it. */
function lineBefore({ text }: Source, offset: number): string {
  const before = text.slice(Math.max(0, offset - REACH), offset);
  return before.slice(before.lastIndexOf("\n") + 1);
}

/** The keyword or character constant that an offset lies in, if any. */
export function quotedAround(source: Source, offset: number): Quoted | undefined {
  const lineStart = offset - lineBefore(source, offset).length;
  const [line] = source.text.slice(lineStart, offset + REACH).split("\n", 1);
  for (const { 0: text, 1: keywordEnd, 2: constantEnd, index } of line.matchAll(QUOTED_OR_COMMENT)) {
    const [start, closed] = [lineStart + index, Boolean(keywordEnd || constantEnd)];
    const end = start + text.length;
    if (/^["']/.test(text) && start < offset && offset < end + Number(!closed))
      return { span: { source, start, end }, text, closed };
  }
  return undefined;
}

function reportQuoted({ span, text, closed }: Quoted, reporter: Reporter): void {
  const inner = text.slice(1, -1);
  if (!closed) {
    const what = text.startsWith('"') ? "keyword" : "character constant";
    const impostor = lookAlike(text.replace(/[^\u2018-\u201f]/g, ""));
    const hint = impostor && `it has ${impostor[1]}; write ${impostor[2]} there`;
    return reporter.error("unterminated", span, `this ${what} is not closed on its line`, { hint });
  }
  if (/\\x(?![\da-f])/i.test(inner)) return reporter.error("invalid-character", span, "\\x needs a hexadecimal digit");
  const escape = [...inner.matchAll(/\\(?:u(?:[\da-fA-F]{4}|\{[\da-fA-F]+\})|.)/g)].find(([text]) =>
    /^.[up]$/.test(text),
  );
  if (escape) {
    const [message, hint] =
      escape[0] === "\\u"
        ? ["\\u needs four hexadecimal digits, or any number of them in braces", "write \\u00e9 or \\u{1F600}"]
        : ["\\p needs the name of a Unicode property, and quotes of its own", "write a set such as '\\p{L}' + '_'"];
    return reporter.error("invalid-character", span, message, { hint });
  }
  const ranges = /^(?:.-.){2,}$/.test(inner) && inner.match(/.-./g)!.map((range) => `'${range}'`);
  const hint = ranges
    ? `join ranges with +: ${ranges.join(" + ")}`
    : inner === ""
      ? "a single quote is written '\\''"
      : `a keyword goes in double quotes: "${inner}"`;
  if (/^(?:\\.|.)-(?:\\.|.)$/.test(inner)) reporter.error("syntax", span, "expected one character here, not a range");
  else {
    const message = "a character constant holds one character, or a range such as 'a-z'";
    reporter.error("invalid-character", span, message, { hint });
  }
}

function describeExpected(names: readonly string[]): string | undefined {
  const all = [...new Set(names.map((name) => PHRASES.get(name) ?? name))].filter(Boolean);
  if (all.includes("embedded code")) return "a production, a definition, a configuration section or embedded code";
  if (all.includes("'~'")) return all.includes("a keyword") ? "a name, a character set or a keyword" : "a setting";
  // If the statement is incomplete, a line end is allowed but would only continue it, so it is not listed.
  const needsMore = ["a name", "'{'", "'}'", "')'"].some((phrase) => all.includes(phrase));
  const telling = all.filter((phrase) => !OPERATORS.has(phrase) && !(needsMore && phrase === PHRASES.get("line end")));
  return listWords(telling.length > 0 ? telling : all) || undefined;
}

function hintFor(source: Source, offset: number, names: readonly string[]): string | undefined {
  const [before, after] = [lineBefore(source, offset).slice(-200), source.text.slice(offset, offset + 3)];
  const words = before
    .replace(/^\s*\[/, "")
    .trim()
    .replace(/\s+/g, " ");
  if (names.includes("section end")) {
    if (/^disregard\b/i.test(words) && after.startsWith(",")) return "write a disregard statement for each token";
    if (/^[,~]/.test(after) && words !== "") return "each setting needs a line of its own";
    if (/name ?=/i.test(words) && /^[./\\]/.test(after)) return "a file name goes in double quotes";
  } else {
    const slip = SLIPS.find(([earlier, later]) => later.test(after) && earlier.test(before));
    if (slip) return slip[2];
  }
  if (names.includes("','") && /^[\w'"]/.test(after) && words !== "") return "a comma is missing before this";
  const expected = describeExpected(names);
  return expected && `expected ${expected}`;
}

export function reportSyntaxError(source: Source, failure: SyntaxFailure, reporter: Reporter): void {
  const { text } = source;
  // After an operand, the parser takes the first half of an arrow for a minus.
  const inArrow = failure.offset > 0 && text.startsWith("->", failure.offset - 1);
  const start = Math.min(failure.offset - Number(inArrow), text.length - 1);
  const character = String.fromCodePoint(text.codePointAt(start)!);
  const span = { source, start, end: start + character.length };
  // Brackets are counted as they open, so only a long row of complements can fill the parser's stack.
  if (failure.expected.length === 0) {
    return reporter.error("limit", span, new LimitExceeded(span, "this is nested", LIMITS.nesting, "deep").message);
  }
  const quoted = quotedAround(source, start);
  if (quoted) return reportQuoted(quoted, reporter);
  const impostor = lookAlike(character);
  if (impostor) {
    const message = `unexpected character: this is ${impostor[1]} (${codePointName(character)})`;
    const hint = impostor[2] === "" ? "delete it" : `replace it with ${impostor[2]}`;
    return reporter.error("syntax", span, message, { hint });
  }
  if (character > "~" || (character < " " && !"\t\n\f".includes(character))) {
    const shown = /[\p{L}\p{N}\p{P}\p{S}]/u.test(character)
      ? `'${character}' (${codePointName(character)})`
      : undefined;
    const hint = /\p{L}/u.test(character) ? "a name is made of ASCII letters, digits and underscores" : undefined;
    return reporter.error("syntax", span, `unexpected character ${shown ?? codePointName(character)}`, { hint });
  }

  const piece = /^(?:'(?:\\.|[^'\\\n])+'|"(?:\\.|[^"\\\n])+"|->|\.\.\.?|\*\/|\w+|\S)/.exec(
    text.slice(start, start + 40),
  )?.[0];
  const found = !piece
    ? /[ \t]/.test(character)
      ? "blank"
      : "end of line"
    : /^['"]./.test(piece)
      ? piece
      : piece === "'"
        ? "quote"
        : `'${piece}'`;
  const hint = inArrow ? "each production starts on a line of its own" : hintFor(source, start, failure.expected);
  reporter.error("syntax", { ...span, end: start + (piece?.length ?? 1) }, `unexpected ${found}`, { hint });
}
