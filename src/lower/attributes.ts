// Attribute statements mark tokens.
import { spellLine } from "../diagnostics/places.ts";
import { hasCode } from "../support/code-set.ts";
import { didYouMean } from "../support/wording.ts";
import { spellExpression } from "../syntax/expression-text.ts";
import { isLevel, listedIn, statementsOf, type Expression, type SyntaxFile } from "../syntax/tree.ts";
import type { DraftToken } from "./draft.ts";
import type { Precedence } from "./grammar.ts";
import type { Lowering } from "./lowering.ts";
import type { Expander } from "./productions.ts";
import type { TokenTable } from "./token-table.ts";

/** A name for a set is a token of its own. Any other definition is just one more name for a token, so it takes a rule. */
function cureForTwoLevels(token: DraftToken, operands: readonly Expression[], { definitions }: Lowering): string {
  if (token.kind === "set")
    return "for an operator with two levels, give its prefix use a name of its own, as in: unary minus = '-'";
  const [first, second] = operands.map((operand) => spellExpression(operand, "label"));
  const rules = operands.flatMap((operand) => {
    const definition = operand.kind === "name" && definitions.byName.get(operand.text);
    return definition ? [`${operand.text} -> ${spellExpression(definition.expression, "label")}`] : [];
  });
  // A terminal that keeps a level has it wherever it comes next, also where it starts the other operator.
  if (first !== second && (rules.length === 2 || (rules.length === 1 && token.kind === "nonterminal")))
    return `a rule makes a token of its own, and a definition does not; write -> for =, as in: ${rules.join(" and ")}`;
  const uses = `infix -> ${second} and prefix -> ${second}`;
  return `for an operator with two levels, give each use a rule of its own, as in: ${uses}; list those names instead`;
}

function reportSecondPrecedence(token: DraftToken, earlier: Expression, later: Expression, lowering: Lowering): void {
  const [first, second] = [earlier, later].map((operand) => spellExpression(operand, "label"));
  const message =
    first === second
      ? `${second} has a precedence already, which this one replaces`
      : `${second} is the same token as ${first}, so this precedence replaces the one on ${spellLine(earlier.span)}`;
  const hint = cureForTwoLevels(token, [earlier, later], lowering);
  lowering.reporter.warning("no-effect", later.span, message, { hint });
}

/** Returns what a classic grammar is to disregard. */
export function applyAttributes(
  file: SyntaxFile,
  lowering: Lowering,
  table: TokenTable,
  expander: Expander,
): Expression[] {
  const { draft, definitions, sets, vocabulary, reporter } = lowering;
  const statements = statementsOf(file, "list");
  const isToken = (name: string): boolean => table.find(name) !== undefined || definitions.byName.has(name);
  const isKnown = (operand: Expression): boolean => {
    if (operand.kind !== "name") return true;
    if (vocabulary?.isOnlyInPatterns(operand.text)) return false;
    if (isToken(operand.text)) return true;
    const hint = (): string | undefined => didYouMean(operand.text, [...table.names, ...definitions.byName.keys()]);
    reporter.warning("undefined-name", operand.span, `"${operand.text}" is not defined, and is ignored here`, { hint });
    return false;
  };

  // A scanner's white space token is named nowhere else.
  const tokenInput = draft.tokens.every(({ kind }) => kind !== "set" && kind !== "keyword");
  const disregarded = (vocabulary ? [] : listedIn(file, "disregard")).filter(
    (operand) => tokenInput || isKnown(operand),
  );
  for (const operand of disregarded) expander.expand(operand).used = true;

  /** For each token with a precedence, the operand that gave it. */
  const ranked = new Map<DraftToken, Expression>();
  /** A name that is no token can stand for a level, for `precedence( )` to refer to. */
  const namedLevels = new Map<string, Precedence>();
  const marks = new Set(draft.rules.flatMap(({ mark }) => (mark?.kind === "name" ? mark.text : [])));
  statements.forEach(({ attribute, operands }, level) => {
    if (
      attribute === "disregard" ||
      attribute === "distinguish keywords" ||
      attribute === "scan" ||
      attribute === "start"
    )
      return;
    for (const operand of operands) {
      const name = operand.kind === "name" && !isToken(operand.text) ? operand.text : "";
      if (name && isLevel(attribute) && (attribute === "precedence" || marks.has(name))) {
        namedLevels.set(name, { level, associativity: attribute });
        continue;
      }
      if (!isKnown(operand)) continue;
      const token: DraftToken = expander.expand(operand);
      if (isLevel(attribute)) {
        if (token.precedence && token.precedence.level !== level)
          reportSecondPrecedence(token, ranked.get(token)!, operand, lowering);
        ranked.set(token, operand);
        token.precedence = { level, associativity: attribute };
      } else if (attribute !== "reserve keywords") token[attribute] = true;
      else if (token.kind === "keyword") token.reserved = true;
      else reporter.error("invalid-keyword", operand.span, '"reserve keywords" takes keywords, in double quotes');
    }
  });

  for (const rule of draft.rules) {
    const { mark } = rule;
    if (!mark) continue;
    const isName = mark.kind === "name" && !isToken(mark.text);
    rule.precedence = isName ? namedLevels.get(mark.text) : expander.expand(mark).precedence;
    if (rule.precedence) continue;
    const label = spellExpression(mark, "label");
    const hint = didYouMean(label, namedLevels.keys()) ?? `give it a level of its own with [ precedence {${label}} ]`;
    reporter.error("invalid-precedence", mark.span, `${label} has no precedence to give to this rule`, { hint });
  }

  const boundaries = listedIn(file, "distinguish keywords").map((operand) => sets.evaluate(operand));
  for (const token of draft.tokens) {
    if (token.kind !== "keyword") continue;
    token.boundary = boundaries.find((set) => token.text.every((code) => hasCode(set, code))) ?? token.boundary;
  }
  return disregarded;
}
