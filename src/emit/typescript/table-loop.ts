// The loop that moves by the tables. It is short whatever the grammar, so JavaScript engines soon optimise it.
import { MOVE } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { ANY_MOVE, LOOK_UP, OPERAND, printMoves, type Duties } from "./table-moves.ts";

/** From a shift, goto or reduction, through the reductions that are fused to it, to the next state. */
export function printReductions({ accept, reduce, settle }: Duties): string {
  return code`
    while (${ANY_MOVE} > ${MOVE.skip}) {
      ag_rule = ${OPERAND};
      ag_depth -= ag_lengths[ag_rule]! - 1;
      if (ag_rule === 0) {
        ${accept}
      }
      // The goto comes first, so that the processor can load it while it deals with the effects.
      ag_action = ag_gotoOf(ag_states[ag_depth]!, ag_heads[ag_rule]!);
      ${reduce}
    }
    ag_state = ag_stateOf(ag_action);
    ag_depth++;
    ${settle}`;
}

/** `top` runs when the lookahead is unread or the stack is full. It leaves the loop, or reads the lookahead. */
export function printTableLoop(plan: Plan, tables: Tables, duties: Duties, top: string): string {
  const { chainShift } = tables;
  const bypass = code`
    ag_row = ag_action >> ${chainShift};
    if (ag_row === 0) ${LOOK_UP}
    else {
      ag_row = (ag_row * ${plan.machine.columns.codes.length} + ag_column) | 0;
      ag_state = ag_chain_cells[ag_row]!;
      ag_action = ag_chain_actions[ag_row]!;
    }`;
  return code`
    ag_running: for (;;) {
      ${top}
      let ${LOOK_UP}
      for (;;) {
        ${printMoves(plan, tables, duties)}
        ${printReductions(duties)}
        if (ag_column === ${duties.unread} || ag_depth > ag_room) break;
        ${chainShift === undefined ? LOOK_UP : bypass}
      }
    }`;
}
