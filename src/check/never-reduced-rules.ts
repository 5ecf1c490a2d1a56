// Rules that are never reduced, because conflicts are always resolved against them or against the shifts that lead to
// them.
import type { Reporter } from "../diagnostics/diagnostics.ts";
import { spellLine } from "../diagnostics/places.ts";
import { listedDecision, SHIFT, type Automaton, type Conflict, type State } from "../lalr/automaton.ts";
import { trailingElements } from "../lower/derivations.ts";
import { isWrittenRule, spellRule } from "../lower/grammar.ts";
import { groupBy, lazy, reachable } from "../support/collections.ts";

/** The tokens that can end the grammar token or a subgrammar, and so are reduced whatever follows. */
function findEndingTokens({ grammar, nullable }: Automaton): Set<number> {
  const { tokens, rules, grammarToken } = grammar;
  const roots = [grammarToken, ...tokens.filter(({ subgrammar }) => subgrammar).map(({ id }) => id)];
  return reachable(roots, (id) => tokens[id].rules.flatMap((rule) => trailingElements(nullable, rules[rule])));
}

/** For each rule that some state completes: whether a parser can get there, and then reduces it. */
function findFates(automaton: Automaton): Map<number, boolean> {
  const { grammar, states } = automaton;
  const conflictsIn = groupBy(automaton.conflicts, ({ state }) => state);
  const ending = lazy(() => findEndingTokens(automaton));
  const reduces = (state: State, rule: number, index: number): boolean =>
    !conflictsIn.has(state.id) ||
    (rule === state.defaultRule && grammar.rules[rule].heads.some((head) => ending().has(head))) ||
    state.lookaheads[index].some((terminal) => (listedDecision(state, terminal) ?? state.defaultRule) === rule);

  const fates = new Map<number, boolean>();
  const seen = new Uint8Array(states.length);
  const visit = (state: State, live: boolean, pending: number[]): void => {
    const settle = (rule: number, reduced: boolean): void => void fates.set(rule, fates.get(rule) || reduced);
    const contested = conflictsIn.has(state.id);
    state.reductions.forEach((rule, index) => settle(rule, live && reduces(state, rule, index)));
    for (let index = 0; index < state.targets.length; index++) {
      const target = state.targets[index];
      if (target >= 0 && seen[target]) continue;
      const taken = !contested || index >= state.firstGoto || listedDecision(state, state.expected[index]) === SHIFT;
      if (target < 0) settle(~target, live && taken);
      else if (live && taken) {
        seen[target] = 1;
        pending.push(target);
      }
    }
  };
  const pending = [0];
  seen[0] = 1;
  for (const id of pending) visit(states[id], true, pending);
  for (const state of states) if (!seen[state.id]) visit(state, false, []);
  return fates;
}

function reasonFor({ grammar }: Automaton, lost: Conflict | undefined): string {
  if (!lost) return "the parser always reduces something else before it gets to the end of it";
  if (lost.kind === "reduce-reduce") {
    const winner = grammar.rules[lost.decision];
    return `the parser always prefers ${spellRule(grammar, winner)}, on ${spellLine(winner.span)}`;
  }
  const because = lost.resolution ? `, because of ${lost.resolution}` : "";
  return `the parser always ${lost.decision === SHIFT ? "shifts" : "refuses"} what could follow it${because}`;
}

export function checkNeverReducedRules(automaton: Automaton, reporter: Reporter): void {
  const { grammar, conflicts } = automaton;
  if (conflicts.length === 0) return;
  const losses = new Map<number, Conflict>();
  for (const conflict of conflicts) {
    for (const rule of conflict.rules) if (rule !== conflict.decision) losses.set(rule, conflict);
  }
  const fates = findFates(automaton);
  // A form that a rule is written out in may well be lost to precedence. The rule is lost only if all are.
  const writtenAs = (id: number): number | undefined => grammar.rules[id].form?.rule;
  const kept = new Set([...fates].flatMap(([id, reduced]) => (reduced ? (writtenAs(id) ?? []) : [])));
  for (const [id, reduced] of fates) {
    const rule = grammar.written?.rules[writtenAs(id) ?? -1] ?? grammar.rules[id];
    if (reduced || kept.has(writtenAs(id) ?? -1) || !isWrittenRule(grammar, rule)) continue;
    const subject = `the ${rule.elements.length === 0 ? "null " : ""}rule ${spellRule(grammar, rule)}`;
    reporter.warning("never-reduced", rule.span, `${subject} is never reduced`, {
      details: [reasonFor(automaton, losses.get(id))],
    });
  }
}
