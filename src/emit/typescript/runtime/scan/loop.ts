// The parser's loop. Direct code makes the usual moves of each state, and leaves the others to the tables below it.
import { ag_choose, ag_reduce, ag_runPatternRule } from "./effects.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_scan } from "./quick-scanner.ts";

declare const ag_lengths: Table, ag_first_heads: Table, ag_effects: Table, ag_terminal_values: Table;
declare const ag_sample_rules: Table; // #if WITH_REPAIR && WITH_PATTERN_PROCEDURES

/** Parses the whole text, or throws one of its errors. `terminal` is the marker of a start token, or -1. */
export function ag_run(parser: ag_Parser, terminal: number): void {
  const { input, states, values, starts } = parser;
  const { befores } = parser; // #if WITH_POSITIONS
  const { repair } = parser; // #if WITH_REPAIR
  const { counts, changes } = parser; // #if WITH_REPAIRED_TEXTS
  const { tree } = parser; // #if WITH_TREE
  const { marks } = tree; // #if WITH_TREE
  const { lookout } = parser; // #if WITH_QUESTIONS
  const text = input.source;
  let state = 0;
  let depth = 0;
  let room = -1;
  // The lookahead lies between "at" and "end", unless "terminal" is -1. The token before it ends at "last".
  let at = input.at | 0;
  let end = at;
  let last = at;
  let isInserting = false; // #if WITH_REPAIR
  main: for (;;) {
    if (depth > room) room = parser.grow(depth, at) | 0;
    if (terminal < 0) {
      if (isInserting) [at, isInserting] = [repair.leave(at) | 0, false]; // #if WITH_REPAIR
      parser.scannedState = state;
      parser.scannedDepth = parser.keptFrom = depth;
      terminal = ag_scan(parser, state, depth, at) | 0;
      at = input.at | 0;
      end = parser.end | 0;
      // #if WITH_ERROR_TOKEN
      // What recovery has discarded is the text of the error token.
      if (parser.discardedTo > 0) [last, parser.discardedTo] = [parser.discardedTo, 0];
      // #endif
      // #if WITH_REPAIR
      if (repair.isDue) {
        const resume = repair.screen(terminal, at, last, depth, state) | 0;
        if (resume < 0) throw parser.errors[0];
        if (resume > at) {
          at = resume;
          terminal = -1;
          continue main;
        }
        isInserting = repair.inserted !== 0;
        if (isInserting) [terminal, at, end] = [repair.inserted | 0, repair.place | 0, repair.place | 0];
      }
      // #endif
    }

    let action = 0;
    // @direct code
    if (action === 0) {
      action = ag_actionOf(state, terminal);
      const isReduction = (action & 3) === $REDUCE;
      if (action === 0) {
        const wanted = parser.reject(terminal, depth, state, at);
        if (wanted < depth) state = states[(depth = wanted)]!;
        terminal = $ERROR_TOKEN;
        end = at;
        continue main;
      } else if (isReduction && ag_lengths[action >> 2] !== 0) depth--;
      else {
        if (isReduction && depth < parser.keptFrom) parser.keepStates(depth);
        if (depth < lookout.low) lookout.low = depth; // #if WITH_QUESTIONS
        states[depth] = state;
        starts[depth] = at;
        // #if WITH_REPAIR && WITH_NESTED_SPACE && !WITH_POSITIONS
        // Repair needs "last" back after a nested comment, whose marker has no use for a start.
        if (terminal === $SPACE_MARKER) starts[depth] = last;
        // #endif
        befores[depth] = last; // #if WITH_POSITIONS
        marks[depth] = tree.count; // #if WITH_TREE
        counts[depth] = changes.length; // #if WITH_REPAIRED_TEXTS
      }
      // #if WITH_REPAIR
      if (!isReduction && isInserting) {
        const sample = repair.shift();
        const kind = ag_terminal_values[terminal];
        values[depth] = kind === $CODE_VALUE ? (sample.codePointAt(0) ?? -1) : sample;
        // #if WITH_PATTERN_PROCEDURES
        if (kind === $PROCEDURE_VALUE)
          values[depth] = ag_runPatternRule(parser, ag_sample_rules[terminal]!, sample, at, at);
        // #endif
        tree.insert(terminal, sample, at); // #if WITH_TREE
        last = at;
        terminal = -1;
      }
      // #endif
      if (!isReduction && terminal >= 0) {
        const kind = ag_terminal_values[terminal];
        if (kind === $TEXT_VALUE) values[depth] = text.slice(at, end);
        else if (kind === $CODE_VALUE) values[depth] = end > at ? text.codePointAt(at) : at < text.length ? 0 : -1;
        // #if WITH_PATTERN_PROCEDURES
        else if (kind === $PROCEDURE_VALUE) {
          values[depth] = ag_runPatternRule(parser, parser.rule, text, at, end);
          end = input.at | 0;
        }
        // #endif
        // #if WITH_ERROR_TOKEN && WITH_POSITIONS
        if (terminal === $ERROR_TOKEN && parser.abandonedFrom >= 0) {
          starts[depth] = parser.abandonedFrom;
          befores[depth] = parser.abandonedAfter;
        }
        // #endif
        // #if WITH_TREE
        if (terminal !== $ERROR_TOKEN) tree.shift(terminal, at, end);
        else tree.shiftError(terminal, starts[depth]!, last); // #if WITH_ERROR_TOKEN
        // #endif
        if (end !== at) last = at = end;
        terminal = -1;
      }
    }

    // The action is now a goto, or a reduction whose last element is in the slot at "depth".
    while ((action & 3) !== $SHIFT) {
      const rule = action >> 2;
      const length = ag_lengths[rule]!;
      if (length > 1) depth -= length - 1;
      action = ag_gotoOf(ag_first_heads[rule]!, states[depth]!);
      const effect = ag_effects[rule];
      if (effect === 0) continue;
      if (rule === 0) return;
      // #if WITH_NESTED_SPACE
      if (effect === $ENDS_SPACE) {
        parser.recovery.isInSpace = false; // #if WITH_ERROR_TOKEN
        state = states[depth]!;
        last = starts[depth]!; // #if WITH_REPAIR && !WITH_POSITIONS
        last = befores[depth]!; // #if WITH_POSITIONS
        terminal = -1;
        continue main;
      }
      // #endif
      input.at = at; // #if WITH_CONTROL
      // #if WITH_CHOICES
      if (effect === $CHOOSES) {
        action = ag_choose(parser, rule, depth, terminal, last);
        if (terminal >= 0) repair.floor = at; // #if WITH_REPAIR
        if (terminal !== $ERROR_TOKEN) terminal = -1;
      }
      // #endif
      if (effect === $PLAIN_EFFECT) ag_reduce(parser, rule, depth, terminal, last);
      // #if WITH_MOVES
      if (input.at !== at) {
        last = end = at = input.at | 0;
        if (terminal !== $ERROR_TOKEN) terminal = -1;
      }
      // #endif
    }
    state = action >> 2;
    depth++;
  }
}
