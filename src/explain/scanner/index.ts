// Warnings about a scan grammar's terminals: where the rules of scanning make the parser lose input that the grammar's own
// rules allow.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { reportInseparable } from "./adjacency.ts";
import { reportRunawayTokens } from "./closing-marks.ts";
import { Places } from "./places.ts";
import { reportDeadTokens, reportUnreservedKeywords } from "./shadowing.ts";
import { reportCoveredTerminals, reportHiddenSpace } from "./white-space.ts";

function reportEmptyTokens({ grammar }: Automaton, reporter: Reporter): void {
  const { patternRules, gap } = grammar.scanning!;
  for (const { terminal, label, matchesEmpty, span } of patternRules) {
    if (!matchesEmpty || terminal === gap) continue;
    reporter.warning(
      "empty-token",
      span,
      `this rule of "${label}" can match empty text, but a scanned token never does`,
      {
        details: [`Example: where ${label} is expected, "" is an error.`],
        hint: `make the rule match at least one character, and write ${label}? where it may be absent`,
        example: "",
      },
    );
  }
}

export function reportOnScanner(automaton: Automaton, graph: () => StateGraph, reporter: Reporter): void {
  const places = new Places(automaton, graph);
  reportEmptyTokens(automaton, reporter);
  reportRunawayTokens(automaton.grammar, reporter);
  reportDeadTokens(places, reporter);
  reportUnreservedKeywords(places, reporter);
  reportCoveredTerminals(places, reporter);
  reportHiddenSpace(places, reporter);
  reportInseparable(automaton, reporter);
}
