// Where in the file the statement stands that gave a token an attribute.
import { Reporter } from "../../diagnostics/diagnostics.ts";
import { collectDefinitions } from "../../lower/definitions.ts";
import { spellExpression } from "../../syntax/expression-text.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { evaluateSets } from "../../lower/sets.ts";
import { hasCode } from "../../support/code-set.ts";
import { listedIn, type Expression, type ListAttribute, type SyntaxFile } from "../../syntax/tree.ts";

export function namesToken(expression: Expression, { aliases, label }: Token): boolean {
  return expression.kind === "name"
    ? aliases.includes(expression.text)
    : spellExpression(expression, "label") === label;
}

/** The operand that names the token; failing that the first, as a set also takes attributes from its other spelling. */
export function operandFor(file: SyntaxFile, attribute: ListAttribute, token: Token): Expression {
  const operands = listedIn(file, attribute);
  return operands.find((operand) => namesToken(operand, token)) ?? operands[0];
}

/** The first set of `distinguish keywords` that holds all of a keyword's characters, and so applies to it. */
export function boundaryOperand(file: SyntaxFile, grammar: Grammar, { text }: Token): Expression {
  const reporter = new Reporter();
  const sets = evaluateSets(file, collectDefinitions(file, reporter), grammar, reporter);
  const holdsKeyword = (operand: Expression): boolean => text.every((code) => hasCode(sets.evaluate(operand), code));
  return listedIn(file, "distinguish keywords").find(holdsKeyword)!;
}
