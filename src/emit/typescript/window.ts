// "text window": the engines read from a typed array that holds a part of the text. For each `charCodeAt`, V8 finds out
// anew how the string is stored. The array must be a constant to be any faster, so all of a module's parsers share one.
//
// An engine returns to have the window moved. Were it called once for a long text, V8 might never compile it as a whole,
// but only swap in slower code for the running loop.
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";

/** In codes: enough that a copy is rare, and few enough to stay in the processor's cache. */
export const WINDOW_SIZE = 8192;
/** Direct code can return only at the top of its loop, so it does that this far ahead of the end. */
export const WINDOW_MARGIN = 2048;
/** A few codes may be read past the end, and masked. */
const SLACK = 16;
/** Below this many codes, a loop is faster than a call to the host. */
const SHORTEST_BULK_COPY = 48;

export const WINDOW_DATA = {
  ag_window: () => `const ag_window = new globalThis.Uint16Array(${WINDOW_SIZE + SLACK});`,
  ag_bulk: () => code`
    /**
     * The host's own Buffer copies text into the window many times faster than a loop. A global of that name may be a
     * polyfill, which is many times slower.
     */
    const ag_bulk = (() => {
      type Bulk = { write(text: string, encoding: string): unknown };
      type Host = { process: { getBuiltinModule(name: string): { Buffer: { from(bytes: unknown): Bulk } } } };
      try {
        const bulk = (globalThis as unknown as Host).process.getBuiltinModule("buffer").Buffer.from(ag_window.buffer);
        bulk.write("\\ud800", "utf16le");
        // It is of no use with another order of bytes, or if it mends lone surrogates.
        return ag_window[0] === 0xd800 ? bulk : undefined;
      } catch {
        return undefined;
      }
    })();`,
};

export const WINDOW_OWNER = code`
  /** The parser that is running, and so owns the window. */
  let ag_owner: ag_Input | undefined;`;

/** Members of the class `ag_Input`. */
export const WINDOW_MEMBERS = code`
  /** The offsets of the text that is in the window. */
  from = 0;
  limit = 0;
  /** How many codes of the window this run has overwritten. */
  overwritten = 0;

  /** Makes the window start at the position, unless it holds enough of the text there. True if it has moved. */
  slide(): boolean {
    const { at } = this, end = this.base + this.source.length;
    if (at >= end || (at >= this.from && this.limit >= globalThis.Math.min(at + ${WINDOW_MARGIN}, end))) return false;
    this.from = at;
    this.limit = globalThis.Math.min(at + ${WINDOW_SIZE}, end);
    this.fill(this.limit - at);
    return true;
  }

  /** Writes the first codes of the window. */
  fill(wanted: number): void {
    const { source } = this;
    const start = this.from - this.base, count = globalThis.Math.min(wanted, this.limit - this.from);
    if (wanted > this.overwritten) this.overwritten = wanted;
    if (ag_bulk && count >= ${SHORTEST_BULK_COPY}) ag_bulk.write(source.slice(start, start + count), "utf16le");
    else for (let index = 0; index < count; index++) ag_window[index] = source.charCodeAt(start + index);
  }`;

/** Goes around a run of the parser, which a procedure of another may have started. */
export function borrowWindow({ windowed, runsAhead }: Plan): { before: string; after: string } {
  if (!windowed) return { before: "", after: "" };
  return {
    before: code`
      const outer = ag_owner;
      ag_owner = this;
      ${runsAhead && "this.nested = outer !== undefined;"}
      this.from = this.limit = this.overwritten = 0;`,
    after: " finally {\n  ag_owner = outer;\n  outer?.fill(this.overwritten);\n}",
  };
}

export const WINDOW_CODE = "ag_window[(ag_at - ag_from) | 0]!";
