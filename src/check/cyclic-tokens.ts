// A token that derives itself with nothing added has endlessly many parses of one input.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { findCyclicTokens, findNullable, soleElements } from "../lower/derivations.ts";
import { spellRule, type Grammar } from "../lower/grammar.ts";
import { mention, mentionAll, namedAmong } from "./wording.ts";

/** Returns whether there is a cycle. */
export function checkCyclicTokens(grammar: Grammar, reporter: Reporter): boolean {
  const nullable = findNullable(grammar);
  const { tokens, rules, whiteSpace } = grammar;
  const cycles = findCyclicTokens(grammar, nullable);
  for (const cycle of cycles) {
    const token = tokens[cycle[0]];
    if (cycle.length === 1 && token.origin === "list") {
      const item = tokens[tokens[rules[token.rules[0]].elements[0]].original];
      const isBlank = item.id === whiteSpace?.token;
      const message = `${mention(item)} can be empty, so ${isBlank ? "skipping" : "repeating"} it need never end`;
      const hint = isBlank
        ? "make it match at least one character; disregard skips any number of them"
        : "make it match at least one character, and make the repetition optional instead";
      reporter.warning("cyclic-token", isBlank ? item.span : token.span, message, { hint });
      continue;
    }
    const members = new Set(cycle);
    const closesCycle = (rule: number): boolean => soleElements(nullable, rules[rule]).some((id) => members.has(id));
    const [first = token, ...others] = namedAmong(grammar, cycle);
    const rule = rules[first.rules.find(closesCycle)!];
    const through = others.length > 0 ? `, through ${mentionAll(others)}` : "";
    reporter.warning("cyclic-token", rule.span, `${mention(first)} can consist of just itself${through}`, {
      hint: `remove the rule ${spellRule(grammar, rule)}, or add to it something that cannot be empty`,
    });
  }
  return cycles.length > 0;
}
