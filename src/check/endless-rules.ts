// A rule with several left sides that is reduced to its own element again and again, with no lookahead to stop it.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { endlessRule } from "../lalr/cycles.ts";

export function checkEndlessRules({ grammar, states }: Automaton, reporter: Reporter): void {
  for (const state of states) {
    for (const target of state.targets) {
      const rule =
        target < 0 && grammar.rules[~target].heads.length > 1 ? endlessRule(grammar, state, target) : undefined;
      if (rule === undefined) continue;
      const message = "this rule leads back to its own element, so the parser could reduce it for ever";
      reporter.error("endless-rule", grammar.rules[rule].span, message, {
        hint: "put another token first on its left side",
      });
    }
  }
}
