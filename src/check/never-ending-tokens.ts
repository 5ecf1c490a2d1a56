// Recursion with no way out. Only the innermost such tokens are reported, and not all that need them.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { derivable } from "../lower/derivations.ts";
import type { Grammar } from "../lower/grammar.ts";
import { findCycles } from "../support/graph.ts";
import { mention, mentionAll, namedAmong } from "./wording.ts";

export function checkNeverEndingTokens(grammar: Grammar, reporter: Reporter): void {
  const { tokens, rules } = grammar;
  // Undefined names and empty sets have warnings of their own.
  const ends = derivable(grammar, (id) => tokens[id].kind !== "nonterminal");
  const needs = tokens.map((token) =>
    ends[token.id] ? [] : token.rules.flatMap((rule) => rules[rule].elements).filter((id) => !ends[id]),
  );
  for (const cycle of findCycles(tokens.length, (id) => needs[id])) {
    const members = new Set(cycle);
    const needsMember = (rule: number): boolean => rules[rule].elements.some((id) => members.has(id));
    if (!cycle.every((id) => tokens[id].rules.every(needsMember))) continue;
    const [first, ...others] = namedAmong(grammar, cycle);
    if (!first) continue;
    const reason =
      others.length === 0
        ? "each of its rules needs it again"
        : `each rule of ${mentionAll([first, ...others])} needs one of them again`;
    reporter.warning("never-ending-token", first.span, `${mention(first)} never ends: ${reason}`, {
      hint: "add a rule without the recursion, for the simplest case",
    });
  }
}
