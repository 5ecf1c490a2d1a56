// One parse of a scan grammar: its text, its stack and its errors.
import type { ag_Edit } from "../../../../interpret/runtime/edit.ts";
import { ag_Lines, ag_startOf } from "../../../../interpret/runtime/lines.ts";
import { ag_Lookout } from "../../../../interpret/runtime/lookout.ts";
import { ag_describe, type ag_Description, type ag_Missing } from "../../../../interpret/runtime/messages.ts";
import { ag_Recovery } from "../../../../interpret/runtime/recovery.ts";
import { ag_Repair } from "../../../../interpret/runtime/repair.ts";
import { ag_Sandbox } from "../../../../interpret/runtime/sandbox.ts";
import { ag_Scanner } from "../../../../interpret/runtime/scanner.ts";
import { ag_TreeBuilder } from "../../../../interpret/runtime/tree.ts";
import { ag_ControlBlock } from "../control.ts";
import { ParseError, type ag_Options } from "../types.ts";
import { ag_run } from "./loop.ts";
import { ag_withWindow } from "./quick-scanner.ts";
import { ag_RepairedText } from "./repaired-text.ts";
import { ag_lexicon, ag_remedies, ag_syntax, ag_treePlan, ag_wording } from "./tables.ts";

export class ag_Parser {
  readonly input;
  /** A slot holds a state, and the value of the token that led out of it. The current state is in no slot yet. */
  readonly states: number[] = [];
  readonly values: unknown[] = [undefined];
  /** By slot: where its token starts, and where the token before it ends. Reductions need not touch either. */
  readonly starts: number[] = [];
  readonly befores: number[] = []; // #if WITH_POSITIONS
  readonly lines: ag_Lines;
  readonly maxDepth: number;
  readonly lookout = new ag_Lookout(ag_syntax, this.states);
  readonly scanner: ag_Scanner;
  /** The end and the pattern rule of the lookahead, and how far ag_scan has read to find it. */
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
  readonly repair: ag_Repair; // #if WITH_REPAIR
  // #if WITH_REPAIRED_TEXTS
  /** By slot: how many of the changes were made before its token. */
  readonly counts: number[] = [];
  readonly changes: ag_Repair["changes"];
  readonly repaired: ag_RepairedText;
  // #endif
  readonly tree: ag_TreeBuilder; // #if WITH_TREE

  constructor(text: string, options: ag_Options | undefined) {
    const lines = (this.lines = new ag_Lines(text));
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
    this.recovery = new ag_Recovery(this.scanner, ag_wording, $ERROR_TOKEN); // #if WITH_ERROR_TOKEN
    // #if WITH_REPAIR
    this.repair = new ag_Repair(new ag_Sandbox(this.scanner, ag_wording, ag_remedies), (terminal, missing, edits) =>
      this.report(terminal, this.input.at, missing, edits),
    );
    // #endif
    this.changes = this.repair.changes; // #if WITH_REPAIRED_TEXTS
    this.repaired = new ag_RepairedText(text, this.changes); // #if WITH_REPAIRED_TEXTS
    this.tree = new ag_TreeBuilder(ag_treePlan, text, this.starts); // #if WITH_TREE
  }

  /** Whether the parse reached its end. Its value is then in the first slot. */
  run(marker: number): boolean {
    if (marker >= 0) this.recovery.floor = 1; // #if WITH_ERROR_TOKEN
    try {
      ag_withWindow(() => ag_run(this, marker));
      this.values[0] = this.tree.finish(); // #if WITH_TREE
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
      this.states[slot] = this.values[slot] = this.kept[slot] = this.starts[slot] = 0;
      this.befores[slot] = 0; // #if WITH_POSITIONS
      this.counts[slot] = 0; // #if WITH_REPAIRED_TEXTS
      this.tree.marks[slot] = 0; // #if WITH_TREE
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
    if (wanted >= 0 && wanted < depth) this.tree.count = this.tree.marks[wanted]!; // #if WITH_TREE
    if (wanted >= 0) return wanted;
    // #endif
    throw this.errors[0];
  }

  report(
    terminal: number,
    at: number,
    missing?: ag_Missing, // #if WITH_REPAIR
    edits?: readonly ag_Edit[], // #if WITH_REPAIR
  ): void {
    const { scanner, scannedDepth: depth, scannedState: state } = this;
    const startOf = (slot: number): number => (slot < this.keptFrom ? this.starts[slot]! : -1);
    const site = {
      at,
      depth,
      state,
      unfinished: terminal === 0 ? scanner.unfinished : 0,
      missing, // #if WITH_REPAIR
      startOf,
    };
    this.swapStates();
    const description = ag_describe(scanner, ag_wording, this.lines, site);
    this.swapStates();
    this.addError(
      at,
      $DIAGNOSES ? description : { ...description, message: "Syntax Error" },
      edits, // #if WITH_REPAIR
    );
  }

  fail(message: string, offset: number): never {
    const error = this.addError(offset, { message, end: offset, expected: [], opening: undefined });
    this.failure = error; // #if WITH_CONTROL
    throw error;
  }

  addError(
    offset: number,
    { message, end, expected, opening }: ag_Description,
    edits?: readonly ag_Edit[], // #if WITH_REPAIR
  ): ParseError {
    const { line, column } = this.input.locate(offset);
    const error = new ParseError(
      message,
      line,
      column,
      globalThis.Math.min(offset, this.input.length),
      expected,
      this.errors,
      globalThis.Math.min(end, this.input.length),
      opening,
      edits, // #if WITH_REPAIR
    );
    this.errors.push(error);
    return error;
  }
}
