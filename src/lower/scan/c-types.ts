// Types in a scan grammar for C, where every value is stored as just the type that it has.
import { forEachComponent } from "../../support/graph.ts";
import { isVirtual, isVoid, typeKey, type Grammar, type Rule, type Token } from "../grammar.ts";
import { boundTokens, findReadTokens } from "../values.ts";

/** Equal for tokens whose values lie alike on the stack, which only C must know. Characters and keywords have their codes. */
export function storageKey({ settings }: Grammar, tokens: readonly Token[], id: number): string {
  const { kind, type } = tokens[tokens[id].members[0] ?? 0];
  if (settings.language !== "c" || kind === "class" || kind === "keyword") return "";
  return kind !== "error" && type.kind === "written" ? typeKey(type.text) : kind;
}

/** A virtual production whose value is used gets the type of its branches, if they agree on one. */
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
  /** By token: the types that its value can have, of which two are enough to know. */
  const sources = tokens.map((token) => (isOpen(token) || token.id === errorToken ? [] : [token.type]));
  forEachComponent(tokens.length, passedOn, (component) => {
    const found = component.flatMap((id) => [id, ...passedOn(id)]).flatMap((id) => sources[id]);
    const distinct = new Map(found.map((type) => [type.kind === "written" && typeKey(type.text), type]));
    for (const id of component) sources[id] = [...distinct.values()].slice(0, 2);
  });
  const typed = (token: Token): Token => {
    const [type, other] = sources[token.id];
    // Whoever binds a repetition expects all its items, and would get just the first.
    const isMisleading = bound.has(token.id) && token.origin !== "optional" && token.origin !== "choice";
    return isOpen(token) && read.has(token.id) && type && !other && !isVoid(type) && !isMisleading
      ? { ...token, type }
      : token;
  };
  return { ...grammar, tokens: tokens.map(typed) };
}
