// The machine as a flow graph, which is what direct code is printed from.
//
// The stack has the automaton's own shape. `depth` is a variable of the parser, and a slot is an offset from it. A slot
// holds a state, and the value of the token that led out of that state.
import type { CodeSet } from "../support/code-set.ts";

export type Operation =
  /** Stores the state that is being left. Unless that is by a shift, a syntax error may need what was in the slot. */
  | { readonly kind: "push"; readonly slot: number; readonly state: number; readonly freshness: Freshness }
  /** Saves the slot before its value is overwritten, in case a syntax error undoes that. */
  | { readonly kind: "preserve"; readonly slot: number }
  /** Notes the position, the context, or the value of the next input. */
  | { readonly kind: "mark" | "context" | "value"; readonly slot: number }
  /** Takes the next code, for the branches that follow. */
  | { readonly kind: "read" }
  | { readonly kind: "consume"; readonly length: number; readonly watched: boolean }
  /** Changes `depth`. Only here can the stack overflow. */
  | { readonly kind: "move"; readonly by: number }
  /** The effects of a rule whose first element is in `slot`. `state` is the uncovered state, if that is known. */
  | { readonly kind: "reduce"; readonly rule: number; readonly slot: number; readonly state?: number }
  /** Looks up the row for the state in `slot`. */
  | { readonly kind: "row"; readonly table: Bypass; readonly slot: number }
  /** An anchor in slot 0, whose state that row tells. */
  | { readonly kind: "row anchor"; readonly table: Bypass; readonly shifted: boolean }
  /** Where a syntax error will backtrack to. */
  | { readonly kind: "anchor"; readonly state: number; readonly slot: number; readonly shifted: boolean };

/** The operations that each language writes in its own way. */
export type Step = Exclude<Operation, { kind: "row" | "row anchor" }>;

/** By uncovered state and column, where a token that has been reduced leads. */
export interface Bypass {
  readonly id: number;
  /** By state: an offset into `cells`, or 0. */
  readonly rowOf: readonly number[];
  /** A row has an index into the exit's blocks for each column, and before those the state that the goto leads to. */
  readonly cells: readonly number[];
}

export interface Loop {
  readonly codes: CodeSet;
  readonly operations: readonly Step[];
  /** How many turns are worth writing out, if they are short. */
  readonly copies: number;
}

export interface ReadCase {
  readonly columns: readonly number[];
  readonly codes: CodeSet;
  readonly block: Block;
  /** Worth testing on its own, ahead of the others. */
  readonly likely: boolean;
}

export type Exit =
  | { readonly kind: "jump"; readonly block: Block }
  /** Does the operations of `loop` and reads, for as long as its codes come. Then branches on the code. */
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
  /** Branches on that row and the column of the code at once. */
  | { readonly kind: "bypass"; readonly table: Bypass; readonly blocks: readonly Block[] }
  /** Without `state`, the state is on the stack. */
  | { readonly kind: "error"; readonly state?: number; readonly slot: number }
  /** Leaves a reduction, whose uncovered state is in slot 0, to the table engine. */
  | { readonly kind: "tables"; readonly rule: number; readonly freshness: Freshness };

/** What has happened since the last shift: nothing that reads ahead; a procedure; or only what can be undone. */
export type Freshness = "shift" | "procedure" | "stale";

export interface Block {
  readonly id: number;
  /** The state whose work this is, if it is one's. */
  readonly state?: number;
  /** The states whose shifts these are, if several share them. */
  readonly twins?: readonly number[];
  /** The token that has just been reduced, if this block finds its goto. */
  readonly token?: number;
  operations: readonly Operation[];
  exit: Exit;
}

export interface Flow {
  /** By state: how to get in from outside, with `depth` at that state. Only state 0, unless all were asked for. */
  readonly entries: readonly Block[];
  /** The highest slot that any operation touches, by which the stack must exceed its limit. */
  readonly reach: number;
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

export function retarget(exit: Exit, replace: (block: Block) => Block): Exit {
  switch (exit.kind) {
    case "jump":
      return { ...exit, block: replace(exit.block) };
    case "bypass":
      return { ...exit, blocks: exit.blocks.map(replace) };
    case "has row":
      return { ...exit, block: replace(exit.block), otherwise: replace(exit.otherwise) };
    case "error":
    case "tables":
      return exit;
    default: {
      const cases = exit.cases.map((entry) => ({ ...entry, block: replace(entry.block) }));
      return { ...exit, cases, otherwise: replace(exit.otherwise) } as Exit;
    }
  }
}
