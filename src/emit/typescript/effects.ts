// What reducing a rule does to the value stack. Both engines print these statements, over variables of the same names.
import { isVoid, type Rule } from "../../lower/grammar.ts";
import type { Extent, Position } from "../../machine/extents.ts";
import { endExpression } from "../positions.ts";
import { code, plus } from "../writer.ts";
import { printPlacing } from "./empty-spans.ts";
import type { Plan } from "./plan.ts";
import { stringLiteral } from "./text.ts";

/** What the table engine must do to reduce a rule. */
export const EFFECT = { none: 0, values: 1, procedure: 2 } as const;

export const SLICE = "ag_parser.slice";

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
  return action !== undefined && plan.controlUse(action).position;
}

function indexOf(slot: number): string {
  return plus("ag_depth", slot);
}

function spellerFor(slot: number): (position: Position) => string {
  return (position) =>
    position.kind === "current" ? "ag_at" : `ag_${position.kind}s[${indexOf(slot + position.slot)}]!`;
}

/**
 * `slice` is the function that gives the text between two offsets. `carry` takes an expression for an offset, as the
 * engine knows it, to one that holds where these statements stand. `state` is the uncovered one, if known.
 */
export function printValueEffects(
  plan: Plan,
  id: number,
  slot: number,
  slice: string,
  carry = (offset: string): string => offset,
  state?: number,
): string {
  const { grammar, machine } = plan;
  const rule = grammar.rules[id];
  const { action } = rule;
  const valueAt = (element: number): string => `ag_values[${indexOf(slot + element)}]`;
  const spell = spellerFor(slot);
  const startOf = (extent: Extent): string => carry(spell(extent.start));
  const endOf = (extent: Extent): string => carry(endExpression(extent, spell));
  const use = action && plan.controlUse(action);
  const bound = (action?.arguments ?? []).map(({ name, kind, element }) => {
    if (kind === "value") return `${valueAt(element - action!.skipped)} as never`;
    const extent = machine.extents.arguments.get(id)!.get(name)!;
    return `${slice}(${startOf(extent)}, ${endOf(extent)})`;
  });
  const call =
    action && `ag_rp_${action.number}(${[...(use!.named ? ["ag_parser.control"] : []), ...bound].join(", ")})`;
  const span = machine.extents.spans.get(id);
  const head = grammar.tokens[rule.heads[0]];
  // Among several left sides, the table engine has set the default.
  const showsHead = use?.token && rule.heads.length === 1;
  return code`
    ${implicitValue(plan, rule, valueAt)}
    ${seesPosition(plan, rule) && `ag_parser.at = ${carry("ag_at")};`}
    ${span && `ag_parser.ruleStart = ${startOf(span)};\nag_parser.ruleEnd = ${endOf(span)};`}
    ${machine.extents.emptySpans.has(id) && printPlacing(id, slot, state)}
    ${showsHead && `ag_parser.control.reductionToken = ${stringLiteral(head.label)} as never;`}
    ${call && (isVoid(head.type) ? `${call};` : `${valueAt(0)} = ${call};`)}
    ${use?.fails && "if (ag_parser.failure) throw ag_parser.failure;"}
  `;
}

export function printStoredEnd({ machine }: Plan, id: number, slot: number): string | undefined {
  const end = machine.extents.storedEnds.get(id);
  return end && `ag_ends[${indexOf(slot)}] = ${endExpression(end, spellerFor(slot))};`;
}

export function printEffects(plan: Plan, id: number, slot: number, slice = SLICE, state?: number): string {
  return code`
    ${printValueEffects(plan, id, slot, slice, undefined, state)}
    ${seesPosition(plan, plan.grammar.rules[id]) && "ag_at = ag_parser.at | 0;"}
    ${printStoredEnd(plan, id, slot)}
  `;
}
