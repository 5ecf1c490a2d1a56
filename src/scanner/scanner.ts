// Finds a parser's next terminal. Which one that is depends on the state, as each state looks only for its own keywords.
import { lookUpCode, type CodeMap } from "../support/code-set.ts";
import { findSorted } from "../support/collections.ts";
import type { CodeReader, Keyword, KeywordTrie } from "./keyword-trie.ts";

/** What a scanner needs of a grammar. */
export interface Terminals {
  /** From a code to its terminal. */
  readonly classes: CodeMap;
  readonly keywords: KeywordTrie;
}

/** What a scanner needs of a parser's state: the terminals that it has an action for, ascending. */
export interface ScanState {
  readonly row: { readonly terminals: readonly number[] };
}

/** A terminal, and the offsets between which it stands in the input. */
export interface Lookahead {
  readonly terminal: number;
  readonly start: number;
  readonly end: number;
}

/** Scans one input. */
export class Scanner {
  private readonly terminals: Terminals;
  private readonly codeAt: CodeReader;
  /** A parser scans the same offset again after each reduction, so what matches at the latest one is kept. */
  private offset = -1;
  private keywords: readonly Keyword[] = [];
  private characterClass = 0;

  constructor(terminals: Terminals, codeAt: CodeReader) {
    this.terminals = terminals;
    this.codeAt = codeAt;
  }

  /** The longest keyword that matches at this offset and that the state lists, or else the class of the code there. */
  scan(state: ScanState, at: number): Lookahead {
    if (at !== this.offset) {
      this.offset = at;
      this.keywords = this.terminals.keywords.matchesAt(this.codeAt, at);
      this.characterClass = lookUpCode(this.terminals.classes, this.codeAt(at));
    }
    for (const { id, text } of this.keywords) {
      if (findSorted(state.row.terminals, id) >= 0) return { terminal: id, start: at, end: at + text.length };
    }
    return { terminal: this.characterClass, start: at, end: at + 1 };
  }
}

/** Reads a fragment of input with nothing after it, not even the end-of-input code. */
export function readFragment(codes: readonly number[]): CodeReader {
  return (offset) => codes[offset] ?? NaN;
}
