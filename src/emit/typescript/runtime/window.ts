// "text window": the engines read from a typed array that holds a part of the text. For each `charCodeAt`, V8 finds out
// anew how the string is stored. The array must be a constant to be any faster, so all of a module's parsers share one.
// No parse reads what another has left in it.
//
// An engine returns to have the window moved. Were it called once for a long text, V8 might never compile it as a whole,
// but only swap in slower code for the running loop.

/** In codes: enough that a copy is rare, and few enough to stay in the processor's cache. */
export const ag_WINDOW_SIZE = 8192;
/** Direct code can return only at the top of its loop, so it does that this far ahead of the end. */
export const ag_WINDOW_MARGIN = 2048;
/** Below this many codes, a loop is faster than a call to the host. */
const ag_SHORTEST_BULK_COPY = 48;

export const ag_window = new globalThis.Uint16Array(ag_WINDOW_SIZE);

/** The host's own Buffer copies text many times faster than a loop. A global of that name may be a slow polyfill. */
const ag_bulk = (() => {
  type Bulk = { write(text: string, encoding: string): unknown };
  type Host = { process: { getBuiltinModule(name: string): { Buffer: { from(bytes: unknown): Bulk } } } };
  try {
    const bulk = (globalThis as unknown as Host).process.getBuiltinModule("buffer").Buffer.from(ag_window.buffer);
    bulk.write("\ud800", "utf16le");
    // It is of no use with another order of bytes, or if it mends lone surrogates.
    return ag_window[0] === 0xd800 ? bulk : undefined;
  } catch {
    return undefined;
  }
})();

export function ag_fillWindow(text: string, start: number, count: number): void {
  if (ag_bulk && count >= ag_SHORTEST_BULK_COPY) ag_bulk.write(text.slice(start, start + count), "utf16le");
  else for (let index = 0; index < count; index++) ag_window[index] = text.charCodeAt(start + index);
}
