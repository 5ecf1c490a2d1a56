// What reducing a rule does to the value stack. Both engines print these statements, over variables of the same names.
import { isVoid, spellRule, type Rule } from "../../lower/grammar.ts";
import type { Extent } from "../../machine/extents.ts";
import { tableRules } from "../classic-data.ts";
import { endExpression } from "../positions.ts";
import { comment } from "../text.ts";
import { code } from "../writer.ts";
import type { Plan } from "./plan.ts";
import { endIn, indexOf, spellerFor, stateIn, valueIn } from "./stack.ts";
import { stringLiteral } from "./text.ts";

/** What the table engine must do to reduce a rule. */
export const EFFECT = { none: 0, values: 1, procedure: 2 } as const;

export const CONSTANT_VALUES = { zero: "0", undefined: "undefined", "empty list": "[]" } as const;

function implicitValue({ grammar }: Plan, rule: Rule, valueAt: (element: number) => string): string | false {
  const item = (element: number): string =>
    isVoid(grammar.tokens[rule.elements[element]].type) ? "undefined" : valueAt(element);
  switch (rule.implicitValue) {
    case undefined:
      return false;
    case "append":
      return `(${valueAt(0)} as unknown[]).push(${item(rule.elements.length - 1)});`;
    case "new list":
      return `${valueAt(0)} = [${item(0)}];`;
    default:
      return `${valueAt(0)} = ${CONSTANT_VALUES[rule.implicitValue]};`;
  }
}

/** The rule's procedure may read or move the position. */
export function seesPosition(plan: Plan, { action }: Rule): boolean {
  return action !== undefined && plan.controlUse(action).position;
}

/**
 * `slice` is the function that gives the text between two offsets. `state` is the uncovered one, which direct code may not
 * have pushed yet.
 */
export function printEffects(plan: Plan, id: number, slot: number, slice: string, state?: number): string {
  const { grammar, machine } = plan;
  const rule = grammar.rules[id];
  const { action } = rule;
  const valueAt = (element: number): string => valueIn(slot + element);
  const spell = spellerFor(slot);
  const startOf = (extent: Extent): string => spell(extent.start);
  const endOf = (extent: Extent): string => endExpression(extent, spell);
  const use = action && plan.controlUse(action);
  const bound = (action?.arguments ?? []).map(({ name, kind, element }) => {
    if (kind === "value") return `${valueAt(element - action!.skipped)} as never`;
    const extent = machine.extents.arguments.get(id)!.get(name)!;
    return `${slice}(${startOf(extent)}, ${endOf(extent)})`;
  });
  const call = action && `ag_rp_${action.number}(${[...(use!.named ? ["parser.control"] : []), ...bound].join(", ")})`;
  const span = machine.extents.spans.get(id);
  const end = machine.extents.storedEnds.get(id);
  const head = grammar.tokens[rule.heads[0]];
  // Among several left sides, the table engine has set the default.
  const showsHead = use?.token && rule.heads.length === 1;
  return code`
    ${implicitValue(plan, rule, valueAt)}
    ${seesPosition(plan, rule) && "input.at = at;"}
    ${span && `parser.ruleStart = ${startOf(span)};\nparser.ruleEnd = ${endOf(span)};`}
    ${machine.extents.emptySpans.has(id) && `if (parser.ruleStart === at) ag_placeEmptySpan(parser, ${id}, ${indexOf(slot)}, ${state ?? stateIn(slot)}, at);`}
    ${showsHead && `parser.control.reductionToken = ${stringLiteral(head.label)} as never;`}
    ${call && (isVoid(head.type) ? `${call};` : `${valueAt(0)} = ${call};`)}
    ${use?.fails && "if (parser.failure) throw parser.failure;"}
    ${seesPosition(plan, rule) && "at = input.at | 0;"}
    ${end && `${endIn(slot)} = ${endExpression(end, spell)};`}
  `;
}

/** The cases of the tables' switch on the rule to reduce. */
export function printRuleCases(plan: Plan): string {
  const { grammar, machine } = plan;
  const printCase = (id: number): string => code`
    case ${id}: ${comment(spellRule(grammar, grammar.rules[id]))}
      ${printEffects(plan, id, 0, "input.slice")}
      break;`;
  return tableRules(machine, false).map(printCase).join("\n");
}
