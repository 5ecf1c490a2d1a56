// "late errors". The state that ends a padded token checks that the lookahead could follow that token anywhere in the
// grammar. The next state checks again, for this place. Where no procedure runs between the two, the first check can go,
// as backtracking takes an error back to the same anchor. That saves a test after every terminal, and looking for the
// same keyword twice.
import { canShiftError, decide, keywordsOf, REJECT, statesBelow, type State } from "../lalr/automaton.ts";
import { groupBy, range } from "../support/collections.ts";
import type { Machine } from "./machine.ts";
import { foldEmptyRule, targetOf, type Fold } from "./shortcuts.ts";

function foldedReduction(machine: Machine, state: State): Fold | undefined {
  const fold = foldEmptyRule(machine, state);
  return fold?.closes ? undefined : fold;
}

/** The symbols on which the state may reduce without a further look, although it has no action on their character. */
export function findLateErrors(machine: Machine, state: State): Set<number> {
  const { automaton, grammar, symbols, options } = machine;
  const applies = options.uses("late errors") && grammar.settings.backtrack && !options.customFolding;
  const reduction = applies && !canShiftError(grammar, state) && foldedReduction(machine, state);
  if (!reduction) return new Set();
  const below = statesBelow(automaton, state.id, reduction.length).map((id) => automaton.states[id]);
  const targets = new Set(below.map((uncovered) => targetOf(machine, uncovered, reduction.head)));
  const next = [...targets].map((target) => automaton.states[target] as State | undefined);
  // The next state must make the check itself. If it left it to a third, the check might never be made.
  const checks = (other?: State): other is State =>
    other !== undefined && !canShiftError(grammar, other) && !foldedReduction(machine, other);
  if (!next.every(checks)) return new Set();

  const keywordsBySymbol = (other: State): Map<number, number[]> =>
    groupBy(keywordsOf(grammar, other), (keyword) => symbols.ofFirstCharacter.get(keyword)!);
  const [own, later] = [keywordsBySymbol(state), next.map(keywordsBySymbol)];
  return new Set(
    range(symbols.codes.length).filter((symbol) => {
      const keywords = own.get(symbol) ?? [];
      // Not looking for a keyword would change when a stream is read.
      if (keywords.some((keyword) => options.streaming || decide(state, keyword) !== state.reductions[0])) return false;
      if (later.some((bySymbol) => bySymbol.get(symbol)?.some((keyword) => !keywords.includes(keyword)))) return false;
      return [state, ...next].every((other) => decide(other, symbols.terminals[symbol]) === REJECT);
    }),
  );
}
