// What the tables do to reduce a rule that has effects.
import type { ag_Parser } from "./parser.ts";
import { ag_gotoOf, ag_headOf, ag_stateOf } from "./tables.ts";

declare const ag_lengths: Table, ag_heads: Table, ag_effects: Table;
declare const ag_choice_starts: Table, ag_choices: Table, ag_choice_names: readonly string[]; // #if WITH_CHOICES

/** Does what a rule that has been popped calls for. Gives the position, which a procedure may have moved. */
export function ag_reduce(parser: ag_Parser, rule: number, depth: number, at: number): number {
  const { input, stack } = parser;
  const { states, values } = stack;
  const { starts, ends } = stack; // #if WITH_TEXTS
  // The cases need not use all of these.
  void (input && states && values && depth);
  void (starts && ends); // #if WITH_TEXTS
  switch (rule) {
    // @rules with effects
  }
  return at;
}

// #if WITH_CHOICES
/**
 * Reduces a rule whose procedure chooses among its left sides, and gives the goto. It leaves the position in the
 * input, and in the stack what the choice has committed the parser to.
 */
export function ag_choose(parser: ag_Parser, rule: number, depth: number, at: number): number {
  const { control, stack, input } = parser;
  const [list, state] = [ag_choice_starts[rule]!, stack.states[depth]!];
  const first = ag_headOf(rule, state) + $TERMINAL_COUNT;
  control.reductionToken = ag_choice_names[ag_choices.indexOf(first, list)] as never;
  input.at = ag_reduce(parser, rule, depth, at);
  const chosen = ag_choices[ag_choice_names.indexOf(control.reductionToken, list)];
  // A rehearsal makes the default choices. So to find what was expected it must start after any other, as after a shift.
  stack.committed = chosen === first ? $BY_NOTHING : $BY_SHIFT;
  if (chosen !== first) stack.keptAt = -1;
  const action = chosen ? ag_gotoOf(state, chosen - $TERMINAL_COUNT) : 0;
  return action || parser.fail("Unexpected " + control.reductionToken, input.at);
}
// #endif

// #if WITH_FOLLOW
/** Follows an action that direct code or recovery has begun, through the reductions that are fused to it. */
export function ag_follow(parser: ag_Parser, action: number): void {
  const { stack, input } = parser;
  let { committed } = stack;
  while ((action & $MOVE_MASK) > $SKIP) {
    const rule = action >> $OPERAND_SHIFT;
    const depth = (stack.depth -= ag_lengths[rule]! - 1);
    if (rule === 0) return void ([parser.status, stack.committed] = ["accepting", committed]);
    action = ag_gotoOf(stack.states[depth]!, ag_heads[rule]!);
    if (ag_effects[rule] === $HAS_PROCEDURE) committed ||= $BY_PROCEDURE;
    if (committed === $BY_NOTHING && depth < stack.low) stack.low = stack.preserve(depth, stack.low); // #if WITH_RESTORE
    // #if WITH_CHOICES
    if (ag_choice_starts[rule] !== 0) {
      action = ag_choose(parser, rule, depth, input.at);
      committed = globalThis.Math.max(committed, stack.committed);
      continue;
    }
    // #endif
    input.at = ag_reduce(parser, rule, depth, input.at);
  }
  [stack.state, stack.committed] = [ag_stateOf(action), committed];
  if (++stack.depth > stack.room) stack.grow(stack.depth, input.at);
  if (committed !== $BY_NOTHING) stack.setAnchor(committed === $BY_SHIFT);
}
// #endif
