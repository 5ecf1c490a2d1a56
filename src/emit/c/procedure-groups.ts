// A C compiler's time grows much faster than a function's length. So where there are many procedures, the table engine
// calls them through small functions, and brings the control block up to date for all of them in one place.
import { spellRule } from "../../lower/grammar.ts";
import { range } from "../../support/collections.ts";
import type { Pieces } from "../pieces.ts";
import { code, comment } from "../writer.ts";
import { callerLocals, stackHandover, type Effects } from "./effects.ts";
import { EXIT_CHECK, inputStatements } from "./input.ts";
import type { Plan } from "./plan.ts";
import { declareArray } from "./text.ts";

const GROUP_SIZE = 64;

function groupsOf({ groupedRules }: Plan): number[][] {
  const rules = [...groupedRules];
  return range(Math.ceil(rules.length / GROUP_SIZE)).map((group) =>
    rules.slice(group * GROUP_SIZE, (group + 1) * GROUP_SIZE),
  );
}

/** For the rule in `ag_rule`, which has been popped. */
export function printGroupCall(plan: Plan): string {
  const input = inputStatements(plan);
  const { show, changed } = stackHandover("ag_depth", "PCB.ss[ag_depth]", `(${plan.name}_token_type) ag_token`);
  const calls = groupsOf(plan).map(
    (_, group) => `case ${group + 1}: ag_group_${group}(${plan.arguments("ag_rule")}); break;`,
  );
  return code`
    if (ag_groups[ag_rule]) {
      ag_fresh |= 1;
      ag_token = ag_heads[ag_rule] + ${plan.grammar.terminalCount};
      ${input.store}
      ${show}
      switch (ag_groups[ag_rule]) {
      ${calls}
      default: break;
      }
      ${input.reload}
      ${EXIT_CHECK}
      ag_state = PCB.ss[ag_depth];
      if (${changed}) goto ag_redirected;
    }`;
}

export function groupPieces(plan: Plan, effects: Effects, reductions: () => number): Pieces {
  const { grammar } = plan;
  const groups = groupsOf(plan);
  const groupOf = new Map(groups.flatMap((rules, group) => rules.map((rule) => [rule, group + 1])));
  const pieces: Record<string, () => string> = {
    ag_groups: () =>
      `/* By rule: 0, or 1 more than its group. */\n${declareArray(
        "ag_groups",
        range(reductions()).map((rule) => groupOf.get(rule) ?? 0),
      )}`,
  };
  groups.forEach((rules, group) => {
    const cases = rules.map(
      (rule) => code`
        case ${rule}: ${comment(spellRule(grammar, grammar.rules[rule]))}
          ${effects.call(rule, 0)}
          break;`,
    );
    pieces[`ag_group_${group}`] = () => code`
      static AG_OUTLINE void ag_group_${group}(${plan.parameters("long ag_rule")}) {
        ${callerLocals(plan)}
        switch (ag_rule) {
        ${cases}
        default:
          break;
        }
      }`;
  });
  return pieces;
}
