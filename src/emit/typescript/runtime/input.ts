// The input of a parser: a whole text, chunks of one, or tokens; and positions in it.
import { ag_HeldText } from "./held-text.ts";
import { ag_Lines } from "./lines.ts";
import type { ag_Token } from "./types.ts";
import { ag_fillWindow, ag_WINDOW_MARGIN, ag_WINDOW_SIZE } from "./window.ts";

/** The code that stands for input which has not come yet. Its negative is a code that nothing matches. */
export const ag_MORE = 0x3fffffff;
/** Lines are found this far beyond the offset that is asked for, as the next will mostly be near. */
const ag_LINES_AHEAD = 4096;

export class ag_Input {
  /** The offset of the first code not yet consumed. */
  at = 0;
  /** The text, or its latest chunks; or else the latest tokens. They start at the offset in "base". */
  source = "";
  tokens: ag_Token[] | undefined = undefined;
  base = 0;
  /** The whole text was given at once. */
  whole = false;
  finished = false;
  /** The offsets of the text that the engines can read without a call. */
  from = 0;
  limit = 0;
  forgotten = 0;
  readonly lines = new ag_Lines();
  // #if WITH_SLICES
  /** The text before "source", or that of the tokens, as far as a procedure may still ask for it. */
  readonly held = new ag_HeldText();
  /** Beside "tokens": where the text of each starts in "held". */
  textOffsets: number[] = [];
  // #endif

  get length(): number {
    return this.base + (this.tokens ?? this.source).length;
  }

  peek(at: number): number {
    const index = at - this.base;
    if (index < this.source.length) return this.source.charCodeAt(index);
    const code = this.tokens?.[index]?.code;
    if (code !== undefined) return $IS_END ? $END_CODE : code;
    // A rule that loops on the end of input is stopped by a code that nothing matches.
    return !this.finished ? ag_MORE : at < this.length + $END_READS ? $END_CODE : -ag_MORE;
  }

  // #if WITH_TERMINAL_VALUES
  valueAt(at: number, code: number): unknown {
    const token = this.tokens![at - this.base];
    return token && "value" in token ? token.value : code;
  }
  // #endif

  /** Brings the text at the position within "from" and "limit". True if that has moved them. */
  slide(): boolean {
    const { base } = this;
    const end = base + this.source.length;
    // #if WITH_WINDOW
    const { at } = this;
    if (at >= end || (at >= this.from && this.limit >= globalThis.Math.min(at + ag_WINDOW_MARGIN, end))) return false;
    this.from = at;
    this.limit = globalThis.Math.min(at + ag_WINDOW_SIZE, end);
    this.fill(this.limit - at);
    return true;
    // #else
    [this.from, this.limit] = [base, end];
    return false;
    // #endif
  }

  // #if WITH_WINDOW
  /** How many codes of the window this run has overwritten. */
  overwritten = 0;

  /** Writes the first codes of the window. */
  fill(count: number): void {
    if (count > this.overwritten) this.overwritten = count;
    ag_fillWindow(this.source, this.from - this.base, globalThis.Math.min(count, this.limit - this.from));
  }
  // #endif

  // #if WITH_SLICES
  slice(start: number, end: number): string {
    const { base, source, held } = this;
    if (this.tokens) return held.slice(this.textOffset(start), this.textOffset(end));
    if (start >= base) return source.slice(start - base, globalThis.Math.max(0, end - base));
    return end <= base ? held.slice(start, end) : held.slice(start, base) + source.slice(0, end - base);
  }

  /** Where the text at this offset starts in "held". */
  textOffset(offset: number): number {
    return this.tokens ? (this.textOffsets[globalThis.Math.max(0, offset - this.base)] ?? this.held.end) : offset;
  }
  // #endif

  locate(offset: number): { line: number; column: number } {
    const { source, base, tokens, lines } = this;
    if (tokens) {
      const token = tokens[offset - base] ?? tokens[tokens.length - 1];
      return { line: token?.line ?? 1, column: token?.column ?? offset + 1 };
    }
    if (offset > lines.length) lines.add(source.slice(lines.length - base, offset - base + ag_LINES_AHEAD));
    return lines.locate(offset);
  }

  /** Takes what has been consumed out of "source", and appends a chunk. */
  append(chunk: string): void {
    const consumed = this.at - this.base;
    this.locate(this.at);
    this.held.add(this.source.slice(0, consumed)); // #if WITH_SLICES
    this.source = this.source.slice(consumed) + chunk;
    this.base = this.at;
  }

  appendToken(token: ag_Token): void {
    this.tokens!.push(token);
    this.textOffsets.push(this.held.end); // #if WITH_SLICES
    this.held.add("" + (token.text ?? "")); // #if WITH_SLICES
  }

  /** Lets go of the lines or tokens before the offset. */
  forget(offset: number): void {
    if (offset <= this.forgotten) return;
    this.forgotten = offset;
    this.lines.forget(offset);
    if (!this.tokens || offset <= this.base) return;
    this.tokens = this.tokens.slice(offset - 1 - this.base);
    this.textOffsets = this.textOffsets.slice(offset - 1 - this.base); // #if WITH_SLICES
    this.base = offset - 1;
  }
}
