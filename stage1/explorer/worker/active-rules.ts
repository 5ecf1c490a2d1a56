import type { Stack } from "../../../src/interpret/stack.ts";
import { itemsByNextToken, itemsOf, kernelOf, type Automaton, type Item } from "../../../src/lalr/automaton.ts";
import { getOrCreate, reachable } from "../../../src/support/collections.ts";

const MOST_RULES = 60;

/** The rules in progress on top of the stack, and then those further down that are waiting for them. */
export function activeRules(automaton: Automaton, stack: Stack): (Item & { readonly enclosing: boolean })[] {
  const { grammar, states } = automaton;
  const found: ReturnType<typeof activeRules> = [];
  /** By depth, the tokens that are being read from there on. */
  const begun = new Map<number, Set<number>>();
  const add = (items: readonly Item[], { depth }: Stack): void => {
    for (const item of items) {
      found.push({ ...item, enclosing: depth < stack.depth });
      for (const head of grammar.rules[item.rule].heads)
        getOrCreate(begun, depth - item.dot, () => new Set()).add(head);
    }
  };
  add(stack.depth === 0 ? itemsOf(grammar, states[0]) : kernelOf(automaton, stack.target), stack);
  for (let entry = stack.below; entry && found.length < MOST_RULES; entry = entry.below) {
    const tokens = begun.get(entry.depth);
    if (!tokens) continue;
    const waiting = itemsByNextToken(grammar, itemsOf(grammar, states[entry.target]));
    const itemsBefore = (token: number): Item[] => waiting.get(token) ?? [];
    const wholes = reachable(tokens, (token) =>
      itemsBefore(token).flatMap(({ rule, dot }) => (dot === 0 ? grammar.rules[rule].heads : [])),
    );
    add(
      [...wholes].flatMap(itemsBefore).filter(({ dot }) => dot > 0),
      entry,
    );
  }
  return found.slice(0, MOST_RULES);
}
