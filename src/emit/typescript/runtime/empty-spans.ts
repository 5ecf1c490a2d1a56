// White space is read with the terminal before it, so an empty rule is reduced after that white space. That is its place
// if it begins or lies inside its parent. If it ends its parent, it belongs before the white space. Only the lookahead can
// tell which, so the reductions that this calls for are rehearsed.
import type { ag_Parser } from "./parser.ts";
import { ag_FROM_INPUT, ag_rehearse, ag_TOO_LOW } from "./rehearsal.ts";
import { ag_gotoOf, ag_headOf } from "./tables.ts";

declare const ag_endings: Table;

/** Moves the span of a rule that is empty, and has been popped, before the white space if it ends a longer rule. */
export function ag_placeEmptySpan(parser: ag_Parser, rule: number, depth: number, state: number, at: number): void {
  const { states, starts, ends } = parser.stack;
  let slot = depth - 1;
  let ending = ag_endings[state];
  // More empty tokens in a row than there are states would be an endless run of them.
  while (ending !== $IRRELEVANT && starts[slot] === at && depth - slot < $STATE_COUNT)
    ending = ag_endings[states[slot--]!];
  if (ending !== $LOOSE || ends[slot] === at) return;
  parser.input.at = at;
  const action = ag_gotoOf(state, ag_headOf(rule, state));
  if (ag_rehearse(parser, [depth, state, action], ag_FROM_INPUT, undefined, slot + 1) === ag_TOO_LOW)
    parser.ruleStart = parser.ruleEnd = ends[slot]!;
}
