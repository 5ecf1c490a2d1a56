// Automatic resynchronization. After the first error no procedure runs: the rest is read only to find more errors.
import type { ag_Parser } from "./parser.ts";
import { ag_CATCHING_UP, ag_ENDED, ag_FROM_BLANK, ag_FROM_INPUT, ag_NO_LOOKAHEAD } from "./rehearsal.ts";
import { ag_REFUSED, ag_rehearse, ag_STARVED } from "./rehearsal.ts";
import { ag_scan, ag_symbolOf } from "./scanner.ts";
import { ag_actionOf, ag_gotoOf } from "./tables.ts";

declare const ag_widths: Table, ag_frame_tokens: Table, ag_frame_depths: Table;

export class ag_Resynch {
  readonly parser: ag_Parser;
  /** There has been an error. */
  active = false;
  skipping = false;
  /** Until a reduction pops below this depth, a new error is taken for a consequence of the last one. */
  recoveryDepth = 0;

  constructor(parser: ag_Parser) {
    this.parser = parser;
  }

  start(): void {
    this.active = this.skipping = true;
    this.closeTerminal(); // #if WITH_BLANKS
  }

  /** A rehearsal, which the real stack follows if it ends well. */
  advance(lookahead: number, action = 0, depth = this.parser.stack.depth, state = this.parser.stack.state): number {
    const { parser } = this;
    const outcome = ag_rehearse(parser, [depth, state, action], lookahead);
    if (outcome === ag_ENDED && this.skipping) return ag_REFUSED;
    if (outcome === ag_ENDED) parser.status = "accepting";
    if (outcome > 0) parser.stack.adoptSpare(parser.input.at);
    return outcome;
  }

  shiftQuietly(symbol: number): void {
    this.parser.input.at += ag_widths[symbol]!;
    this.advance(ag_NO_LOOKAHEAD, ag_actionOf(this.parser.stack.state, symbol));
  }

  noteProgress(): void {
    if (this.parser.stack.lowest < this.recoveryDepth) this.recoveryDepth = 0;
  }

  noteShift(): void {
    this.noteProgress();
    this.parser.stack.setAnchor(true);
    this.parser.stack.keptAt = -1;
  }

  // #if WITH_BLANKS
  /** The latest terminal has been closed. */
  closed = false;
  /** With no white space before the first bad terminal, the parser stopped sooner than it would have with some. */
  mustCatchUp = true;
  /** Inside white space: the depth of the stack below it. */
  blanksAbove = -1;

  /**
   * Ends the last terminal and its white space, as a blank and then a good terminal would. That way it makes no difference
   * whether there is white space before a bad terminal. False if the last one is not complete.
   */
  closeTerminal(): boolean {
    const { stack } = this.parser;
    const [skipping, lowest] = [this.skipping, stack.lowest];
    this.skipping = true;
    this.closed = this.advance(ag_FROM_BLANK) > 0;
    if (this.closed) this.noteShift();
    [this.skipping, stack.lowest] = [skipping, lowest];
    return this.closed;
  }

  /**
   * Discards a terminal of white space, so that parsing never resumes on a blank or inside a comment. White space is parsed
   * from a state 0 on top of the stack. Gives the outcome of the rehearsal.
   */
  skipBlank(symbol: number): number {
    const { stack } = this.parser;
    if (this.blanksAbove < 0) {
      stack.states[(this.blanksAbove = stack.depth++)] = stack.state;
      stack.state = 0;
    }
    const found = this.parser.isEnd(symbol) ? ag_REFUSED : this.advance(ag_FROM_INPUT);
    if (found > 0) this.shiftQuietly(found - 1);
    if (found !== ag_REFUSED) return found;
    stack.popTo(this.blanksAbove);
    this.blanksAbove = -1;
    return found;
  }
  // #endif

  /** Tries the lookahead on the stack as it is, and then as if each error frame had just ended, the innermost first. */
  findPoint(): number {
    const { stack } = this.parser;
    const { states, depth: top } = stack;
    states[top] = stack.state;
    let found = this.advance(ag_FROM_INPUT);
    for (let depth = top; found === ag_REFUSED && depth >= 0 && top - depth < $RESYNCH_REACH; depth--) {
      if (top - stack.lowest > $SHORT_UNDO) break;
      const token = ag_frame_tokens[states[depth]!]!;
      const start = depth - ag_frame_depths[states[depth]!]!;
      const action = token === 0 ? 0 : ag_gotoOf(states[start]!, token - $TERMINAL_COUNT);
      found = this.advance(ag_FROM_INPUT, action, start, states[start]!);
    }
    return found;
  }

  /** Shifts or discards one terminal. False if it takes more input. */
  step(): boolean {
    const { parser, skipping } = this;
    const { stack, input } = parser;
    if (this.mustCatchUp) return !(this.mustCatchUp = this.advance(ag_CATCHING_UP) === ag_STARVED); // #if WITH_BLANKS
    const symbol = skipping ? ag_symbolOf(input.peek(input.at)) : 0;
    if (symbol < 0) return false;
    const blank = skipping ? this.skipBlank(symbol) : ag_REFUSED; // #if WITH_BLANKS
    if (blank !== ag_REFUSED) return blank > 0; // #if WITH_BLANKS
    const found = !skipping ? this.advance(ag_FROM_INPUT) : parser.isEnd(symbol) ? ag_REFUSED : this.findPoint();
    stack.committed = $BY_NOTHING;
    if (found < 0) return found !== ag_STARVED;
    if (found === ag_REFUSED && !skipping && !this.closed && this.closeTerminal()) return true; // #if WITH_BLANKS
    if (found === ag_REFUSED) {
      const kept = stack.depth - stack.lowest > $SHORT_UNDO ? stack.lowest : stack.depth;
      if (skipping) parser.discard(symbol);
      else if (this.recoveryDepth === 0) parser.report(stack.state, ag_scan(input, stack.state, input.at));
      else stack.popTo(this.recoveryDepth);
      stack.popTo(kept);
      return (this.skipping = true);
    }
    if (!skipping) this.noteProgress();
    else if (this.recoveryDepth === 0 || stack.depth < this.recoveryDepth) this.recoveryDepth = stack.depth;
    this.skipping = false;
    this.closed = false; // #if WITH_BLANKS
    stack.committed = $BY_SHIFT;
    this.shiftQuietly(found - 1);
    this.noteShift();
    return true;
  }
}
