// What each token of a scan grammar is in its syntax tree, and which keywords and characters a label takes.
import { reachable } from "../../support/collections.ts";
import type { Grammar, Rule, Token } from "../grammar.ts";

/** In place of a label: this element's keywords and characters are not for the label around it. */
export const MUTED = "";

/** "open" is a token whose parts go to the node around it. */
export type Role = "node" | "leaf" | "literal" | "open";

/** The tokens that can stand for a whole text. */
export function rootsOf({ grammarToken, scanning }: Grammar): number[] {
  return [grammarToken, ...scanning!.starts.map(({ token }) => token)];
}

/** By token. A root makes a node even if it is hidden. */
export function findRoles(grammar: Grammar): Role[] {
  const roots = rootsOf(grammar);
  const roleOf = ({ id, kind, origin, name, aliases }: Token): Role => {
    const isShown = roots.includes(id) || (name !== "" && aliases.length > 0);
    if (kind === "nonterminal") return origin === "written" && isShown ? "node" : "open";
    if (kind === "scanned") return isShown ? "leaf" : "literal";
    return kind === "error" && isShown ? "leaf" : ["class", "set", "keyword"].includes(kind) ? "literal" : "open";
  };
  return grammar.tokens.map(roleOf);
}

/** The roots that make no node, as they are defined as virtual productions. */
export function findOpenRoots(grammar: Grammar): Token[] {
  const roles = findRoles(grammar);
  return rootsOf(grammar).flatMap((id) => (roles[id] === "open" ? grammar.tokens[id] : []));
}

/** The literals and open tokens that some label reaches. Takes the rules as written. */
export function findLabelled({ tokens, rules }: Grammar, roles: readonly Role[]): Set<number> {
  const mayHaveText = (id: number): boolean => roles[id] === "literal" || roles[id] === "open";
  const labelled = rules.flatMap(({ elements, labels }) => elements.filter((_, index) => labels?.[index]?.text));
  const unlabelled = ({ elements, labels }: Rule): number[] => elements.filter((_, index) => !labels?.[index]);
  return reachable(labelled.filter(mayHaveText), (id) =>
    tokens[id].rules.flatMap((rule) => unlabelled(rules[rule])).filter(mayHaveText),
  );
}

/**
 * A label takes the keywords and characters of a branch only if that has nothing else: not the '=' of `['=', value]`, nor
 * the mark of `separated`.
 */
export function muteLiterals(grammar: Grammar): Grammar {
  const { tokens, rules } = grammar;
  const roles = findRoles(grammar);
  const labelled = findLabelled(grammar, roles);
  const users = tokens.map((): number[] => []);
  const openRules = rules.filter(({ heads }) => roles[heads[0]] === "open");
  for (const { heads, elements } of openRules) for (const element of elements) users[element].push(...heads);
  const seeds = [
    ...tokens.flatMap(({ id }) => (roles[id] === "node" || roles[id] === "leaf" ? id : [])),
    ...openRules.flatMap(({ heads, labels }) => (labels ? heads : [])),
  ];
  const substantial = reachable(seeds, (id) => users[id]);
  const mute = (rule: Rule): Rule => {
    const { heads, elements, labels, span } = rule;
    if (!heads.some((head) => labelled.has(head))) return rule;
    const isList = ["list", "alternation"].includes(tokens[heads[0]].origin);
    const hasMore = !isList && (labels !== undefined || elements.some((id) => substantial.has(id)));
    const isMark = (index: number): boolean => isList && elements.length === 3 && index === 1;
    const isMuted = (id: number, index: number): boolean => !substantial.has(id) && (hasMore || isMark(index));
    if (!elements.some(isMuted)) return rule;
    const own = elements.map(
      (id, index) => labels?.[index] ?? (isMuted(id, index) ? { text: MUTED, span } : undefined),
    );
    return { ...rule, labels: own };
  };
  return { ...grammar, rules: rules.map(mute) };
}
