// Looks for sentences that the rules allow and that the parser misreads: one for each statement or keyword to blame.
import { elementRead, openConflicts } from "../../lalr/automaton.ts";
import { groupBy, interleave } from "../../support/collections.ts";
import type { Budget } from "../search/budget.ts";
import type { StateGraph } from "../search/state-graph.ts";
import type { Departure } from "./departures.ts";
import { findKeywordInName, isIntended, type KeywordInName } from "./intent.ts";
import { isSoleCause, WitnessSearch, type Witness } from "./witness.ts";

export interface Misreading extends Witness {
  readonly inName?: KeywordInName;
}

export interface Findings {
  readonly misreadings: readonly Misreading[];
  /** How many departures the budget did not reach. */
  readonly unsearched: number;
}

const STEPS_EACH = { least: 500, most: 8000, again: 20_000 };
/** A departure may take this many times its equal share of the budget, since most use only a small part of theirs. */
const OVERBOOKING = 6;
/** The search of a departure stops after this many rejected sentences that the author probably means to be rejected. */
const EXCUSES = 3;

/** Departures with the same key would draw the same warning, so one sentence is enough for all of them. */
function keyOf({ automaton, grammar }: StateGraph, { cause, subject, state, text }: Departure): string {
  if (cause !== "keyword") return `${cause} ${subject}`;
  const read = grammar.tokens[elementRead(grammar, automaton.states[state])];
  const follows = state !== 0 && read.origin !== "padded" && read.kind !== "keyword" ? read.id : "";
  return `${cause} ${subject} ${follows} ${text!.length > grammar.tokens[subject].text.length}`;
}

interface Outcome {
  /** A sentence that the departure alone makes the parser reject, or else the first that is misread at all. */
  readonly misreading?: Misreading;
  /** The steps ran out before any sentence was found. */
  readonly isStarved: boolean;
}

function investigate(graph: StateGraph, search: WitnessSearch, departure: Departure, budget: Budget): Outcome {
  const { cause, subject } = departure;
  let accepted: Misreading | undefined;
  let doubtful: Misreading | undefined;
  let [excuses, isReadable] = [0, false];
  for (const witness of search.find(departure, budget)) {
    const inName = cause === "keyword" ? findKeywordInName(graph.grammar, witness.parse, subject) : undefined;
    const isRejected = witness.run.errors.length > 0;
    isReadable ||= isSoleCause(witness);
    if (isIntended(graph, witness, inName, budget)) {
      if (isRejected && ++excuses === EXCUSES) break;
    } else if (!isSoleCause(witness)) doubtful ??= { ...witness, inName };
    else if (isRejected) return { misreading: { ...witness, inName }, isStarved: false };
    else accepted ??= { ...witness, inName };
  }
  if (isReadable || excuses > 0) return { misreading: accepted, isStarved: false };
  // The search takes only a fraction of what is left at each turn, so a budget is never quite used up. Count it as
  // having run out if more than half is spent.
  return { misreading: doubtful, isStarved: budget.left < budget.spent };
}

export function findMisreadings(graph: StateGraph, departures: readonly Departure[], budget: Budget): Findings {
  const search = new WitnessSearch(graph);
  const found = new Map<string, Misreading>();
  let doubtful: Misreading | undefined;

  /** Searches each departure, and returns those that ran out of steps. */
  const searchAll = (queue: readonly Departure[], stepsFor: (waiting: number) => number): Departure[] =>
    queue.filter((departure, index) => {
      const key = keyOf(graph, departure);
      if (found.has(key) || budget.exhausted) return !found.has(key);
      const share = budget.share(1, stepsFor(queue.length - index));
      const { misreading, isStarved } = investigate(graph, search, departure, share);
      if (misreading && isSoleCause(misreading)) found.set(key, misreading);
      else doubtful ??= misreading;
      return isStarved;
    });

  // Causes and keys take turns, so that one with many departures cannot use up the budget.
  const byCause = groupBy(departures, ({ cause }) => cause).values();
  const queue = interleave(
    [...byCause].map((own) => interleave(groupBy(own, (departure) => keyOf(graph, departure)).values())),
  );
  const fairShare = (waiting: number): number =>
    Math.min(STEPS_EACH.most, Math.max(STEPS_EACH.least, (OVERBOOKING * budget.left) / waiting));
  const starved = searchAll(searchAll(queue, fairShare), () => STEPS_EACH.again);
  // A sentence with several departures in it is shown only if nothing else accounts for its loss.
  const isExplained = found.size > 0 || openConflicts(graph.automaton).length > 0;
  return {
    misreadings: doubtful && !isExplained ? [doubtful] : [...found.values()],
    // If the budget lasted, every departure has had its second, longer search, and counts as searched.
    unsearched: budget.exhausted ? starved.length : 0,
  };
}
