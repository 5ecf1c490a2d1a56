// Finds stacks (viable prefixes) on which an action is right for a lookahead, meaning that the rules let the lookahead
// come next after it; or on which it is wrong. An LALR(1) state merges the lookaheads of all the ways into it, so it
// cannot tell. This is an A* search backwards from the state to the start state, which carries along the items whose
// follow on this particular stack is not yet known.
import { completedItem, SHIFT, type Decision, type Item } from "../../lalr/automaton.ts";
import { leadingElements } from "../../lower/derivations.ts";
import { countUp } from "../../support/collections.ts";
import { PriorityQueue } from "../../support/priority-queue.ts";
import type { Budget } from "./budget.ts";
import type { StateGraph } from "./state-graph.ts";

/** The states on the stack, from the start state up. */
export type Context = readonly number[];

export interface Demand {
  readonly action: Decision;
  /** Absent for the end of the grammar token or of a subgrammar. */
  readonly terminal?: number;
  /** Whether the terminal is to be acceptable after the action, or not. */
  readonly right: boolean;
}

/**
 * The progress of one demand: true once its terminal is known to follow, and otherwise the items that began further
 * down the stack and may yet be followed by it. An empty list means that it cannot follow.
 */
type Waiting = true | readonly Item[];

/** A node of the search: the top part of a stack, from `state` up, with the progress of each demand. */
interface Trail {
  readonly state: number;
  readonly waiting: readonly Waiting[];
  /** Of the tokens from here up. */
  readonly cost: number;
  readonly above?: Trail;
}

/**
 * How often a state may be reached with the same waiting items. More than once, since keywords or resolved conflicts
 * may keep the real parser off the shortest path.
 */
const VISITS = 3;

/**
 * For the items that begin in this state, looks at what follows their left sides in the state's other items. Returns
 * true if that can be the terminal, and otherwise the items that began in an earlier state and are still undecided.
 */
function settle(graph: StateGraph, state: number, items: readonly Item[], terminal: number | undefined): Waiting {
  const { grammar, nullable, first } = graph.automaton;
  const earlier = items.filter(({ dot }) => dot > 0);
  const heads = new Set(items.flatMap(({ rule, dot }) => (dot === 0 ? grammar.rules[rule].heads : [])));
  for (const head of heads) {
    if (terminal === undefined && (grammar.tokens[head].subgrammar || head === grammar.rules[0].heads[0])) return true;
    for (const item of graph.itemsExpecting(state, head)) {
      const rule = grammar.rules[item.rule];
      const following = leadingElements(nullable, rule, item.dot + 1);
      if (terminal !== undefined && following.some((element) => first.has(element, terminal))) return true;
      if (!following.every((element) => nullable[element])) continue;
      if (item.dot === 0) for (const outer of rule.heads) heads.add(outer);
      else if (!earlier.some(({ rule, dot }) => rule === item.rule && dot === item.dot)) earlier.push(item);
    }
  }
  return earlier;
}

function keyOf(waiting: Waiting): string {
  return waiting === true ? "met" : String(waiting.map(({ rule, dot }) => `${rule}.${dot}`).sort());
}

/**
 * Contexts of a state that meet all the demands, cheapest first. If the search ends without any while the budget lasts,
 * none exists.
 */
export function* findContexts(
  graph: StateGraph,
  state: number,
  demands: readonly Demand[],
  budget: Budget,
): Generator<Context, void> {
  const distances = graph.distances();
  const visits = new Map<string, number>();
  // A state may have thousands of predecessors, so each is queued only when the one before it has been taken.
  const queue = new PriorityQueue<{ above: Trail; rank: number }>();
  const costBelow = (above: Trail, below: number): number =>
    above.cost + graph.costOf(graph.tokenBetween(below, above.state));
  const offer = (above: Trail, rank: number): void => {
    const below = graph.predecessorsOf(above.state).at(rank);
    if (below !== undefined) queue.add({ above, rank }, costBelow(above, below) + distances[below]);
  };
  const enter = (id: number, given: readonly Waiting[], cost: number, above?: Trail): Trail | undefined => {
    const waiting = given.map((items, index) => items === true || settle(graph, id, items, demands[index].terminal));
    const fails = (items: Waiting, index: number): boolean =>
      demands[index].right ? items !== true && items.length === 0 : items === true;
    if (waiting.some(fails) || cost === Infinity) return undefined;
    const key = `${id} ${waiting.map(keyOf).join(" ")}`;
    return countUp(visits, key) <= VISITS ? { state: id, waiting, cost, above } : undefined;
  };

  const completed = demands.map(({ action }): Waiting => action === SHIFT || [completedItem(graph.grammar, action)]);
  for (let trail = enter(state, completed, 0); budget.spend(4);) {
    if (trail?.state === 0) {
      const context: number[] = [];
      for (let entry: Trail | undefined = trail; entry; entry = entry.above) context.push(entry.state);
      yield context;
    } else if (trail) offer(trail, 0);
    const next = queue.take();
    if (!next) return;
    const { above, rank } = next;
    offer(above, rank + 1);
    const below = graph.predecessorsOf(above.state)[rank];
    const waiting = above.waiting.map(
      (items): Waiting => items === true || items.map(({ rule, dot }) => ({ rule, dot: dot - 1 })),
    );
    trail = enter(below, waiting, costBelow(above, below), above);
  }
}
