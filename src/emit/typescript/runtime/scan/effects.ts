// What is done beside moving through the states: procedures, values, and the positions that procedures see.
import { ag_SHIFTED } from "../../../../interpret/runtime/lookout.ts";
import { ag_after } from "../../../../interpret/runtime/scanner.ts";
import type { ag_Parser } from "./parser.ts";
import { ag_syntax } from "./tables.ts";

declare const ag_head_starts: Table, ag_heads: Table;
declare const ag_head_names: readonly string[]; // #if WITH_CHOICES

// #if WITH_MARGINS
/** A token's text without so many characters at its start and at its end. */
export function ag_innerText(text: string, start: number, end: number, before: number, after: number): string {
  for (let left = before; left > 0; left--) start = ag_after(text, start);
  for (let left = after; left > 0; left--) end -= ag_after(text, end - 2) === end ? 2 : 1;
  return text.slice(start, end);
}
// #endif

// #if WITH_PATTERN_PROCEDURES
/** The value of a token that this pattern rule has matched. If procedures can move its end, that is left in the input. */
export function ag_runPatternRule(parser: ag_Parser, rule: number, text: string, start: number, end: number): unknown {
  void parser; // #if !WITH_CONTROL
  parser.input.at = end; // #if WITH_CONTROL
  parser.ruleStart = start; // #if WITH_CONTROL
  parser.ruleEnd = end; // #if WITH_CONTROL
  // #if WITH_REPAIR
  // An inserted token takes no room, and has a text of its own.
  if (parser.repair.inserted !== 0) [start, end] = [0, text.length];
  // #endif
  let value: unknown;
  switch (rule) {
    // @pattern rules
    default:
      value = text.slice(start, end);
  }
  if (parser.failure) throw parser.failure; // #if WITH_CONTROL
  return value;
}
// #endif

// #if WITH_SPANS || WITH_CHOICES
/** Where `ag_heads` has the first of a rule's left sides that the state expects. */
function ag_defaultHead(rule: number, state: number): number {
  let index = ag_head_starts[rule]!;
  while (ag_syntax.goto(state, ag_heads[index]!) === 0) index++;
  return index;
}
// #endif

// #if WITH_SPANS
/**
 * Sets the span of a rule that has been popped. One with no text lies before the next token, unless it ends a longer rule:
 * then it lies at the end of that. Only the reductions that the lookahead calls for can tell.
 */
export function ag_setSpan(parser: ag_Parser, rule: number, depth: number, terminal: number, last: number): void {
  const { input, states, starts } = parser;
  parser.ruleStart = starts[depth]!;
  parser.ruleEnd = last;
  if (parser.ruleStart < last) return;
  parser.ruleStart = last;
  if (terminal <= 0 || input.at === last || input.at === input.length) return;
  let floor = depth;
  while (floor > 0 && starts[floor - 1]! >= last) floor--;
  const action = ag_syntax.goto(states[depth]!, ag_heads[ag_defaultHead(rule, states[depth]!)]!);
  if (parser.lookout.walk(terminal, depth + 1, action, floor) === ag_SHIFTED)
    parser.ruleStart = parser.ruleEnd = input.at;
}
// #endif

/** Does what a rule that has been popped calls for. `last` is where the latest token ends. */
export function ag_reduce(parser: ag_Parser, rule: number, depth: number, terminal: number, last: number): void {
  const { values } = parser;
  const { starts, befores } = parser; // #if WITH_POSITIONS
  const { tree } = parser; // #if WITH_TREE
  const { counts, changes } = parser; // #if WITH_REPAIRED_TEXTS
  const text = parser.input.source;
  // The cases need not use all of these.
  void (values && text && depth && terminal && last);
  void (starts && befores); // #if WITH_POSITIONS
  void tree; // #if WITH_TREE
  void (counts && changes); // #if WITH_REPAIRED_TEXTS
  switch (rule) {
    // @rules with effects
  }
}

// #if WITH_CHOICES
/** Reduces a rule whose procedure chooses among its left sides, and gives the goto. */
export function ag_choose(parser: ag_Parser, rule: number, depth: number, terminal: number, last: number): number {
  const { control } = parser;
  const state = parser.states[depth]!;
  control.reductionToken = ag_head_names[ag_defaultHead(rule, state)] as never;
  ag_reduce(parser, rule, depth, terminal, last);
  const index = ag_head_names.indexOf(control.reductionToken, ag_head_starts[rule]);
  const action = index >= 0 && index < ag_head_starts[rule + 1]! ? ag_syntax.goto(state, ag_heads[index]!) : 0;
  if (action === 0) parser.fail("Unexpected " + control.reductionToken, parser.starts[depth]!);
  parser.tree.reduce(rule, ag_heads[index]!, ag_syntax.lengths[rule]!, depth, last); // #if WITH_TREE
  return action;
}
// #endif
