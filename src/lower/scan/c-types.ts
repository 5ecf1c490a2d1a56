// Types in a scan grammar for C, where every value is stored as just the type that it has.
import { isVirtual, isVoid, typeKey, type Grammar, type Token } from "../grammar.ts";
import { boundTokens, findReadTokens, typedSources } from "../values.ts";

/** Equal for tokens whose values lie alike on the stack, which only C must know. Characters and keywords have their codes. */
export function storageKey({ settings }: Grammar, tokens: readonly Token[], id: number): string {
  const { kind, type } = tokens[tokens[id].members[0] ?? 0];
  if (settings.language !== "c" || kind === "class" || kind === "keyword") return "";
  return kind !== "error" && type.kind === "written" ? typeKey(type.text) : kind;
}

/** A virtual production whose value is used gets the type of its branches, if they agree on one. */
export function inferCTypes(grammar: Grammar): Grammar {
  const { tokens, errorToken } = grammar;
  const [read, bound] = [findReadTokens(grammar), new Set(boundTokens(grammar))];
  const typed = (token: Token): Token => {
    if (!isVirtual(token) || !isVoid(token.type) || !read.has(token.id)) return token;
    // Whoever binds a repetition expects all its items, and would get just the first.
    if (bound.has(token.id) && token.origin !== "optional" && token.origin !== "choice") return token;
    const types = typedSources(grammar, token.id).flatMap((id) => (id === errorToken ? [] : tokens[id].type));
    const keys = new Set(types.map((type) => type.kind === "written" && typeKey(type.text)));
    return keys.size === 1 ? { ...token, type: types[0] } : token;
  };
  return { ...grammar, tokens: tokens.map(typed) };
}
