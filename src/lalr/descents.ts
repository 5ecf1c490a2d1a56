// A quick way to make sure of a lookahead that is in doubt. Its reductions go down the stack, and most states do the same
// with it whichever nonterminal arrives there: they shift it, or they are popped with so many others.
import { getOrCreate } from "../support/collections.ts";
import { transition, type Automaton } from "./automaton.ts";
import { propagate, TerminalBits, traceReductions, type Edge, type Return } from "./reduction-graph.ts";

/** A descent is one of these, or else one more than the number of slots that are popped. */
const DESCENT = { unknown: 0, shifts: 1 } as const;

/** By return: the terminals in doubt that can get there, without passing a state. */
function findArrivals(sources: readonly (readonly Edge[])[], doubts: readonly bigint[]): bigint[] {
  const arrivals = sources.map((_, node) => doubts[node] ?? 0n);
  const targets = sources.map((): Edge[] => []);
  for (let node = doubts.length; node < sources.length; node++)
    for (const [source, terminals] of sources[node]) targets[source].push([node, terminals]);
  propagate(arrivals, targets);
  return arrivals.slice(doubts.length);
}

/** By state and terminal in doubt: its descent, once a reduction has uncovered that state. */
export function findDescents(automaton: Automaton): Map<number, number>[] {
  const { grammar, states } = automaton;
  const sets = new TerminalBits(automaton.doubts());
  const graph = traceReductions(grammar, states, automaton.predecessors(), sets);
  const doubts = automaton.doubts().map((terminals) => sets.of(terminals));
  /** By state and descent: the terminals that can have it. */
  const found = states.map(() => new Map<number, bigint>());
  // A rule's length is its descent. So an empty rule is left to the exact walk, and a unit rule adds nothing: it leads to
  // another arrival in the same state.
  const lengthOf = (rule: number): number => grammar.rules[rule].elements.length;
  const note = ({ state, pops, head }: Return, terminals: bigint): void => {
    const add = (descent: number, own: bigint): unknown =>
      found[state].set(descent, getOrCreate(found[state], descent, () => 0n) | (own & terminals));
    if (pops > 0 || terminals === 0n) return;
    const target = head === grammar.scanning!.nested?.token ? undefined : transition(states[state], head);
    if (target === undefined) add(DESCENT.unknown, terminals);
    else if (target < 0) add(lengthOf(~target), terminals);
    else {
      add(DESCENT.shifts, terminals);
      add(DESCENT.unknown, ~sets.taken(states[target], true));
      for (const rule of states[target].reductions)
        add(lengthOf(rule), doubts[target] & sets.deciding(states[target], rule));
    }
  };
  if (graph) findArrivals(graph.sources, doubts).forEach((own, index) => note(graph.returns[index], own));

  return found.map((byDescent) => {
    const descents = new Map<number, number>();
    for (const [descent, terminals] of byDescent) {
      for (const terminal of sets.membersOf(terminals)) {
        const known = descents.get(terminal) ?? DESCENT.shifts;
        descents.set(
          terminal,
          known === DESCENT.shifts ? descent : descent === DESCENT.shifts ? known : DESCENT.unknown,
        );
      }
    }
    return descents;
  });
}
