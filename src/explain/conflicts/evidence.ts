// Finds counterexamples for a group of conflicts: at best one input with two parses, which proves ambiguity; otherwise
// an input for each action, with a common beginning if there is one.
import type { ParseNode } from "../../interpret/stack.ts";
import { competingActions, type Conflict, type Decision } from "../../lalr/automaton.ts";
import type { Grammar, Rule } from "../../lower/grammar.ts";
import { ascending, countUp, groupBy } from "../../support/collections.ts";
import { confirmExample, type Example } from "../example.ts";
import type { Verdict } from "../explanations.ts";
import type { Budget } from "../search/budget.ts";
import { findContexts, type Context } from "../search/contexts.ts";
import { findEnding, type Plan } from "../search/plans.ts";
import { probe } from "../search/probing.ts";
import { realize } from "../search/realize.ts";
import type { Parse, Rigor } from "../search/replay.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { findAmbiguities } from "./ambiguity.ts";

export interface Evidence {
  /** The conflict of its group that is shown. */
  readonly conflict: Conflict;
  readonly verdict: Verdict;
  /** For the first two of the competing actions. */
  readonly parses: readonly (Parse | undefined)[];
  /** The parser reaches the conflict on this. */
  readonly example?: Example;
}

const CANDIDATES = 6;
const CONTEXTS = 12;

/** A report shows two readings, however many actions compete. */
export function shownActions(conflict: Conflict): readonly Decision[] {
  return competingActions(conflict).slice(0, 2);
}

function contextsFor(graph: StateGraph, { state, terminal }: Conflict, actions: readonly Decision[], budget: Budget) {
  const demands = actions.map((action) => ({ action, terminal, right: true }));
  return findContexts(graph, state, demands, budget);
}

/** The conflicts with the shortest examples come first, but a second in the same state only after the other states. */
function rank(graph: StateGraph, conflicts: readonly Conflict[]): Conflict[] {
  const costOf = ({ state, terminal }: Conflict): number =>
    Math.min(1e9, graph.distances()[state] + (terminal === undefined ? 8 : graph.costOf(terminal)));
  const rounds = new Map<number, number>();
  return conflicts
    .toSorted((a, b) => costOf(a) - costOf(b))
    .map((conflict) => ({ conflict, round: countUp(rounds, conflict.state) }))
    .sort((a, b) => a.round - b.round)
    .map(({ conflict }) => conflict);
}

interface Counterexample {
  readonly conflict: Conflict;
  readonly context: Context;
  readonly parses: readonly Parse[];
  readonly example?: Example;
}

/**
 * For each action, steps from the context to the end of input that start with the same lookahead. Undefined if some
 * action has none.
 */
function endingsFor(
  graph: StateGraph,
  { terminal }: Conflict,
  context: Context,
  actions: readonly Decision[],
  budget: Budget,
) {
  const lookahead = terminal === undefined ? undefined : { token: terminal };
  const endings = actions.map((action) => findEnding(graph, context, action, lookahead, budget));
  return endings.every((ending) => ending !== undefined) ? endings : undefined;
}

function showPlan(
  graph: StateGraph,
  conflict: Conflict,
  plan: Plan,
  rigor: Rigor,
  budget: Budget,
): Counterexample | undefined {
  const parses = realize(graph, plan, { rigor }, budget);
  return (
    parses && { conflict, context: plan.context, parses, example: confirmExample(graph, parses[0], conflict, budget) }
  );
}

/**
 * A counterexample on which the real parser reaches the conflict; if possible, one whose endings it would follow too.
 */
function showReaching(graph: StateGraph, conflict: Conflict, plan: Plan, budget: Budget): Counterexample | undefined {
  const reaching = showPlan(graph, conflict, plan, "up to the mark", budget.share(1 / 2));
  if (!reaching?.example) return undefined;
  const faithful = showPlan(graph, conflict, plan, "all", budget.share(1 / 4));
  return faithful?.example ? faithful : reaching;
}

/** Inputs that agree up to and including the lookahead, one for each action. */
function show(
  graph: StateGraph,
  conflict: Conflict,
  actions: readonly Decision[],
  budget: Budget,
): Counterexample | undefined {
  let fallback: Counterexample | undefined;
  let count = 0;
  for (const context of contextsFor(graph, conflict, actions, budget)) {
    if (++count > CONTEXTS) break;
    const endings = endingsFor(graph, conflict, context, actions, budget);
    if (!endings) continue;
    const plan = { context, endings };
    const loose = fallback ? undefined : showPlan(graph, conflict, plan, "none", budget);
    fallback ??= loose && { ...loose, example: undefined };
    const reaching = showReaching(graph, conflict, plan, budget);
    if (reaching) return reaching;
  }
  return fallback;
}

function showByProbing(
  graph: StateGraph,
  conflicts: readonly Conflict[],
  guide: Context,
  budget: Budget,
): Counterexample | undefined {
  for (const { conflict, context, prefix } of probe(graph, conflicts, guide, budget)) {
    const endings = endingsFor(graph, conflict, context, shownActions(conflict), budget);
    const counterexample = endings && showReaching(graph, conflict, { context, prefix, endings }, budget.share(1 / 4));
    if (counterexample) return counterexample;
  }
  return undefined;
}

/**
 * A rule with several left sides that the two parses reduce over the same text, but to different tokens. Its procedure
 * gives only one of those, so the parses are not both possible.
 */
export function findDifferingChoice({ tokens, rules }: Grammar, [left, right]: Evidence["parses"]): Rule | undefined {
  if (!left || !right || String(left.codes) !== String(right.codes)) return undefined;
  const choicesIn = ({ nodes }: Parse) =>
    groupBy(
      nodes.filter(({ rule }) => rule !== undefined && rules[rule].heads.length > 1),
      ({ rule, start, end }) => `${rules[rule!].form?.rule ?? rule} ${start} ${end}`,
    );
  const chosen = (nodes: readonly ParseNode[]): string =>
    String(ascending(nodes.map(({ token }) => tokens[token].original)));
  const others = choicesIn(right);
  for (const [place, nodes] of choicesIn(left)) {
    if (chosen(nodes) !== chosen(others.get(place) ?? nodes)) return rules[nodes[0].rule!];
  }
  return undefined;
}

function showAmbiguity(graph: StateGraph, { conflict, context }: Counterexample, budget: Budget): Evidence | undefined {
  for (const plan of findAmbiguities(graph, context, conflict.terminal, shownActions(conflict), budget)) {
    const parses = realize(graph, plan, { rigor: "all" }, budget.share(1 / 8));
    if (!parses || String(parses[0].codes) !== String(parses[1].codes)) continue;
    if (findDifferingChoice(graph.grammar, parses)) continue;
    const example = confirmExample(graph, parses[0], conflict, budget);
    if (example) return { conflict, verdict: "ambiguous", parses, example };
  }
  return undefined;
}

/**
 * Whether the conflicts come only from the merging of LR(1) states: no stack makes two of their reductions right at
 * once.
 */
function comesFromMerging(graph: StateGraph, conflicts: readonly Conflict[], budget: Budget): boolean {
  const apart = (conflict: Conflict, pair: Decision[]): boolean =>
    contextsFor(graph, conflict, pair, budget).next().done === true && !budget.exhausted;
  return conflicts.every(
    (conflict) =>
      conflict.kind === "reduce-reduce" &&
      conflict.rules.every((rule, index, all) => all.slice(0, index).every((other) => apart(conflict, [other, rule]))),
  );
}

export function findEvidence(graph: StateGraph, conflicts: readonly Conflict[], budget: Budget): Evidence {
  const candidates = rank(graph, conflicts).slice(0, CANDIDATES);
  let best: Counterexample | undefined;
  for (const [index, conflict] of candidates.entries()) {
    const part = index === candidates.length - 1 ? 1 : 1 / 2;
    const counterexample = show(
      graph,
      conflict,
      shownActions(conflict),
      budget.share(best?.example ? part / 2 : 1 / 5),
    );
    if (!best || (counterexample?.example && !best.example)) best = counterexample;
    const ambiguity = counterexample?.example && showAmbiguity(graph, counterexample, budget.share(part));
    if (ambiguity) return ambiguity;
  }
  // Probing runs terminals together, which a scanner would not take apart.
  if (best && !best.example && !graph.grammar.scanning)
    best = showByProbing(graph, conflicts, best.context, budget.share(2 / 3)) ?? best;
  if (best?.example) return { ...best, verdict: "undecided" };

  // The parser cannot be brought to where both actions are right, so each gets an input of its own.
  const merged = !best && comesFromMerging(graph, conflicts, budget.share(1 / 2));
  let fallback: Evidence | undefined = best && { ...best, verdict: "undecided" };
  for (const conflict of candidates) {
    const counterexamples = shownActions(conflict).map((action) =>
      show(graph, conflict, [action], budget.share(1 / 3)),
    );
    const parses = counterexamples.map((counterexample) => counterexample?.parses[0]);
    const verdict = merged && parses.every(Boolean) ? "lalr-merge" : "undecided";
    // The input for the second action is the one that goes wrong.
    const example = counterexamples[1]?.example ?? counterexamples[0]?.example;
    if (example) return { conflict, verdict, parses, example };
    fallback ??= { conflict, verdict, parses };
  }
  return fallback!;
}
