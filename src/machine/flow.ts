// The machine as a flow graph, which is what direct code is printed from.
//
// The stack has the automaton's own shape. `depth` is a variable of the parser, and a slot is an offset from it. A slot
// holds a state, and the value of the token that led out of that state.
import type { CodeSet } from "../support/code-set.ts";

export type Operation =
  /** Stores the state that is being left. If the parser is not committed, an error may need the slot's old content. */
  | { readonly kind: "push"; readonly slot: number; readonly state: number; readonly committedBy: Commitment }
  /** Saves the slot before its value is overwritten, in case a syntax error undoes that. */
  | { readonly kind: "preserve"; readonly slot: number }
  /** Notes the position, the context, or the value of the next input. */
  | { readonly kind: "mark" | "context" | "value"; readonly slot: number }
  | { readonly kind: "consume"; readonly length: number; readonly watched: boolean }
  /** Changes `depth`. Only here can the stack overflow. */
  | { readonly kind: "move"; readonly by: number }
  /** The effects of a rule whose first element is in `slot`. `state` is the uncovered state, if that is known. */
  | { readonly kind: "reduce"; readonly rule: number; readonly slot: number; readonly state?: number }
  /** "chain bypass": looks up the row for the state in `slot`. */
  | { readonly kind: "row"; readonly table: Bypass; readonly slot: number }
  /** Sets the anchor to slot 0 and the state that the goto leads to, which stands just before that row. */
  | { readonly kind: "row anchor"; readonly table: Bypass; readonly shifted: boolean }
  /** Where a syntax error will backtrack to. */
  | { readonly kind: "anchor"; readonly state: number; readonly slot: number; readonly shifted: boolean };

/** The operations that each language writes in its own way. */
export type Step = Exclude<Operation, { kind: "row" | "row anchor" }>;

/** By uncovered state and symbol, where a token that has been reduced leads. */
interface Bypass {
  readonly id: number;
  /** By state: an offset into `cells`, or 0. */
  readonly rowOf: readonly number[];
  /** A row has an index into the exit's blocks for each symbol, and before those the state that the goto leads to. */
  readonly cells: readonly number[];
}

export interface Loop {
  readonly codes: CodeSet;
  readonly operations: readonly Step[];
}

export interface ReadCase {
  readonly symbols: readonly number[];
  readonly codes: CodeSet;
  readonly block: Block;
  /** Worth testing on its own, ahead of the others. */
  readonly likely: boolean;
}

export type Exit =
  | { readonly kind: "jump"; readonly block: Block }
  /** Reads a code. While that is one of `loop`, does its operations and reads again. Then branches on the code. */
  | {
      readonly kind: "read";
      readonly loop?: Loop;
      readonly cases: readonly ReadCase[];
      readonly otherwise: Block;
    }
  /** Tries keywords, the longest first. Their first `matched` codes are known to be there. */
  | {
      readonly kind: "keywords";
      readonly matched: number;
      readonly cases: readonly { readonly keyword: number; readonly block: Block }[];
      readonly otherwise: Block;
    }
  /** Branches on the state in slot 0. */
  | {
      readonly kind: "uncover";
      readonly cases: readonly { readonly states: readonly number[]; readonly block: Block }[];
      readonly otherwise: Block;
    }
  /** Goes to `otherwise` if the row that has been looked up is 0. */
  | { readonly kind: "has row"; readonly block: Block; readonly otherwise: Block }
  /** Reads a code, and branches on that row and the code's symbol at once. */
  | { readonly kind: "bypass"; readonly table: Bypass; readonly blocks: readonly Block[] }
  /** Without `state`, the state is on the stack. */
  | { readonly kind: "error"; readonly state?: number; readonly slot: number }
  /** Leaves a reduction, whose uncovered state is in slot 0, to the table engine. */
  | { readonly kind: "tables"; readonly rule: number; readonly committedBy: Commitment };

/**
 * What commits the parser to its present stack, so that a syntax error does not backtrack past it: a shift, with only fused
 * reductions since; a procedure that has run; or nothing, if the lookahead has caused reductions that can be undone.
 */
export type Commitment = "shift" | "procedure" | "nothing";

export interface Block {
  readonly id: number;
  /** The state whose work this is, if it is one's. */
  readonly state?: number;
  /** The states whose shifts these are, if several share them. */
  readonly group?: readonly number[];
  /** The token that has just been reduced, if this block finds its goto. */
  readonly token?: number;
  operations: readonly Operation[];
  exit: Exit;
}

/** How many slots the stack needs beyond its limit: `depth` lags behind inside an inlined repetition. */
export const SPARE_SLOTS = 3;

export interface Flow {
  /** By state: how to get in from outside, with `depth` at that state. Only state 0, unless all were asked for. */
  readonly entries: readonly Block[];
  /** A measure of the code's length. */
  readonly size: number;
}

export function successorsOf({ exit }: Block): Block[] {
  switch (exit.kind) {
    case "jump":
      return [exit.block];
    case "bypass":
      return [...exit.blocks];
    case "has row":
      return [exit.block, exit.otherwise];
    case "error":
    case "tables":
      return [];
    default:
      return [...exit.cases.map(({ block }) => block), exit.otherwise];
  }
}
