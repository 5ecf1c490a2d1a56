// The tables of a scan grammar, as the code that it shares with the interpreter takes them.
import type {
  ag_Lexicon,
  ag_Remedies,
  ag_Syntax,
  ag_TreePlan,
  ag_Wording,
} from "../../../../interpret/runtime/language.ts";

// @look ups

declare const ag_lengths: Table, ag_head_starts: Table, ag_heads: Table, ag_listing_rows: Table;
declare const ag_range_starts: Table, ag_range_classes: Table, ag_word_classes: Table;
declare const ag_characters: Table, ag_moves: Table, ag_accepts: Table, ag_patterns: Table, ag_keywords: Table;
declare const ag_word_starts: Table, ag_labels: readonly string[], ag_terminal_labels: Table, ag_pattern_labels: Table;
declare const ag_prospects: Table, ag_prospect_starts: Table, ag_vocabularies: Table, ag_covers: Table;
declare const ag_terminal_names: Table; // #if WITH_REPAIR

/** By UTF-16 unit: its class. A surrogate has 0. */
export const ag_unitClasses = new globalThis.Uint16Array(0x10000);
for (let run = 0; ag_range_starts[run]! < 0x10000; run++)
  ag_unitClasses.fill(ag_range_classes[run]!, ag_range_starts[run], ag_range_starts[run + 1]);
ag_unitClasses.fill(0, 0xd800, 0xe000);

export function ag_classOf(code: number): number {
  if (code < 0xd800) return ag_unitClasses[code]!;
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
  goto: (state, token) => ag_gotoOf(token - $TERMINAL_COUNT, state),
  lengths: ag_lengths,
  headStarts: ag_head_starts,
  heads: ag_heads,
  patience: $IDLE_REDUCTIONS,
  spaceRule: $SPACE_RULE,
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
};

export const ag_wording: ag_Wording = {
  labels: ag_labels,
  terminalLabels: ag_terminal_labels,
  terminalNames: ag_terminal_names, // #if WITH_REPAIR
  patternLabels: ag_pattern_labels,
  prospectsOf: (state) => ag_prospect_starts[state]!,
  prospects: ag_prospects,
  covers: (cover, terminal) =>
    cover < $TERMINAL_COUNT
      ? cover === terminal
      : ((ag_covers[(cover - $TERMINAL_COUNT) * $COVER_WIDTH + (terminal >> 3)]! >> (terminal & 7)) & 1) === 1,
  vocabularyOf: (state) => ag_vocabularies[state]!,
};

// #if WITH_REPAIR
declare const ag_edits: Table, ag_samples: readonly string[], ag_joins: Table, ag_skips: Table, ag_exits: Table;
declare const ag_links: Table;

export const ag_remedies: ag_Remedies = {
  edits: ag_edits,
  samples: ag_samples,
  joins: ag_joins,
  skips: ag_skips,
  exitOf: ag_exitOf,
  exits: ag_exits,
  links: ag_links,
  openingRule: $OPENING_RULE,
  spaceMarker: $SPACE_MARKER,
};
// #endif

// #if WITH_TREE
declare const ag_kind_names: readonly string[], ag_token_kinds: Table;
declare const ag_comment_kinds: Table, ag_rule_steps: Table, ag_steps: Table;

export const ag_treePlan: ag_TreePlan = {
  kindNames: ag_kind_names,
  tokenKinds: ag_token_kinds,
  commentKinds: ag_comment_kinds,
  ruleSteps: ag_rule_steps,
  steps: ag_steps,
  // With a literal for each kind, V8 keeps the fields within the object.
  create(kind, start, end, children) {
    switch (kind) {
      // @nodes
      default:
        return { kind: ag_kind_names[kind]!, start, end, children };
    }
  },
  attach(node, label, part) {
    void (node && part);
    switch (label) {
      // @fields
    }
  },
};
// #endif
