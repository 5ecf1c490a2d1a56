// What an interpreter is given for a run, and what it gives back.
import type { Action, Rule } from "../lower/grammar.ts";
import { EXIT } from "./constants.ts";
import type { ag_Edit } from "./runtime/edit.ts";
import type { ag_Node } from "./runtime/language.ts";
import type { ag_Description } from "./runtime/messages.ts";
import type { ParseNode, Stack } from "./stack.ts";

export interface Position {
  readonly offset: number;
  readonly line: number;
  readonly column: number;
}

export interface ProcedureCall extends Position {
  /** -1 for the procedure of a scanned token or of white space, whose rules the parser does not have. */
  readonly rule: number;
  readonly action: Action;
}

/** Only the errors of a scan grammar have more than a message. */
export interface SyntaxFailure extends Position, Partial<ag_Description> {
  readonly message: string;
  /** How the input was repaired. */
  readonly edits?: readonly ag_Edit[];
  /** The stack after the last shift, from which `createExpectedTokens` can tell what might have come. */
  readonly shifted: Stack;
}

export interface Step {
  /** "resume" is where recovery has cut the stack back. */
  readonly kind: "shift" | "reduce" | "accept" | "error" | "discard" | "resume";
  readonly before: Stack;
  readonly after: Stack;
  /** The lookahead, where one was needed. */
  readonly terminal?: number;
  readonly rule?: number;
  /** Of the first code not consumed after the step. */
  readonly offset: number;
}

export interface InterpreterOptions {
  /** Stands in for the procedure of a rule with several left sides, and picks one. Undefined picks the default. */
  readonly choose?: (rule: Rule, position: Position) => number | undefined;
  /** `stack` still has the rule's elements on it. */
  readonly onProcedure?: (call: ProcedureCall, stack: Stack) => void;
  readonly onError?: (error: SyntaxFailure) => void;
  readonly onStep?: (step: Step) => void;
  /** The run is abandoned after this many steps, with `exit` still `EXIT.running`. */
  readonly mostSteps?: number;
  /** By rule: whether its nodes keep their children. By default all do, which takes memory for every step. */
  readonly keepsChildren?: readonly boolean[];
  /** Leaves the run's `procedures` empty, to save their memory. */
  readonly forgetsProcedures?: boolean;
  /** In a scan grammar: the marker of the start token to parse, in place of the grammar token. */
  readonly start?: number;
  /** Heeds `repair errors`. Otherwise such a parser stops at its first error. */
  readonly repairs?: boolean;
  /** In a scan grammar: makes the run's `syntaxTree`. */
  readonly buildsTree?: boolean;
}

export interface Run extends Position {
  readonly procedures: readonly ProcedureCall[];
  readonly errors: readonly SyntaxFailure[];
  /** One of `EXIT`. */
  readonly exit: number;
  /** Of the grammar token, if the parse reached its end. */
  readonly tree?: ParseNode;
  readonly syntaxTree?: ag_Node;
  readonly stack: Stack;
  readonly steps: number;
}

export function isAccepted({ exit, errors }: Run): boolean {
  return exit === EXIT.success && errors.length === 0;
}

export type Interpret = (codes: ArrayLike<number>, options?: InterpreterOptions) => Run;
