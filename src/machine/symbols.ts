// Tables and direct code branch on symbols, which are finer than the grammar's terminals. The character classes come
// first, split so that the first character of each keyword and each watched code stands apart. Then come the keywords.
import type { Grammar, Token } from "../lower/grammar.ts";
import {
  buildCodeMap,
  codeRange,
  intersection,
  lookUpCode,
  partition,
  unionOfAll,
  type CodeMap,
  type CodeSet,
} from "../support/code-set.ts";

export interface Symbols {
  /** By symbol. Symbol 0 is for all codes that nothing uses. */
  readonly terminals: readonly number[];
  /** By symbol, for the symbols before the keywords; empty for symbol 0. */
  readonly codes: readonly CodeSet[];
  readonly ofCode: CodeMap;
  readonly ofTerminal: readonly (readonly number[])[];
  /** The symbol of each keyword and of the error token. */
  readonly ofToken: ReadonlyMap<number, number>;
  readonly keywords: readonly Token[];
  /** For each keyword, the symbol of its first character. */
  readonly ofFirstCharacter: ReadonlyMap<number, number>;
}

export function findSymbols(grammar: Grammar, watched: CodeSet): Symbols {
  const terminals = grammar.tokens.slice(0, grammar.terminalCount);
  const keywords = terminals.filter(({ kind }) => kind === "keyword");
  const firstCodes = [...new Set(keywords.map(({ text }) => text[0]))];
  const sets = [
    ...terminals.map(({ codes }) => codes),
    ...firstCodes.map((code) => grammar.alphabet.bothCases(codeRange(code))),
  ];
  const codes = [[], ...partition([...sets, intersection(watched, unionOfAll(sets))]).parts];
  const ofCode = buildCodeMap(codes.map((set, symbol) => [set, symbol]));
  const whole = terminals.filter(({ kind }) => kind === "keyword" || kind === "error").map(({ id }) => id);
  const bySymbol = [...codes.map((set) => (set.length > 0 ? lookUpCode(grammar.classes, set[0]) : 0)), ...whole];
  const ofTerminal = terminals.map((): number[] => []);
  bySymbol.forEach((terminal, symbol) => ofTerminal[terminal].push(symbol));
  return {
    terminals: bySymbol,
    ofTerminal,
    codes,
    ofCode,
    ofToken: new Map(whole.map((token, index) => [token, codes.length + index])),
    keywords,
    ofFirstCharacter: new Map(keywords.map(({ id, text }) => [id, lookUpCode(ofCode, text[0])])),
  };
}
