// Tokens that the grammar token does not lead to. Only the outermost are reported, as the rest follow from them.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { tokensUnder } from "../lower/derivations.ts";
import type { Grammar } from "../lower/grammar.ts";
import { reachable } from "../support/collections.ts";
import { forEachComponent } from "../support/graph.ts";
import { mention, mentionAll, namedAmong } from "./wording.ts";

/** `meant` are names that a misspelt one probably stands for. */
export function checkUnusedTokens(grammar: Grammar, meant: ReadonlySet<string>, reporter: Reporter): void {
  const { tokens, rules } = grammar;
  const isMeant = (name: string): boolean => meant.has(name) || grammar.scanning?.patternNames.has(name) === true;
  const intended = tokens.filter(({ aliases }) => aliases.some(isMeant)).map(({ id }) => id);
  const covered = tokensUnder(grammar, [...rules[0].heads, ...intended]);
  const uses = (id: number): number[] =>
    covered.has(id)
      ? []
      : tokens[id].rules.flatMap((rule) => rules[rule].elements).filter((used) => !covered.has(used));
  const components: (readonly number[])[] = [];
  forEachComponent(tokens.length, uses, (component) => void (covered.has(component[0]) || components.push(component)));

  for (const component of components.reverse()) {
    const [first, ...partners] = namedAmong(grammar, component);
    if (!first || covered.has(first.id)) continue;
    const lost = reachable(component, uses);
    for (const id of lost) covered.add(id);
    for (const id of component) lost.delete(id);
    const below = namedAmong(grammar, lost);
    const also = below.length > 0 ? `, which leaves ${mentionAll(below)} unreachable too` : "";
    const hint = `use it in a rule that ${mention(tokens[grammar.grammarToken])} leads to, or remove it`;
    if (partners.length === 0) {
      reporter.warning("unused-token", first.span, `${mention(first)} is never used${also}`, { hint });
    } else {
      const message = `${mention(first)} is unreachable: ${mentionAll([first, ...partners])} are used only by one another`;
      reporter.warning("unreachable-token", first.span, message + also, { hint });
    }
  }
}
