// The files of this folder are run twice over: by the interpreter as they stand, and by every TypeScript parser of a scan
// grammar, into which they are copied. So their names start with `ag_`, and they know a grammar only through this file.
type ag_Numbers = globalThis.ArrayLike<number>;

/**
 * An action has a state or a rule, above two bits that say what to do with it. Between these two kinds lies 2: shift, and
 * then reduce the rule. The action 0 is an error.
 */
export const ag_SHIFT = 1;
export const ag_REDUCE = 3;

/** How a state lists a terminal, if it does. */
export const ag_EXPECTED = 1;
export const ag_IN_DOUBT = 2;

export interface ag_Syntax {
  readonly terminals: number;
  /** 0 if the terminal never comes in this state. The action may then be a default reduction. */
  readonly listing: (state: number, terminal: number) => number;
  readonly action: (state: number, terminal: number) => number;
  /** As the action that shifts the token, or 0. */
  readonly goto: (state: number, token: number) => number;
  /** By rule: its length, and where `heads` has its left sides. Those of the next rule come right after. */
  readonly lengths: ag_Numbers;
  readonly headStarts: ag_Numbers;
  readonly heads: ag_Numbers;
  /** More reductions in a row than this, which pop nothing that was there before, are an endless loop. */
  readonly patience: number;
}

export interface ag_Lexicon {
  /** The class of a code point. That of the end of the text is 0. */
  readonly classOf: (code: number) => number;
  /** By class: 1 for word characters; the terminal, or 0. */
  readonly wordClasses: ag_Numbers;
  readonly characters: ag_Numbers;
  /** By row plus class: the next row, or 0; the rule that has matched if that class comes next, or 0. */
  readonly moves: ag_Numbers;
  readonly accepts: ag_Numbers;
  /** For each pattern, the preferred first: its terminal, its first row, and that for the keywords it starts with. */
  readonly patterns: ag_Numbers;
  /** The trie of keywords starts at node 1. By node: the keyword that ends there, or 0. */
  readonly branch: (node: number, next: number) => number;
  readonly keywords: ag_Numbers;
  /** By keyword: the terminal that it is at the start of a longer word, or 0. */
  readonly wordStarts: ag_Numbers;
  readonly isReserved: (terminal: number, keyword: number) => boolean;
  /** The terminals of white space, and of the end of the text. */
  readonly gap: number;
  readonly end: number;
  /** By terminal: what an error calls it, or nothing if it is never expected. */
  readonly labels: readonly string[];
  /** By terminal: 1 if it is used outside lexemes, and 1 if a message may name it. */
  readonly ordinary: ag_Numbers;
  readonly named: ag_Numbers;
}
