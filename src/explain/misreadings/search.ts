// Looks for sentences that the rules allow and that the parser misreads: one for each statement or keyword to blame.
import { groupBy } from "../../support/collections.ts";
import type { Atlas } from "../search/atlas.ts";
import type { Budget } from "../search/budget.ts";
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

const STEPS_EACH = { least: 500, most: 8000 };
/** Most departures need a small part of their share. */
const OVERBOOKING = 6;
/** Once this many of a departure's rejected sentences have turned out to be as intended, so will the rest. */
const EXCUSES = 3;

/** One of each list in turn, so that a long list cannot use up the budget. */
function interleave<Item>(lists: Iterable<readonly Item[]>): Item[] {
  const turns = [...lists].flatMap((list) => list.map((item, turn) => ({ item, turn })));
  return turns.sort((a, b) => a.turn - b.turn).map(({ item }) => item);
}

/** Departures with the same key would be told in the same words, so one sentence does for all of them. */
function keyOf({ automaton, grammar }: Atlas, { cause, subject, state, text }: Departure): string {
  if (cause !== "keyword") return `${cause} ${subject}`;
  const [{ rule, dot }] = automaton.states[state].kernel;
  const read = grammar.tokens[grammar.rules[rule].elements[dot - 1]] as (typeof grammar.tokens)[number] | undefined;
  const follows = read && read.origin !== "wrapper" && read.kind !== "keyword" ? read.id : "";
  return `${cause} ${subject} ${follows} ${text!.length > grammar.tokens[subject].text.length}`;
}

/** Of the departure's sentences: one that it alone makes the parser reject, or else the first that is misread at all. */
function investigate(
  atlas: Atlas,
  search: WitnessSearch,
  departure: Departure,
  budget: Budget,
): Misreading | undefined {
  const { cause, subject } = departure;
  let [accepted, doubtful] = [] as (Misreading | undefined)[];
  let [excuses, isReadable] = [0, false];
  for (const witness of search.find(departure, budget)) {
    const inName = cause === "keyword" ? findKeywordInName(atlas.grammar, witness.parse, subject) : undefined;
    const isRejected = witness.run.errors.length > 0;
    isReadable ||= isSoleCause(witness);
    if (isIntended(atlas, witness, inName, budget)) {
      if (isRejected && ++excuses === EXCUSES) break;
    } else if (!isSoleCause(witness)) doubtful ??= { ...witness, inName };
    else if (isRejected) return { ...witness, inName };
    else accepted ??= { ...witness, inName };
  }
  return isReadable || excuses > 0 ? accepted : doubtful;
}

export function findMisreadings(atlas: Atlas, departures: readonly Departure[], budget: Budget): Findings {
  const search = new WitnessSearch(atlas);
  const byCause = groupBy(departures, ({ cause }) => cause).values();
  const queue = interleave(
    [...byCause].map((own) => interleave(groupBy(own, (departure) => keyOf(atlas, departure)).values())),
  );
  const found = new Map<string, Misreading>();
  const doubtful: Misreading[] = [];
  let unsearched = 0;
  queue.forEach((departure, index) => {
    const key = keyOf(atlas, departure);
    if (found.has(key)) return;
    if (budget.exhausted) return void unsearched++;
    const fair = Math.max(STEPS_EACH.least, (OVERBOOKING * budget.left) / (queue.length - index));
    const misreading = investigate(atlas, search, departure, budget.share(1, Math.min(fair, STEPS_EACH.most)));
    if (misreading && isSoleCause(misreading)) found.set(key, misreading);
    else if (misreading) doubtful.push(misreading);
  });
  // A sentence with several departures in it is shown only if nothing else accounts for its loss.
  const isExplained = found.size > 0 || atlas.automaton.conflicts.some(({ resolution }) => !resolution);
  return { misreadings: isExplained ? [...found.values()] : doubtful.slice(0, 1), unsearched };
}
