// Engines do not work with terminals but with columns: classes split so that each first character of a keyword stands
// alone, and so do the watched codes; and then the keywords.
import type { Grammar } from "../lower/grammar.ts";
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

export interface Columns {
  /** By column. Column 0 is for all codes that nothing uses. */
  readonly terminals: readonly number[];
  /** By column, for the columns before the keywords; empty for column 0. */
  readonly codes: readonly CodeSet[];
  readonly ofCode: CodeMap;
  readonly ofTerminal: readonly (readonly number[])[];
  /** The column of each keyword and of the error token. */
  readonly ofToken: ReadonlyMap<number, number>;
  /** For each keyword, the column of its first character. */
  readonly ofFirstCharacter: ReadonlyMap<number, number>;
}

export function findColumns(grammar: Grammar, watched: CodeSet): Columns {
  const terminals = grammar.tokens.slice(0, grammar.terminalCount);
  const keywords = terminals.filter(({ kind }) => kind === "keyword");
  const firstCodes = [...new Set(keywords.map(({ text }) => text[0]))];
  const sets = [
    ...terminals.map(({ codes }) => codes),
    ...firstCodes.map((code) => grammar.alphabet.bothCases(codeRange(code))),
  ];
  const codes = [[], ...partition([...sets, intersection(watched, unionOfAll(sets))]).parts];
  const ofCode = buildCodeMap(codes.map((set, column) => [set, column]));
  const whole = terminals.filter(({ kind }) => kind === "keyword" || kind === "error").map(({ id }) => id);
  const byColumn = [...codes.map((set) => (set.length > 0 ? lookUpCode(grammar.classes, set[0]) : 0)), ...whole];
  const ofTerminal = terminals.map((): number[] => []);
  byColumn.forEach((terminal, column) => ofTerminal[terminal].push(column));
  return {
    terminals: byColumn,
    ofTerminal,
    codes,
    ofCode,
    ofToken: new Map(whole.map((token, index) => [token, codes.length + index])),
    ofFirstCharacter: new Map(keywords.map(({ id, text }) => [id, lookUpCode(ofCode, text[0])])),
  };
}
