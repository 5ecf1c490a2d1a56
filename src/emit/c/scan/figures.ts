// The figures that the C run time takes from that of the interpreter, so that the two cannot drift apart.
import { ag_EXCERPT_REACH, ag_HARMFUL, ag_NARROW, ag_WIDE } from "../../../interpret/runtime/excerpts.ts";
import { ag_MOST_NAMED } from "../../../interpret/runtime/expectations.ts";
import { ag_EXPECTED, ag_IN_DOUBT, ag_LITERAL, ag_MUTED, ag_OUTCOME } from "../../../interpret/runtime/language.ts";
import { ag_LONGEST_QUOTE, ag_UNPRINTABLE } from "../../../interpret/runtime/messages.ts";
import { ag_QUIET_TOKENS } from "../../../interpret/runtime/recovery.ts";
import { ag_MOST_IDLE_PLANS } from "../../../interpret/runtime/repair.ts";
import { ag_MOST_FAULTS, ag_SHORT_SPACE } from "../../../interpret/runtime/sandbox.ts";
import { ag_END_READS } from "../../../interpret/runtime/scanner.ts";
import { ag_SEARCH } from "../../../interpret/runtime/search.ts";
import type { TableData, TableValues } from "../../table-data.ts";
import { LONGEST_STRING } from "../text.ts";

/** Room for the names and the opener in a message, for a quoted text in which every character is escaped, and for the words between. */
const MESSAGE_BYTES = (ag_MOST_NAMED + 1) * LONGEST_STRING + ag_LONGEST_QUOTE * "\\u{10ffff}".length + 128;

export const FIGURES = {
  $EXPECTED: ag_EXPECTED,
  $IN_DOUBT: ag_IN_DOUBT,
  $END_READS: ag_END_READS,
  $QUIET_TOKENS: ag_QUIET_TOKENS,
  $MOST_NAMED: ag_MOST_NAMED,
  $LONGEST_QUOTE: ag_LONGEST_QUOTE,
  $MESSAGE_BYTES: MESSAGE_BYTES,
  $EXCERPT_REACH: ag_EXCERPT_REACH,
  $SHORT_SPACE: ag_SHORT_SPACE,
  $MOST_FAULTS: ag_MOST_FAULTS,
  $ENOUGH: ag_SEARCH.enough,
  $HORIZON: ag_SEARCH.horizon,
  $EXTRA_EDITS: ag_SEARCH.extra,
  $MOST_STEPS: ag_SEARCH.steps,
  $STEPS_PER_ERROR: ag_SEARCH.perError,
  $STEPS_PER_TOKEN: ag_SEARCH.perToken,
  $MOST_TERMINALS: ag_SEARCH.terminals,
  $MOST_RULES: ag_SEARCH.rules,
  $MOST_IDLE_PLANS: ag_MOST_IDLE_PLANS,
  $LITERAL: ag_LITERAL,
  $MUTED: ag_MUTED,
  $MAKES_NODE: ag_OUTCOME.node,
  $MAKES_COMMENT: ag_OUTCOME.comment,
};

/** Each has the first code of each run, and the first after it. */
export const CODE_RUNS: TableData<TableValues> = {
  ag_unprintable: ["The runs of codes that a message escapes.", () => ag_UNPRINTABLE],
  ag_harmful: ["Those that could act on a terminal.", () => ag_HARMFUL],
  ag_narrow: ["Those that take no room there.", () => ag_NARROW],
  ag_wide: ["Those that take twice the room.", () => ag_WIDE],
};
