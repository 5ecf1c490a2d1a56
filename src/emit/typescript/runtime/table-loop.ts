// The loop that moves by the tables. It is short whatever the grammar, so JavaScript engines soon optimise it. `| 0` lets
// V8 keep a variable as a plain integer.
//
// It is expanded as ag_runTables, which calls each procedure when it is due and keeps all that an error needs to know; and
// again WITH_AHEAD as ag_runAhead, which does neither (see run-ahead.ts).
import { ag_MORE } from "./input.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_choose, ag_reduce } from "./reductions.ts";
import { ag_DEEPEST_COPY, ag_log } from "./run-ahead.ts";
import { ag_scan, ag_symbolOf } from "./scanner.ts";
import { ag_actionOf, ag_gotoOf, ag_ruleOf, ag_stateOf } from "./tables.ts";
import { ag_window } from "./window.ts";

declare const ag_symbols: Table, ag_lengths: Table, ag_heads: Table, ag_effects: Table;
declare const ag_widths: Table; // #if WITH_KEYWORDS
declare const ag_reads: Table; // #if WITH_BLIND_STATES
declare const ag_choice_starts: Table; // #if WITH_CHOICES
declare const ag_word_starts: Table, ag_words: Table; // #if WITH_WORDS
declare const ag_chain_cells: Table, ag_chain_actions: Table; // #if WITH_CHAINS
declare const ag_notes: Table; // #if WITH_AHEAD

/**
 * Runs as far as the text at hand allows. A run ahead counts its offsets from "from", and gives the length of its log; or
 * -1, leaving the parser as it was.
 */
export function $TABLE_LOOP(parser: ag_Parser): number {
  // Inside a long loop, V8 learns too late that an outer name is a constant. So each table is given a local name first.
  const codes = ag_window; // #if WITH_WINDOW
  const symbols = ag_symbols;
  const lengths = ag_lengths;
  const heads = ag_heads;
  const effects = ag_effects; // #if !WITH_AHEAD
  const notes = ag_notes; // #if WITH_AHEAD
  const log = ag_log; // #if WITH_AHEAD
  const words = ag_words; // #if WITH_WORDS
  const wordStarts = ag_word_starts; // #if WITH_WORDS
  const chainCells = ag_chain_cells; // #if WITH_CHAINS
  const chainActions = ag_chain_actions; // #if WITH_CHAINS
  const widths = ag_widths; // #if WITH_KEYWORDS
  const { input, stack } = parser;
  const { states } = $SLOTS;
  const { starts, ends } = $SLOTS; // #if WITH_TEXTS
  // Only some parsers have other uses of these.
  void ends; // #if WITH_TEXTS
  void codes; // #if WITH_WINDOW
  void log; // #if WITH_AHEAD
  const from = input.from | 0;
  let limit = input.limit | 0;
  let at = input.at | 0;
  let state = stack.state | 0;
  let depth = stack.depth | 0;
  let room = stack.room | 0;
  let code = 0;
  let symbol = 0;
  // #if WITH_AHEAD
  let logged = 0;
  at = (at - from) | 0;
  // No keyword that starts before this limit reaches the window's end, where the grammar may end too.
  limit = (limit - from - $LOOKAHEAD) | 0;
  room = globalThis.Math.min(room, ag_DEEPEST_COPY) | 0;
  // #else
  const { values } = stack; // #if WITH_TERMINAL_VALUES
  const { tokens } = input; // #if WITH_TERMINAL_VALUES
  const end = input.base + input.source.length;
  let committed = stack.committed | 0;
  let anchor = stack.anchor | 0;
  let shifted = stack.shifted | 0;
  let shiftedDepth = stack.shiftedDepth | 0;
  let anchorDepth = stack.anchorDepth | 0; // #if WITH_RESTORE
  let low = stack.low | 0; // #if WITH_RESTORE
  // #endif

  // What is rare comes back to the top: the end of the text at hand, a full stack, a lookahead that has not been read.
  running: for (;;) {
    // #if WITH_AHEAD
    if (depth > room) return -1;
    if (at >= limit) break;
    code = $NEXT_CODE;
    symbol = symbols[code + 1]!;
    // #else
    if (depth > room) room = stack.grow(depth, at) | 0;
    if ((at >= limit || at < from) && at < end) break;
    code = at < limit ? $NEXT_CODE : input.peek(at) | 0;
    if (at >= limit && ag_reads[state] === 0) code = -ag_MORE; // #if WITH_BLIND_STATES
    symbol = ag_symbolOf(code) | 0;
    if (symbol < 0) break;
    // #endif
    let action = ag_actionOf(state, symbol);

    for (;;) {
      // #if WITH_KEYWORDS
      let extra = 0;
      if ((action & $TRY_KEYWORDS) !== 0) {
        let found = ag_scan(input, state, $OFFSET) | 0;
        if (found < 0 && ag_reads[state] === 0) found = 0; // #if !WITH_AHEAD && WITH_BLIND_STATES
        if (found < 0) break running; // #if !WITH_AHEAD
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
        committed = $BY_NOTHING; // #if !WITH_AHEAD
      } else if (move === $REDUCE) {
        const rule = ag_ruleOf(state, action);
        if (lengths[rule] === 0) {
          if (depth < low) low = stack.preserve(depth, low); // #if !WITH_AHEAD && WITH_RESTORE
          if (depth < shiftedDepth) stack.keepStates(depth, shiftedDepth, at); // #if !WITH_AHEAD
          states[depth] = state;
          starts[depth] = at; // #if WITH_TEXTS
          ends[depth] = at + 1; // #if WITH_MARKED_ENDS
        }
        action = $REDUCE | (rule << $OPERAND_SHIFT);
        depth--;
        committed = $BY_NOTHING; // #if !WITH_AHEAD
      } else if (move === $REJECT) {
        return -1; // #if WITH_AHEAD
        parser.status = "rejecting"; // #if !WITH_AHEAD
        break running; // #if !WITH_AHEAD
        // #if WITH_LOOPS
      } else if (move === $LOOP) {
        anchor = shifted = state; // #if !WITH_AHEAD
        shiftedDepth = depth; // #if !WITH_AHEAD
        low = anchorDepth = depth; // #if !WITH_AHEAD && WITH_RESTORE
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
        values[depth] = tokens ? input.valueAt(at, code) : code; // #if WITH_TERMINAL_VALUES && !WITH_AHEAD
        // #if WITH_TERMINAL_VALUES && WITH_AHEAD
        log[logged] = 0;
        log[logged + 1] = depth;
        log[logged + 2] = code;
        if ((logged += 3) >= $FULL_LOG) limit = 0;
        if (logged > $LOG_SIZE) return -1;
        // #endif
        at += extra; // #if WITH_KEYWORDS
        if (move > $SKIP) {
          // A reduction is fused to this shift.
          symbol = $UNREAD;
          if (++at < limit) symbol = symbols[(code = $NEXT_CODE) + 1]!;
          committed = $BY_SHIFT; // #if !WITH_AHEAD
          // #if WITH_WORDS
        } else if (move === $WORD && depth + $WORD_DEPTH <= room) {
          // Near the limit on depth a word is a plain shift, so that the limit is met at the right place.
          let row: number;
          let next = wordStarts[action >> $OPERAND_SHIFT]!;
          let textEnd = at; // #if WITH_TEXTS
          do {
            row = next;
            // #if WITH_TEXTS
            // Advance textEnd only while still inside the token, and not in the blanks after it. The sign bit does that
            // without a branch, which would be mispredicted at every token.
            textEnd = (textEnd - (($FIRST_BODY - 1 - row) >> 31)) | 0;
            // #endif
            if (++at >= limit) {
              next = 0;
              break;
            }
            code = $NEXT_CODE;
            next = words[row + (symbol = symbols[code + 1]!)]!;
          } while (next >= $FIRST_TAIL);
          ends[depth] = starts[depth + 1] = textEnd; // #if WITH_TEXTS
          // #if !WITH_AHEAD
          // An error may yet go back to the states inside the word, which stand before its row.
          states[depth + 1] = words[row - 1]!;
          anchor = shifted = words[row - 2]!;
          shiftedDepth = depth + words[row - 3]!;
          low = anchorDepth = shiftedDepth; // #if WITH_RESTORE
          committed = $BY_NOTHING;
          // #endif
          if (next === 0) {
            states[depth + 1] = words[row - 1]!; // #if WITH_AHEAD
            state = words[row - 2]!;
            depth += words[row - 3]!;
            if (at >= limit) continue running;
            action = ag_actionOf(state, symbol);
            continue;
          }
          action = ag_gotoOf(state, next - 1);
          // #endif
        } else {
          state = action >> $OPERAND_SHIFT;
          depth++;
          anchor = shifted = state; // #if !WITH_AHEAD
          shiftedDepth = depth; // #if !WITH_AHEAD
          low = anchorDepth = depth; // #if !WITH_AHEAD && WITH_RESTORE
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
          return -1; // #if WITH_AHEAD
          parser.status = "accepting"; // #if !WITH_AHEAD
          break running; // #if !WITH_AHEAD
        }
        // The goto comes first, so that the processor can load it while it deals with the effects.
        action = ag_gotoOf(states[depth]!, heads[rule]!);
        // #if WITH_AHEAD
        switch (notes[rule]) {
          case 0:
            continue;
          // @notes
        }
        if (logged >= $FULL_LOG) limit = 0;
        if (logged > $LOG_SIZE) return -1;
        // #else
        if (effects[rule] === 0) continue;
        if (effects[rule] === $HAS_PROCEDURE) committed ||= $BY_PROCEDURE;
        if (committed === $BY_NOTHING && depth < low) low = stack.preserve(depth, low); // #if WITH_RESTORE
        const before = at;
        // #if WITH_CHOICES
        if (ag_choice_starts[rule] !== 0) {
          action = ag_choose(parser, rule, depth, at);
          committed = globalThis.Math.max(committed, stack.committed);
          if ((at = input.at | 0) !== before) symbol = $UNREAD;
          continue;
        }
        // #endif
        if ((at = ag_reduce(parser, rule, depth, at) | 0) !== before) symbol = $UNREAD;
        // #endif
      }
      state = ag_stateOf(action);
      depth++;
      // #if !WITH_AHEAD
      if (committed !== $BY_NOTHING) {
        anchor = state;
        low = anchorDepth = depth; // #if WITH_RESTORE
        if (committed === $BY_SHIFT) {
          shifted = state;
          shiftedDepth = depth;
        }
      }
      // #endif
      if (symbol === $UNREAD || depth > room) break;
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
  // #if WITH_AHEAD
  input.at = from + at;
  return logged;
  // #else
  input.at = at;
  stack.committed = committed;
  stack.anchor = anchor;
  stack.shifted = shifted;
  stack.shiftedDepth = shiftedDepth;
  stack.anchorDepth = anchorDepth; // #if WITH_RESTORE
  stack.low = low; // #if WITH_RESTORE
  return 0;
  // #endif
}
