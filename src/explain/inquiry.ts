// The slow part of checking a grammar, which a build leaves out: the search for misreadings, and the trials of hints.
import type { Automaton } from "../lalr/automaton.ts";
import type { SyntaxFile } from "../syntax/tree.ts";
import { append } from "./hints/edits.ts";
import { Trials, type TrialSteps } from "./hints/trials.ts";
import { findDepartures, isReported, type Departure } from "./misreadings/departures.ts";
import { findMisreadings, type Findings } from "./misreadings/search.ts";
import { StateGraph } from "./search/state-graph.ts";
import { Budget } from "./search/budget.ts";

export interface Inquiry extends Findings {
  readonly file: SyntaxFile;
  readonly graph: StateGraph;
  readonly departures: readonly Departure[];
  readonly trials: Trials;
  /** Whether a statement can be added to the grammar without harm. */
  readonly isHarmless: (statement: string) => boolean;
}

const STEPS = 1_000_000;

export function inquire(file: SyntaxFile, automaton: Automaton, steps: TrialSteps): Inquiry {
  const graph = new StateGraph(automaton);
  const all = findDepartures(graph);
  const departures = all.filter(isReported);
  const findings = findMisreadings(graph, departures, new Budget(STEPS));
  const trials = new Trials(file, graph, all, findings.misreadings, steps);
  const isHarmless = (statement: string): boolean =>
    trials.choose([{ hint: statement, edits: [append(file, statement)] }], () => true) !== undefined;
  return { file, graph, departures, ...findings, trials, isHarmless };
}
