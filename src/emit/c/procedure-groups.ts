// A C compiler's time grows much faster than a function's length. So where there are many procedures, the table engine
// calls them through small functions, and brings the control block up to date for all of them in one place.
import { spellRule } from "../../lower/grammar.ts";
import { range } from "../../support/collections.ts";
import { comment } from "../text.ts";
import { code } from "../writer.ts";
import { CALLER_LOCALS, type Effects } from "./effects.ts";
import type { Plan } from "./plan.ts";
import { declareArray } from "./text.ts";

const GROUP_SIZE = 64;

function printSwitch(head: string, locals: string, selector: string, cases: readonly string[]): string {
  return code`
    static ${head}(AG_PCB_PARAM, long ag_rule) {
      ${locals}
      switch (${selector}) {
      ${cases}
      default: break;
      }
    }`;
}

/** The table `ag_groups`, a function for each group, and `ag_call_group`. */
export function printProcedureGroups({ grammar, groupedRules }: Plan, effects: Effects, reductions: number): string[] {
  const rules = [...groupedRules];
  const groups = range(Math.ceil(rules.length / GROUP_SIZE));
  const groupOf = new Array<number>(reductions).fill(0);
  rules.forEach((rule, index) => (groupOf[rule] = 1 + Math.floor(index / GROUP_SIZE)));
  const printCase = (rule: number): string => code`
    case ${rule}: ${comment(spellRule(grammar, grammar.rules[rule]))}
      ${effects.call(rule, 0)}
      break;`;
  const printGroup = (group: number): string => {
    const cases = rules.slice(group * GROUP_SIZE, (group + 1) * GROUP_SIZE).map(printCase);
    return printSwitch(`AG_OUTLINE void ag_group_${group}`, CALLER_LOCALS, "ag_rule", cases);
  };
  const calls = groups.map((group) => `case ${group + 1}: ag_group_${group}(AG_PCB_ARG, ag_rule); break;`);
  return [
    `/* By rule: 0, or 1 more than its group. */\n${declareArray("ag_groups", groupOf)}`,
    ...groups.map(printGroup),
    printSwitch("void ag_call_group", "", "ag_groups[ag_rule]", calls),
  ];
}
