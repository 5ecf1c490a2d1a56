// The second half of the table engine, which reduces and takes gotos. Direct code leaves what is rare to it.
import { spellRule } from "../../lower/grammar.ts";
import { FLAGS, MOVE_MASK } from "../../machine/moves.ts";
import { findWordStarts } from "../../machine/shortcuts.ts";
import type { Tables } from "../../machine/tables.ts";
import { tableRules } from "../table-data.ts";
import { code, comment } from "../writer.ts";
import { anchorStatement, OVERFLOW_CHECK, preserveStatement } from "./direct-engine.ts";
import type { Effects } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { printGroupCall } from "./procedure-groups.ts";
import { examine, guardsReads, lookUpStatements } from "./table-engine.ts";

/** "word starts": from the goto after a word's first character to the loop over the others, with no switch between. */
function enterLoop(plan: Plan, tables: Tables, repeated: number): string {
  return code`
    if (AG_MOVE(ag_action) == AG_SHIFT${plan.errorColumn !== undefined && " && ag_fresh == 1"}) {
      ag_state = AG_OPERAND(ag_action);
      ag_depth++;
      ${OVERFLOW_CHECK}
      ${anchorStatement(plan, "ag_state", "ag_depth")}
      ${guardsReads(plan) && "if (AG_UNLIKELY(!ag_reads[ag_state])) goto ag_continue;"}
      ${lookUpStatements(plan)}
      if ((ag_action & ${MOVE_MASK | FLAGS}) == AG_REPEAT && AG_OPERAND(ag_action) == ${repeated}) {
        ag_repeated = ag_action;
        goto ag_repeat_${repeated};
      }
      ${examine(plan, tables, "unit")}
    }`;
}

/** From a shift or goto, through the reductions that are fused to it, to the next state. */
export function printReductions(plan: Plan, tables: Tables, effects: Effects): { text: string; wordStarts: number[] } {
  const { grammar, machine } = plan;
  const rules = tableRules(machine, plan.flow !== undefined).filter((id) => !plan.groupedRules.has(id));
  const wordStarts = findWordStarts(machine, rules, tables.repeatedRules);
  const gotoOn = (column: string | number, repeated?: number): string => code`
    ag_action = AG_GOTO(PCB.ss[ag_depth], ${column});
    ${repeated !== undefined && enterLoop(plan, tables, repeated)}
    goto ag_follow;`;
  const cases = rules.map((id) => {
    const rule = grammar.rules[id];
    return code`
      case ${id}: ${comment(spellRule(grammar, rule))}
      ${wordStarts.has(id) && `ag_start_${id}:`}
        ${rule.elements.length > 0 && `ag_depth -= ${rule.elements.length};`}
        ${rule.action ? "ag_fresh |= 1;" : plan.restoresStack && `if (!ag_fresh) { ${preserveStatement(plan, "ag_depth")} }`}
        ${effects.reduce(id, 0, "PCB.ss[ag_depth]")}
        ${rule.heads.length === 1 && gotoOn(rule.heads[0] - grammar.terminalCount, wordStarts.get(id))}`;
  });
  const withoutCase = code`
    ag_depth -= ag_lengths[ag_rule];
    ${plan.groupedRules.size > 0 && printGroupCall(plan)}
    ${gotoOn("ag_heads[ag_rule]")}`;
  // If every rule has a case, gcc sees that any other number lies outside those arrays, and warns.
  const hasOthers = rules.length + 1 < tables.reductions.length;
  const text = code`
    ag_follow:
      ag_depth++;
      if (AG_MOVE(ag_action) <= AG_SKIP) {
        ag_state = AG_OPERAND(ag_action);
        ${OVERFLOW_CHECK}
        if (!ag_fresh) goto ag_continue;
        ${plan.errorColumn !== undefined && "if (ag_fresh > 1) goto ag_skip;"}
        goto ag_enter;
      }
      ag_rule = AG_OPERAND(ag_action);
    ag_reduce:
      switch (ag_rule) {
      case 0:
        goto ag_accept;
      ${cases}
      default:
        ${hasOthers ? withoutCase : "goto ag_accept;"}
      }
  `;
  return { text, wordStarts: [...wordStarts.keys()] };
}
