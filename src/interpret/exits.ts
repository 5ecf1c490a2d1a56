// The shortest way to finish a parse, one state at a time. An exit completes one of a state's kernel items. If that item
// has read just one element, it only leads to another state on the same one below, so the choice depends on that one too.
import { defaultHead, kernelOf, transition, type Automaton, type State, type Target } from "../lalr/automaton.ts";
import { findShortest, shortestTerminals } from "../lower/shortest.ts";
import { getOrCreate, groupBy } from "../support/collections.ts";
import { PriorityQueue } from "../support/priority-queue.ts";
import { spaceRuleOf } from "./language.ts";
import type { ag_Remedies } from "./runtime/language.ts";

/** A rule that needs more terminals than this is not completed. */
const LONGEST_EXIT = 10_000;
/**
 * The extra cost of reducing to a left side other than the first. A repair search never does, so it is a last resort.
 */
const OTHER_HEAD = 100;

export interface Exits extends Pick<ag_Remedies, "exitOf" | "exits" | "links"> {
  /** By state, and the state below it. */
  readonly exitRows: readonly ReadonlyMap<number, number>[];
}

interface Exit {
  readonly rule: number;
  readonly dot: number;
  readonly cost: number;
}

/** By each state that can lie on `below`: its cheapest exit. This is Dijkstra's algorithm, from the items that pop `below`. */
function chooseExits(
  { grammar }: Automaton,
  below: State,
  exitsOf: (target: Target) => readonly Exit[],
): Map<Target, Exit> {
  const queue = new PriorityQueue<[Target, Exit, number]>();
  const steps: { from: Target; to: Target; exit: Exit }[] = [];
  for (const from of new Set(below.targets)) {
    for (const exit of exitsOf(from)) {
      if (exit.dot > 1 || exit.rule === 0 || exit.rule === spaceRuleOf(grammar))
        queue.add([from, exit, exit.cost], exit.cost);
      else steps.push({ from, to: transition(below, defaultHead(grammar.rules[exit.rule], below))!, exit });
    }
  }
  const leadingTo = groupBy(steps, ({ to }) => to);
  const chosen = new Map<Target, Exit>();
  for (let next = queue.take(); next; next = queue.take()) {
    const [target, exit, cost] = next;
    if (chosen.has(target)) continue;
    chosen.set(target, exit);
    for (const step of leadingTo.get(target) ?? [])
      queue.add([step.from, step.exit, cost + step.exit.cost], cost + step.exit.cost);
  }
  return chosen;
}

/** `preferred` has the terminals that can be inserted. Of equally short ways, those with the earlier ones are taken. */
export function findExits(automaton: Automaton, preferred: readonly number[]): Exits {
  const { grammar, states } = automaton;
  const { end, lexicon } = grammar.scanning!;
  const terminalCosts = new Map(preferred.map((id, index) => [id, 1 + index / preferred.length / 1024]));
  terminalCosts.set(end, 1).set(lexicon.characters[0], 1).delete(0);
  const shortest = findShortest(
    grammar,
    (id) => terminalCosts.get(id) ?? Infinity,
    (rule, head) => (head === rule.heads[0] ? 0 : OTHER_HEAD),
  );
  const restOf = (rule: number, dot: number): readonly number[] => grammar.rules[rule].elements.slice(dot);
  const known = new Map<Target, Exit[]>();
  const exitsOf = (target: Target): Exit[] =>
    getOrCreate(known, target, () =>
      kernelOf(automaton, target)
        .map(({ rule, dot }) => ({
          rule,
          dot,
          cost: restOf(rule, dot).reduce((sum, id) => sum + shortest.costs[id], 0),
        }))
        .filter(({ cost }) => cost <= LONGEST_EXIT),
    );

  const [exits, links] = [[0], [0, 0]];
  const [exitPlaces, linkPlaces] = [new Map<Exit, number>(), new Map<number, number>()];
  const link = (next: number, terminal: number): number =>
    getOrCreate(linkPlaces, next * grammar.terminalCount + terminal, () => links.push(terminal, next) - 2);
  const placeOf = (exit: Exit): number =>
    getOrCreate(exitPlaces, exit, () => {
      const terminals = restOf(exit.rule, exit.dot).flatMap((id) => shortestTerminals(grammar, shortest, id));
      return exits.push(exit.rule, exit.dot, terminals.reduceRight(link, 0)) - 3;
    });
  const exitRows = states.map(() => new Map<number, number>());
  for (const exit of exitsOf(0)) exitRows[0].set(0, placeOf(exit));
  const marker = grammar.scanning!.nested?.marker;
  const opened = marker === undefined ? undefined : transition(states[0], marker);
  for (const below of states) {
    const chosen = chooseExits(automaton, below, exitsOf);
    for (const target of below.targets)
      if (target >= 0) exitRows[target].set(below.id, chosen.has(target) ? placeOf(chosen.get(target)!) : 0);
  }
  // Nested white space can begin in any state, so its first state always takes the exit that it has on state 0.
  return { exits, links, exitRows, exitOf: (state, below) => exitRows[state].get(state === opened ? 0 : below)! };
}
