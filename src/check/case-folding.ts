// `~case sensitive` folds single codes, those of ASCII and Latin-1. That leaves other letters in one case, and it takes
// the first byte of a UTF-8 character for a Latin-1 letter.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { byPlace } from "../diagnostics/places.ts";
import { textOf, type Span } from "../diagnostics/source.ts";
import { keywordCodes, unitsOf } from "../lower/characters.ts";
import type { Grammar } from "../lower/grammar.ts";
import { caseFoldingOf, type Alphabet, type CaseFolding } from "../scanner/alphabet.ts";
import {
  codeRange,
  countCodes,
  difference,
  intersection,
  listCodes,
  runsOf,
  unionOfAll,
  type CodeSet,
} from "../support/code-set.ts";
import { groupBy } from "../support/collections.ts";
import { spellKeyword, spellRange } from "../support/spelling.ts";
import { abbreviate } from "../support/wording.ts";
import { expressionsIn, type CharacterRange, type Keyword, type SyntaxFile } from "../syntax/tree.ts";

const LEADING_BYTES = codeRange(0xc0, 0xff);
const CONTINUATION_BYTES = codeRange(0x80, 0xbf);
const LATIN_1_OFF = "add [ ~iso latin 1 ]";

/** A keyword of the grammar, in the letters that it was written with. */
interface Spelling {
  readonly text: string;
  /** It is matched as UTF-8, in which some of its characters have several bytes. */
  readonly isMultibyte: boolean;
  readonly span: Span;
}

/** The other case of a letter that has exactly one, unless folding covers it. */
function unfoldedCase(code: number, folding: CaseFolding): number | undefined {
  const letter = String.fromCodePoint(code);
  const [lower, upper] = [letter.toLowerCase(), letter.toUpperCase()];
  if (lower === upper || lower.toUpperCase() !== upper || upper.toLowerCase() !== lower) return undefined;
  if (countCodes(folding.bothCases(codeRange(code))) > 1) return undefined;
  return (letter === lower ? upper : lower).codePointAt(0);
}

function spellingOf({ characters, span }: Keyword, alphabet: Alphabet): Spelling {
  const text = characters.map(({ code }) => String.fromCodePoint(code)).join("");
  if (alphabet.byteEncoding !== "utf-8") return { text, isMultibyte: false, span };
  // Escapes may spell out UTF-8 too. If they do not, they are bytes of an encoding that we cannot know.
  const bytes = characters.flatMap((character) => unitsOf(character, alphabet));
  const decoded = alphabet.textOf(bytes);
  const isUtf8 = String(new TextEncoder().encode(decoded)) === String(bytes);
  return { text: isUtf8 ? decoded : "", isMultibyte: isUtf8 && decoded.length < bytes.length, span };
}

function quote(text: string): string {
  return spellKeyword(
    text.split("").map((unit) => unit.charCodeAt(0)),
    "units",
  );
}

function checkKeywords(
  keywords: readonly Keyword[],
  { settings, alphabet, tokens }: Grammar,
  reporter: Reporter,
): void {
  const unseen = new Set(tokens.filter(({ kind }) => kind === "keyword").map(({ text }) => String(text)));
  const spellings = keywords
    .filter((keyword) => unseen.delete(String(keywordCodes(keyword, alphabet, reporter).map(alphabet.fold))))
    .map((keyword) => spellingOf(keyword, alphabet));
  for (const alike of groupBy(spellings, ({ text }) => text.toUpperCase()).values()) {
    const [{ text, isMultibyte, span }] = alike;
    const folding = isMultibyte ? caseFoldingOf({ ...settings, "iso latin 1": false }) : alphabet;
    const codesOf = (word: string): number[] => [...word].map((letter) => letter.codePointAt(0)!);
    // An author who has written several spellings has chosen which ones count.
    const letter = alike.length > 1 ? undefined : codesOf(text).find((code) => unfoldedCase(code, folding));
    const problems: string[] = [];
    const cures: string[] = [];
    if (letter) {
      const [first, ...rest] = text.toLowerCase();
      const forms = [text, text.toLowerCase(), first.toUpperCase() + rest.join(""), text.toUpperCase()];
      const distinct = groupBy(forms, (form) => String(codesOf(form).map((code) => folding.fold(code))));
      problems.push(`does not cover "${String.fromCodePoint(letter)}"`);
      cures.push(`write each spelling, as in {${[...distinct.values()].map(([form]) => quote(form)).join(" | ")}}`);
    }
    if (isMultibyte && settings["iso latin 1"]) {
      problems.push("takes bytes of UTF-8 for Latin-1 letters");
      cures.push(LATIN_1_OFF);
    }
    const message = `in ${abbreviate(quote(text), 60)}, case folding ${problems.join(", and ")}`;
    if (problems.length > 0) reporter.warning("case-folding", span, message, { hint: cures.join(", and ") });
  }
}

/** Only of letters written as themselves: a number may be a scanner's code. */
function checkRanges(ranges: readonly CharacterRange[], { alphabet }: Grammar, reporter: Reporter): void {
  const letters = ranges.filter(({ first, last }) => [first, last].some(({ code, literal }) => literal && code > 0x7f));
  const codesOf = ({ first, last }: CharacterRange): CodeSet =>
    codeRange(Math.min(first.code, last.code), Math.min(Math.max(first.code, last.code), 0xffff));
  const written = unionOfAll(letters.map(codesOf));
  const otherCases = (set: CodeSet): CodeSet =>
    unionOfAll(
      listCodes(set)
        .flatMap((code) => unfoldedCase(code, alphabet) ?? [])
        .map((code) => codeRange(code)),
    );
  // A case that the file writes anywhere has not been forgotten.
  const lonely = otherCases(difference(otherCases(written), written));
  for (const range of letters) {
    const missing = otherCases(intersection(codesOf(range), lonely));
    if (missing.length === 0) continue;
    const added = runsOf(missing).map(([first, last]) => spellRange(first, last, "units"));
    const hint = `add the other case, as in (${[textOf(range.span), ...added].join(" + ")})`;
    reporter.warning("case-folding", range.span, `case folding does not cover ${textOf(range.span)}`, { hint });
  }
}

/** A C grammar cannot put a character of several bytes in a set, so it has a set for each byte. */
function checkByteSequences({ rules, tokens }: Grammar, reporter: Reporter): void {
  const holdsOnly = (id: number, bytes: CodeSet): boolean => {
    const { origin, codes, rules: own } = tokens[id];
    const set = origin === "list" ? tokens[rules[own[0]].elements[0]].codes : codes;
    return set.length > 0 && difference(set, bytes).length === 0;
  };
  for (const { elements, span } of rules) {
    const leader = elements.find(
      (id, index) =>
        index + 1 < elements.length &&
        holdsOnly(id, LEADING_BYTES) &&
        holdsOnly(elements[index + 1], CONTINUATION_BYTES),
    );
    if (leader === undefined || countCodes(tokens[leader].codes) === 1) continue;
    const message = `in ${tokens[leader].label}, case folding takes bytes of UTF-8 for Latin-1 letters`;
    reporter.warning("case-folding", span, message, { hint: LATIN_1_OFF });
  }
}

export function checkCaseFolding(file: SyntaxFile, grammar: Grammar, reporter: Reporter): void {
  const { settings, alphabet } = grammar;
  if (settings["case sensitive"]) return;
  const parts = expressionsIn(file).sort(byPlace);
  checkKeywords(
    parts.filter((part) => part.kind === "keyword"),
    grammar,
    reporter,
  );
  checkRanges(
    parts.filter((part) => part.kind === "range"),
    grammar,
    reporter,
  );
  if (alphabet.byteEncoding && settings["iso latin 1"]) checkByteSequences(grammar, reporter);
}
