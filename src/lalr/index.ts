// From a grammar to its automaton: the steps, in order.
import type { Grammar } from "../lower/grammar.ts";
import { lazy } from "../support/collections.ts";
import { decideActions } from "./actions.ts";
import { annotate } from "./annotations.ts";
import type { Automaton, Lr0State } from "./automaton.ts";
import { breakReductionLoops } from "./cycles.ts";
import { findDoubts } from "./doubts.ts";
import { padSharedTerminals } from "./gaps.ts";
import { findLookaheads } from "./lookaheads.ts";
import { buildLr0States } from "./lr0.ts";
import { findProperties } from "./properties.ts";
import { splitStates } from "./splitting.ts";

function findPredecessors(states: readonly Lr0State[]): number[][] {
  const predecessors = states.map((): number[] => []);
  for (const { id, targets } of states) {
    for (const target of targets) if (target >= 0 && predecessors[target].at(-1) !== id) predecessors[target].push(id);
  }
  return predecessors;
}

/** The automaton's grammar may have a few more rules than the given one. */
export function buildAutomaton(given: Grammar, onProgress: (step: string) => void = () => {}): Automaton {
  const findStates = (grammar: Grammar): Lr0State[] =>
    buildLr0States(grammar, (count) => onProgress(`finding states: ${count}`));
  const firstStates = findStates(given);
  const grammar = padSharedTerminals(given, firstStates);
  const properties = findProperties(grammar);
  const analyze = (lr0States: readonly Lr0State[]): ReturnType<typeof decideActions> => {
    onProgress(`finding the lookaheads of ${lr0States.length} states`);
    const lookaheads = findLookaheads(grammar, properties, lr0States);
    onProgress("resolving conflicts");
    return decideActions(grammar, properties, lr0States, lookaheads);
  };
  const merged = analyze(grammar === given ? firstStates : findStates(grammar));
  const splits = grammar.scanning !== undefined || grammar.settings["full lookahead"];
  const split = splits
    ? splitStates(grammar, annotate({ grammar, ...properties, ...merged }, findPredecessors(merged.states)))
    : undefined;
  const decided = split ? analyze(split) : merged;
  const states = breakReductionLoops(grammar, properties.nullable, decided.states);
  const predecessors = lazy(() => findPredecessors(states));
  return {
    grammar,
    ...properties,
    states,
    conflicts: decided.conflicts,
    predecessors,
    doubts: lazy(() => findDoubts(grammar, states, predecessors())),
  };
}
