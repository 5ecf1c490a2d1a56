// Warnings: what is legal, but most likely not meant.
import type { Automaton } from "../lalr/automaton.ts";
import { didYouMean } from "../support/spelling.ts";
import type { Reporter } from "../syntax/diagnostics.ts";
import { statementsOf, type SyntaxFile } from "../syntax/tree.ts";

export function reportWarnings(file: SyntaxFile, { grammar }: Automaton, reporter: Reporter): void {
  const names = [
    ...grammar.tokens.flatMap(({ aliases }) => aliases),
    ...statementsOf(file, "definition").map(({ name }) => name.text),
  ];
  for (const { kind, label, span } of grammar.tokenInput ? [] : grammar.tokens) {
    if (kind !== "undefined") continue;
    reporter.warning("undefined-name", span, `"${label}" is not defined, so no input matches it`, {
      hint: didYouMean(label, names),
    });
  }
}
