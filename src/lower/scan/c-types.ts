// Types in a scan grammar for C, where every value is stored as just the type that it has.
import { LimitExceeded } from "../../diagnostics/diagnostics.ts";
import { LIMITS } from "../../limits.ts";
import { forEachComponent } from "../../support/graph.ts";
import { isVirtual, isVoid, typeKey, type Grammar, type Rule, type Token } from "../grammar.ts";
import { boundTokens, findReadTokens } from "../values.ts";

/** Equal for tokens whose values lie alike on the stack, which only C must know. Characters and keywords have their codes. */
export function storageKey({ settings }: Grammar, tokens: readonly Token[], id: number): string {
  const { kind, type } = tokens[tokens[id].members[0] ?? 0];
  if (settings.language !== "c" || kind === "class" || kind === "keyword") return "";
  return kind !== "error" && type.kind === "written" ? typeKey(type.text) : kind;
}

/**
 * A virtual production whose value is used gets the type of its branches, if they agree on one. The type of a template
 * follows, where such a production is its argument.
 */
export function inferCTypes(grammar: Grammar): Grammar {
  const { tokens, rules, errorToken } = grammar;
  const [read, bound] = [findReadTokens(grammar), new Set(boundTokens(grammar))];
  const branchesOf = (token: Token): Rule[] => token.rules.map((rule) => rules[rule]);
  // The default token type still holds for what a procedure gives, and for a name, which may have been declared with it.
  const isOpen = (token: Token): boolean =>
    isVirtual(token) &&
    (isVoid(token.type) || (token.aliases.length === 0 && branchesOf(token).every(({ action }) => !action)));
  const passedOn = (id: number): number[] =>
    isOpen(tokens[id])
      ? branchesOf(tokens[id]).flatMap(({ action, elements }) => (action ? [] : elements.slice(0, 1)))
      : [];
  const argumentsOf = ({ type }: Token): number[] =>
    type.kind === "template" ? type.parts.filter((part) => typeof part === "number") : [];
  const inTypes = new Set(tokens.flatMap(argumentsOf));
  // Whoever binds a repetition expects all its items, and would get just the first.
  const wantsType = ({ id, origin }: Token): boolean =>
    (read.has(id) || inTypes.has(id)) && (!bound.has(id) || origin === "optional" || origin === "choice");

  const texts = tokens.map(({ type }) => (type.kind === "written" ? type.text : "void"));
  /** By token: the types that its value can have, of which two are enough to know. */
  const sources = tokens.map((): string[] => []);
  const successors = (id: number): number[] => [...passedOn(id), ...argumentsOf(tokens[id])];
  forEachComponent(tokens.length, successors, (component) => {
    const found = component.flatMap(passedOn).flatMap((id) => sources[id]);
    const distinct = [...new Map(found.map((text) => [typeKey(text), text])).values()].slice(0, 2);
    // In a cycle, the arguments come before their templates.
    for (const token of component.map((id) => tokens[id]).sort((a, b) => Number(isOpen(b)) - Number(isOpen(a)))) {
      const { id, type } = token;
      if (type.kind === "template")
        texts[id] = type.parts.map((part) => (typeof part === "string" ? part : texts[part])).join("");
      else if (isOpen(token) && wantsType(token) && distinct.length === 1 && distinct[0] !== "void")
        texts[id] = distinct[0];
      if (texts[id].length > LIMITS.typeLength)
        throw new LimitExceeded(token.span, "this type has", LIMITS.typeLength, "characters");
      sources[id] = isOpen(token) ? distinct : id === errorToken ? [] : [texts[id]];
    }
  });
  return {
    ...grammar,
    tokens: tokens.map((token) => ({ ...token, type: { kind: "written", text: texts[token.id] } })),
  };
}
