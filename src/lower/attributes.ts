// Attribute statements mark tokens.
import { hasCode } from "../support/code-set.ts";
import { didYouMean } from "../support/spelling.ts";
import { statementsOf, type Expression, type ListAttribute, type SyntaxFile } from "../syntax/tree.ts";
import type { DraftToken } from "./draft.ts";
import type { Expander } from "./productions.ts";
import type { Lowering, TokenTable } from "./token-table.ts";

const FLAGS = { sticky: "sticky", hidden: "hidden", lexeme: "lexeme", subgrammar: "subgrammar" } as const;

/** Returns what is to be disregarded. */
export function applyAttributes(
  file: SyntaxFile,
  lowering: Lowering,
  table: TokenTable,
  expander: Expander,
): Expression[] {
  const { draft, definitions, sets, reporter } = lowering;
  const statements = statementsOf(file, "list");
  const isKnown = (operand: Expression): boolean => {
    if (operand.kind !== "name" || table.find(operand.text) || definitions.byName.has(operand.text)) return true;
    const hint = (): string | undefined => didYouMean(operand.text, [...table.names, ...definitions.byName.keys()]);
    reporter.warning("undefined-name", operand.span, `"${operand.text}" is not defined, and is ignored here`, { hint });
    return false;
  };
  const operandsOf = (wanted: ListAttribute): Expression[] =>
    statements.flatMap(({ attribute, operands }) => (attribute === wanted ? operands : []));

  // A scanner's white space token is named nowhere else.
  const tokenInput = draft.tokens.every(({ kind }) => kind !== "set" && kind !== "keyword");
  const disregarded = operandsOf("disregard").filter((operand) => tokenInput || isKnown(operand));
  for (const operand of disregarded) expander.expand(operand).used = true;

  statements.forEach(({ attribute, operands }, level) => {
    if (attribute === "disregard" || attribute === "distinguish keywords") return;
    for (const operand of operands.filter(isKnown)) {
      const token: DraftToken = expander.expand(operand);
      if (attribute === "left" || attribute === "right" || attribute === "nonassoc") {
        if (token.precedence && token.precedence.level !== level) {
          const message = `${token.label} has a precedence already, which this one replaces`;
          const hint = "for an operator with two levels, give one a name of its own, as in: unary minus = '-'";
          reporter.warning("no-effect", operand.span, message, { hint });
        }
        token.precedence = { level, associativity: attribute };
      } else if (attribute !== "reserve keywords") token[FLAGS[attribute]] = true;
      else if (token.kind === "keyword") token.reserved = true;
      else reporter.error("invalid-keyword", operand.span, '"reserve keywords" takes keywords, in double quotes');
    }
  });

  const boundaries = operandsOf("distinguish keywords").map((operand) => sets.evaluate(operand));
  for (const token of draft.tokens) {
    if (token.kind !== "keyword") continue;
    token.boundary = boundaries.find((set) => token.text.every((code) => hasCode(set, code))) ?? token.boundary;
  }
  return disregarded;
}
