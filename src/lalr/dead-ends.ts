// Which lookaheads can prove wrong: after the reductions that one calls for, on some stack, a state does not list it. Any
// other can come whenever its state is on top. This follows the reductions over all predecessors, so it errs on the side
// of "can prove wrong".
import type { Grammar } from "../lower/grammar.ts";
import { ascending, getOrCreate, range } from "../support/collections.ts";
import { transition, type ActionRow, type State } from "./automaton.ts";
import { bitOf } from "./inadequacies.ts";

/** A larger graph would take longer than it is worth, and every lookahead is then taken to be a dead end. */
const MOST_EDGES = 2_000_000;

/** A reduction under way: so many more states are to be popped, beginning with `state`, before the goto on `head`. */
interface Return {
  readonly state: number;
  readonly pops: number;
  readonly head: number;
}

/** Sets of terminals are the bits of these numbers. */
const ALL = -1n;

/** By node: the nodes that lead to it, and on which terminals. The states are the first nodes, and the returns follow. */
function traceReductions(
  { rules, tokens }: Grammar,
  states: readonly State[],
  predecessors: readonly (readonly number[])[],
  reducing: (state: State, rule: number) => bigint,
): { returns: Return[]; sources: [node: number, terminals: bigint][][] } | undefined {
  const returns: Return[] = [];
  const known = states.map(() => new Map<number, number>());
  const sources = states.map((): [number, bigint][] => []);
  let edges = 0;
  const link = (from: number, terminals: bigint, state: number, pops: number, head: number): void => {
    const node = getOrCreate(known[state], pops * tokens.length + head, () => {
      returns.push({ state, pops, head });
      return sources.push([]) - 1;
    });
    sources[node].push([from, terminals]);
    edges++;
  };
  for (const state of states) {
    for (const rule of state.reductions) {
      const { heads, elements } = rules[rule];
      const terminals = reducing(state, rule);
      if (terminals !== 0n) for (const head of heads) link(state.id, terminals, state.id, elements.length, head);
    }
  }
  for (let index = 0; index < returns.length; index++) {
    if (edges > MOST_EDGES) return undefined;
    const [node, { state, pops, head }] = [states.length + index, returns[index]];
    const target = pops === 0 ? transition(states[state], head) : undefined;
    if (pops > 0) for (const below of predecessors[state]) link(node, ALL, below, pops - 1, head);
    else if (target === undefined) continue;
    else if (target >= 0) sources[target].push([node, ALL]);
    else for (const next of rules[~target].heads) link(node, ALL, state, rules[~target].elements.length - 1, next);
  }
  return { returns, sources };
}

/** Those of each state's `asked` terminals that can be a dead end in it. */
export function keepDeadEnds(
  grammar: Grammar,
  states: readonly State[],
  predecessors: readonly (readonly number[])[],
  asked: readonly (readonly number[])[],
): readonly (readonly number[])[] {
  const bits = new Map(ascending([...new Set(asked)].flat()).map((terminal, bit) => [terminal, bitOf(bit)]));
  if (bits.size === 0) return asked;
  const rows = new Map<ActionRow, Map<number, bigint>>();
  const byDecision = ({ row }: State): Map<number, bigint> =>
    getOrCreate(rows, row, () => {
      const sets = new Map<number, bigint>();
      row.terminals.forEach((terminal, index) => {
        const [bit, decision] = [bits.get(terminal), row.decisions[index]];
        if (bit) sets.set(decision, (sets.get(decision) ?? 0n) | bit);
      });
      return sets;
    });
  const graph = traceReductions(grammar, states, predecessors, (state, rule) => byDecision(state).get(rule) ?? 0n);
  if (!graph) return asked;

  const deadEnds = [
    ...states.map((state) => ~[...byDecision(state).values()].reduce((all, set) => all | set, 0n)),
    // Nested white space returns to whichever state it began in.
    ...graph.returns.map(({ head }) => (head === grammar.scanning!.nested?.token ? ALL : 0n)),
  ];
  const pending = new Set(range(deadEnds.length).filter((node) => deadEnds[node] !== 0n));
  for (const node of pending) {
    pending.delete(node);
    for (const [source, terminals] of graph.sources[node]) {
      const grown = deadEnds[source] | (deadEnds[node] & terminals);
      if (grown !== deadEnds[source]) pending.add(source);
      deadEnds[source] = grown;
    }
  }
  return asked.map((terminals, state) => terminals.filter((terminal) => deadEnds[state] & bits.get(terminal)!));
}
