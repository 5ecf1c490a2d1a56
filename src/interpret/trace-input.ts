// What a trace reads: text, or the names of tokens.
import { Reporter } from "../diagnostics/diagnostics.ts";
import { collectDefinitions } from "../lower/definitions.ts";
import type { Grammar } from "../lower/grammar.ts";
import { evaluateSets } from "../lower/sets.ts";
import { countCodes, hasCode, type CodeSet } from "../support/code-set.ts";
import { maximum } from "../support/collections.ts";
import { spellCharacter } from "../support/spelling.ts";
import { abbreviate, didYouMean } from "../support/wording.ts";
import type { SyntaxFile } from "../syntax/tree.ts";

export interface TraceInput {
  readonly codes: ArrayLike<number>;
  /** The input between two offsets, for showing. */
  readonly textOf: (start: number, end: number) => string;
  /** What stands between the texts of two neighbouring stretches. */
  readonly separator: string;
}

function slice(codes: ArrayLike<number>, start: number, end: number): number[] {
  const part: number[] = [];
  for (let at = start; at < end && at < codes.length; at++) part.push(codes[at]);
  return part;
}

export function textInput({ alphabet }: Grammar, input: string | Uint8Array): TraceInput {
  const codes = alphabet.codesOf(input);
  return { codes, textOf: (start, end) => alphabet.textOf(slice(codes, start, end)), separator: "" };
}

/** A name with its blanks as underscores, since a user may type either. */
export function nameKey(name: string): string {
  return name.trim().replace(/[\s_]+/g, "_");
}

export interface TokenNames {
  /** Turns a text of token names into input codes, or says what is wrong with it. */
  readonly read: (text: string) => TraceInput | { readonly problem: string };
  /** Names that `read` turns into these codes. */
  readonly spell: (codes: readonly number[]) => string;
}

/** Each name of a terminal or a set, with its codes; the narrowest first. */
function namedCodes(file: SyntaxFile, grammar: Grammar): [string, CodeSet][] {
  const named = grammar.tokens.flatMap(({ aliases, codes }) => aliases.map((name): [string, CodeSet] => [name, codes]));
  // A name that is only part of a set has no token.
  const reporter = new Reporter();
  const definitions = collectDefinitions(file, reporter);
  const sets = evaluateSets(file, definitions, grammar, reporter);
  for (const name of grammar.tokenInput ? [] : definitions.sets) named.push([name, sets.named(name) ?? []]);
  return named.filter(([, codes]) => codes.length > 0).sort((a, b) => countCodes(a[1]) - countCodes(b[1]));
}

/** A word is quoted, or ends at a blank or comma. Commas and line ends are words too, so that no name spans them. */
const WORD = /'(?:\\.|[^'\\\n])+'|"(?:\\.|[^"\\\n])+"|[,\n]|[^\s,]+/g;

export function createTokenNames(file: SyntaxFile, grammar: Grammar): TokenNames {
  const named = namedCodes(file, grammar);
  const meanings = new Map<string, readonly number[]>();
  const spellings = new Map<number, string>();
  for (let code = 0; code < (grammar.tokenInput ? 0 : 127); code++) meanings.set(spellCharacter(code), [code]);
  for (const { kind, label, aliases, text } of grammar.tokens) {
    for (const name of kind === "keyword" ? [label, ...aliases] : []) meanings.set(name, text);
  }
  for (const [name, codes] of named) {
    meanings.set(name, [hasCode(grammar.endCodes, codes[0]) && codes.length > 2 ? codes[2] : codes[0]]);
  }
  // Each name can also be typed with underscores for its blanks, unless another name is written just that way.
  for (const [name, codes] of [...meanings]) if (!meanings.has(nameKey(name))) meanings.set(nameKey(name), codes);
  for (const [name, codes] of named.toReversed()) {
    const word = meanings.get(nameKey(name)) === meanings.get(name) ? nameKey(name) : `"${name}"`;
    if (countCodes(codes) === 1) spellings.set(codes[0], word);
  }
  const longest = maximum(
    named.map(([name]) => nameKey(name).split("_").length),
    1,
  );

  const meaningOf = (phrase: string): readonly number[] | undefined => {
    const bare = phrase.replace(/^(["'])(.*)\1$/, "$2");
    const known = meanings.get(phrase) ?? meanings.get(bare) ?? meanings.get(`'${bare}'`) ?? meanings.get(`"${bare}"`);
    return /^-?\d{1,9}$/.test(phrase) ? [Number(phrase)] : known;
  };
  const nameOf = (code: number): string =>
    spellings.get(code) ?? (!grammar.tokenInput && code > 32 && code < 127 ? spellCharacter(code) : String(code));

  const read: TokenNames["read"] = (text) => {
    const words = text.match(WORD) ?? [];
    const codes: number[] = [];
    for (let at = 0, count = 1; at < words.length; at += count) {
      count = 1;
      if (words[at] === "," || words[at] === "\n") continue;
      const phrase = (): string => words.slice(at, at + count).join(" ");
      for (count = Math.min(longest, words.length - at); count > 1 && !meanings.has(phrase());) count--;
      const meaning = meaningOf(phrase());
      if (!meaning) {
        const hint = didYouMean(
          words[at],
          named.map(([name]) => name),
        );
        return { problem: `no input token is named "${abbreviate(words[at], 60)}"${hint ? `; ${hint}` : ""}` };
      }
      for (const code of meaning) codes.push(code);
    }
    return { codes, textOf: (start, end) => slice(codes, start, end).map(nameOf).join(" "), separator: " " };
  };

  const spell: TokenNames["spell"] = (codes) => {
    const words = codes.map(nameOf);
    // Two names in a row might be read as one longer name.
    const ambiguous = (_: string, at: number): boolean =>
      words.slice(at + 1, at + longest).some((_word, extra) => meanings.has(words.slice(at, at + extra + 2).join(" ")));
    return words.join(words.some(ambiguous) ? ", " : " ");
  };
  return { read, spell };
}
