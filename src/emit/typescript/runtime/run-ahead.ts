// "deferred procedures". V8 keeps no register across a call, and what an error will need takes several more. So a second
// table loop runs ahead of the parser, on a copy of its stack: it calls no procedure, but logs what is due, and it knows
// nothing of errors.
//
// A run ends just after a shift, where no error needs to know anything of the past. The parser then takes over the stack,
// and replays the log. A run that meets anything else is dropped, and ag_runTables goes over that text.
//
// Like the window, the copy and the log belong to the module so that V8 takes them for constants. Each run fills them anew.
import type { ag_Parser } from "./parser.ts";

export const ag_DEEPEST_COPY = 1024;
/** A run cannot enlarge the stack, so this many slots are made ready before it. */
const ag_HEADROOM = 48;

/** An entry has a rule, the depth that it was popped to, and the offsets that its procedure needs. Rule 0 is a shift. */
export const ag_log = new globalThis.Int32Array($LOG_SIZE + $LONGEST_ENTRY);
const ag_copy = {
  states: new globalThis.Int32Array(ag_DEEPEST_COPY + $WORD_DEPTH),
  starts: new globalThis.Int32Array(ag_DEEPEST_COPY + $WORD_DEPTH), // #if WITH_TEXTS
  ends: new globalThis.Int32Array(ag_DEEPEST_COPY + $WORD_DEPTH), // #if WITH_TEXTS
};

/** Does to the values what the log calls for. */
function ag_replay(parser: ag_Parser, logged: number): void {
  const { input } = parser;
  const { values } = parser.stack;
  const from = input.from | 0;
  for (let entry = 0; entry < logged;) {
    const depth = ag_log[entry + 1]!;
    void from;
    switch (ag_log[entry]) {
      case 0:
        values[depth] = ag_log[entry + 2];
        entry += 3;
        break;
      // @replays
    }
  }
}

/** False if the position is where it was. */
export function ag_tryRunAhead(parser: ag_Parser): boolean {
  const { stack, input } = parser;
  const { at, limit } = input;
  const { depth } = stack;
  // A short run would not pay for the copies.
  if (at < parser.dropped || depth > ag_DEEPEST_COPY || limit - $LOOKAHEAD - at <= $SHORTEST_RUN + depth) return false;
  if (depth + ag_HEADROOM > stack.room) stack.grow(globalThis.Math.min(depth + ag_HEADROOM, stack.maxDepth), at);
  for (let slot = 0; slot < depth; slot++) {
    ag_copy.states[slot] = stack.states[slot]!;
    ag_copy.starts[slot] = stack.starts[slot]! - input.from; // #if WITH_TEXTS
    ag_copy.ends[slot] = stack.ends[slot]! - input.from; // #if WITH_TEXTS
  }
  const logged = ag_runAhead(parser);
  if (logged < 0) {
    parser.dropped = limit;
    return false;
  }
  for (let slot = 0; slot < stack.depth; slot++) {
    stack.states[slot] = ag_copy.states[slot]!;
    stack.starts[slot] = ag_copy.starts[slot]! + input.from; // #if WITH_TEXTS
    stack.ends[slot] = ag_copy.ends[slot]! + input.from; // #if WITH_TEXTS
  }
  stack.setAnchor(true);
  // The replay shows the procedures earlier positions.
  const position = input.at;
  ag_replay(parser, logged);
  input.at = position;
  return true;
}
