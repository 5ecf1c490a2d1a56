// "chain bypass". After an operand, a grammar with a token for each precedence level reduces `sum -> product` and the like
// until the lookahead can be shifted. Such a chain becomes one reduction, of a rule that only the tables have. That rule
// has one element, and the goto on its left side leads each state to where the chain would have ended there.
import { listedDecision, transition, type State, type Target } from "../../lalr/automaton.ts";
import { getOrCreate, groupBy, reachable } from "../../support/collections.ts";
import { isIdleUnit } from "../shortcuts.ts";
import type { ScanMachine } from "./machine.ts";

/** After this many steps, the chains of the remaining states are left as they are. */
const MOST_STEPS = 2_000_000;

export interface Bypasses {
  /** By added rule, counted from the first: its gotos, by state. */
  readonly gotos: readonly ReadonlyMap<number, Target>[];
  /** By state and terminal: the added rule to reduce. */
  readonly rules: ReadonlyMap<number, ReadonlyMap<number, number>>;
}

export function findBypasses(machine: ScanMachine): Bypasses {
  const { automaton, grammar, skipUnits } = machine;
  const { states } = automaton;
  const gotos: Map<number, Target>[] = [];
  const rules = new Map<number, Map<number, number>>();
  if (!machine.uses("chain bypass")) return { gotos, rules };

  let steps = 0;
  const units = states.map(({ reductions }) => reductions.filter((rule) => isIdleUnit(machine, rule)));
  const gotoAfter = (rule: number, below: State): Target =>
    skipUnits(below, transition(below, grammar.rules[rule].heads[0])!);
  /** The unit rule that is reduced there, or -1. */
  const unitOn = (target: Target, terminal: number): number => {
    const decision = target < 0 ? undefined : listedDecision(states[target], terminal);
    return decision !== undefined && units[target].includes(decision) ? decision : -1;
  };
  /** Chains that never disagree about a state can share a rule. */
  const ruleFor = (ends: ReadonlyMap<number, Target>): number => {
    const entries = [...ends];
    let rule = gotos.findIndex((own) => entries.every(([state, end]) => (own.get(state) ?? end) === end));
    if (rule < 0) rule = gotos.push(new Map()) - 1;
    for (const [state, end] of entries) gotos[rule].set(state, end);
    steps += entries.length + gotos.length;
    return rule;
  };

  for (const { id, row } of states) {
    if (units[id].length === 0 || steps > MOST_STEPS) continue;
    const belows = automaton.predecessors()[id].map((below) => states[below]);
    /** The states that its chains can go on from. */
    const passed = new Set<number>();
    for (const below of belows) {
      const after = (own: number): Target[] =>
        units[own].map((rule) => gotoAfter(rule, below)).filter((next) => next >= 0 && units[next].length > 0);
      for (const own of reachable(after(id), after)) passed.add(own);
      steps += 1 + passed.size;
    }
    if (passed.size === 0) continue;
    // Terminals on which all of those decide alike have the same chains.
    const reducing = row.terminals.filter((terminal) => unitOn(id, terminal) >= 0);
    const alike = groupBy(reducing, (terminal) => [id, ...passed].map((own) => unitOn(own, terminal)).join());
    steps += passed.size * (reducing.length + alike.size * belows.length);
    for (const terminals of steps > MOST_STEPS ? [] : alike.values()) {
      let longest = 0;
      const endOn = (below: State): Target => {
        let target = id;
        // A cycle of unit rules never ends.
        for (let length = 1, rule; length <= passed.size + 1 && (rule = unitOn(target, terminals[0])) >= 0; length++)
          [target, longest] = [gotoAfter(rule, below), Math.max(longest, length)];
        return target;
      };
      const ends = new Map(belows.map((below) => [below.id, endOn(below)]));
      if (longest < 2) continue;
      const rule = ruleFor(ends);
      for (const terminal of terminals) getOrCreate(rules, id, () => new Map()).set(terminal, rule);
    }
  }
  return { gotos, rules };
}
