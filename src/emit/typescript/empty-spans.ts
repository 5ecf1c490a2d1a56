// White space is read with the token before it, so an empty rule is reduced after that white space. That is its place if
// it begins or lies inside its parent. If it ends its parent, it belongs before the white space. Only the next token can
// tell which, so the reductions that this calls for are tried out.
import { ENDING } from "../../machine/extents.ts";
import { code, plus } from "../writer.ts";
import type { Plan } from "./plan.ts";

/** By state: the `ENDING` of the token that leads to it. */
export function findEndings({ machine: { automaton, extents } }: Plan): number[] {
  return automaton.states.map(({ kernel }) =>
    kernel.reduce((most, { rule, dot }) => Math.max(most, extents.endings.get(rule)![dot - 1] ?? 0), 0),
  );
}

/** Follows the statements that set the span. Direct code gives the uncovered state, which may not be on the stack yet. */
export function printPlacing(rule: number, slot: number, state?: number): string {
  const depth = plus("ag_depth", slot);
  return `if (ag_parser.ruleStart === ag_at) ag_parser.placeEmptySpan(${rule}, ${depth}, ${state ?? `ag_states[${depth}]!`}, ag_at);`;
}

/** A method of the class `ag_Parser`. */
export function printPlaceEmptySpan({ machine, choices }: Plan): string {
  // More empty tokens in a row than there are states would be an endless run of them.
  return code`
    /** Moves the span of a rule that is empty, and has been popped, before the white space if it ends a longer rule. */
    placeEmptySpan(rule: number, depth: number, state: number, at: number): void {
      const { states, starts } = this;
      let slot = depth - 1, ending = ag_endings[state];
      while (ending !== ${ENDING.irrelevant} && starts[slot] === at && depth - slot < ${machine.automaton.states.length}) ending = ag_endings[states[slot--]!];
      if (ending !== ${ENDING.loose} || this.ends[slot] === at) return;
      this.at = at;
      const action = ag_gotoOf(state, ${choices ? "ag_defaultHead(rule, state)" : "ag_heads[rule]!"});
      if (this.rehearse(depth, state, action, -1, (below) => states[below]!, slot + 1) === -3) this.ruleStart = this.ruleEnd = this.ends[slot]!;
    }`;
}
