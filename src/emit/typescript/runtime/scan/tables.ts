// The tables of a scan grammar, as the code that it shares with the interpreter takes them.
import type { ag_Lexicon, ag_Syntax } from "../../../../interpret/runtime/language.ts";

// @look ups

declare const ag_lengths: Table, ag_head_starts: Table, ag_heads: Table, ag_listing_rows: Table;
declare const ag_ascii_classes: Table, ag_range_starts: Table, ag_range_classes: Table, ag_word_classes: Table;
declare const ag_characters: Table, ag_moves: Table, ag_accepts: Table, ag_patterns: Table, ag_keywords: Table;
declare const ag_word_starts: Table, ag_labels: readonly string[], ag_ordinary: Table, ag_named: Table;

export function ag_classOf(code: number): number {
  if (code < 128) return ag_ascii_classes[code]!;
  let low = 0;
  for (let high = ag_range_starts.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (ag_range_starts[middle]! <= code) low = middle;
    else high = middle - 1;
  }
  return ag_range_classes[low]!;
}

export function ag_isReserved(terminal: number, keyword: number): boolean {
  const row = terminal - $FIRST_SCANNED;
  return row >= 0 && row < $SCANNED_COUNT && ag_reservedIn(row, keyword) !== 0;
}

export const ag_syntax: ag_Syntax = {
  terminals: $TERMINAL_COUNT,
  listing: (state, terminal) => ag_listingOf(ag_listing_rows[state]!, terminal),
  action: ag_actionOf,
  goto: (state, token) => ag_gotoOf(state, token - $TERMINAL_COUNT),
  lengths: ag_lengths,
  headStarts: ag_head_starts,
  heads: ag_heads,
  patience: $IDLE_REDUCTIONS,
};

export const ag_lexicon: ag_Lexicon = {
  classOf: ag_classOf,
  wordClasses: ag_word_classes,
  characters: ag_characters,
  moves: ag_moves,
  accepts: ag_accepts,
  patterns: ag_patterns,
  branch: ag_branchOf,
  keywords: ag_keywords,
  wordStarts: ag_word_starts,
  isReserved: ag_isReserved,
  gap: $GAP,
  end: $END,
  labels: ag_labels,
  ordinary: ag_ordinary,
  named: ag_named,
};
