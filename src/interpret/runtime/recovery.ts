// Recovery by the error token in a scan grammar. It works on whole tokens, as in yacc.
import { ag_REDUCE, type ag_Wording } from "./language.ts";
import { ag_SHIFTED } from "./lookout.ts";
import type { ag_Scanner } from "./scanner.ts";
import { ag_strayEnd } from "./strays.ts";

/** An error is not reported unless this many tokens have been shifted since the last. */
export const ag_QUIET_TOKENS = 3;

export class ag_Recovery {
  /** Tokens are being discarded, until one can be shifted. */
  isDiscarding = false;
  /** Nested white space is being parsed, whose terminals do not count. */
  isInSpace = false;
  /** Where the last error was. If the next is there too, its token is discarded whatever it is. */
  errorAt = -1;
  isStuck = false;
  /** How many tokens have been read since then, and where the last of them starts. */
  tokens = ag_QUIET_TOKENS + 1;
  tokenAt = -1;
  /** The slots that are never popped: one if the first holds the marker of a start token. */
  floor = 0;
  readonly scanner: ag_Scanner;
  readonly wording: ag_Wording;
  readonly errorToken: number;

  constructor(scanner: ag_Scanner, wording: ag_Wording, errorToken: number) {
    this.wording = wording;
    this.scanner = scanner;
    this.errorToken = errorToken;
  }

  /** Is told of each error, and says whether to report it. */
  begin(at: number): boolean {
    const shifted = this.tokens - (this.tokenAt === at ? 1 : 0);
    [this.isDiscarding, this.isInSpace, this.isStuck] = [true, false, this.errorAt === at];
    [this.errorAt, this.tokens, this.tokenAt] = [at, 0, -1];
    return shifted >= ag_QUIET_TOKENS;
  }

  /**
   * The depth from which the error token can be shifted, or -1. The top state may make reductions on that token first,
   * but a state below it must shift it at once.
   */
  depthFor(depth: number, state: number): number {
    const { lookout } = this.scanner;
    if (lookout.fateOf(this.errorToken, depth, state) === ag_SHIFTED) return depth;
    for (let slot = depth - 1; slot >= this.floor; slot--) {
      const action = lookout.syntax.action(lookout.states[slot]!, this.errorToken);
      if (action !== 0 && (action & 3) !== ag_REDUCE) return slot;
    }
    return -1;
  }

  /**
   * Is shown each terminal that the scanner finds after white space. Gives its start if it is to be parsed, a later offset
   * if it is discarded, and -1 if the parse must be given up.
   */
  screen(terminal: number, at: number, depth: number, state: number): number {
    const { scanner } = this;
    if (this.isInSpace) return at;
    if (this.isDiscarding && (this.isStuck || scanner.lookout.fateOf(terminal, depth, state) !== ag_SHIFTED)) {
      this.isStuck = false;
      return at < scanner.text.length ? ag_strayEnd(scanner, this.wording, at, state) : -1;
    }
    // White space that ends a lexeme is no token, so the discarding goes on after it.
    if (terminal === scanner.lexicon.gap) return at;
    this.isDiscarding = false;
    if (at > this.tokenAt) [this.tokens, this.tokenAt] = [this.tokens + 1, at];
    return at;
  }
}
