// The function `ag_reduce`, by which tables reduce a rule. Each rule has code of its own even for popping, so that the
// processor has the next state at hand as soon as it has predicted the rule.
import { spellRule } from "../../../lower/grammar.ts";
import { groupBy } from "../../../support/collections.ts";
import { EFFECT } from "../../scan-data.ts";
import { comment, wrapList } from "../../text.ts";
import { code } from "../../writer.ts";
import type { ScanPlan } from "./plan.ts";

/** A compiler's time grows much faster than a function's length, so past this many each rule has a function of its own. */
const MOST_IN_ONE_FUNCTION = 400;

/** `isRare`: direct code reduces most rules by itself. */
export function printReduce({ grammar, effects, effectOf }: ScanPlan, isRare: boolean): string {
  const bodies = groupBy(
    grammar.rules.filter((rule) => effectOf(rule) !== EFFECT.none),
    (rule) => code`
      ${rule.elements.length > 1 && `ag_top -= ${rule.elements.length - 1};`}
      ${effects.ofRule(rule)}
      return ag_top;`,
  );
  const head = `static ${isRare ? "AG_OUTLINE" : "AG_HOT"} ag_slot *ag_reduce(int ag_rule, AG_RULE_PARAMETERS)`;
  if (bodies.size <= MOST_IN_ONE_FUNCTION) {
    const cases = [...bodies].map(
      ([body, rules]) => code`
        ${rules.map((rule) => `case ${rule.id}: ${comment(spellRule(grammar, rule))}`)}
          ${body}`,
    );
    return code`
      ${head} {
        switch (ag_rule) {
        ${cases}
        default: return ag_top;
        }
      }`;
  }
  const names = grammar.rules.map(() => "0");
  const functions = [...bodies].map(([body, rules]) => {
    for (const { id } of rules) names[id] = `ag_reduce_${rules[0].id}`;
    return code`
      ${rules.map((rule) => comment(spellRule(grammar, rule)))}
      static ag_slot *${names[rules[0].id]}(AG_RULE_PARAMETERS) {
        ${body}
      }`;
  });
  const caller = code`
    static ag_slot *(*const ag_reductions[])(ag_parser *, ag_slot *, const ag_byte *) = {${wrapList(names)}};
    ${head} {
      return ag_reductions[ag_rule](ag_p, ag_top, ag_last);
    }`;
  return [...functions, caller].join("\n\n");
}
