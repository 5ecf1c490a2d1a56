// Expressions as text: for reports, and to tell which are written alike.
import { placeKey } from "../diagnostics/places.ts";
import { textOf } from "../diagnostics/source.ts";
import { getOrCreate } from "../support/collections.ts";
import { spellKeyword, spellRange } from "../support/spelling.ts";
import { abbreviate } from "../support/wording.ts";
import type { Character, Element, Expression, Keyword, Procedure, SetExpression, WrittenRule } from "./tree.ts";

type Purpose = "key" | "label";

/** What has been spelled already, so that nested choices are not spelled again at each level. */
export interface SpellingMemory extends Record<Purpose, Map<readonly WrittenRule[], string>> {
  readonly shortKeys: Map<string, string>;
  /** Choices that differ only in the `:name` after an element get different keys, as they fill different fields of a tree. */
  readonly keysHoldNames: boolean;
}

export function createMemory({ keysHoldNames = true } = {}): SpellingMemory {
  return { key: new Map(), label: new Map(), shortKeys: new Map(), keysHoldNames };
}

const SUFFIXES = { once: "", repeated: "...", alternating: "/..." };

/** Beyond ASCII, a character typed as itself and one given by its code may be different bytes. */
function characterKey({ code, literal }: Character): string {
  return literal && code > 127 ? `+${code}` : String(code);
}

function keywordLabel({ characters }: Keyword): string {
  return spellKeyword(
    characters.map(({ code }) => code),
    "codePoints",
  );
}

/** The reader takes a number for the code of a character, but as an argument it may be a count. */
export function numberIn(expression: Expression): number | undefined {
  const isNumber = expression.kind === "range" && /^\d\w*$/.test(textOf(expression.span));
  return isNumber ? expression.first.code : undefined;
}

/**
 * An expression in one standard spelling. As a `key` it is the same for expressions that are written alike, unless they
 * hold code, which makes them unique. Keys can be compared only if they were made with the same memory.
 */
export function spellExpression(expression: Expression, purpose: Purpose, memory = createMemory()): string {
  const spell = (part: Expression): string => spellExpression(part, purpose, memory);
  const operand = (part: SetExpression, parent: string): string =>
    part.kind === "combination" && (parent !== "+" || part.rest[0].operator !== "&") ? `(${spell(part)})` : spell(part);
  const code = (procedure: Procedure): string =>
    purpose === "key" ? `<${placeKey(procedure.span)} ${procedure.instance ?? 0}>` : "";
  const call = (name: string, ...parts: (Expression | number)[]): string =>
    `${name}(${parts.map((part) => (typeof part === "number" ? part : spell(part))).join(", ")})`;
  const element = ({ expression: part, value }: Element): string =>
    spell(part) + (value && purpose === "key" && memory.keysHoldNames ? `:${value.text}` : "");
  const rule = ({ elements, precedence, procedure }: WrittenRule): string =>
    [...elements.map(element), ...(precedence ? [call("precedence", precedence)] : [])].join(", ") +
    (procedure ? code(procedure) : "");

  switch (expression.kind) {
    case "name":
      return expression.text;
    case "keyword":
      return purpose === "key" ? `"${expression.characters.map(characterKey).join()}"` : keywordLabel(expression);
    case "range": {
      const [first, last] = [expression.first.code, expression.last.code];
      return spellRange(
        Math.min(first, last),
        Math.max(first, last),
        expression.first.literal ? "codePoints" : "bytes",
      );
    }
    case "property":
      return `'\\p{${expression.name}}'`;
    case "call":
      return call(expression.name.text, ...expression.arguments.map((part) => numberIn(part) ?? part));
    case "separated":
      return call("separated", expression.operand, expression.mark);
    case "times":
      return call("times", expression.operand, ...new Set([expression.least, expression.most]));
    case "not before":
      return call("not before", expression.operand);
    case "complement":
      return `~${operand(expression.operand, "~")}`;
    case "combination": {
      const level = expression.rest[0].operator === "&" ? "&" : "+";
      const rest = expression.rest.map((step) => ` ${step.operator} ${operand(step.operand, level)}`);
      return operand(expression.first, level) + rest.join("");
    }
    case "repetition": {
      const inner = spell(expression.operand);
      const suffix = (expression.optional ? "?" : "") + (expression.repeated ? "..." : "");
      // Without its parentheses, (x?)... would be taken for x?...
      const { kind } = expression.operand;
      return (kind === "combination" || kind === "repetition" ? `(${inner})` : inner) + suffix;
    }
    case "choice": {
      const inner = getOrCreate(memory[purpose], expression.rules, () => {
        const rules = expression.rules.map(rule).join(" | ");
        if (purpose === "label") return abbreviate(rules, 70);
        return getOrCreate(memory.shortKeys, rules, () => `#${memory.shortKeys.size}`);
      });
      return (expression.optional ? `[${inner}]` : `{${inner}}`) + SUFFIXES[expression.repeat];
    }
    case "action": {
      const { form, code: body } = expression.procedure;
      if (purpose === "key") return `!${code(expression.procedure)}`;
      const text = abbreviate(body.text.trim().replace(/\s+/g, " "), 24);
      return form === "block" ? `!{${text}}` : `!${text};`;
    }
  }
}
