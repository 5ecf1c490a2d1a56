// What reducing a rule does to the value stack. Both engines print these statements, over variables of the same names.
import { isVoid, type Rule } from "../../lower/grammar.ts";
import type { Position } from "../../machine/extents.ts";
import { endExpression } from "../positions.ts";
import { code, plus } from "../writer.ts";
import type { Plan } from "./plan.ts";

/** What the table engine must do to reduce a rule. */
export const EFFECT = { none: 0, values: 1, procedure: 2 } as const;

function implicitValue({ grammar }: Plan, rule: Rule, valueAt: (element: number) => string): string | false {
  const item = (element: number): string =>
    isVoid(grammar.tokens[rule.elements[element]].type) ? "undefined" : valueAt(element);
  switch (rule.implicitValue) {
    case undefined:
      return false;
    case "append":
      return `(${valueAt(0)} as unknown[]).push(${item(1)});`;
    case "new list":
      return `${valueAt(0)} = [${item(0)}];`;
    default:
      return `${valueAt(0)} = ${{ zero: "0", undefined: "undefined", "empty list": "[]" }[rule.implicitValue]};`;
  }
}

/** The rule's procedure may read or move the position. */
export function seesPosition(plan: Plan, { action }: Rule): boolean {
  return action !== undefined && (plan.controlUse(action).position || plan.sharesPosition);
}

/** `slice` is the function that gives the text between two offsets. */
export function printEffects(plan: Plan, id: number, slot: number, slice = "ag_parser.slice"): string {
  const { grammar, machine } = plan;
  const rule = grammar.rules[id];
  const { action } = rule;
  const index = (offset: number): string => plus("ag_depth", slot + offset);
  const valueAt = (element: number): string => `ag_values[${index(element)}]`;
  const spell = (position: Position): string =>
    position.kind === "current" ? "ag_at" : `ag_${position.kind}s[${index(position.slot)}]!`;
  const use = action && plan.controlUse(action);
  const positioned = seesPosition(plan, rule);
  const bound = (action?.arguments ?? []).map(({ name, kind, element }) => {
    if (kind === "value") return `${valueAt(element - action!.skipped)} as never`;
    const extent = machine.extents.arguments.get(id)!.get(name)!;
    return `${slice}(${spell(extent.start)}, ${endExpression(extent, spell)})`;
  });
  const call = action && `ag_rp_${action.number}(${[...(use!.any ? ["ag_parser"] : []), ...bound].join(", ")})`;
  const span = machine.extents.spans.get(id);
  const end = machine.extents.storedEnds.get(id);
  return code`
    ${implicitValue(plan, rule, valueAt)}
    ${positioned && "ag_parser.at = ag_at;"}
    ${span && `ag_parser.ruleStart = ${spell(span.start)};\nag_parser.ruleEnd = ${endExpression(span, spell)};`}
    ${call && (isVoid(grammar.tokens[rule.heads[0]].type) ? `${call};` : `${valueAt(0)} = ${call};`)}
    ${positioned && "ag_at = ag_parser.at | 0;"}
    ${end && `ag_ends[${index(0)}] = ${endExpression(end, spell)};`}
  `;
}
