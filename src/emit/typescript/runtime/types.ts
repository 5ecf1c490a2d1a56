// The types that the module offers its users. These names and shapes are a promise.
import type { ag_Edit } from "../../../interpret/runtime/edit.ts";
export interface ag_Options {
  /** Any value, for procedures to read as PCB.context. */
  readonly context /* $OPTIONAL */: ag_Context;
  /** How deep the parser's stack may grow. The default is $STACK_LIMIT. */
  readonly maxDepth?: number;
}

// #if !WITH_SCAN
/** After recovery from errors there may be a value as well. */
export type ag_Result =
  | { readonly ok: true; readonly value: ag_Value; readonly errors: readonly ParseError[] }
  | { readonly ok: false; readonly value: ag_Value | undefined; readonly errors: readonly ParseError[] };

export interface ag_Token {
  readonly code: number;
  /** The terminal's value; without this, that is its code. */
  readonly value?: unknown;
  readonly text?: string;
  readonly line?: number;
  readonly column?: number;
}

export interface ag_PushParser {
  /** Parses as far as the text so far allows. False once the parse has failed, so that more text is of no use. */
  push(chunk: string): boolean;
  /** The value of all that was pushed. Throws the first ParseError. */
  end(): ag_Value;
  tryEnd(): ag_Result;
}
// #endif

/** What a procedure sees as PCB. */
export interface ag_Control<Choice extends string = string> {
  readonly context: ag_Context;
  /** The whole text; not for chunks or tokens. */
  readonly text: string;
  /** Of the first character not yet consumed. With a whole text it can be moved, which drops the lookahead. */
  offset: number;
  readonly line: number;
  readonly column: number;
  /** The offsets of the rule's text, without disregarded text after it. */
  readonly start: number;
  readonly end: number;
  /** The left side to reduce to, where a production has several. */
  reductionToken: Choice;
  locate(offset: number): { line: number; column: number };
  /** Ends the parse with a ParseError, even if the procedure catches that. */
  fail(message: string, offset?: number): never;
}

// @type exports

export class ParseError extends globalThis.Error {
  override readonly name = "ParseError";
  /** Both from 1. */
  readonly line: number;
  readonly column: number;
  /** From 0, in UTF-16 units or in tokens. */
  readonly offset: number;
  /** What could have come next, in the grammar's own names. */
  readonly expected: readonly string[];
  /** All the errors of the parse, this one included. */
  declare readonly errors: readonly ParseError[];
  // #if WITH_SCAN
  /** Where the token ends that cannot come. */
  readonly end: number;
  /** The bracket or keyword that the message says is still open. */
  readonly opening: { readonly offset: number; readonly line: number; readonly column: number } | undefined;
  // #endif
  // #if WITH_SCAN && WITH_REPAIR
  /** How the input was repaired, in the order of the text. */
  readonly edits: readonly ag_Edit[];
  // #endif

  constructor(
    message: string,
    line: number,
    column: number,
    offset: number,
    expected: readonly string[],
    errors: readonly ParseError[],
    end = offset, // #if WITH_SCAN
    opening?: ParseError["opening"], // #if WITH_SCAN
    edits: readonly ag_Edit[] = [], // #if WITH_SCAN && WITH_REPAIR
  ) {
    super(message);
    this.line = line;
    this.column = column;
    this.offset = offset;
    this.expected = expected;
    this.end = end; // #if WITH_SCAN
    this.opening = opening; // #if WITH_SCAN
    this.edits = edits; // #if WITH_SCAN && WITH_REPAIR
    // Not enumerable, as it refers back to this error and JSON.stringify would fail.
    globalThis.Object.defineProperty(this, "errors", { value: errors });
  }
}
