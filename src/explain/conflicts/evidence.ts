// Finds the inputs that show a conflict, and what they prove.
import type { Conflict, Decision } from "../../lalr/automaton.ts";
import { getOrCreate } from "../../support/collections.ts";
import { confirmExample, type Example } from "../example.ts";
import type { Verdict } from "../explanations.ts";
import { competingActions, type Atlas } from "../search/atlas.ts";
import type { Budget } from "../search/budget.ts";
import { findContexts, type Context } from "../search/contexts.ts";
import { findEnding, type Plan } from "../search/plans.ts";
import { probe } from "../search/probing.ts";
import { realize } from "../search/realize.ts";
import type { Parse, Rigor } from "../search/replay.ts";
import { findAmbiguities } from "./ambiguity.ts";

export interface Evidence {
  /** The one of its cause that is shown. */
  readonly conflict: Conflict;
  readonly verdict: Verdict;
  /** For the first two of the competing actions. */
  readonly parses: readonly (Parse | undefined)[];
  /** The parser reaches the conflict on this. */
  readonly example?: Example;
}

const CANDIDATES = 6;
const CONTEXTS = 12;

function actionsOf(conflict: Conflict): readonly Decision[] {
  return competingActions(conflict).slice(0, 2);
}

function contextsFor(atlas: Atlas, { state, terminal }: Conflict, actions: readonly Decision[], budget: Budget) {
  const demands = actions.map((action) => ({ action, terminal, right: true }));
  return findContexts(atlas, state, demands, budget);
}

/** The conflicts with the shortest examples come first, but a second in the same state only after the other states. */
function rank(atlas: Atlas, conflicts: readonly Conflict[]): Conflict[] {
  const costOf = ({ state, terminal }: Conflict): number =>
    Math.min(1e9, atlas.distances()[state] + (terminal === undefined ? 8 : atlas.costOf(terminal)));
  const earlier = new Map<number, Conflict[]>();
  return conflicts
    .toSorted((a, b) => costOf(a) - costOf(b))
    .map((conflict) => ({ conflict, round: getOrCreate(earlier, conflict.state, () => []).push(conflict) }))
    .sort((a, b) => a.round - b.round)
    .map(({ conflict }) => conflict);
}

interface Showing {
  readonly conflict: Conflict;
  readonly context: Context;
  readonly parses: readonly Parse[];
  readonly example?: Example;
}

/** Ways to go on that share their lookahead, if each action has one. */
function endingsFor(
  atlas: Atlas,
  { terminal }: Conflict,
  context: Context,
  actions: readonly Decision[],
  budget: Budget,
) {
  const lookahead = terminal === undefined ? undefined : { token: terminal };
  const endings = actions.map((action) => findEnding(atlas, context, action, lookahead, budget));
  return endings.every((ending) => ending !== undefined) ? endings : undefined;
}

function showPlan(atlas: Atlas, conflict: Conflict, plan: Plan, rigor: Rigor, budget: Budget): Showing | undefined {
  const parses = realize(atlas, plan, { rigor }, budget);
  return (
    parses && { conflict, context: plan.context, parses, example: confirmExample(atlas, parses[0], conflict, budget) }
  );
}

/** With an example, and if it can be done with endings that the parser would follow too. */
function showReaching(atlas: Atlas, conflict: Conflict, plan: Plan, budget: Budget): Showing | undefined {
  const reaching = showPlan(atlas, conflict, plan, "up to the mark", budget.share(1 / 2));
  if (!reaching?.example) return undefined;
  const faithful = showPlan(atlas, conflict, plan, "all", budget.share(1 / 4));
  return faithful?.example ? faithful : reaching;
}

/** Inputs that agree up to and including the lookahead, one for each action. */
function show(atlas: Atlas, conflict: Conflict, actions: readonly Decision[], budget: Budget): Showing | undefined {
  let fallback: Showing | undefined;
  let count = 0;
  for (const context of contextsFor(atlas, conflict, actions, budget)) {
    if (++count > CONTEXTS) break;
    const endings = endingsFor(atlas, conflict, context, actions, budget);
    if (!endings) continue;
    const plan = { context, endings };
    const loose = fallback ? undefined : showPlan(atlas, conflict, plan, "none", budget);
    fallback ??= loose && { ...loose, example: undefined };
    const reaching = showReaching(atlas, conflict, plan, budget);
    if (reaching) return reaching;
  }
  return fallback;
}

function showByProbing(
  atlas: Atlas,
  conflicts: readonly Conflict[],
  guide: Context,
  budget: Budget,
): Showing | undefined {
  for (const { conflict, context, prefix } of probe(atlas, conflicts, guide, budget)) {
    const endings = endingsFor(atlas, conflict, context, actionsOf(conflict), budget);
    const showing = endings && showReaching(atlas, conflict, { context, prefix, endings }, budget.share(1 / 4));
    if (showing) return showing;
  }
  return undefined;
}

function showAmbiguity(atlas: Atlas, { conflict, context }: Showing, budget: Budget): Evidence | undefined {
  for (const plan of findAmbiguities(atlas, context, conflict.terminal, actionsOf(conflict), budget)) {
    const parses = realize(atlas, plan, { rigor: "all" }, budget.share(1 / 8));
    if (!parses || String(parses[0].codes) !== String(parses[1].codes)) continue;
    const example = confirmExample(atlas, parses[0], conflict, budget);
    if (example) return { conflict, verdict: "ambiguous", parses, example };
  }
  return undefined;
}

/** No stack makes two of the actions right at once, in any of the conflicts. */
function comesFromMerging(atlas: Atlas, conflicts: readonly Conflict[], budget: Budget): boolean {
  const apart = (conflict: Conflict, pair: Decision[]): boolean =>
    contextsFor(atlas, conflict, pair, budget).next().done === true && !budget.exhausted;
  return conflicts.every(
    (conflict) =>
      conflict.kind === "reduce-reduce" &&
      conflict.rules.every((rule, index, all) => all.slice(0, index).every((other) => apart(conflict, [other, rule]))),
  );
}

export function findEvidence(atlas: Atlas, conflicts: readonly Conflict[], budget: Budget): Evidence {
  const candidates = rank(atlas, conflicts).slice(0, CANDIDATES);
  let best: Showing | undefined;
  for (const [index, conflict] of candidates.entries()) {
    const part = index === candidates.length - 1 ? 1 : 1 / 2;
    const showing = show(atlas, conflict, actionsOf(conflict), budget.share(best?.example ? part / 2 : 1 / 5));
    if (!best || (showing?.example && !best.example)) best = showing;
    const ambiguity = showing?.example && showAmbiguity(atlas, showing, budget.share(part));
    if (ambiguity) return ambiguity;
  }
  if (best && !best.example) best = showByProbing(atlas, conflicts, best.context, budget.share(2 / 3)) ?? best;
  if (best?.example) return { ...best, verdict: "undecided" };

  // The parser cannot be brought to where both actions are right, so each gets an input of its own.
  const merged = !best && comesFromMerging(atlas, conflicts, budget.share(1 / 2));
  let fallback: Evidence | undefined = best && { ...best, verdict: "undecided" };
  for (const conflict of candidates) {
    const showings = actionsOf(conflict).map((action) => show(atlas, conflict, [action], budget.share(1 / 3)));
    const parses = showings.map((showing) => showing?.parses[0]);
    const verdict = merged && parses.every(Boolean) ? "lalr-merge" : "undecided";
    // The input for the second action is the one that goes wrong.
    const example = showings[1]?.example ?? showings[0]?.example;
    if (example) return { conflict, verdict, parses, example };
    fallback ??= { conflict, verdict, parses };
  }
  return fallback!;
}
