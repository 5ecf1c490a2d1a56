// The fallback for finding input that reaches a conflict. Keywords, error recovery or other conflicts may keep the real
// parser from following any derivation that the other searches propose. This search runs the parser itself, on inputs
// that grow by a terminal at a time.
import { rehearse, stackEntries, targetsOf, type ParseNode, type Stack } from "../../interpret/stack.ts";
import { kernelOf, transition, type Conflict } from "../../lalr/automaton.ts";
import { PriorityQueue } from "../../support/priority-queue.ts";
import type { StateGraph } from "./state-graph.ts";
import type { Budget } from "./budget.ts";
import type { Context } from "./contexts.ts";
import { spellTerminal } from "./phrases.ts";
import type { PlanStep } from "./plans.ts";

export interface Arrival {
  readonly conflict: Conflict;
  readonly context: Context;
  /** How the parser got there, with all text settled. */
  readonly prefix: readonly PlanStep[];
}

const DEEPEST = 200;

/** The steps that built a stack. What recovery threw away becomes the text of `error`. */
function stepsTo(stack: Stack, codes: readonly number[], mark: number): PlanStep[] {
  const steps: PlanStep[] = [];
  const pending = stackEntries(stack).flatMap(({ node }) => node ?? []);
  const terminals: { node: ParseNode; index: number }[] = [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.rule === undefined) terminals.push({ node, index: steps.length });
    steps.push(node.rule === undefined ? { token: node.token } : { rule: node.rule, head: node.token });
    for (const child of node.children) pending.push(child);
  }
  let end = mark;
  terminals.forEach(({ node, index }, order) => {
    const start = node.start < node.end ? node.start : (terminals[order + 1]?.node.end ?? 0);
    steps[index] = { token: node.token, codes: codes.slice(start, end) };
    end = start;
  });
  return steps.reverse();
}

/** Inputs on which the parser meets one of the conflicts. Those that lead towards `guide` are tried first. */
export function* probe(
  graph: StateGraph,
  conflicts: readonly Conflict[],
  guide: Context,
  budget: Budget,
): Generator<Arrival> {
  const { automaton, grammar } = graph;
  const wanted = new Map(conflicts.map((conflict) => [`${conflict.state} ${conflict.terminal}`, conflict]));
  const distanceOf = (states: readonly number[]): number => {
    let common = 0;
    while (common < states.length && states[common] === guide[common]) common++;
    const missing = kernelOf(automaton, states.at(-1)!).reduce(
      (least, { rule, dot }) => Math.min(least, grammar.rules[rule].elements.length - dot),
      3,
    );
    return 2 * (guide.length - common) + (states.length > common ? states.length - common + missing : 0);
  };

  const queue = new PriorityQueue<readonly number[]>();
  const seen = new Set<string>();
  for (let codes: readonly number[] | undefined = []; codes && budget.spend(); codes = queue.take()) {
    const input = codes;
    const arrivals: Arrival[] = [];
    let offset = 0;
    let waiting: Stack | undefined;
    const run = graph.run(input, budget, {
      onStep({ before, terminal, kind, offset: next }) {
        const key = `${before.target} ${terminal}`;
        // Ignore steps past the end of input: a rule that loops on the end code would reach the conflict again and
        // again.
        const conflict =
          kind === "discard" || offset > input.length || before.depth > DEEPEST ? undefined : wanted.get(key);
        if (conflict) arrivals.push({ conflict, context: targetsOf(before), prefix: stepsTo(before, input, offset) });
        if (offset >= input.length && before.target >= 0) waiting ??= before;
        offset = next;
      },
    });
    for (const arrival of arrivals) {
      const key = `${arrival.context} on ${arrival.conflict.terminal}`;
      if (!seen.has(key)) yield arrival;
      seen.add(key);
    }
    const stack = waiting ?? (run.offset >= input.length && run.stack.target >= 0 ? run.stack : undefined);
    if (!stack || stack.depth > DEEPEST || seen.has(String(targetsOf(stack)))) continue;
    seen.add(String(targetsOf(stack)));

    const offer = (terminal: number, distance: number): void => {
      const longer = [...input, ...spellTerminal(graph, terminal, 0)];
      if (longer.length > input.length) queue.add(longer, distance + longer.length / 8);
    };
    if (grammar.errorToken !== undefined) offer(grammar.errorToken, distanceOf(targetsOf(stack)) + 1);
    for (const terminal of automaton.states[stack.target].row.terminals) {
      if (terminal === grammar.errorToken || grammar.endTokens.includes(terminal)) continue;
      let arrives = false;
      const rehearsal = rehearse(automaton, stack, DEEPEST, ({ id }) => {
        arrives ||= wanted.has(`${id} ${terminal}`);
        budget.spend(1 / 4);
        return terminal;
      });
      if (arrives) offer(terminal, 0);
      else if (rehearsal.outcome === "shift") {
        const target = transition(automaton.states[rehearsal.stack.target], terminal)!;
        offer(terminal, distanceOf([...targetsOf(rehearsal.stack), target]));
      }
    }
  }
}
