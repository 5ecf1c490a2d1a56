import type { Grammar } from "../lower/grammar.ts";
import { lazy } from "../support/collections.ts";
import { decideActions } from "./actions.ts";
import type { Automaton, Lr0State } from "./automaton.ts";
import { breakReductionLoops } from "./cycles.ts";
import { findLookaheads } from "./lookaheads.ts";
import { buildLr0States } from "./lr0.ts";
import { findProperties } from "./properties.ts";

function findPredecessors(states: readonly Lr0State[]): number[][] {
  const predecessors = states.map((): number[] => []);
  for (const { id, targets } of states) {
    for (const target of targets) if (target >= 0 && predecessors[target].at(-1) !== id) predecessors[target].push(id);
  }
  return predecessors;
}

export function buildAutomaton(grammar: Grammar, onProgress: (step: string) => void = () => {}): Automaton {
  const properties = findProperties(grammar);
  const lr0States = buildLr0States(grammar, (count) => onProgress(`finding states: ${count}`));
  onProgress(`finding the lookaheads of ${lr0States.length} states`);
  const lookaheads = findLookaheads(grammar, properties, lr0States);
  onProgress("resolving conflicts");
  const { states, conflicts } = decideActions(grammar, properties, lr0States, lookaheads);
  return {
    grammar,
    ...properties,
    states: breakReductionLoops(grammar, properties.nullable, states),
    conflicts,
    predecessors: lazy(() => findPredecessors(states)),
  };
}
