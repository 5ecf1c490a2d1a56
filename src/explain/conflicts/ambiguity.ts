// Looks for one input with two parses, after Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts".
// Two parsers take the two actions and then shift the same tokens until their stacks are the same again. The stack
// below the conflict is not given: it grows downwards, for both at once, when a reduction needs more of it.
import { SHIFT, transition, type Decision } from "../../lalr/automaton.ts";
import { getOrCreate } from "../../support/collections.ts";
import { PriorityQueue } from "../../support/priority-queue.ts";
import type { StateGraph } from "../search/state-graph.ts";
import type { Budget } from "../search/budget.ts";
import type { Context } from "../search/contexts.ts";
import { afterReduction, afterShift, finish, reductionsIn, type Plan, type Progress } from "../search/plans.ts";
import { shortestTerminals } from "../../lower/shortest.ts";

interface Side extends Progress {
  /** The conflicting action that this parser has yet to take. Absent once it has. */
  readonly due?: Decision;
}

interface Pair {
  readonly sides: readonly Side[];
  /** The part of the stack at the conflict that is known so far. */
  readonly context: Context;
  /** The terminal that must be shifted next. */
  readonly lookahead?: number;
  /** The reductions since the last shift, which the next terminal must allow. */
  readonly reductions: readonly (readonly [state: number, rule: number])[];
  /** Between shifts the first side makes all of its reductions before the second makes any. */
  readonly turn: number;
  readonly cost: number;
}

/** These steer the search to finishing the rules that are open, before it opens others or tries other contexts. */
const COSTS = { reduction: 0.1, shift: 0.5, opening: 1.5, detour: 2, difference: 0.5 };
const DEEPEST = 64;

class Search {
  private readonly graph: StateGraph;
  private readonly known: ReadonlySet<number>;
  private readonly budget: Budget;
  /**
   * A function in the queue adds more pairs when its turn comes. Most are never reached, which saves making the pairs.
   */
  private readonly queue = new PriorityQueue<Pair | (() => void)>();
  private readonly seen = new Set<string>();
  private readonly firstTerminals = new Map<number, number>();

  constructor(graph: StateGraph, known: Context, budget: Budget) {
    this.graph = graph;
    this.known = new Set(known);
    this.budget = budget;
  }

  /** The pairs whose stacks have become the same. */
  *run(start: Pair): Generator<Pair> {
    this.add(start);
    for (let next = this.queue.take(); next && this.budget.spend(); next = this.queue.take()) {
      if (typeof next === "function") next();
      else if (this.differences(next) === 0 && next.lookahead === undefined) yield next;
      else {
        const { sides, lookahead, turn } = next;
        const key = `${sides[0].stack} ${sides[0].due} ${sides[1].stack} ${sides[1].due} ${lookahead} ${turn}`;
        if (this.seen.has(key)) continue;
        this.seen.add(key);
        this.reduce(next);
        this.shift(next);
      }
    }
  }

  private differences({ sides: [left, right] }: Pair): number {
    let common = 0;
    while (common < left.stack.length && left.stack[common] === right.stack[common]) common++;
    const due = left.due === undefined && right.due === undefined ? 0 : 1;
    return left.stack.length + right.stack.length - 2 * common + due;
  }

  private priority(pair: Pair): number {
    return pair.cost + COSTS.difference * this.differences(pair);
  }

  private add(pair: Pair): void {
    this.budget.spend(pair.sides.reduce((sum, { stack, steps }) => sum + 2 + (stack.length + steps.length) / 6, 0));
    if (pair.sides.every(({ stack }) => stack.length <= DEEPEST)) this.queue.add(pair, this.priority(pair));
  }

  private reduce(pair: Pair): void {
    const { graph } = this;
    const { sides, lookahead } = pair;
    let deeper = false;
    for (let turn = pair.turn; turn < 2; turn++) {
      const side = sides[turn];
      const top = side.stack.at(-1)!;
      for (const rule of reductionsIn(graph, top)) {
        if (rule === 0 || (side.due !== undefined && side.due !== rule)) continue;
        if (top >= 0 && lookahead !== undefined && !graph.allows(top, lookahead, rule)) continue;
        if (graph.grammar.rules[rule].elements.length >= side.stack.length) {
          deeper = true;
          continue;
        }
        const reductions = top < 0 ? pair.reductions : [...pair.reductions, [top, rule] as const];
        // Make empty white space costly, so that the search prefers to shift white space as a whole token on both
        // sides. That can later be given a blank, which makes a more readable example.
        const skips = rule === graph.grammar.whiteSpace?.emptyRule && lookahead === undefined;
        const cost = pair.cost + (skips ? COSTS.opening : COSTS.reduction);
        for (const next of afterReduction(graph, side, rule)) {
          this.add({ ...pair, sides: sides.with(turn, next), reductions, turn, cost });
        }
      }
      if (!this.canWait(side, lookahead)) break;
    }
    if (!deeper) return;
    const below = graph.predecessorsOf(pair.context[0]);
    const [usual, others] = [true, false].map((known) => below.filter((state) => this.known.has(state) === known));
    this.budget.spend(below.length / 64);
    for (const state of usual) this.deepen(pair, state, 0);
    this.deepenLater(pair, others, 0, usual.length > 0 ? COSTS.detour : 0);
  }

  /** Whether a side has done all that it must before the next shift. */
  private canWait({ stack, due }: Side, lookahead: number | undefined): boolean {
    const top = stack.at(-1)!;
    if (due !== undefined && due !== SHIFT) return false;
    if (lookahead === undefined) return top >= 0 || top === ~0;
    return top >= 0 && transition(this.graph.automaton.states[top], lookahead) !== undefined;
  }

  private deepen(pair: Pair, state: number, cost: number): void {
    const sides = pair.sides.map((side) => ({ ...side, stack: [state, ...side.stack] }));
    this.add({ ...pair, sides, context: [state, ...pair.context], cost: pair.cost + cost });
  }

  private deepenLater(pair: Pair, states: readonly number[], rank: number, surcharge: number): void {
    if (rank === states.length) return;
    const cost = surcharge + Math.log2(rank + 1);
    const work = (): void => {
      this.deepen(pair, states[rank], cost);
      this.deepenLater(pair, states, rank + 1, surcharge);
    };
    this.queue.add(work, this.priority(pair) + cost);
  }

  private shift(pair: Pair): void {
    const { sides, lookahead } = pair;
    if (sides.some(({ stack, due = SHIFT }) => stack.at(-1)! < 0 || due !== SHIFT)) return;
    if (lookahead !== undefined) return this.shiftBoth(pair, lookahead, 0);
    const tops = sides.map(({ stack }) => stack.at(-1)!);
    const [left, right] = tops.map((top) => this.graph.kernelByToken(top));
    for (const token of left.keys()) this.shiftBoth(pair, token, right.has(token) ? 0 : 1);
    for (const token of right.keys()) if (!left.has(token)) this.shiftBoth(pair, token, 1);
    const openBoth = (): void => {
      for (const token of this.graph.automaton.states[tops[0]].expected) {
        if (!left.has(token) && !right.has(token)) this.shiftBoth(pair, token, 2);
      }
    };
    this.queue.add(openBoth, this.priority(pair) + 2 * COSTS.opening);
  }

  private shiftBoth(pair: Pair, token: number, openings: number): void {
    const { graph } = this;
    const { states } = graph.automaton;
    const length = graph.shortest.costs[token];
    const tops = pair.sides.map(({ stack }) => states[stack.at(-1)!]);
    this.budget.spend(1 / 8);
    if (length > 100 || tops.some((top) => transition(top, token) === undefined)) return;
    if (length > 0) {
      const first = getOrCreate(
        this.firstTerminals,
        token,
        () => shortestTerminals(graph.grammar, graph.shortest, token)[0],
      );
      if (pair.reductions.some(([state, rule]) => !graph.allows(state, first, rule))) return;
      if (tops.some((top) => transition(top, first) !== undefined && !graph.allows(top.id, first, SHIFT))) return;
    }
    const shift = { token };
    this.add({
      sides: pair.sides.map((side) => afterShift(graph, side, shift)!),
      context: pair.context,
      reductions: length > 0 ? [] : pair.reductions,
      turn: 0,
      cost: pair.cost + COSTS.shift + COSTS.opening * openings + length / 16,
    });
  }
}

/** The cheapest stack below a state, without that state. */
function wayTo(graph: StateGraph, state: number): number[] {
  const distances = graph.distances();
  const way: number[] = [];
  for (let above = state; above !== 0; above = way.at(-1)!) {
    const costVia = (below: number): number => distances[below] + graph.costOf(graph.tokenBetween(below, above));
    way.push(graph.predecessorsOf(above).reduce((best, below) => (costVia(below) < costVia(best) ? below : best)));
  }
  return way.reverse();
}

/** Plans whose two endings shift the same tokens. `context` is one in which both actions are right. */
export function* findAmbiguities(
  graph: StateGraph,
  context: Context,
  lookahead: number | undefined,
  actions: readonly Decision[],
  budget: Budget,
): Generator<Plan> {
  const stack = context.slice(-1);
  const sides = actions.map((due) => ({ stack, steps: [], due }));
  const start = { sides, context: stack, lookahead, reductions: [], turn: 0, cost: 0 };
  for (const pair of new Search(graph, context, budget).run(start)) {
    const below = wayTo(graph, pair.context[0]);
    const rest = finish(graph, [...below, ...pair.sides[0].stack], budget);
    if (rest)
      yield { context: [...below, ...pair.context], endings: pair.sides.map(({ steps }) => [...steps, ...rest]) };
  }
}
