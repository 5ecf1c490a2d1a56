// The table engine, in two halves. Direct code replaces the first, and may still need the second.
import { spellRule } from "../../lower/grammar.ts";
import { TRY_KEYWORDS } from "../../machine/tables.ts";
import { tableRules } from "../table-data.ts";
import { code, comment } from "../writer.ts";
import { anchorStatement, OVERFLOW_CHECK, preserveStatement } from "./direct-engine.ts";
import type { Effects } from "./effects.ts";
import { inputStatements } from "./input.ts";
import type { Plan } from "./plan.ts";

/** What is noted about a token that starts at the top of the stack. */
export function startOfToken(plan: Plan, effects: Effects): string {
  return code`
    PCB.ss[ag_depth] = ag_state;
    ${plan.machine.extents.used && effects.mark(0)}
    ${plan.contexts && effects.context(0)}`;
}

/** From a state to its shift or reduction. */
export function printDispatch(plan: Plan, effects: Effects): string {
  const { machine, input: mode } = plan;
  const input = inputStatements(plan);
  const scan = `ag_scan(${plan.arguments("ag_state", ...(mode === "pointer" ? ["ag_next"] : []))})`;
  const watched = machine.options.watched;
  const keywordsWatched = [...machine.columns.ofFirstCharacter.keys()].some((keyword) =>
    plan.grammar.tokens[keyword].text.some((member) => member < watched[watched.length - 1]),
  );
  const shift = (length: number | string, isWatched: boolean): string => code`
    ${startOfToken(plan, effects)}
    ${effects.value(0)}
    ${input.consume(length, isWatched)}
    ag_fresh = 1;
    goto ag_follow;`;
  return code`
      ${plan.blindStates && "if (!ag_reads[ag_state]) {\n  ag_action = AG_ACTION(ag_state, 0);\n  goto ag_decide;\n}"}
      ${input.read}
      ag_column = AG_COLUMN(ag_code);
      ag_action = AG_ACTION(ag_state, ag_column);
    ag_examine:
      ${
        plan.keywords &&
        code`
        if (${machine.options.customFolding ? "ag_trie_roots[ag_state]" : `ag_action & ${TRY_KEYWORDS}`}) {
          ag_column = ${scan};
          ${mode === "event" && "if (ag_column < 0) goto ag_suspend;"}
          if (ag_column) {
            ag_action = AG_ACTION(ag_state, ag_column);
            if (AG_SHIFTS(ag_action)) {
              ${shift("ag_widths[ag_column]", keywordsWatched)}
            }
          }
        }`
      }
      if (AG_MOVE(ag_action) == AG_LOOP) {
        ag_repeated = ${plan.keywords && machine.options.customFolding ? "ag_trie_roots[ag_state] ? -1 : ag_action" : `ag_action & ~${TRY_KEYWORDS}`};
        ${anchorStatement(plan, "ag_state", "ag_depth")}
        do {
          ${input.consume(1, watched.length > 0)}
          ${input.read}
          ag_column = AG_COLUMN(ag_code);
          ag_action = AG_ACTION(ag_state, ag_column);
        } while (ag_action == ag_repeated);
        goto ag_examine;
      }
      if (AG_SHIFTS(ag_action)) {
        ${shift(1, watched.length > 0)}
      }
    ag_decide:
      if (AG_MOVE(ag_action) == AG_REJECT) goto ag_error;
      ag_rule = AG_MOVE(ag_action) == AG_REDUCE_OWN ? ag_own_rules[ag_state] : AG_OPERAND(ag_action);
      ag_fresh = 0;
      if (ag_lengths[ag_rule] == 0) {
        ${preserveStatement(plan, "ag_depth")}
        ${startOfToken(plan, effects)}
      }
      goto ag_reduce;
  `;
}

/** From a shift or goto, through the reductions that are fused to it, to the next state. */
export function printReductions(plan: Plan, effects: Effects): string {
  const { grammar, machine } = plan;
  const cases = tableRules(machine, plan.flow !== undefined).map((id) => {
    const rule = grammar.rules[id];
    return code`
      case ${id}: ${comment(spellRule(grammar, rule))}
        ${rule.action ? "ag_fresh |= 1;" : plan.restoresStack && `if (!ag_fresh) { ${preserveStatement(plan, "ag_depth")} }`}
        ${effects.reduce(id, 0, "PCB.ss[ag_depth]")}
        ${rule.heads.length === 1 && "break;"}`;
  });
  return code`
    ag_follow:
      ag_depth++;
      if (AG_MOVE(ag_action) == AG_SHIFT) {
        ag_state = AG_OPERAND(ag_action);
        ${OVERFLOW_CHECK}
        if (!ag_fresh) goto ag_continue;
        ${plan.errorColumn !== undefined && "if (ag_fresh > 1) goto ag_skip;"}
        goto ag_enter;
      }
      ag_rule = AG_OPERAND(ag_action);
    ag_reduce:
      ag_depth -= ag_lengths[ag_rule];
    ag_popped:
      switch (ag_rule) {
      case 0:
        goto ag_accept;
      ${cases}
      default:
        break;
      }
      ag_column = ag_heads[ag_rule];
      ag_state = PCB.ss[ag_depth];
      ag_action = AG_GOTO(ag_state, ag_column);
      goto ag_follow;
  `;
}
