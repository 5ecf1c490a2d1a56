// The rewrite for `disregard`. Outside lexemes each terminal and lexeme T% is replaced by a padded token T, with the
// rule `T -> T%, S`, where S is any amount of what is disregarded.
import { NEWLINE } from "../support/characters.ts";
import { hasCode } from "../support/code-set.ts";
import { getOrCreate, reachable } from "../support/collections.ts";
import type { Expression } from "../syntax/tree.ts";
import { finalToken } from "./classes.ts";
import type { Draft, DraftRule, DraftToken } from "./draft.ts";
import type { Expander } from "./productions.ts";

export interface DraftWhiteSpace {
  readonly named: readonly DraftToken[];
  readonly token: DraftToken;
  readonly skip: DraftToken;
}

/** With one disregard token W, S is the very token that a user's own `W?...` stands for. */
export function defineWhiteSpace(operands: readonly Expression[], expander: Expander): DraftWhiteSpace | undefined {
  const distinct = [...new Map(operands.map((operand) => [expander.expand(operand), operand])).values()];
  if (distinct.length === 0) return undefined;
  const { span } = distinct[0];
  const rules = distinct.map((expression) => ({ elements: [{ expression }], span: expression.span }));
  const operand: Expression =
    distinct.length === 1 ? distinct[0] : { kind: "choice", rules, optional: false, repeat: "once", span };
  return {
    named: distinct.map((expression) => expander.expand(expression)),
    token: expander.expand(operand),
    skip: expander.expand({ kind: "repetition", operand, optional: true, repeated: true, span }),
  };
}

/** Marks the rules of lexemes and of white space, and returns the tokens that those rules use. */
export function markLexicalRules(draft: Draft, whiteSpace: DraftWhiteSpace | undefined): Set<DraftToken> {
  const roots = draft.tokens.filter((token) => token.lexeme && token.kind === "nonterminal");
  if (whiteSpace) roots.push(whiteSpace.skip);
  const inside = reachable(roots, (token) => token.rules.flatMap((rule) => rule.elements));
  for (const token of inside) for (const rule of token.rules) rule.lexical = true;
  return inside;
}

export function padTokens(
  draft: Draft,
  whiteSpace: DraftWhiteSpace,
  inside: ReadonlySet<DraftToken>,
  endToken: DraftToken | undefined,
): void {
  const exempt = [...whiteSpace.named, ...(endToken ? [endToken] : [])].map(finalToken);
  const partsOf = (token: DraftToken): DraftToken[] =>
    token.origin === "second name" || token === endToken
      ? [...token.members, ...token.rules.flatMap((rule) => rule.elements)]
      : token.members;
  const bare = reachable(exempt, partsOf);
  const ends = reachable(endToken ? [finalToken(endToken)] : [], partsOf);
  const replacements = new Map<DraftToken, DraftToken>();

  const pad = (token: DraftToken): DraftToken => {
    const padded = draft.addVariant("nonterminal", token, { origin: "padded" });
    draft.addRule([padded], [token, whiteSpace.skip], token.span);
    return padded;
  };

  const replace = (token: DraftToken): DraftToken => {
    if (token.kind === "error" || bare.has(token)) return token;
    if (token.kind === "set") {
      if (inside.has(token) && !token.members.some((member) => ends.has(member))) return pad(token);
      return draft.addVariant("set", token, { members: token.members.map(outside) });
    }
    if (token.origin === "second name") {
      // Do not pad a name for a set with the newline: line-oriented grammars rely on the parser not reading past it.
      if (hasCode(token.codes, NEWLINE)) return token;
      const element = outside(token.rules[0].elements[0]);
      if (!inside.has(token)) {
        token.rules[0].elements = [element];
        return token;
      }
      const variant = draft.addVariant("nonterminal", token, { origin: "second name" });
      draft.addRule([variant], [element], token.span);
      return variant;
    }
    return token.kind !== "nonterminal" || token.lexeme ? pad(token) : token;
  };
  const outside = (token: DraftToken): DraftToken => getOrCreate(replacements, token, () => replace(token));

  const isOrdinary = (rule: DraftRule): boolean => !rule.lexical && rule.heads[0].origin !== "second name";
  for (const rule of draft.rules.filter(isOrdinary)) rule.elements = rule.elements.map(outside);
}
