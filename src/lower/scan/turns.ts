// A right-recursive name is a loop: some of its rules take a further turn, and the others end it.
import type { Span } from "../../diagnostics/source.ts";
import { groupBy } from "../../support/collections.ts";
import { createMemory, spellExpression } from "../../syntax/expression-text.ts";
import type { Element, WrittenRule } from "../../syntax/tree.ts";

/** A rule as the loop has it, and the written rules that it stands for. */
export interface LoopRule {
  readonly rule: WrittenRule;
  readonly sources: readonly WrittenRule[];
}

/** Without parameters or a procedure, which are checked in the rules as written. */
function bare(elements: readonly Element[], span: Span): WrittenRule {
  return { elements: elements.map(({ expression }) => ({ expression })), span };
}

/** `x | x, rest` becomes `x, [rest]`, so that there is one place where the loop either turns or ends. */
export function factorTurns(rules: readonly WrittenRule[], turns: (rule: WrittenRule) => boolean): LoopRule[] {
  const spellings = createMemory();
  const keyOf = ({ elements }: WrittenRule): string =>
    elements.map(({ expression }) => `${spellExpression(expression, "key", spellings)}\n`).join("");
  const ends = rules.filter((rule) => !turns(rule)).map((rule) => ({ rule, key: keyOf(rule) }));
  const byEnd = groupBy(rules.filter(turns), (rule) => {
    const own = keyOf(rule);
    return ends.find(({ key }) => key !== "" && own.startsWith(key))?.rule;
  });
  return [...ends.map(({ rule }) => rule), ...(byEnd.get(undefined) ?? [])].map((rule) => {
    const { elements, span } = rule;
    const longer = byEnd.get(rule) ?? [];
    if (longer.length === 0) return { rule, sources: [rule] };
    const rests = longer.map((each) => bare(each.elements.slice(elements.length), each.span));
    const rest = { kind: "choice", rules: rests, optional: true, repeat: "once", span } as const;
    return { rule: bare([...elements, { expression: rest }], span), sources: [rule, ...longer] };
  });
}
