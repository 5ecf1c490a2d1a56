import type { State } from "../lalr/automaton.ts";
import type { Grammar } from "../lower/grammar.ts";
import { hasCode, lookUpCode } from "../support/code-set.ts";
import { findSorted } from "../support/collections.ts";
import { CARRIAGE_RETURN, END_READS, FORM_FEED, NEWLINE, TAB } from "./constants.ts";
import { keywordTreeOf, type KeywordTree } from "./keyword-tree.ts";

/** The codes that a parser would read from a file. A string stands for a file in UTF-8, whatever the grammar's is in. */
export function inputCodes({ alphabet }: Grammar, input: string | Uint8Array): ArrayLike<number> {
  return alphabet.codesOf(alphabet.byteEncoding && typeof input === "string" ? new TextEncoder().encode(input) : input);
}

/** An input and the position in it of the first code not yet consumed. */
export class Input {
  offset = 0;
  line = 1;
  column = 1;
  private readonly grammar: Grammar;
  private readonly codes: ArrayLike<number>;
  /** Each reduction scans again, so what stands at an offset is found only once. */
  private scanned = { offset: -1, keywords: [] as number[], terminal: 0 };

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
    if (this.scanned.offset !== this.offset) {
      const terminal = lookUpCode(this.grammar.classes, this.peek());
      this.scanned = { offset: this.offset, keywords: this.keywordsHere(), terminal };
    }
    for (const keyword of this.scanned.keywords) if (findSorted(state.row.terminals, keyword) >= 0) return keyword;
    return this.scanned.terminal;
  }

  /** The longest first. */
  private keywordsHere(): number[] {
    const { tokens, alphabet } = this.grammar;
    const found: number[] = [];
    let tree: KeywordTree | undefined = keywordTreeOf(this.grammar);
    for (let length = 0; tree; length++) {
      const next = this.peek(length);
      found.unshift(...tree.keywords.filter((keyword) => !hasCode(tokens[keyword].boundary, next)));
      tree = tree.branches.get(alphabet.fold(next));
    }
    return found;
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
