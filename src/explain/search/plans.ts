// A plan is the parse of a sentential form: nonterminals are shifted like terminals, and realize.ts derives text for
// them later. The "mark" is the place in the input that an example is about, such as where a conflict arises.
import { kernelOf, SHIFT, transition, type Decision, type Target } from "../../lalr/automaton.ts";
import { PriorityQueue } from "../../support/priority-queue.ts";
import type { StateGraph } from "./state-graph.ts";
import type { Budget } from "./budget.ts";
import type { Context } from "./contexts.ts";

/** The shift of any token, which stands for some text of it. Two parses that share this object get the same text. */
export interface Shift {
  readonly token: number;
  /** The set that it was chosen from, of which another member might do. */
  readonly from?: number;
  /** Of a terminal whose text is already settled. */
  readonly codes?: readonly number[];
}

export interface Reduction {
  readonly rule: number;
  readonly head: number;
}

export type PlanStep = Shift | Reduction;

export interface Plan {
  /** The stack at the marked place. */
  readonly context: Context;
  /** How the parser gets there, if that is already known. */
  readonly prefix?: readonly PlanStep[];
  /** Ways to go on from there, each to the end of the input. */
  readonly endings: readonly (readonly PlanStep[])[];
}

/** A stack, and the steps that led to it. */
export interface Progress {
  readonly stack: readonly Target[];
  readonly steps: readonly PlanStep[];
}

export function isReduction(step: PlanStep): step is Reduction {
  return "rule" in step;
}

export function reductionsIn({ automaton }: StateGraph, target: Target): readonly number[] {
  return target < 0 ? [~target] : automaton.states[target].reductions;
}

export function afterShift({ automaton }: StateGraph, { stack, steps }: Progress, shift: Shift): Progress | undefined {
  const top = stack.at(-1)!;
  const target = top < 0 ? undefined : transition(automaton.states[top], shift.token);
  return target === undefined ? undefined : { stack: [...stack, target], steps: [...steps, shift] };
}

/**
 * Reduces a rule, with one result for each of its left sides that has a goto. The stack must hold the whole rule and a
 * state below it.
 */
export function afterReduction(
  { automaton, grammar }: StateGraph,
  { stack, steps }: Progress,
  rule: number,
): Progress[] {
  const { heads, elements } = grammar.rules[rule];
  const rest = stack.slice(0, stack.length - elements.length);
  return heads.flatMap((head) => {
    const target = transition(automaton.states[rest.at(-1)!], head);
    return target === undefined ? [] : [{ stack: [...rest, target], steps: [...steps, { rule, head }] }];
  });
}

/** A node of the search in `finish`. */
interface Unwinding {
  /** The stack is this much of the original one, and then `top`. */
  readonly depth: number;
  readonly top: Target;
  readonly cost: number;
  readonly steps: readonly PlanStep[];
  readonly previous?: Unwinding;
}

/** The cheapest steps that complete every rule in progress on a stack, the start rule last. By Dijkstra's algorithm. */
export function finish(graph: StateGraph, stack: readonly Target[], budget: Budget): PlanStep[] | undefined {
  const { automaton, grammar } = graph;
  const queue = new PriorityQueue<Unwinding>();
  const seen = new Set<string>();
  queue.add({ depth: stack.length - 1, top: stack.at(-1)!, cost: 0, steps: [] }, 0);
  for (let previous = queue.take(); previous && budget.spend(); previous = queue.take()) {
    if (previous.depth === 0 && previous.previous) {
      const parts: (readonly PlanStep[])[] = [];
      for (let part: Unwinding | undefined = previous; part; part = part.previous) parts.push(part.steps);
      return parts.reverse().flat();
    }
    const key = `${previous.depth} ${previous.top}`;
    if (seen.has(key)) continue;
    seen.add(key);
    for (const { rule, dot } of kernelOf(automaton, previous.top)) {
      const rest = grammar.rules[rule].elements.slice(dot);
      const cost = rest.reduce((sum, token) => sum + graph.costOf(token), previous.cost);
      if (cost === Infinity || !budget.spend(1 + rest.length / 8)) continue;
      const depth = rule === 0 ? 0 : previous.depth - dot + 1;
      for (const head of grammar.rules[rule].heads) {
        const top = rule === 0 ? 0 : transition(automaton.states[stack[depth - 1]], head);
        if (top === undefined) continue;
        queue.add({ depth, top, cost, previous, steps: [...rest.map((token) => ({ token })), { rule, head }] }, cost);
      }
    }
  }
  return undefined;
}

/** Steps that begin with this action, shift the lookahead before any other input, and go on to the end. */
export function findEnding(
  graph: StateGraph,
  context: Context,
  action: Decision,
  lookahead: Shift | undefined,
  budget: Budget,
): PlanStep[] | undefined {
  if (action === 0) return lookahead ? undefined : finish(graph, context, budget);
  const start: Progress = { stack: context, steps: [] };
  const pending = action === SHIFT ? [start] : afterReduction(graph, start, action);
  const seen = new Set<string>();
  for (const progress of pending) {
    const key = String(progress.stack);
    if (!budget.spend(1 + (progress.stack.length + progress.steps.length) / 16)) break;
    if (seen.has(key)) continue;
    seen.add(key);
    const shifted = lookahead ? afterShift(graph, progress, lookahead) : progress;
    const rest = shifted && finish(graph, shifted.stack, budget);
    if (rest) return [...shifted.steps, ...rest];
    if (action === SHIFT) break;
    for (const rule of reductionsIn(graph, progress.stack.at(-1)!)) {
      if (rule !== 0) for (const next of afterReduction(graph, progress, rule)) pending.push(next);
    }
  }
  return undefined;
}
