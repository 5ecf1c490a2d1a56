// The procedure of a scanned token's own rule, and where in the token the text that it binds lies.
import { lazy } from "../../support/collections.ts";
import type { Expression, WrittenRule } from "../../syntax/tree.ts";
import { keywordCodes } from "../characters.ts";
import { isSetOperation } from "../definitions.ts";
import type { Action } from "../grammar.ts";
import type { ScanLowering } from "../lowering.ts";
import { argumentsOf } from "../productions.ts";
import type { PatternRule } from "./scanning.ts";

/** The number of characters that an expression matches. NaN if that varies. */
function createMeasure({
  vocabulary,
  definitions,
  alphabet,
  reporter,
}: ScanLowering): (expression: Expression) => number {
  const lengths = new Map<string, number>();
  const ofRules = (rules: readonly WrittenRule[]): number => {
    const own = rules.map(({ elements }) => elements.reduce((sum, { expression }) => sum + measure(expression), 0));
    return own.every((length) => length === own[0]) ? (own[0] ?? NaN) : NaN;
  };
  const measure = (expression: Expression): number => {
    if (isSetOperation(expression)) return 1;
    switch (expression.kind) {
      case "name":
        return definitions.sets.has(expression.text) ? 1 : (lengths.get(vocabulary.meaningOf(expression.text)) ?? NaN);
      case "keyword":
        return keywordCodes(expression, alphabet, reporter).length;
      case "not before":
        return 0;
      case "times":
        return expression.least === expression.most ? expression.most * measure(expression.operand) : NaN;
      case "choice":
        return expression.optional || expression.repeat !== "once" ? NaN : ofRules(expression.rules);
      default:
        return NaN;
    }
  };
  for (const name of vocabulary.recursion.order) lengths.set(name, ofRules(vocabulary.rulesOf(name)));
  return measure;
}

/** Gives the action and margins of each own rule in turn. The actions are numbered on from `lastNumber`. */
export function createOwnRules(
  lowering: ScanLowering,
  lastNumber: number,
): (rule: WrittenRule) => Pick<PatternRule, "action" | "margins"> {
  const { reporter } = lowering;
  const measure = lazy(() => createMeasure(lowering));
  let number = lastNumber;
  return ({ elements, procedure }) => {
    const bound = argumentsOf(elements);
    const refuse = (index: number, message: string, hint: string): void =>
      reporter.error("invalid-pattern", bound[index].span, message, { hint });
    const lengthOf = (from: number, to?: number): number =>
      elements.slice(from, to).reduce((sum, { expression }) => sum + measure()(expression), 0);
    const margins =
      bound.length > 0 ? ([lengthOf(0, bound[0].element), lengthOf(bound[0].element + 1)] as const) : ([0, 0] as const);
    const whole = "bind the whole token, as in {a, b}@text, and take it apart in the procedure";
    const value = bound.findIndex(({ kind }) => kind === "value");
    if (value >= 0) refuse(value, "the parts of a pattern have no values", `bind the text, with @${bound[value].name}`);
    else if (bound.length > 1) refuse(1, "the rule of a pattern can bind only one text", whole);
    else if (margins.some(Number.isNaN)) refuse(0, "the elements around this one must have a fixed length", whole);
    else if (bound.length > 0 && !procedure)
      refuse(0, "this rule binds a text, but has no procedure", `to make that text its value, add = ${bound[0].name};`);
    const action: Action | undefined = procedure && {
      number: ++number,
      procedure,
      arguments: bound,
      host: -1,
      skipped: 0,
    };
    return { action, margins };
  };
}
