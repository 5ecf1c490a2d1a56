// What is known about a grammar's conflicts, keyword anomalies and misreadings, as plain data in the author's terms.
import type { Fix } from "../diagnostics/diagnostics.ts";
import type { CitedLine } from "../diagnostics/places.ts";

/** A rule as it was written. */
export interface CitedRule extends CitedLine {
  /** Its number in the grammar. */
  readonly rule: number;
  /** With a • where the parser stands in it, if it does. */
  readonly text: string;
}

/** A parse tree, without the tokens that lowering invented and without disregarded white space. */
export interface Derivation {
  /** The token, as it was written. */
  readonly label: string;
  /** Offsets into the text of the reading. */
  readonly start: number;
  readonly end: number;
  /** Absent for a terminal. */
  readonly rule?: CitedRule;
  /** This is the rule that competes. */
  readonly competing?: true;
  /** None for a terminal or an empty rule, or for a token far from the marked place. */
  readonly children: readonly Derivation[];
}

/** An input in which one of the competing actions is the right one. */
export interface Reading {
  readonly action: "shift" | "reduce";
  /** The action in a few words, such as "leave out sign?". */
  readonly summary: string;
  /** The parser takes this action. */
  readonly taken: boolean;
  readonly rule: CitedRule;
  /** A whole input, without its end-of-file character; names of tokens where input is token numbers. */
  readonly text: string;
  /** The offset in `text` of the lookahead, where the parser has to choose. */
  readonly mark: number;
  readonly tree: Derivation;
}

export interface Advice {
  /** A change that has been tried on the grammar. It may have several lines. */
  readonly cure?: string;
  /** Those of its alternatives that an editor can carry out. */
  readonly fixes?: readonly Fix[];
  /** What else is worth knowing, as whole sentences. */
  readonly note?: string;
}

export interface Explanation extends Advice {
  /** One line, as in the warning. */
  readonly message: string;
  /** The rules involved; the warning stands at the first. */
  readonly rules: readonly CitedRule[];
  /** Input that reaches the place, up to and including the lookahead. Absent if none was found. */
  readonly example?: string;
  /** The offset in `example` of the lookahead; its length if that is the end of input. */
  readonly mark?: number;
  /** The example's lookahead, as it was written. */
  readonly lookahead: string;
  /** Two, the one that the parser takes first; fewer if no input was found for one. */
  readonly readings: readonly Reading[];
  /** What the parser does, as a sentence. */
  readonly outcome: string;
  /** All the states, and all the lookaheads, that this explanation covers; ascending. */
  readonly states: readonly number[];
  readonly terminals: readonly number[];
}

export type Verdict =
  /** Both readings are trees of one text. */
  | "ambiguous"
  /** No input allows both actions: an LR(1) parser would have no conflict. */
  | "lalr-merge"
  /** Neither was shown. */
  | "undecided";

export interface ConflictExplanation extends Explanation {
  readonly kind: "shift-reduce" | "reduce-reduce";
  readonly verdict: Verdict;
}

/** The lookahead is the keyword. The only reading is of valid input, which the parser rejects. */
export interface AnomalyExplanation extends Explanation {
  readonly example: string;
  readonly mark: number;
}

/** The example is a whole sentence of the rules, which the parser rejects or cuts up wrongly. It is the only reading. */
export interface MisreadingExplanation extends Explanation {
  readonly example: string;
  readonly mark: number;
}

export interface Explanations {
  /** One for each group of related conflicts, and no more than `max conflicts`. */
  readonly conflicts: readonly ConflictExplanation[];
  /** How many more groups there are. */
  readonly unlistedConflicts: number;
  readonly anomalies: readonly AnomalyExplanation[];
  /** Empty in a build, which does not search for them. */
  readonly misreadings: readonly MisreadingExplanation[];
  /** How many places the search for those did not reach. */
  readonly unsearched: number;
}
