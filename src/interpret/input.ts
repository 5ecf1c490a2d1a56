import { keywordsOf, type ActionRow, type State } from "../lalr/automaton.ts";
import { longestKeyword } from "../lalr/keyword-lists.ts";
import { CARRIAGE_RETURN, END_READS, FORM_FEED, NEWLINE, TAB } from "../lalr/runtime-rules.ts";
import { foldCode } from "../lower/characters.ts";
import type { Grammar } from "../lower/grammar.ts";
import { lookUpCode } from "../support/code-set.ts";
import { getOrCreate } from "../support/collections.ts";

/** The codes that a parser for this grammar would read: bytes in C, UTF-16 units in TypeScript. */
export function inputCodes(grammar: Grammar, input: string | Uint8Array): ArrayLike<number> {
  if (grammar.settings.language === "c") return typeof input === "string" ? new TextEncoder().encode(input) : input;
  const text = typeof input === "string" ? input : new TextDecoder().decode(input);
  return new Uint16Array(text.length).map((_, index) => text.charCodeAt(index));
}

/** An input and the position in it of the first code not yet consumed. */
export class Input {
  offset = 0;
  line = 1;
  column = 1;
  private readonly grammar: Grammar;
  private readonly codes: ArrayLike<number>;
  private readonly keywordLists = new Map<ActionRow, number[]>();

  constructor(grammar: Grammar, codes: ArrayLike<number>) {
    this.grammar = grammar;
    this.codes = codes;
  }

  get exhausted(): boolean {
    return this.offset >= this.codes.length;
  }

  /** NaN, which no set holds, once the end has been consumed too often. */
  peek(distance = 0): number {
    const at = this.offset + distance;
    return at < this.codes.length ? this.codes[at] : at < this.codes.length + END_READS ? this.grammar.endCode : NaN;
  }

  /** The longest keyword on the state's list that stands here, or else the class of the next code. */
  scan(state: State): number {
    const { grammar } = this;
    const keywords = getOrCreate(this.keywordLists, state.row, () => keywordsOf(grammar, state));
    const first = foldCode(this.peek(), grammar.settings);
    const foldedAt = (index: number): number => (index === 0 ? first : foldCode(this.peek(index), grammar.settings));
    return (
      longestKeyword(grammar, keywords, foldedAt, (index) => this.peek(index)) ??
      lookUpCode(grammar.classes, this.peek())
    );
  }

  isEnd(terminal: number): boolean {
    return this.exhausted || this.grammar.endTokens.includes(terminal);
  }

  consume(count: number): void {
    const spacing = this.grammar.settings["tab spacing"];
    for (let left = count; left > 0; left--, this.offset++) {
      const code = this.grammar.tokenInput ? NaN : this.peek();
      if (code === NEWLINE) [this.line, this.column] = [this.line + 1, 1];
      else if (code === TAB) this.column += spacing - ((this.column - 1) % spacing);
      else if (code !== CARRIAGE_RETURN && code !== FORM_FEED) this.column++;
    }
  }
}
