import type { Grammar } from "../lower/grammar.ts";
import { Scanner, type Lookahead, type ScanState } from "../scanner/scanner.ts";
import { lookUpCode } from "../support/code-set.ts";
import { CARRIAGE_RETURN, END_READS, FORM_FEED, NEWLINE, TAB } from "./constants.ts";

/** An input and the position in it of the first code not yet consumed. */
export class Input {
  offset = 0;
  line = 1;
  column = 1;
  private readonly grammar: Grammar;
  private readonly codes: ArrayLike<number>;
  private readonly scanner: Scanner;

  constructor(grammar: Grammar, codes: ArrayLike<number>) {
    this.grammar = grammar;
    this.codes = codes;
    this.scanner = new Scanner(grammar, (at) => this.codeAt(at));
  }

  get exhausted(): boolean {
    return this.offset >= this.codes.length;
  }

  /** After the input comes the end code, `END_READS` times, and then NaN, which no set holds. */
  private codeAt(at: number): number {
    return at < this.codes.length ? this.codes[at] : at < this.codes.length + END_READS ? this.grammar.endCode : NaN;
  }

  peek(): number {
    return this.codeAt(this.offset);
  }

  /** The terminal of the next code alone, whatever keyword begins there. */
  peekClass(): number {
    return lookUpCode(this.grammar.classes, this.peek());
  }

  scan(state: ScanState): Lookahead {
    return this.scanner.scan(state, this.offset);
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
