// The table engine. Its loop is short whatever the grammar, so JavaScript engines soon optimise it.
import { spellRule } from "../../lower/grammar.ts";
import { MOVE } from "../../machine/moves.ts";
import type { Tables } from "../../machine/tables.ts";
import { namesIn } from "../pieces.ts";
import { tableRules } from "../table-data.ts";
import { code, comment } from "../writer.ts";
import { EFFECT, printEffects } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { ANY_MOVE, endOf, LOOK_UP, OPERAND, printMoves, printRead } from "./table-moves.ts";
import { anchorStatement, FRESHNESS, preserveStatement, ROOM_CHECK, withVariables } from "./variables.ts";

function printEffectSwitch(plan: Plan): string {
  const { grammar, machine } = plan;
  const cases = tableRules(machine, false).map(
    (id) => code`
      case ${id}: ${comment(spellRule(grammar, grammar.rules[id]))}
        ${printEffects(plan, id, 0)}
        break;`,
  );
  const used = namesIn(cases.join("\n"));
  // The procedure of a rule that is never reduced may be all that uses something of the user's.
  const idle = grammar.rules.flatMap(({ action }) =>
    action && !used.has(`ag_rp_${action.number}`) ? [`void ag_rp_${action.number};`] : [],
  );
  return code`
    ${idle}
    /** Does what a rule that has been popped calls for. Gives the position, which a procedure may have moved. */
    function ag_reduce(ag_parser: ag_Parser, ag_rule: number, ag_depth: number, ag_at: number): number {
      ${["values", "starts", "ends"].map((member) => used.has(`ag_${member}`) && `const ag_${member} = ag_parser.${member};`)}
      ${["ag_parser", "ag_depth"].map((name) => !used.has(name) && `void ${name};`)}
      switch (ag_rule) {
        ${cases}
      }
      return ag_at;
    }`;
}

/** From a shift, goto or reduction, through the reductions that are fused to it, to the next state. */
function printReductions(plan: Plan, holdsLookahead: boolean): string {
  const { terminalCount } = plan.grammar;
  const call = "ag_reduce(ag_parser, ag_rule, ag_depth, ag_at) | 0";
  const reduce = holdsLookahead
    ? `const ag_moved = ${call};\nif (ag_moved !== ag_at) { ag_at = ag_moved; ag_column = 0; }`
    : `ag_at = ${call};`;
  const choose = code`
    const ag_start = ag_choice_starts[ag_rule]!;
    if (ag_start !== 0) {
      const ag_first = ag_defaultHead(ag_rule, ag_states[ag_depth]!) + ${terminalCount};
      ag_parser.reductionToken = ag_choice_names[ag_choices.indexOf(ag_first, ag_start)] as never;
      ${reduce}
      const ag_chosen = ag_choices[ag_choice_names.indexOf(ag_parser.reductionToken, ag_start)];
      // To find what was expected, lookaheads are tried with default choices, so that must start after any other.
      if (ag_chosen !== ag_first) [ag_fresh, ag_parser.keptAt] = [${FRESHNESS.shift}, -1];
      ag_action = ag_chosen ? ag_gotoOf(ag_states[ag_depth]!, ag_chosen - ${terminalCount}) : 0;
      if (ag_action === 0) ag_parser.fail("Unexpected " + ag_parser.reductionToken, ag_at);
      continue;
    }`;
  return code`
    while (${ANY_MOVE} > ${MOVE.skip}) {
      ag_rule = ${OPERAND};
      ag_depth -= ag_lengths[ag_rule]! - 1;
      if (ag_rule === 0) {
        ag_parser.status = ag_ACCEPTING;
        break ag_running;
      }
      // The goto comes first, so that the processor can load it while it finds the procedure.
      ag_action = ag_gotoOf(ag_states[ag_depth]!, ag_heads[ag_rule]!);
      const ag_effect = ag_effects[ag_rule];
      if (ag_effect !== ${EFFECT.none}) {
        if (ag_effect === ${EFFECT.procedure}) ag_fresh ||= ${FRESHNESS.procedure};
        ${plan.restoresStack && `if (ag_fresh === ${FRESHNESS.stale}) { ${preserveStatement(plan, "ag_depth")} }`}
        ${plan.choices && choose}
        ${reduce}
      }
    }
    ag_state = ag_stateOf(ag_action);
    ag_depth++;
    if (ag_fresh === ${FRESHNESS.shift}) { ${anchorStatement(plan, "ag_state", "ag_depth", true)} }
    else if (ag_fresh === ${FRESHNESS.procedure}) { ${anchorStatement(plan, "ag_state", "ag_depth", false)} }`;
}

export function printTableEngine(plan: Plan, tables: Tables): string {
  const { chainShift } = tables;
  const bypass = code`
    ag_row = ag_action >> ${chainShift};
    if (ag_row === 0) ${LOOK_UP}
    else {
      ag_row = (ag_row * ${plan.machine.columns.codes.length} + ag_column) | 0;
      ag_state = ag_chain_cells[ag_row]!;
      ag_action = ag_chain_actions[ag_row]!;
    }`;
  const loop = code`
    const ag_end = ag_base + ag_length;
    ag_running: for (;;) {
      ${ROOM_CHECK}
      ${plan.windowed && "if ((ag_at >= ag_limit || ag_at < ag_from) && ag_at < ag_end) break;"}
      if (ag_at < ${endOf(plan)}) {
        ${printRead(plan)}
      } else {
        ag_code = ${plan.blindStates && "ag_reads[ag_state] === 0 ? -ag_MORE : "}ag_parser.peek(ag_at) | 0;
        ag_column = ag_columnOf(ag_code) | 0;
        if (ag_column < 0) break;
      }
      let ${LOOK_UP}
      for (;;) {
        ${printMoves(plan, tables)}
        ${printReductions(plan, true)}
        // Column 0 also stands for a lookahead that has not been read.
        if (ag_column === 0 || ag_depth > ag_room) break;
        ${chainShift === undefined ? LOOK_UP : bypass}
      }
    }`;
  const following = code`
    ag_running: {
      ${printReductions(plan, false)}
      ${ROOM_CHECK}
    }`;
  const follow = code`
    /** Follows an action that direct code or recovery has begun, to the next state. */
    function ag_follow(ag_parser: ag_Parser, ag_action: number): void {
      ${withVariables(plan, following)}
    }`;
  return code`
    ${printEffectSwitch(plan)}

    /** Runs as far as the ${plan.windowed ? "window" : "input at hand"} allows. */
    function ag_runTables(ag_parser: ag_Parser): void {
      ${withVariables(plan, loop)}
    }

    ${(plan.flow !== undefined || plan.errorColumn !== undefined) && follow}`;
}
