// The loop that moves by the tables. It is short whatever the grammar, so JavaScript engines soon optimise it. `| 0` lets
// V8 keep a variable as a plain integer.
import { ag_MORE } from "./input.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_choose, ag_reduce } from "./reductions.ts";
import { ag_scan, ag_symbolOf } from "./scanner.ts";
import { ag_actionOf, ag_gotoOf, ag_ruleOf, ag_stateOf } from "./tables.ts";
import { ag_window } from "./window.ts";

declare const ag_symbols: Table, ag_lengths: Table, ag_heads: Table, ag_effects: Table;
declare const ag_widths: Table; // #if WITH_KEYWORDS
declare const ag_reads: Table; // #if WITH_BLIND_STATES
declare const ag_choice_starts: Table; // #if WITH_CHOICES
declare const ag_chain_cells: Table, ag_chain_actions: Table; // #if WITH_CHAINS

/**
 * The symbol of a lookahead that has not been read. Codes that the grammar does not use have it too, which does no
 * harm: they are only read again.
 */
const ag_UNREAD = 0;

/** Runs as far as the text at hand allows. */
export function ag_runTables(parser: ag_Parser): void {
  // Inside a long loop, V8 learns too late that an outer name is a constant. So each table is given a local name first.
  const codes = ag_window; // #if WITH_WINDOW
  const symbols = ag_symbols;
  const lengths = ag_lengths;
  const heads = ag_heads;
  const effects = ag_effects;
  const chainCells = ag_chain_cells; // #if WITH_CHAINS
  const chainActions = ag_chain_actions; // #if WITH_CHAINS
  const widths = ag_widths; // #if WITH_KEYWORDS
  const { input, stack } = parser;
  const { states } = stack;
  const { starts, ends } = stack; // #if WITH_TEXTS
  // Only some parsers have other uses of these.
  void ends; // #if WITH_TEXTS
  void codes; // #if WITH_WINDOW
  const from = input.from | 0;
  let limit = input.limit | 0;
  let at = input.at | 0;
  let state = stack.state | 0;
  let depth = stack.depth | 0;
  let room = stack.room | 0;
  let code = 0;
  let symbol = 0;
  const { values } = stack; // #if WITH_TERMINAL_VALUES
  const { tokens } = input; // #if WITH_TERMINAL_VALUES
  const end = input.base + input.source.length;
  let committed = stack.committed | 0;
  let anchor = stack.anchor | 0;
  let shifted = stack.shifted | 0;
  let shiftedDepth = stack.shiftedDepth | 0;
  let anchorDepth = stack.anchorDepth | 0; // #if WITH_RESTORE
  let low = stack.low | 0; // #if WITH_RESTORE

  // What is rare comes back to the top: the end of the text at hand, a full stack, a lookahead that has not been read.
  running: for (;;) {
    if (depth > room) room = stack.grow(depth, at) | 0;
    if ((at >= limit || at < from) && at < end) break;
    code = at < limit ? $NEXT_CODE : input.peek(at) | 0;
    if (at >= limit && ag_reads[state] === 0) code = -ag_MORE; // #if WITH_BLIND_STATES
    symbol = ag_symbolOf(code) | 0;
    if (symbol < 0) break;
    let action = ag_actionOf(state, symbol);

    for (;;) {
      // #if WITH_KEYWORDS
      let extra = 0;
      if ((action & $TRY_KEYWORDS) !== 0) {
        let found = ag_scan(input, state, at) | 0;
        if (found < 0 && ag_reads[state] === 0) found = 0; // #if WITH_BLIND_STATES
        if (found < 0) break running;
        if (found >= $CLASS_COUNT) {
          action = ag_actionOf(state, found);
          extra = widths[found]! - 1;
        }
      }
      // #endif
      const move = action & $MOVE_MASK;
      if (move > $REDUCE) {
        // A unit rule changes only the state on top.
        depth--;
        if (move === $CLOSE) ends[depth] = at; // #if WITH_CLOSES
        action = ag_gotoOf(states[depth]!, ag_ruleOf(state, action) - $FIRST_UNIT);
        committed = $BY_NOTHING;
      } else if (move === $REDUCE) {
        const rule = ag_ruleOf(state, action);
        if (lengths[rule] === 0) {
          if (depth < low) low = stack.preserve(depth, low); // #if WITH_RESTORE
          if (depth < shiftedDepth) stack.keepStates(depth, shiftedDepth, at);
          states[depth] = state;
          starts[depth] = at; // #if WITH_TEXTS
          ends[depth] = at + 1; // #if WITH_MARKED_ENDS
        }
        action = $REDUCE | (rule << $OPERAND_SHIFT);
        depth--;
        committed = $BY_NOTHING;
      } else if (move === $REJECT) {
        parser.status = "rejecting";
        break running;
        // #if WITH_LOOPS
      } else if (move === $LOOP) {
        anchor = shifted = state;
        shiftedDepth = depth;
        low = anchorDepth = depth; // #if WITH_RESTORE
        at += extra; // #if WITH_KEYWORDS
        do {
          if (++at >= limit) continue running;
          code = $NEXT_CODE;
          action = ag_actionOf(state, (symbol = symbols[code + 1]!));
        } while ((action & ($MOVE_MASK | $TRY_KEYWORDS)) === $LOOP);
        continue;
        // #endif
      } else {
        states[depth] = state;
        starts[depth] = at; // #if WITH_TEXTS
        ends[depth] = at + 1; // #if WITH_MARKED_ENDS
        values[depth] = tokens ? input.valueAt(at, code) : code; // #if WITH_TERMINAL_VALUES
        at += extra; // #if WITH_KEYWORDS
        if (move > $SKIP) {
          // A reduction is fused to this shift.
          symbol = ag_UNREAD;
          if (++at < limit) symbol = symbols[(code = $NEXT_CODE) + 1]!;
          committed = $BY_SHIFT;
        } else {
          state = action >> $OPERAND_SHIFT;
          depth++;
          anchor = shifted = state;
          shiftedDepth = depth;
          low = anchorDepth = depth; // #if WITH_RESTORE
          if (++at >= limit || depth > room) continue running;
          code = $NEXT_CODE;
          action = ag_actionOf(state, (symbol = symbols[code + 1]!));
          continue;
        }
      }

      // The action is now a goto, or a reduction whose last element has not been pushed.
      while ((action & $MOVE_MASK) > $SKIP) {
        const rule = action >> $OPERAND_SHIFT;
        depth -= lengths[rule]! - 1;
        if (rule === 0) {
          parser.status = "accepting";
          break running;
        }
        // The goto comes first, so that the processor can load it while it deals with the effects.
        action = ag_gotoOf(states[depth]!, heads[rule]!);
        if (effects[rule] === 0) continue;
        if (effects[rule] === $HAS_PROCEDURE) committed ||= $BY_PROCEDURE;
        if (committed === $BY_NOTHING && depth < low) low = stack.preserve(depth, low); // #if WITH_RESTORE
        const before = at;
        // #if WITH_CHOICES
        if (ag_choice_starts[rule] !== 0) {
          action = ag_choose(parser, rule, depth, at);
          committed = globalThis.Math.max(committed, stack.committed);
          if ((at = input.at | 0) !== before) symbol = ag_UNREAD;
          continue;
        }
        // #endif
        if ((at = ag_reduce(parser, rule, depth, at) | 0) !== before) symbol = ag_UNREAD;
      }
      state = ag_stateOf(action);
      depth++;
      if (committed !== $BY_NOTHING) {
        anchor = state;
        low = anchorDepth = depth; // #if WITH_RESTORE
        if (committed === $BY_SHIFT) {
          shifted = state;
          shiftedDepth = depth;
        }
      }
      if (symbol === ag_UNREAD || depth > room) break;
      // #if WITH_CHAINS
      // Above its state, a goto may name a row that tells where the unit rules after it end, and the action there.
      if (action >> $CHAIN_SHIFT !== 0) {
        const cell = ((action >> $CHAIN_SHIFT) * $CLASS_COUNT + symbol) | 0;
        state = chainCells[cell]!;
        action = chainActions[cell]!;
        continue;
      }
      // #endif
      action = ag_actionOf(state, symbol);
    }
  }
  stack.state = state;
  stack.depth = depth;
  input.at = at;
  stack.committed = committed;
  stack.anchor = anchor;
  stack.shifted = shifted;
  stack.shiftedDepth = shiftedDepth;
  stack.anchorDepth = anchorDepth; // #if WITH_RESTORE
  stack.low = low; // #if WITH_RESTORE
}
