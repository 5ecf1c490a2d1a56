// The parser's methods for `auto resynch`.
import { RESYNCH_REACH, SHORT_UNDO } from "../../interpret/constants.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { FRESHNESS } from "./variables.ts";

/** Lookaheads for `rehearse`: a blank that ends the last token; and the input, keeping what backtracking would keep. */
export const GIVEN = { closing: -3, catchingUp: -4 } as const;

/** These keep white space from changing what is reported. */
const BLANK_METHODS = code`
  /** Ends the last token and its white space, as a blank and then a good token would. False if it is not complete. */
  closeToken(): boolean {
    const { skipping, lowest } = this;
    this.skipping = true;
    this.closed = this.advance(this.depth, this.state, 0, ${GIVEN.closing}) > 0;
    if (this.closed && this.lowest < this.mark) this.mark = 0;
    if (this.closed) [this.shifted, this.shiftedDepth, this.keptAt] = [this.state, this.depth, -1];
    [this.skipping, this.lowest] = [skipping, lowest];
    return this.closed;
  }

  /** After white space the first bad token would have led to reductions, so they are made now. */
  catchUp(): boolean {
    this.behind = this.advance(this.depth, this.state, 0, ${GIVEN.catchingUp}) < 0;
    return !this.behind;
  }

  /**
   * Discards a token of white space, so that parsing never resumes on a blank or inside a comment. White space is parsed
   * from a state 0 on top of the stack. Gives 0 where there is no more, and -1 if it takes more input to tell.
   */
  skipBlank(column: number): number {
    if (this.blanksAbove < 0) {
      this.states[(this.blanksAbove = this.depth++)] = this.state;
      this.state = 0;
    }
    const found = this.isEnd(column) ? 0 : this.advance(this.depth, this.state, 0, -1);
    if (found > 0) this.shiftQuietly(found - 1);
    if (found !== 0) return found;
    this.state = this.states[(this.depth = this.blanksAbove)]!;
    this.blanksAbove = -1;
    return 0;
  }`;

export function printResynchronization({ grammar, blanks }: Plan): string {
  return code`
    /** A rehearsal on the real stack, which follows it if it ends well. */
    advance(depth: number, state: number, action: number, given: number): number {
      const outcome = this.rehearse(depth, state, action, given, (slot) => this.states[slot]!, 0);
      if (outcome === -2 && this.skipping) return 0;
      if (outcome === -2) this.status = ag_ACCEPTING;
      if (outcome > 0) this.adoptSpare();
      return outcome;
    }

    adoptSpare(): void {
      if (this.reached > this.room) this.grow(this.reached, this.at);
      for (let slot = this.lowest; slot <= this.reached; slot++) this.states[slot] = this.spare[slot]!;
      this.state = this.states[(this.depth = this.reached)]!;
    }

    shiftQuietly(column: number): void {
      this.at += ag_widths[column]!;
      this.advance(this.depth, this.state, ag_actionOf(this.state, column), -2);
    }

    ${blanks && BLANK_METHODS}

    /** Tries the stack as it is, and then as if each construct in progress had just ended, the innermost first. */
    findPoint(): number {
      const { states, depth: top } = this;
      states[top] = this.state;
      let found = this.advance(top, this.state, 0, -1);
      for (let depth = top; found === 0 && depth >= 0 && top - depth < ${RESYNCH_REACH}; depth--) {
        if (top - this.lowest > ${SHORT_UNDO}) break;
        const token = ag_frame_tokens[states[depth]!]!;
        const start = depth - ag_frame_depths[states[depth]!]!;
        found = this.advance(start, states[start]!, token === 0 ? 0 : ag_gotoOf(states[start]!, token - ${grammar.terminalCount}), -1);
      }
      return found;
    }

    /**
     * After the first error no procedure runs: the rest is read only to find more errors. Until a reduction pops below the
     * mark, a new error is taken for a consequence of the last one. False if it takes more input.
     */
    checkToken(): boolean {
      ${blanks && "if (this.behind) return this.catchUp();"}
      const column = this.skipping ? this.lookahead(-1) : 0;
      if (column < 0) return false;
      ${blanks && "const blank = this.skipping ? this.skipBlank(column) : 0;\nif (blank !== 0) return blank > 0;"}
      const found = !this.skipping ? this.advance(this.depth, this.state, 0, -1) : this.isEnd(column) ? 0 : this.findPoint();
      this.fresh = ${FRESHNESS.stale};
      if (found < 0) return found === -2;
      ${blanks && "if (found === 0 && !this.skipping && !this.closed && this.closeToken()) return true;"}
      if (found === 0) {
        const kept = this.depth - this.lowest > ${SHORT_UNDO} ? this.lowest : this.depth;
        if (this.skipping) this.discard(column);
        else if (this.mark === 0) this.report(this.state, this.lookahead(this.state));
        else if (this.depth > this.mark) this.state = this.states[(this.depth = this.mark)]!;
        if (this.depth > kept) this.state = this.states[(this.depth = kept)]!;
        return (this.skipping = true);
      }
      if (!this.skipping) this.mark = this.lowest < this.mark ? 0 : this.mark;
      else if (this.mark === 0 || this.depth < this.mark) this.mark = this.depth;
      this.skipping = ${blanks && "this.closed = "}false;
      this.fresh = ${FRESHNESS.shift};
      this.shiftQuietly(found - 1);
      if (this.lowest < this.mark) this.mark = 0;
      [this.shifted, this.shiftedDepth, this.keptAt] = [this.state, this.depth, -1];
      return true;
    }`;
}
