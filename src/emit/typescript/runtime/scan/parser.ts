// One parse of a scan grammar: its text, its stack and its errors.
import { ag_describeError, ag_expectedTerminals } from "../../../../interpret/runtime/errors.ts";
import { ag_Lines, ag_startOf } from "../../../../interpret/runtime/lines.ts";
import { ag_Lookout } from "../../../../interpret/runtime/lookout.ts";
import { ag_Recovery } from "../../../../interpret/runtime/recovery.ts";
import { ag_Scanner } from "../../../../interpret/runtime/scanner.ts";
import { ag_ControlBlock } from "../control.ts";
import { ParseError, type ag_Options } from "../types.ts";
import { ag_run } from "./loop.ts";
import { ag_lexicon, ag_syntax } from "./tables.ts";

export class ag_Parser {
  readonly input;
  /** A slot holds a state, and the value of the token that led out of it. The current state is in no slot yet. */
  readonly states: number[] = [];
  readonly values: unknown[] = [undefined];
  // #if WITH_POSITIONS
  /** By slot: where its token starts, and where the token before it ends. Reductions need not touch either. */
  readonly starts: number[] = [];
  readonly befores: number[] = [];
  // #endif
  readonly maxDepth: number;
  readonly lookout = new ag_Lookout(ag_syntax, this.states);
  readonly scanner: ag_Scanner;
  /** The end and the pattern rule of the lookahead, and how far the quick scanner read to find it. */
  end = 0;
  rule = 0;
  reached = 0;
  /** The stack on which the lookahead was scanned. Since then, the states from "keptFrom" up have been moved to "kept". */
  scannedState = 0;
  scannedDepth = 0;
  keptFrom = 0;
  readonly kept: number[] = [];
  errors: ParseError[] = [];
  // #if WITH_CONTROL
  readonly control: ag_ControlBlock;
  ruleStart = 0;
  ruleEnd = 0;
  /** What "fail" threw. If a procedure catches it, it is thrown again when that returns. */
  failure: ParseError | undefined = undefined;
  // #endif
  // #if WITH_ERROR_TOKEN
  readonly recovery: ag_Recovery;
  /** The end of the token that was just discarded, or 0. */
  discardedTo = 0;
  /** "starts" and "befores" of the lowest slot that recovery has popped, or -1. The error token begins there. */
  abandonedFrom = -1;
  abandonedAfter = -1;
  // #endif

  constructor(text: string, options: ag_Options | undefined) {
    const lines = new ag_Lines(text);
    this.input = {
      source: text,
      whole: true,
      length: text.length,
      at: ag_startOf(text),
      locate: (at: number) => lines.locate(at),
    };
    this.maxDepth = options?.maxDepth ?? $STACK_LIMIT;
    this.scanner = new ag_Scanner(ag_lexicon, this.lookout, text);
    this.control = new ag_ControlBlock(this, options?.context as ag_Context); // #if WITH_CONTROL
    this.recovery = new ag_Recovery(this.scanner, $ERROR_TOKEN); // #if WITH_ERROR_TOKEN
  }

  /** Whether the parse reached its end. Its value is then in the first slot. */
  run(marker: number): boolean {
    if (marker >= 0) this.recovery.floor = 1; // #if WITH_ERROR_TOKEN
    try {
      ag_run(this, marker);
      return true;
    } catch (error) {
      if (!this.errors.includes(error as ParseError)) throw error;
      return false;
    }
  }

  /** Gives the depth up to which the arrays need not grow again. */
  grow(depth: number, at: number): number {
    if (depth > this.maxDepth)
      this.fail("Nested too deeply: the stack is limited to " + this.maxDepth + " entries (option maxDepth)", at);
    const room = this.maxDepth < 2 * depth + 16 ? this.maxDepth : 2 * depth + 16;
    // A store past an array's end would make V8 drop the loop's code.
    for (let slot = this.states.length; slot <= room + 1; slot++) {
      this.states[slot] = this.values[slot] = this.kept[slot] = 0;
      this.starts[slot] = this.befores[slot] = 0; // #if WITH_POSITIONS
    }
    return room;
  }

  /** Is called before an empty rule overwrites a slot below "keptFrom". */
  keepStates(slot: number): void {
    for (; this.keptFrom > slot; this.keptFrom--) this.kept[this.keptFrom - 1] = this.states[this.keptFrom - 1]!;
  }

  /** Puts the states back as the scanner saw them. Doing that again undoes it. */
  swapStates(): void {
    const { states, kept, lookout } = this;
    for (let slot = this.keptFrom; slot < this.scannedDepth; slot++)
      [states[slot], kept[slot]] = [kept[slot]!, states[slot]!];
    if (this.keptFrom < lookout.low) lookout.low = this.keptFrom;
    lookout.low = 0; // #if !WITH_QUESTIONS
  }

  /** Reports a syntax error. Gives the depth from which the error token is to be shifted, or else throws. */
  reject(terminal: number, depth: number, state: number, at: number): number {
    void [depth, state]; // #if !WITH_ERROR_TOKEN
    this.report(terminal, at); // #if !WITH_ERROR_TOKEN
    // #if WITH_ERROR_TOKEN
    // After a choice that the lookout did not foresee, even the error token can be refused. That is no new error.
    if (terminal !== $ERROR_TOKEN && this.recovery.begin(at)) this.report(terminal, at);
    const wanted = this.recovery.depthFor(depth, state);
    // #if WITH_POSITIONS
    this.abandonedFrom = wanted < depth ? (this.starts[wanted] ?? -1) : -1;
    this.abandonedAfter = this.befores[wanted] ?? -1;
    // #endif
    if (wanted >= 0) return wanted;
    // #endif
    throw this.errors[0];
  }

  report(terminal: number, at: number): void {
    const { labels } = ag_lexicon;
    this.swapStates();
    const expected = ag_expectedTerminals(this.lookout, labels, this.scannedDepth, this.scannedState);
    this.swapStates();
    const message = ag_describeError(this.scanner, at, terminal === 0 ? this.scanner.unfinished : 0, expected);
    this.addError($DIAGNOSES ? message : "Syntax Error", at, [
      ...new globalThis.Set(expected.map((own) => labels[own]!)),
    ]);
  }

  fail(message: string, offset: number): never {
    const error = this.addError(message, offset, []);
    this.failure = error; // #if WITH_CONTROL
    throw error;
  }

  addError(message: string, offset: number, expected: string[]): ParseError {
    const { line, column } = this.input.locate(offset);
    const error = new ParseError(
      message,
      line,
      column,
      globalThis.Math.min(offset, this.input.length),
      expected,
      this.errors,
    );
    this.errors.push(error);
    return error;
  }
}
