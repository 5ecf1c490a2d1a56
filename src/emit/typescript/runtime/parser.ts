// One parse: its input and stack, and the turns that the engines and recovery take.
import { ag_ControlBlock } from "./control.ts";
import { ag_runDirectly } from "./direct.ts";
import { ag_Recovery } from "./error-token.ts";
import { ag_diagnose, ag_expected } from "./errors.ts";
import { ag_Input } from "./input.ts";
import { ag_Resynch } from "./resynch.ts";
import { ag_scan, ag_symbolOf } from "./scanner.ts";
import { ag_Stack } from "./stack.ts";
import { ag_runTables } from "./table-loop.ts";
import { ParseError, type ag_Options, type ag_Result } from "./types.ts";

declare const ag_needs: Table; // #if WITH_TEXTS
declare const ag_ends_input: Table; // #if WITH_ERROR_TOKEN || WITH_RESYNCH

/** How many chunks or tokens come between two looks at whether the earlier ones are still needed. */
const ag_FORGET_EVERY = 64;

/** The input of the parser that is running, and so owns the window. */
let ag_owner: ag_Input | undefined; // #if WITH_WINDOW

export class ag_Parser {
  readonly input = new ag_Input();
  readonly stack: ag_Stack;
  status: "running" | "rejecting" | "accepting" | "done" | "failed" = "running";
  errors: ParseError[] = [];
  /** What a procedure threw. The stack is in no state to go on after that. */
  thrown: { error: unknown } | undefined = undefined;
  /** Chunks or tokens since the last were let go of. */
  fed = 0;
  // #if WITH_CONTROL
  readonly control: ag_ControlBlock;
  ruleStart = 0;
  ruleEnd = 0;
  /** What "fail" threw. If a procedure catches it, it is thrown again when that returns. */
  failure: ParseError | undefined = undefined;
  // #endif
  readonly recovery = new ag_Recovery(); // #if WITH_ERROR_TOKEN
  readonly resynch = new ag_Resynch(this); // #if WITH_RESYNCH
  /** Where direct code goes on once the window has moved. */
  readonly pause = { label: 0, code: 0, row: 0 }; // #if WITH_DIRECT_CODE

  constructor(options: ag_Options | undefined) {
    const maxDepth = options?.maxDepth ?? $STACK_LIMIT;
    const limit = () => "Nested too deeply: the stack is limited to " + maxDepth + " entries (option maxDepth)";
    this.control = new ag_ControlBlock(this, options?.context as ag_Context); // #if WITH_CONTROL
    this.stack = new ag_Stack(maxDepth, (at) => this.fail(limit(), (this.input.at = at)));
    this.stack.grow(0, 0);
  }

  /** Runs on input that has just been added, as far as that allows. False once the parse has failed. */
  feed(): boolean {
    if (this.thrown) throw this.thrown.error;
    const { input } = this;
    // #if WITH_WINDOW
    // A procedure of another parser may have started this one. Then the window is borrowed, and put back afterwards.
    const outer = ag_owner;
    ag_owner = input;
    input.from = input.limit = input.overwritten = 0;
    // #endif
    try {
      while (this.turn());
    } catch (error) {
      if (!this.errors.includes(error as ParseError)) throw (this.thrown = { error }).error;
      // #if WITH_WINDOW
    } finally {
      ag_owner = outer;
      outer?.fill(input.overwritten);
      // #endif
    }
    if (++this.fed > ag_FORGET_EVERY + this.stack.depth) {
      input.held.forget(input.textOffset(this.firstNeeded($NEEDS_TEXT))); // #if WITH_SLICES
      input.forget(this.firstNeeded($NEEDS_LINES)); // #if WITH_TEXTS
      input.forget(input.at); // #if !WITH_TEXTS
      this.fed = 0;
    }
    return this.status !== "failed";
  }

  /** Lets an engine or recovery go on for a while. False if the parse is over, or takes more input. */
  turn(): boolean {
    if (this.status === "accepting") return this.accept();
    if (this.status === "rejecting") return this.reject();
    if (this.status !== "running") return false;
    if (this.resynch.active) return this.resynch.step(); // #if WITH_RESYNCH
    if (this.recovery.skipping) return this.recovery.skip(this); // #if WITH_ERROR_TOKEN
    this.input.slide();
    if (this.input.whole) return (ag_runDirectly(this), true); // #if WITH_DIRECT_CODE
    ag_runTables(this);
    return this.status !== "running" || this.input.slide();
  }

  // #if WITH_TEXTS
  /** The offset from which procedures may yet ask for lines, or for text. */
  firstNeeded(need: number): number {
    const { states, starts, state, depth } = this.stack;
    if (this.resynch.active) return this.input.at; // #if WITH_RESYNCH
    for (let slot = 1; slot <= depth; slot++) {
      if (ag_needs[slot < depth ? states[slot]! : state]! >= need) return starts[slot - 1]!;
    }
    return this.input.at;
  }
  // #endif

  finish(): ag_Result {
    this.input.finished = true;
    this.feed();
    const { errors } = this;
    let value = undefined as ag_Value | undefined;
    if (this.status === "done") value = this.stack.values[$RESULT_DEPTH] as ag_Value; // #if WITH_RESULT
    if (this.resynch.active) value = undefined; // #if WITH_RESYNCH
    if (errors.length === 0) return { ok: true, value: value as ag_Value, errors: [] };
    // A PCB that has been kept can still add errors, which must not change this result.
    this.errors = [...errors];
    return { ok: false, value, errors };
  }

  /** The input must end where the grammar does. False if it takes more input to tell. */
  accept(): boolean {
    const { input } = this;
    if (input.at < input.length) this.report(-1, ag_symbolOf(input.peek(input.at)));
    else if (!input.finished) return false;
    this.status = input.at < input.length ? "failed" : "done";
    return true;
  }

  /** Backtracks, reports the error and starts recovery. False if it takes more input to tell what is wrong. */
  reject(): boolean {
    const { stack, input } = this;
    this.backtrack(); // #if WITH_BACKTRACKING
    const symbol = ag_scan(input, stack.state, input.at);
    if (symbol < 0) return false;
    this.status = "running";
    this.report(stack.state, symbol);
    this.recovery.recover(this, symbol); // #if WITH_ERROR_TOKEN
    this.resynch.start(); // #if WITH_RESYNCH
    this.status = "failed"; // #if !WITH_ERROR_TOKEN && !WITH_RESYNCH
    return true;
  }

  // #if WITH_BACKTRACKING
  backtrack(): void {
    if (!this.recovery.mayBacktrack(this)) return; // #if WITH_ERROR_TOKEN
    this.stack.state = this.stack.anchor;
    this.stack.restore(); // #if WITH_RESTORE
  }
  // #endif

  report(state: number, symbol: number): void {
    const { input } = this;
    this.addError(ag_diagnose(state, symbol, input.peek(input.at)), input.at, ag_expected(this)); // #if WITH_DIAGNOSIS
    void [state, symbol]; // #if !WITH_DIAGNOSIS
    this.addError("Syntax Error", input.at, ag_expected(this)); // #if !WITH_DIAGNOSIS
  }

  fail(message: string, offset: number): never {
    this.status = "failed";
    const error = this.addError(message, offset, []);
    this.failure = error; // #if WITH_CONTROL
    throw error;
  }

  addError(message: string, offset: number, expected: string[]): ParseError {
    const { line, column } = this.input.locate(offset);
    const within = globalThis.Math.min(offset, this.input.length);
    const error = new ParseError(message, line, column, within, expected, this.errors);
    this.errors.push(error);
    return error;
  }

  // #if WITH_ERROR_TOKEN || WITH_RESYNCH
  isEnd(symbol: number): boolean {
    return this.input.at >= this.input.length || ag_ends_input[symbol] === 1;
  }

  /** The end of input cannot be discarded, and ends the parse. False if it has. */
  discard(symbol: number): boolean {
    if (this.isEnd(symbol)) this.status = "failed";
    else this.input.at++;
    return this.status !== "failed";
  }
  // #endif
}
