// What the plain grammar of a scan grammar has beyond that of a classic grammar.
import type { Span } from "../../diagnostics/source.ts";
import type { Lexicon } from "../../scanner/lexicon.ts";
import type { Action, Rule, ValueType } from "../grammar.ts";

/** One of a scanned token's own rules, or a rule of white space. */
export interface PatternRule {
  readonly terminal: number;
  /** Its only argument, if it has one, is a text. */
  readonly action?: Action;
  /** Of white space: the type of the token that it is a rule of. */
  readonly type?: ValueType;
  /** How many characters of the token lie before that text, and after it. */
  readonly margins: readonly [before: number, after: number];
  /** What a report calls the token that it is a rule of. */
  readonly label: string;
  readonly matchesEmpty: boolean;
  /** Of white space: the kind of comment that it is in a syntax tree. */
  readonly comment?: string;
  readonly span: Span;
}

/** Another token that can stand for a whole text. The parser is put on its way by shifting the marker first. */
export interface Start {
  readonly name: string;
  readonly token: number;
  readonly marker: number;
}

/**
 * White space that is not regular. Where it begins, any state that skips white space shifts `marker`, and goes on as
 * state 0 does after that marker. Reducing to `token` returns to the state that was left.
 */
export interface NestedSpace {
  readonly marker: number;
  readonly token: number;
  /** The pattern rule that matches its first terminal. */
  readonly opening: number;
  /** The token that comes after the marker, and by each of its rules the kind of comment that this is in a syntax tree. */
  readonly body: number;
  readonly comments: readonly (string | undefined)[];
}

export interface Scanning {
  readonly lexicon: Lexicon;
  /** By the number that the automata accept with. The first is a placeholder, as 0 is no match. */
  readonly patternRules: readonly PatternRule[];
  /** The marker that follows the grammar token. A rule's own `eof` is another terminal, and comes first. */
  readonly end: number;
  /**
   * The terminal of white space, if there is any. Most states just skip that. After a lexeme it is a lookahead, which
   * ends the lexeme and is shifted as a marker; the state after that skips it.
   */
  readonly gap?: number;
  readonly starts: readonly Start[];
  readonly nested?: NestedSpace;
  /** By keyword: the terminal that it is at the start of a longer word. Only keywords in lexemes have one. */
  readonly wordStarts: ReadonlyMap<number, number>;
  /** Short texts of a scanned token or of white space, for examples. None if it matches nothing. */
  readonly samplesOf: (terminal: number) => readonly (readonly number[])[];
  /** The names that patterns use. */
  readonly patternNames: ReadonlySet<string>;
}

/** Where a value comes from. Slots count from the rule's first element; those of an immediate action lie below. */
export type Operand =
  | { readonly kind: "value"; readonly slot: number }
  | { readonly kind: "text"; readonly from: number; readonly to: number }
  /** That of a part which this form leaves out. */
  | { readonly kind: "constant"; readonly value: "zero" | "undefined" | "empty list" }
  /** One of the operands of the tail that is the rule's last element. */
  | { readonly kind: "carried"; readonly index: number };

export interface Form {
  /** The rule as written. */
  readonly rule: number;
  /**
   * What reducing takes: the arguments of the action; or the list and item of an implicit value; or the value to pass
   * on, if that is not in place already. A tail only keeps them, for the rule that it ends.
   */
  readonly operands: readonly Operand[];
  /** By element: the label that it has in a syntax tree. */
  readonly labels?: readonly (string | undefined)[];
}

/** Whether white space may come at this place in a rule. */
export function skipsAt({ lexical, endsLexically, elements }: Rule, dot: number): boolean {
  return !lexical && !(endsLexically && dot === elements.length);
}
