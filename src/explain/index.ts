import type { Automaton } from "../lalr/automaton.ts";
import { spellRule } from "../lower/grammar.ts";
import { groupBy } from "../support/collections.ts";
import type { Reporter } from "../syntax/diagnostics.ts";
import type { Explanations } from "./explanations.ts";

export type { Explanations };

export function explainGrammar(
  { grammar, conflicts }: Automaton,
  reporter: Reporter,
  onProgress?: (step: string) => void,
): Explanations {
  onProgress?.("explaining conflicts");
  const causes = groupBy(
    conflicts.filter(({ resolution }) => !resolution),
    ({ rules }) => rules.join(),
  );
  for (const [{ kind, rules }] of [...causes.values()].slice(0, grammar.settings["max conflicts"])) {
    const details = rules.map((rule) => spellRule(grammar, grammar.rules[rule]));
    reporter.warning("conflict", grammar.rules[rules[0]].span, `${kind} conflict`, { details });
  }
  return { conflicts: [], unlistedConflicts: 0, anomalies: [] };
}
