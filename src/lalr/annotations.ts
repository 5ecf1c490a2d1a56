// The first half of IELR(1). Each inadequacy is traced back through the states that lead to it, for as long as its outcome
// can depend on how those were reached. Only such states may have to be split.
import { LimitExceeded } from "../diagnostics/diagnostics.ts";
import { LIMITS } from "../limits.ts";
import { leadingElements } from "../lower/derivations.ts";
import { bitOf } from "../support/bit-matrix.ts";
import { ascending, getOrCreate, memoized } from "../support/collections.ts";
import { completedItem, itemsByNextToken, itemsOf, type Item, type State } from "./automaton.ts";
import { findInadequacies, type Inadequacy, type MergedAutomaton } from "./inadequacies.ts";
import { createFollowFilter } from "./lookaheads.ts";
import { anything } from "./properties.ts";

/** When a contribution applies: always, or if its terminal can follow one of these kernel items, by their index. */
type Condition = true | readonly number[];

export interface Annotation {
  readonly inadequacy: Inadequacy;
  /** Its place among those of its state. */
  readonly index: number;
  /** By predecessor: the contributions that apply on the way from there, as bits, or the annotation there that tells. */
  readonly sources: ReadonlyMap<number, bigint | Annotation>;
}

export interface Annotated {
  readonly states: readonly State[];
  /** By state. */
  readonly annotations: readonly (readonly Annotation[])[];
}

function either(conditions: readonly Condition[]): Condition {
  return conditions.includes(true) || ascending((conditions as readonly (readonly number[])[]).flat());
}

/** Tells when a terminal can follow an item of a state. */
function createConditions(automaton: MergedAutomaton, spend: (steps: number, state: State) => void) {
  const { grammar, nullable, first } = automaton;
  const { tokens, rules } = grammar;
  const counts = createFollowFilter(grammar);
  const waitingIn = memoized((state: State) => itemsByNextToken(grammar, itemsOf(grammar, state)));
  const itemsBefore = (state: State, token: number): readonly Item[] => waitingIn(state).get(token) ?? [];
  const indexIn = ({ kernel }: State, { rule, dot }: Item): number =>
    kernel.findIndex((item) => item.rule === rule && item.dot === dot);

  const known = new Map<string, Condition>();
  const followsToken = (state: State, token: number, terminal: number): Condition =>
    getOrCreate(known, `${state.id} ${token} ${terminal}`, () => {
      const kernelItems: number[] = [];
      const ending = new Set([token]);
      for (const own of ending) {
        const isWhole = own === rules[0].heads[0] || (tokens[own].subgrammar && itemsBefore(state, own).length > 0);
        if (isWhole && terminal === anything(grammar)) return true;
        spend(1 + itemsBefore(state, own).length, state);
        for (const item of itemsBefore(state, own).filter(({ rule }) => counts(own, rule))) {
          const following = leadingElements(nullable, rules[item.rule], item.dot + 1);
          if (following.some((element) => first.has(element, terminal))) return true;
          if (!following.every((element) => nullable[element])) continue;
          if (item.dot > 0) kernelItems.push(indexIn(state, item));
          else for (const head of rules[item.rule].heads) ending.add(head);
        }
      }
      return kernelItems;
    });

  const lengthening = new Map<string, boolean>();
  /** An operator follows its operand's token wherever that stands, which settles most conflicts without a search. */
  const lengthens = (token: number, terminal: number): boolean =>
    getOrCreate(lengthening, `${token} ${terminal}`, () =>
      tokens[token].rules.some(
        (id) =>
          rules[id].elements[0] === token &&
          leadingElements(nullable, rules[id], 1).some((next) => first.has(next, terminal)),
      ),
    );

  return (state: State, item: Item, terminal: number): Condition => {
    const { heads } = rules[item.rule];
    if (heads.every((head) => lengthens(head, terminal))) return true;
    return item.dot > 0 ? [indexIn(state, item)] : either(heads.map((head) => followsToken(state, head, terminal)));
  };
}

export function annotate(automaton: MergedAutomaton, predecessors: readonly (readonly number[])[]): Annotated {
  const { grammar, states } = automaton;
  let steps = 0;
  const spend = (count: number, { kernel }: State): void => {
    if ((steps += count) <= LIMITS.splitting) return;
    throw new LimitExceeded(
      grammar.rules[kernel[0].rule].span,
      "splitting the states takes",
      LIMITS.splitting,
      "steps",
    );
  };
  const conditionOf = createConditions(automaton, spend);
  const annotations = states.map((): Annotation[] => []);

  for (const inadequacy of findInadequacies(automaton)) {
    const { contributions, outcome } = inadequacy;
    const known = new Map<string, Annotation>();
    const pending: { state: State; conditions: readonly Condition[]; sources: Map<number, bigint | Annotation> }[] = [];

    /** Annotates the state. If no way into it can change the outcome, gives instead all contributions that may apply. */
    const place = (state: State, conditions: readonly Condition[]): bigint | Annotation => {
      spend(8 * conditions.length, state);
      const always = conditions.reduce((bits, own, index) => (own === true ? bits | bitOf(index) : bits), 0n);
      const open = conditions.flatMap((own, index) => (own !== true && own.length > 0 ? bitOf(index) : []));
      const all = open.reduce((bits, bit) => bits | bit, always);
      if ([all, ...open].every((bits) => outcome(always | bits) === outcome(always))) return all;
      return getOrCreate(known, `${state.id} ${conditions.join(" ")}`, () => {
        const sources = new Map<number, bigint | Annotation>();
        const annotation = { inadequacy, index: annotations[state.id].length, sources };
        annotations[state.id].push(annotation);
        pending.push({ state, conditions, sources });
        return annotation;
      });
    };

    const origin = states[inadequacy.state];
    place(
      origin,
      contributions.map(({ rule, terminal }) => conditionOf(origin, completedItem(grammar, rule), terminal)),
    );
    for (const { state, conditions, sources } of pending) {
      for (const id of predecessors[state.id]) {
        const before = ({ rule, dot }: Item, terminal: number): Condition =>
          conditionOf(states[id], { rule, dot: dot - 1 }, terminal);
        const earlier = conditions.map(
          (own, index) =>
            own === true || either(own.map((item) => before(state.kernel[item], contributions[index].terminal))),
        );
        sources.set(id, place(states[id], earlier));
      }
    }
  }
  return { states, annotations };
}
