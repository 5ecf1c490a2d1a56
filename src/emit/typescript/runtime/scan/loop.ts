// The parser's loop. Direct code makes the usual moves of each state, and leaves the others to the tables below it.
import { ag_QUIET_TOKENS } from "../../../../interpret/runtime/recovery.ts";
import { ag_window, ag_WINDOW_MARGIN, ag_WINDOW_SIZE } from "../window.ts";
import { ag_choose, ag_reduce, ag_runPatternRule } from "./effects.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_follow, ag_found, ag_isExpected, ag_moveWindow, ag_origin, ag_settleKeyword } from "./quick-scanner.ts";
import { ag_LONGEST_REREAD, ag_scan, ag_settle } from "./scanner.ts";
import { ag_unitClasses } from "./tables.ts";

declare const ag_lengths: Table, ag_first_heads: Table, ag_effects: Table, ag_terminal_values: Table;
declare const ag_openings: Table, ag_opening_rows: Table, ag_outcomes: Table;
declare const ag_idle_rules: Table, ag_skips: Table; // #if WITH_WHITE_SPACE
declare const ag_sample_rules: Table; // #if WITH_REPAIR && WITH_PATTERN_PROCEDURES

/** Parses the whole text, or throws one of its errors. `terminal` is the marker of a start token, or -1. */
export function ag_run(parser: ag_Parser, terminal: number): void {
  // Inside a long loop, V8 learns too late that an outer name is a constant. So each table is given a local name first.
  const codes = ag_window;
  const origin = ag_origin;
  const found = ag_found;
  const outcomes = ag_outcomes;
  const classes = ag_unitClasses;
  const openings = ag_openings;
  const openingRows = ag_opening_rows;
  const lengths = ag_lengths;
  const heads = ag_first_heads;
  const effects = ag_effects;
  const terminalValues = ag_terminal_values;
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
  // Before this offset the quick scanner is shut.
  let opensAt = 0;
  let isInserting = false; // #if WITH_REPAIR
  main: for (;;) {
    if (depth > room) room = parser.grow(depth, at) | 0;
    if (terminal < 0) {
      if (isInserting) [at, isInserting] = [repair.leave(at) | 0, false]; // #if WITH_REPAIR
      parser.scannedState = state;
      parser.scannedDepth = parser.keptFrom = depth;
      terminal = 0;
      // The quick scanner. src/emit/typescript/scan/openings.ts says what its first character can give.
      if (at >= opensAt) {
        let index = (at - origin[0]!) | 0;
        if (index >>> 0 >= ag_WINDOW_SIZE - ag_WINDOW_MARGIN) {
          ag_moveWindow(text, at, ag_WINDOW_SIZE);
          index = 0;
        }
        const row = openingRows[state]!;
        while ((terminal = openings[row + classes[codes[index]!]!]!) === $TERMINAL_COUNT) {
          index = (index + 1) | 0;
          at = (at + 1) | 0;
        }
        end = (at + 1) | 0;
        if (terminal > $TERMINAL_COUNT) {
          end = (at - index + ag_follow(terminal - $TERMINAL_COUNT, index)) | 0;
          const outcome = found[0]!;
          terminal = outcomes[outcome + 1]!;
          parser.rule = outcomes[outcome + 2]!;
          // A mode has only terminals that its states list, but for keywords.
          if (outcomes[outcome] !== 0) terminal = ag_settleKeyword(parser, outcome, at, end, depth, state) | 0;
          // #if WITH_DOUBTS
          else if (!ag_isExpected(state, terminal)) terminal = ag_settle(parser, outcome, 0, depth, state) | 0;
          // #endif
          // #if WITH_WHITE_SPACE
          if (terminal === $GAP) {
            if (ag_idle_rules[parser.rule] === 1 && ag_skips[state] === 1) {
              at = end;
              terminal = -1;
              continue main;
            }
            terminal = 0;
          }
          // #endif
        }
      }
      if (terminal === 0) {
        terminal = ag_scan(parser, state, depth, at) | 0;
        at = input.at | 0;
        end = parser.end | 0;
        opensAt = (parser.reached - ag_LONGEST_REREAD) | 0;
        // #if WITH_ERROR_TOKEN
        if (parser.recovery.tokens <= ag_QUIET_TOKENS) opensAt = text.length + 1;
        // What recovery has discarded is the text of the error token.
        if (parser.discardedTo > 0) [last, parser.discardedTo] = [parser.discardedTo, 0];
        // #endif
      }
      // #if WITH_REPAIR
      if (repair.isDue) {
        input.at = at;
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
        opensAt = text.length + 1;
        end = at;
        continue main;
      } else if (isReduction && lengths[action >> 2] !== 0) depth--;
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
        const kind = terminalValues[terminal];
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
        const kind = terminalValues[terminal];
        if (kind === $TEXT_VALUE) values[depth] = text.slice(at, end);
        else if (kind === $CODE_VALUE) values[depth] = end > at ? text.codePointAt(at) : at < text.length ? 0 : -1;
        // #if WITH_PATTERN_PROCEDURES
        else if (kind === $PROCEDURE_VALUE) {
          values[depth] = ag_runPatternRule(parser, parser.rule, text, at, end);
          end = input.at | 0; // #if WITH_CONTROL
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
      const length = lengths[rule]!;
      if (length > 1) depth -= length - 1;
      action = ag_gotoOf(heads[rule]!, states[depth]!);
      const effect = effects[rule];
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
        // Other terminals can come now. A long one is not for the quick scanner, as it may be scanned many times.
        if (end - at > ag_LONGEST_REREAD && end > opensAt) opensAt = end;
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
