// In a scan grammar, a state either skips white space or does not. But one terminal can begin a lexeme and also something
// else, as '-' may begin a number or a negation. There the use outside the lexeme is padded, as a lexeme is: white space
// after it is then a lookahead, which tells the two apart.
import type { Grammar } from "../lower/grammar.ts";
import { Rewriting } from "../lower/scan/rewriting.ts";
import { skipsAt } from "../lower/scan/scanning.ts";
import { groupBy, reachable } from "../support/collections.ts";
import type { Item, Lr0State } from "./automaton.ts";

function keyOf({ rule, dot }: Item): string {
  return `${rule} ${dot}`;
}

/** Gives back the same grammar if all its states agree with themselves. */
export function padSharedTerminals(grammar: Grammar, states: readonly Lr0State[]): Grammar {
  if (grammar.scanning?.gap === undefined) return grammar;
  const skips = ({ rule, dot }: Item): boolean => skipsAt(grammar.rules[rule], dot);
  const mixed = states.filter(({ kernel }) => kernel.some(skips) && !kernel.every(skips));
  if (mixed.length === 0) return grammar;

  // A padded use in turn disagrees with any other use that shares a state with it.
  const places = groupBy(
    states.flatMap((state) => state.kernel.map((item) => ({ item, state }))),
    ({ item }) => keyOf(item),
  );
  const usesIn = ({ kernel }: Lr0State): string[] => kernel.filter(skips).map(keyOf);
  const padded = reachable(mixed.flatMap(usesIn), (key) => places.get(key)!.flatMap(({ state }) => usesIn(state)));
  const rewriting = new Rewriting(grammar);
  for (const rule of grammar.rules) {
    const pad = (id: number, index: number): number =>
      padded.has(keyOf({ rule: rule.id, dot: index + 1 })) ? rewriting.pad(id) : id;
    rewriting.addRule({ ...rule, elements: rule.elements.map(pad) });
  }
  return rewriting.finish();
}
