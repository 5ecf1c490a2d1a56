// The slow part of checking a grammar, which a build leaves out: the search for misreadings, and the trials of hints.
import type { Fix } from "../diagnostics/diagnostics.ts";
import type { Automaton } from "../lalr/automaton.ts";
import type { SyntaxFile } from "../syntax/tree.ts";
import { adding, curesOf } from "./hints/proposals.ts";
import { Trials, type TrialSteps } from "./hints/trials.ts";
import { findDepartures, isReported, type Departure } from "./misreadings/departures.ts";
import { findMisreadings, type Findings } from "./misreadings/search.ts";
import { Budget } from "./search/budget.ts";
import { StateGraph } from "./search/state-graph.ts";

export interface Inquiry extends Findings {
  readonly file: SyntaxFile;
  readonly graph: StateGraph;
  readonly departures: readonly Departure[];
  readonly trials: Trials;
  /** The fixes that add a statement, if that does the grammar no harm. */
  readonly tryAdding: (statement: string) => readonly Fix[] | undefined;
}

const STEPS = 1_000_000;

export function inquire(file: SyntaxFile, automaton: Automaton, steps: TrialSteps): Inquiry {
  const graph = new StateGraph(automaton);
  const all = findDepartures(graph);
  const departures = all.filter(isReported);
  const findings = findMisreadings(graph, departures, new Budget(STEPS));
  const trials = new Trials(file, graph, all, findings.misreadings, steps);
  const tryAdding = (statement: string) =>
    curesOf(trials.choose([{ hint: statement, ...adding(file, statement) }], () => true)).fixes;
  return { file, graph, departures, ...findings, trials, tryAdding };
}
