// Where the reductions on a lookahead can lead, on any stack. The nodes of this graph are the states and the reductions
// under way, and an edge has the lookaheads that can take it.
import type { Grammar } from "../lower/grammar.ts";
import { bitOf } from "../support/bit-matrix.ts";
import { ascending, getOrCreate, range } from "../support/collections.ts";
import { REJECT, transition, type ActionRow, type State } from "./automaton.ts";

/** A larger graph would take longer than it is worth. */
const MOST_EDGES = 2_000_000;

/** A reduction under way: so many more states are to be popped, beginning with `state`, before the goto on `head`. */
export interface Return {
  readonly state: number;
  readonly pops: number;
  readonly head: number;
}

/** A way to another node, and the terminals that can take it. */
export type Edge = [node: number, terminals: bigint];

/** The set of all terminals. */
export const ALL = -1n;

/** Sets of the terminals that are asked about, as the bits of numbers. */
export class TerminalBits {
  readonly terminals: readonly number[];
  private readonly bits: ReadonlyMap<number, bigint>;
  private readonly rows = new Map<ActionRow, Map<number, bigint>>();

  constructor(asked: readonly (readonly number[])[]) {
    this.terminals = ascending([...new Set(asked)].flat());
    this.bits = new Map(this.terminals.map((terminal, bit) => [terminal, bitOf(bit)]));
  }

  of(terminals: readonly number[]): bigint {
    return terminals.reduce((set, terminal) => set | this.bits.get(terminal)!, 0n);
  }

  has(set: bigint, terminal: number): boolean {
    return (set & this.bits.get(terminal)!) !== 0n;
  }

  membersOf(set: bigint): number[] {
    const digits = set.toString(2);
    return this.terminals.filter((_, bit) => digits[digits.length - 1 - bit] === "1");
  }

  deciding(state: State, decision: number): bigint {
    return this.byDecision(state).get(decision) ?? 0n;
  }

  /** Those that the state lists; if `isStrict`, without those that `nonassoc` refuses. */
  taken(state: State, isStrict: boolean): bigint {
    const listed = [...this.byDecision(state).values()].reduce((all, set) => all | set, 0n);
    return isStrict ? listed & ~this.deciding(state, REJECT) : listed;
  }

  private byDecision({ row }: State): Map<number, bigint> {
    return getOrCreate(this.rows, row, () => {
      const sets = new Map<number, bigint>();
      row.terminals.forEach((terminal, index) => {
        const [bit, decision] = [this.bits.get(terminal), row.decisions[index]];
        if (bit) sets.set(decision, (sets.get(decision) ?? 0n) | bit);
      });
      return sets;
    });
  }
}

/**
 * `sources` has, by node, the nodes that lead to it and on which terminals. The states are the first nodes, and the returns
 * follow. Undefined if the graph is too large.
 */
export function traceReductions(
  { rules, tokens }: Grammar,
  states: readonly State[],
  predecessors: readonly (readonly number[])[],
  sets: TerminalBits,
): { returns: Return[]; sources: Edge[][] } | undefined {
  const returns: Return[] = [];
  const known = states.map(() => new Map<number, number>());
  const sources = states.map((): Edge[] => []);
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
      const terminals = sets.deciding(state, rule);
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

/** Adds to the set of each node the terminals that can get there from the set of another. */
export function propagate(sets: bigint[], edges: readonly (readonly Edge[])[]): void {
  const pending = new Set(range(sets.length).filter((node) => sets[node] !== 0n));
  for (const node of pending) {
    pending.delete(node);
    for (const [next, terminals] of edges[node]) {
      const grown = sets[next] | (sets[node] & terminals);
      if (grown !== sets[next]) pending.add(next);
      sets[next] = grown;
    }
  }
}
