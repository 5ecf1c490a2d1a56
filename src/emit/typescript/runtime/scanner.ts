// Finding the next terminal.
import { ag_MORE, type ag_Input } from "./input.ts";
import { ag_window } from "./window.ts";

declare const ag_symbols: Table;
declare const ag_range_starts: Table, ag_range_symbols: Table; // #if WITH_WIDE_CODES
declare const ag_trie: Table, ag_trie_roots: Table; // #if WITH_KEYWORDS
declare const ag_boundaries: Table, ag_boundary_codes: Table; // #if WITH_BOUNDARIES

/** The symbol of a code that begins no keyword, or -1 if the code has not come yet. */
export function ag_symbolOf(code: number): number {
  if (code >= -1 && code <= 0xffff) return ag_symbols[code + 1] ?? 0;
  if (code === ag_MORE) return -1;
  // #if WITH_WIDE_CODES
  let index = 0;
  while (index < $RANGE_COUNT && ag_range_starts[index]! <= code) index++;
  return ag_range_symbols[index]!;
  // #else
  return 0;
  // #endif
}

/**
 * The symbol that a state sees at an offset: the longest of its keywords that stands there, or else the class of the code.
 * It is -1 if it takes more input to tell. An engine may save the call where it knows that no keyword begins here.
 */
export function ag_scan(input: ag_Input, state: number, start: number): number {
  // #if WITH_KEYWORDS
  const trie = ag_trie;
  const { from, limit } = input; // #if WITH_WINDOW
  let found = 0;
  for (let node = ag_trie_roots[state]!, at = start; ; at++) {
    // prettier-ignore
    let code =
      at >= from && at < limit ? ag_window[at - from]! : // #if WITH_WINDOW
      input.peek(at);
    let keyword = trie[node]!;
    // #if WITH_BOUNDARIES
    if (keyword !== 0 && ag_boundaries[keyword] !== 0) {
      if (code === ag_MORE) return -1;
      const set = ag_boundaries[keyword]!;
      let changes = 0;
      while (changes < ag_boundary_codes[set]! && ag_boundary_codes[set + 1 + changes]! <= code) changes++;
      if (changes % 2 === 1) keyword = 0;
    }
    // #endif
    if (keyword !== 0) found = keyword;
    let edge = node + 2;
    const end = edge + 2 * trie[node + 1]!;
    if (edge < end && code === ag_MORE) return -1;
    if ($IS_LOWER_CASE) code -= $CASE_DISTANCE; // #if WITH_FOLDING
    while (edge < end && trie[edge]! < code) edge += 2;
    if (edge === end || trie[edge] !== code) break;
    node = trie[edge + 1]!;
  }
  if (found !== 0) return found;
  // #endif
  void state; // #if !WITH_KEYWORDS
  return ag_symbolOf(input.peek(start));
}
