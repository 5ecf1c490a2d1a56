// What reducing a rule of a scan grammar does. Both engines print these statements, over variables of the same names.
import { isVoid, spellRule, type Action, type Rule } from "../../../lower/grammar.ts";
import type { Operand } from "../../../lower/scan/scanning.ts";
import { hasFixedMargins } from "../../../machine/scan/margins.ts";
import { EFFECT, effectOf } from "../../scan-data.ts";
import { comment, plus } from "../../text.ts";
import { code } from "../../writer.ts";
import { CONSTANT_VALUES } from "../effects.ts";
import { indexOf, valueIn } from "../stack.ts";
import { stringLiteral } from "../text.ts";
import type { ScanPlan } from "./plan.ts";

/** A tail's value is an array of its operands. */
function spellOperand({ features }: ScanPlan, { elements: { length } }: Rule, operand: Operand): string {
  switch (operand.kind) {
    case "value":
      return valueIn(operand.slot);
    case "constant":
      return CONSTANT_VALUES[operand.value];
    case "carried":
      return `(${valueIn(length - 1)} as unknown[])[${operand.index}]`;
    case "text": {
      const end = operand.to === length ? "last" : `befores[${indexOf(operand.to)}]!`;
      const ends = `starts[${indexOf(operand.from)}]!, ${end}`;
      if (operand.from === operand.to) return '""';
      if (!features().repairedTexts) return `text.slice(${ends})`;
      const to = operand.to === length ? "changes.length" : `counts[${indexOf(operand.to)}]!`;
      return `(changes.length > 0 ? parser.repaired.between(${ends}, counts[${indexOf(operand.from)}]!, ${to}) : text.slice(${ends}))`;
    }
  }
}

function printCall(plan: ScanPlan, action: Action, values: readonly string[]): string {
  return `ag_rp_${action.number}(${[...(plan.controlUse(action).named ? ["parser.control"] : []), ...values].join(", ")})`;
}

function printValue(plan: ScanPlan, rule: Rule): string {
  const { action, implicitValue } = rule;
  const head = plan.grammar.tokens[rule.heads[0]];
  const operands = rule.form!.operands.map((operand) => spellOperand(plan, rule, operand));
  if (head.origin === "tail") return `${valueIn(0)} = [${operands.join(", ")}];`;
  if (action) {
    const call = printCall(
      plan,
      action,
      operands.map((operand) => `${operand} as never`),
    );
    return isVoid(head.type) ? `${call};` : `${valueIn(0)} = ${call};`;
  }
  if (implicitValue === "append") return `(${operands[0]} as unknown[]).push(${operands[1] ?? "undefined"});`;
  if (implicitValue === "new list") return `${valueIn(0)} = [${operands[0] ?? "undefined"}];`;
  const value = implicitValue ? CONSTANT_VALUES[implicitValue] : operands[0];
  return value ? `${valueIn(0)} = ${value};` : "";
}

/** The rule's first element is in the slot at `depth`, and `input.at` is up to date. */
export function printEffects(plan: ScanPlan, rule: Rule): string {
  const use = rule.action && plan.controlUse(rule.action);
  const { label } = plan.grammar.tokens[rule.heads[0]];
  return code`
    ${use?.span && `ag_setSpan(parser, ${rule.id}, depth, terminal, last);`}
    ${use?.token && rule.heads.length === 1 && `parser.control.reductionToken = ${stringLiteral(label)} as never;`}
    ${printValue(plan, rule)}
    ${use?.fails && "if (parser.failure) throw parser.failure;"}
    ${rule.heads.length === 1 && plan.machine.tree?.builds(rule.id) && `tree.reduce(${rule.id}, ${rule.heads[0]}, ${rule.elements.length}, depth, last);`}
  `;
}

/** The cases of the switch on the rule to reduce. */
export function printRuleCases(plan: ScanPlan): string {
  const { grammar } = plan;
  const printCase = (rule: Rule): string => code`
    case ${rule.id}: ${comment(spellRule(grammar, rule))}
      ${printEffects(plan, rule)}
      break;`;
  const hasCase = (rule: Rule): boolean =>
    rule.id > 0 && ![EFFECT.none, EFFECT.endsSpace].some((own) => own === effectOf(plan.machine, rule));
  return grammar.rules.filter(hasCase).map(printCase).join("\n");
}

/** The cases of the switch on the pattern rule that has matched. */
export function printPatternCases(plan: ScanPlan): string {
  const cases = plan.machine.scanning.patternRules.flatMap(({ action, label, margins: [before, after] }, id) => {
    if (!action) return [];
    const bound = hasFixedMargins(plan.machine, id)
      ? `text.slice(${plus("start", before)}, ${plus("end", -after)})`
      : `ag_innerText(text, start, end, ${before}, ${after})`;
    return code`
      case ${id}: ${comment(label)}
        ${plan.controlUse(action).token && `parser.control.reductionToken = ${stringLiteral(label)} as never;`}
        value = ${printCall(
          plan,
          action,
          action.arguments.map(() => bound),
        )};
        break;`;
  });
  return cases.join("\n");
}
