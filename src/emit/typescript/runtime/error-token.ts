// Recovery by the error token.
import type { ag_Parser } from "./parser.ts";
import { ag_follow } from "./reductions.ts";
import { ag_scan } from "./scanner.ts";
import { ag_actionOf, ag_shifts } from "./tables.ts";

export class ag_Recovery {
  /** The error token has been shifted, and input is being discarded. */
  skipping = false;
  /** The symbol that caused the error, or -1 once it has been discarded. */
  offending = -1;
  /** Where the error token was last shifted, by which action, and how often before at that offset. */
  offset = -1;
  action = 0;
  retries = 0;
  longUndos = 0;

  // #if WITH_BACKTRACKING
  /** Recovery starts from the current state if that can shift the error token, or if undoing has too often been long. */
  mayBacktrack({ stack }: ag_Parser): boolean {
    if (ag_shifts(ag_actionOf(stack.state, $ERROR_SYMBOL))) return false;
    return stack.anchorDepth - stack.depth <= $SHORT_UNDO || this.longUndos++ < $LONG_UNDOS;
  }
  // #endif

  /** Pops to a state that can shift the error token, and shifts it. */
  recover(parser: ag_Parser, offending: number): void {
    const { stack, input } = parser;
    // Where the error token starts, if nothing is popped.
    stack.starts[stack.depth] = input.at; // #if WITH_TEXTS
    while (!ag_shifts(ag_actionOf(stack.state, $ERROR_SYMBOL))) {
      if (stack.depth === 0) return void (parser.status = "failed");
      stack.popTo(stack.depth - 1);
    }
    const action = ag_actionOf(stack.state, $ERROR_SYMBOL);
    this.offending = offending;
    this.retries = this.offset === input.at ? this.retries + 1 : 0;
    // The same shift at the same place would meet the same error for ever, so a code is discarded first.
    if (this.retries > $ERROR_RETRIES || (this.retries > 0 && this.action === action)) {
      if (!parser.discard(offending)) return;
      [this.offending, this.retries] = [-1, 0];
    }
    [this.offset, this.action, this.skipping] = [input.at, action, true];
    [stack.states[stack.depth], stack.values[stack.depth]] = [stack.state, 0];
    [stack.committed, stack.keptAt] = [$BY_SHIFT, -1];
    ag_follow(parser, action);
  }

  /** Discards input up to a terminal that the state has a use for. False if it takes more input. */
  skip(parser: ag_Parser): boolean {
    const { stack, input } = parser;
    for (let symbol = this.offset === input.at ? this.offending : -1; ; symbol = -1) {
      if (symbol < 0) symbol = ag_scan(input, stack.state, input.at);
      if (symbol < 0) return false;
      if ((ag_actionOf(stack.state, symbol) & $RESUMES) !== 0 || !parser.discard(symbol)) break;
    }
    this.skipping = false;
    return true;
  }
}
