// The automaton as a weighted graph for the searches for example inputs: an edge costs about the length of its token's
// shortest input. Distances, predecessors and indexes of items are worked out when they are first asked for.
import { createInterpreter } from "../../interpret/interpreter.ts";
import type { InterpreterOptions, Run } from "../../interpret/run.ts";
import {
  competingActions,
  decide,
  elementRead,
  itemsByNextToken,
  listedDecision,
  openConflicts,
  transition,
  type Automaton,
  type Decision,
  type Item,
} from "../../lalr/automaton.ts";
import { anything } from "../../lalr/properties.ts";
import type { Grammar, Rule } from "../../lower/grammar.ts";
import { costOfTerminal, findShortest, type Shortest } from "../../lower/shortest.ts";
import { getOrCreate, groupBy, lazy, memoized, reachable } from "../../support/collections.ts";
import { PriorityQueue } from "../../support/priority-queue.ts";
import type { Budget } from "./budget.ts";

/** The error token costs so much that an example holds a syntax error only where there is no other way. */
const ERROR_COST = 200;
/** Of equally long inputs, the one with fewer tokens is the simpler. */
const TOKEN_COST = 1 / 16;

export class StateGraph {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly shortest: Shortest;
  private readonly kernels = new Map<number, Map<number, Item[]>>();
  private readonly sortedPredecessors = new Map<number, number[]>();

  constructor(automaton: Automaton) {
    const { grammar } = automaton;
    this.automaton = automaton;
    this.grammar = grammar;
    this.shortest = findShortest(grammar, (terminal) =>
      terminal === grammar.errorToken ? ERROR_COST : costOfTerminal(grammar, terminal),
    );
  }

  private readonly alternativesOf = memoized((token: number) => {
    const { tokens, rules } = this.grammar;
    return reachable([token], (id) =>
      tokens[id].rules.flatMap((rule) => (rules[rule].elements.length === 1 ? rules[rule].elements : [])),
    );
  });

  /** Whether a rule makes this token: as its left side, or as one of its alternatives, as `sum` is in `e -> sum | name`. */
  isMadeBy(token: number | undefined, { heads }: Rule): boolean {
    return token !== undefined && this.alternativesOf(token).has(heads[0]);
  }

  private readonly interpreter = lazy(() => createInterpreter(this.automaton));

  /**
   * Runs the parser at the budget's expense. A token that derives itself can make it reduce until its stack is full, so a
   * run is abandoned once it has had time to reduce every rule at every code.
   */
  run(codes: ArrayLike<number>, budget: Budget, options?: InterpreterOptions): Run {
    const mostSteps = (codes.length + 2) * (this.grammar.rules.length + 16);
    const run = this.interpreter()(codes, { ...options, mostSteps });
    budget.spend(run.steps * this.costOfStep);
    return run;
  }

  /** Scanning takes longer where there are many keywords. */
  private get costOfStep(): number {
    return 1 / 2 + this.grammar.terminalCount / 256;
  }

  costOf(token: number): number {
    return this.shortest.costs[token] + TOKEN_COST;
  }

  /** By state: the cost of the cheapest input that leads to it. */
  readonly distances = lazy(() => {
    const { states } = this.automaton;
    const costs = Float64Array.from(this.grammar.tokens, ({ id }) => this.costOf(id));
    const distances = new Float64Array(states.length).fill(Infinity);
    const settled = new Uint8Array(states.length);
    const queue = new PriorityQueue<number>();
    distances[0] = 0;
    for (let id: number | undefined = 0; id !== undefined; id = queue.take()) {
      if (settled[id]) continue;
      settled[id] = 1;
      const { expected, targets } = states[id];
      for (let index = 0; index < expected.length; index++) {
        const target = targets[index];
        const distance = distances[id] + costs[expected[index]];
        if (target >= 0 && distance < distances[target]) queue.add(target, (distances[target] = distance));
      }
    }
    return distances;
  });

  /** The states that can lie just below this one and that some input leads to, the nearest to the start first. */
  predecessorsOf(state: number): readonly number[] {
    return getOrCreate(this.sortedPredecessors, state, () => {
      const distances = this.distances();
      const usable = this.automaton.predecessors()[state].filter((id) => distances[id] < Infinity);
      return usable.sort((a, b) => distances[a] - distances[b]);
    });
  }

  /** The cheapest token that leads from one state to the other. */
  tokenBetween(from: number, to: number): number {
    const { states } = this.automaton;
    const { members } = this.grammar.tokens[elementRead(this.grammar, states[to])];
    return members
      .filter((member) => transition(states[from], member) === to)
      .reduce((best, member) => (this.costOf(member) < this.costOf(best) ? member : best));
  }

  private readonly startingItems = lazy(() =>
    itemsByNextToken(
      this.grammar,
      this.grammar.rules.map(({ id }) => ({ rule: id, dot: 0 })),
    ),
  );

  /** A state's kernel items, by the token that they expect next. */
  kernelByToken(state: number): ReadonlyMap<number, readonly Item[]> {
    return getOrCreate(this.kernels, state, () => itemsByNextToken(this.grammar, this.automaton.states[state].kernel));
  }

  /** All of a state's items that expect this token next. */
  itemsExpecting(state: number, token: number): Item[] {
    const starts = ({ rule }: Item): boolean =>
      this.grammar.rules[rule].heads.some((head) => transition(this.automaton.states[state], head) !== undefined);
    return [...(this.kernelByToken(state).get(token) ?? []), ...(this.startingItems().get(token) ?? []).filter(starts)];
  }

  private readonly openByCell = lazy(() =>
    groupBy(openConflicts(this.automaton), ({ state, terminal }) => this.cell(state, terminal)),
  );

  private cell(state: number, terminal = anything(this.grammar)): number {
    return state * (anything(this.grammar) + 1) + terminal;
  }

  /** Whether the state takes this action on the terminal, or the action is a loser of an unresolved conflict there. */
  allows(id: number, terminal: number, action: Decision): boolean {
    const state = this.automaton.states[id];
    if (decide(state, terminal) === action) return true;
    const cell = this.cell(id, listedDecision(state, terminal) === undefined ? undefined : terminal);
    return (this.openByCell().get(cell) ?? []).some((conflict) => competingActions(conflict).includes(action));
  }
}
