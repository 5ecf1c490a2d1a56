// Trying out a lookahead without changing the parser, as Bison's lookahead correction does.
import type { ag_Parser } from "./parser.ts";
import { ag_scan } from "./scanner.ts";
import { ag_actionOf, ag_gotoOf, ag_headOf, ag_ruleOf, ag_shifts, ag_stateOf } from "./tables.ts";

declare const ag_lengths: Table;
declare const ag_reads: Table; // #if WITH_REHEARSED_INPUT && WITH_BLIND_STATES
declare const ag_heads: Table, ag_blank_rules: Table, ag_anchors: Table; // #if WITH_BLANKS

/** In place of a symbol: take the lookahead from the input; or have none, and stop at the first state. */
export const [ag_FROM_INPUT, ag_NO_LOOKAHEAD] = [-1, -2]; // #if WITH_REHEARSED_INPUT
// #if WITH_BLANKS
/** As if a blank came next; or from the input, with the real stack following as far as backtracking would let it. */
export const [ag_FROM_BLANK, ag_CATCHING_UP] = [-3, -4];
// #endif
/** Outcomes: the lookahead is refused; the grammar ends; a slot below the floor would be popped; input is lacking. */
export const [ag_REFUSED, ag_ENDED, ag_TOO_LOW] = [0, -2, -3];
export const ag_STARVED = -1; // #if WITH_REHEARSED_INPUT

/**
 * Reduces on the spare stack, without procedures, from a state or from an action of it, up to where the lookahead would be
 * shifted. Gives its symbol plus 1, or another outcome. "below" gives the states under the one that it starts from.
 */
export function ag_rehearse(
  parser: ag_Parser,
  [depth, state, action]: [number, number, number],
  lookahead: number,
  below = (slot: number): number => parser.stack.states[slot]!,
  floor = 0,
): number {
  const { stack } = parser;
  const { spare } = stack;
  while (spare.length < depth) spare.push(0);
  spare[(stack.lowest = depth)] = state;
  let isAnchor = false; // #if WITH_BLANKS
  for (let idle = 0; idle <= $IDLE_REDUCTIONS; idle++) {
    if (action !== 0) depth++;
    if ((action & $MOVE_MASK) <= $SKIP) {
      if (action !== 0) spare[depth] = state = ag_stateOf(action);
      stack.reached = depth;
      // #if WITH_RESYNCH
      if (lookahead < 0 && parser.resynch.active) {
        if (depth > stack.maxDepth) stack.overflow(parser.input.at);
        // Only skipping gives up on endless reductions. Once parsing has resumed they overflow, as before an error.
        if (!parser.resynch.skipping) idle = 0;
      }
      // #endif
      let symbol = lookahead;
      // #if WITH_REHEARSED_INPUT
      if (lookahead === ag_NO_LOOKAHEAD) return 1;
      // #if WITH_BLANKS
      if (isAnchor) stack.adoptSpare(parser.input.at);
      isAnchor = false;
      if (lookahead === ag_FROM_BLANK) symbol = $BLANK_SYMBOL;
      // #endif
      if (symbol <= ag_FROM_INPUT && ag_reads[state] === 0) symbol = 0; // #if WITH_BLIND_STATES
      if (symbol <= ag_FROM_INPUT) symbol = ag_scan(parser.input, state, parser.input.at);
      if (symbol < 0) return ag_STARVED;
      // #endif
      action = ag_actionOf(state, symbol);
      // #if WITH_BLANKS
      if (lookahead === ag_FROM_BLANK && ag_blank_rules[state] !== 0) {
        action = $REDUCE | (ag_blank_rules[state]! << $OPERAND_SHIFT);
        lookahead = ag_NO_LOOKAHEAD;
      }
      if (lookahead <= ag_FROM_BLANK && ag_shifts(action)) return ag_REFUSED;
      // #endif
      if ((action & $MOVE_MASK) === $REJECT) return ag_REFUSED;
      if (ag_shifts(action)) return symbol + 1;
    }
    const rule = ag_ruleOf(state, action);
    if (rule === 0) return ag_ENDED;
    // #if WITH_BLANKS
    if (parser.resynch.blanksAbove >= 0 && ag_heads[rule] === $BLANKS_HEAD) return ag_REFUSED;
    isAnchor ||= lookahead === ag_CATCHING_UP && ag_anchors[rule] === 1;
    // #endif
    depth -= ag_lengths[rule]!;
    if (depth < floor) return ag_TOO_LOW;
    if (depth < stack.lowest) {
      spare[(stack.lowest = depth)] = below(depth);
      idle = 0;
    }
    action = ag_gotoOf(spare[depth]!, ag_headOf(rule, spare[depth]!));
    if (action === 0) break;
  }
  return ag_REFUSED;
}
