// One mistake in a grammar makes conflicts in many states and on many lookaheads. This groups the conflicts that
// probably come from the same mistake, so that it is reported once.
import { byPlace } from "../../diagnostics/places.ts";
import { transition, type Conflict, type Item } from "../../lalr/automaton.ts";
import { findCyclicTokens } from "../../lower/derivations.ts";
import type { Grammar, Rule } from "../../lower/grammar.ts";
import { groupBy, reachable } from "../../support/collections.ts";
import type { StateGraph } from "../search/state-graph.ts";

export interface ConflictGroup {
  readonly conflicts: readonly Conflict[];
  /** The token that derives itself, if that causes the conflicts. */
  readonly cyclic?: number;
  /**
   * The conflicts are between the operators of one nonterminal, as in `e -> e, '+', e`. Precedence would resolve them.
   */
  readonly operators: boolean;
}

/**
 * If the rule to reduce ends in a token that it makes, as in `e -> e, '+', e .`: the items `e -> e . x` whose `x` can begin
 * with the lookahead.
 */
export function operatorItems(graph: StateGraph, { state, terminal, kind, rules }: Conflict): Item[] {
  const { grammar } = graph;
  const operand = grammar.rules[rules[0]].elements.at(-1);
  const isOperation = (rule: Rule): boolean => graph.isMadeBy(operand, rule);
  if (kind !== "shift-reduce" || !isOperation(grammar.rules[rules[0]])) return [];
  const startedBy = (token: number): number[] =>
    graph.itemsExpecting(state, token).flatMap(({ rule, dot }) => (dot === 0 ? grammar.rules[rule].heads : []));
  return [...reachable([terminal!], startedBy)]
    .flatMap((token) => graph.kernelByToken(state).get(token) ?? [])
    .filter(({ rule, dot }) => dot === 1 && isOperation(grammar.rules[rule]));
}

/** A key that all the rules which one `x...` and its `x?...` expand to have in common. So do the forms of one rule. */
function familyOf({ tokens, rules }: Grammar, rule: number): string {
  const head = tokens[rules[rule].heads[0]];
  if (head.origin === "optional list") return `list ${rules[head.rules[1]].elements[0]}`;
  if (head.origin === "list" || head.origin === "alternation") return `list ${head.original}`;
  return `rule ${rules[rule].form?.rule ?? `-${rule}`}`;
}

/** The items that would shift a terminal, and for those of invented tokens also the items around them. */
export function shiftingItems(graph: StateGraph, state: number, terminal: number): Item[] {
  const { tokens, rules } = graph.grammar;
  const found: Item[] = [];
  const expected = new Set([terminal]);
  for (const token of expected) {
    for (const item of graph.itemsExpecting(state, token)) {
      const head = tokens[rules[item.rule].heads[0]];
      if (item.dot === 0 && head.origin !== "written") expected.add(head.id);
      if (item.dot > 0 || head.origin === "written" || head.origin === "list") found.push(item);
    }
  }
  return found;
}

/** The groups, in the order in which their first rules stand in the file. */
export function groupConflicts(graph: StateGraph, conflicts: readonly Conflict[]): ConflictGroup[] {
  const { grammar, nullable, states } = graph.automaton;
  const cycleOf = new Map(findCyclicTokens(grammar, nullable).flatMap((cycle) => cycle.map((id) => [id, cycle[0]])));

  const cyclicToken = ({ state, rules }: Conflict): number | undefined => {
    if (cycleOf.size === 0) return undefined;
    const heads = rules.map((rule) => grammar.rules[rule].heads[0]);
    const direct = heads.find((head) => cycleOf.has(head));
    if (direct !== undefined) return cycleOf.get(direct);
    // Otherwise the rule may make an empty token that a cyclic one uses, directly or at the start of other empty
    // tokens.
    const around = new Set(heads.filter((head) => nullable[head] && transition(states[state], head) !== undefined));
    for (const token of around) {
      for (const { rule, dot } of graph.itemsExpecting(state, token)) {
        const [head] = grammar.rules[rule].heads;
        if (cycleOf.has(head)) return cycleOf.get(head);
        if (dot === 0 && nullable[head]) around.add(head);
      }
    }
    return undefined;
  };

  /** Conflicts with a key in common are in the same group. */
  const keysOf = (conflict: Conflict): string[] => {
    const { state, terminal, kind, rules } = conflict;
    const cyclic = cyclicToken(conflict);
    if (cyclic !== undefined) return [`cycle ${cyclic}`];
    if (operatorItems(graph, conflict).length > 0) return [`operators ${grammar.rules[rules[0]].elements.at(-1)}`];
    const rivals =
      kind === "shift-reduce" ? shiftingItems(graph, state, terminal!).map(({ rule }) => rule) : rules.slice(1);
    const family = `${kind} ${familyOf(grammar, rules[0])}`;
    return rivals.length === 0 ? [family] : rivals.map((rival) => `${family} ${familyOf(grammar, rival)}`);
  };

  const links = new Map<string, string>();
  const leaderOf = (key: string): string => {
    let leader = key;
    while (links.has(leader)) leader = links.get(leader)!;
    if (leader !== key) links.set(key, leader);
    return leader;
  };
  const keyed = conflicts.map((conflict) => {
    const [key, ...others] = keysOf(conflict);
    for (const other of others) if (leaderOf(other) !== leaderOf(key)) links.set(leaderOf(other), leaderOf(key));
    return { conflict, key };
  });
  const groups = [...groupBy(keyed, ({ key }) => leaderOf(key))].map(([key, members]): ConflictGroup => ({
    conflicts: members.map(({ conflict }) => conflict),
    cyclic: cyclicToken(members[0].conflict),
    operators: key.startsWith("operators"),
  }));
  const ruleOf = (group: ConflictGroup) => grammar.rules[group.conflicts[0].rules[0]];
  return groups.sort((a, b) => byPlace(ruleOf(a), ruleOf(b)));
}
