// Nothing is skipped inside a lexeme, at any depth. So a token that is used both inside and outside one gets a second set
// of rules, and each rule then says for itself where white space may come. Rules that the start rule does not lead to
// are dropped on the way.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { addNew, ascending, getOrCreate, reachable } from "../../support/collections.ts";
import type { Grammar, Rule } from "../grammar.ts";
import { Rewriting } from "./rewriting.ts";

/** Where a copy of a token's rules skips white space. "spaced" is for the rules of a `spaced` token inside a lexeme. */
type Spacing = "ordinary" | "lexical" | "spaced";

/** The tokens with an attribute, and those that share a left side with one: they share its rules too. */
function tokensWith({ tokens, rules }: Grammar, attribute: "lexeme" | "spaced"): Set<number> {
  const seeds = tokens.filter((token) => token[attribute]).map(({ id }) => id);
  return reachable(seeds, (id) => tokens[id].rules.flatMap((rule) => rules[rule].heads));
}

/** What follows a `spaced` token is inside the lexeme again, so no lookahead may be needed to tell where it ends. */
function checkSpacedEnd({ tokens }: Grammar, { elements, span }: Rule, reporter: Reporter): void {
  const last = tokens[elements.at(-1)!];
  if (elements.length > 0 && (last.kind !== "nonterminal" || last.origin === "tail")) return;
  const hint = "end it with the closing mark itself: a character, a keyword or a scanned token";
  reporter.error("invalid-setting", span, "a rule of a spaced token must end in a terminal", { hint });
}

export function separateLexemes(grammar: Grammar, reporter: Reporter): Grammar {
  const { tokens, rules } = grammar;
  const { gap, nested, wordStarts } = grammar.scanning!;
  const rewriting = new Rewriting(grammar);
  const [lexemes, spaced] = [tokensWith(grammar, "lexeme"), tokensWith(grammar, "spaced")];
  const variants = new Map<number, Map<Spacing, number>>();
  const pending: [token: number, spacing: Spacing][] = [];

  /** The first use of a token keeps its number. */
  const variantOf = (id: number, spacing: Spacing): number => {
    const known = getOrCreate(variants, id, () => new Map<Spacing, number>());
    return getOrCreate(known, spacing, () => {
      pending.push([id, spacing]);
      return known.size === 0 ? id : rewriting.addVariant(id);
    });
  };
  const elementIn = (id: number, spacing: Spacing): number => {
    const { kind, members, origin } = tokens[id];
    if (kind !== "nonterminal") {
      const inWords = spacing === "lexical" ? members.flatMap((member) => wordStarts.get(member) ?? []) : [];
      return inWords.length > 0 ? rewriting.setOf(id, ascending([...members, ...inWords])) : id;
    }
    if (origin === "tail") return variantOf(id, spacing);
    if (id === nested?.token) return variantOf(id, "lexical");
    if (spacing === "lexical") return variantOf(id, spaced.has(id) && !lexemes.has(id) ? "spaced" : "lexical");
    if (!lexemes.has(id)) return variantOf(id, "ordinary");
    return gap === undefined ? variantOf(id, "lexical") : rewriting.pad(variantOf(id, "lexical"));
  };

  const copied = new Set<string>();
  variantOf(rules[0].heads[0], "ordinary");
  for (const [id, spacing] of pending) {
    for (const rule of tokens[id].rules.map((own) => rules[own])) {
      if (!addNew(copied, `${rule.id} ${spacing}`)) continue;
      if (spacing === "spaced") checkSpacedEnd(grammar, rule, reporter);
      rewriting.addRule({
        ...rule,
        heads: rule.heads.map((head) => variantOf(head, spacing)),
        elements: rule.elements.map((element) => elementIn(element, spacing)),
        lexical: spacing === "lexical",
        endsLexically: spacing === "spaced",
      });
    }
  }
  return rewriting.finish();
}
