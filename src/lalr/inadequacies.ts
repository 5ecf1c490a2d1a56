// The places where merging states may have changed what a parser does, in the terms of Denny and Malloy, "The IELR(1)
// algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars with conflict resolution".
import { bitOf } from "../support/bit-matrix.ts";
import { findSorted, getOrCreate, groupBy, lazy } from "../support/collections.ts";
import { isKeyword, listedDecision, REJECT, SHIFT, transition, type Automaton, type State } from "./automaton.ts";
import { prefixesOf } from "./keyword-lists.ts";
import { anything } from "./properties.ts";
import { findGrammarFacts, findStateFacts, resolve, type GrammarFacts, type StateFacts } from "./resolution.ts";

export type MergedAutomaton = Omit<Automaton, "predecessors" | "doubts">;

/** A reduction on a lookahead, which only some of the ways into its state may call for. */
export interface Contribution {
  readonly terminal: number;
  readonly rule: number;
}

export interface Inadequacy {
  readonly state: number;
  readonly contributions: readonly Contribution[];
  /**
   * What the state would do if only those contributions applied whose bits are set. Nothing comes back if it would have no
   * action, and then any action will do: the input is an error either way.
   */
  readonly outcome: (active: bigint) => number | undefined;
}

/** `terminals` are those that one text can be taken for, the preferred first. */
function inadequacyOf(
  facts: GrammarFacts,
  stateFacts: () => StateFacts,
  state: State,
  terminals: readonly number[],
): Inadequacy {
  const { grammar } = facts;
  // Which rules can end the grammar token or a subgrammar is not kept. Any that cannot will turn out never to apply.
  const contributions = terminals.flatMap((terminal) =>
    state.reductions
      .filter((_, index) => terminal === anything(grammar) || findSorted(state.lookaheads[index], terminal) >= 0)
      .map((rule) => ({ terminal, rule })),
  );
  const decideOn = (active: bigint): number | null => {
    for (const terminal of terminals) {
      const shifts = transition(state, terminal) !== undefined;
      const rules = contributions.flatMap((own, index) =>
        own.terminal === terminal && active & bitOf(index) ? own.rule : [],
      );
      if (!shifts && rules.length === 0) continue;
      const { decision } = resolve(facts, stateFacts(), terminal, shifts, rules);
      // Shifting one terminal is not the same as shifting another, so each gets a number below all decisions.
      return decision === SHIFT ? REJECT - 1 - terminal : decision;
    }
    return null;
  };
  const known = new Map<bigint, number | null>();
  return {
    state: state.id,
    contributions,
    outcome: (active) => getOrCreate(known, active, () => decideOn(active)) ?? undefined,
  };
}

export function findInadequacies(automaton: MergedAutomaton): Inadequacy[] {
  const { grammar, states } = automaton;
  const facts = findGrammarFacts(grammar, automaton);
  const conflicts = groupBy(automaton.conflicts, ({ state }) => state);

  /** A classic parser takes a keyword that is on its list before anything that the keyword begins with. */
  const readingsOf = (state: State, keyword: number): number[] => {
    const listed = [keyword, ...prefixesOf(grammar, keyword)].filter((id) => listedDecision(state, id) !== undefined);
    return state.defaultRule === undefined ? listed : [...listed, anything(grammar)];
  };
  return states.flatMap((state) => {
    const contested = new Set((conflicts.get(state.id) ?? []).map(({ terminal }) => terminal ?? anything(grammar)));
    const groups = [...contested].map((terminal) => [terminal]);
    for (const terminal of grammar.scanning || state.reductions.length === 0 ? [] : state.row.terminals) {
      if (!isKeyword(grammar, terminal) || transition(state, terminal) !== undefined) continue;
      const readings = readingsOf(state, terminal);
      const isShifted = (id: number): boolean => transition(state, id) !== undefined;
      if (state.reductions.length > 1 || readings.some(isShifted)) groups.push(readings);
    }
    const stateFacts = lazy(() => findStateFacts(grammar, state));
    return groups.map((terminals) => inadequacyOf(facts, stateFacts, state, terminals));
  });
}
