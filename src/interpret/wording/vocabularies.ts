// A token that cannot come is read as one of those that are used outside lexemes; inside a lexeme, as one of its own.
import type { Automaton, State } from "../../lalr/automaton.ts";
import { skipsAt } from "../../lower/scan/scanning.ts";
import { ascending, getOrCreate, groupBy, lazy, reachable } from "../../support/collections.ts";

/** Only this many elements after a use are looked at, so that a long rule does not take quadratic time. */
const LONGEST_REST = 64;

/** Gives the same array for all the states that are in no lexeme. */
export function createVocabularies({ grammar, nullable }: Automaton): (state: State) => readonly number[] {
  const { tokens, rules, terminalCount } = grammar;
  const { lexicon, nested } = grammar.scanning!;
  const written = (id: number): number[] => tokens[id].members.map((member) => tokens[member].original);
  const ordinary = ascending([
    ...rules.flatMap(({ lexical, elements }) => (lexical ? [] : elements.flatMap(written))),
    // A reserved word is a word, even if no rule has it.
    ...lexicon.patterns.flatMap(({ reserved }) => reserved),
  ]).filter((id) => id < terminalCount);

  const isLexical = (id: number): boolean => tokens[id].rules.some((rule) => rules[rule].lexical);
  const lexicalUses = lazy(() => {
    const uses = rules.flatMap(({ heads, elements, lexical }) =>
      lexical
        ? elements.map((element, index) => ({
            element,
            heads,
            rest: elements.slice(index + 1, index + 1 + LONGEST_REST),
          }))
        : [],
    );
    return groupBy(uses, ({ element }) => element);
  });
  const isEmpty = (rest: readonly number[]): boolean => rest.every((id) => nullable[id]);
  /** The token and those around it in its lexeme; or only those that it can be the end of. */
  const around = (heads: readonly number[], atEnd: boolean): number[] => [
    ...reachable(heads, (id) =>
      (lexicalUses().get(id) ?? []).flatMap((use) => (!atEnd || isEmpty(use.rest) ? use.heads : [])),
    ),
  ];
  const isOutermost = (id: number): boolean =>
    id !== nested?.token && (tokens[id].lexeme || tokens[id].origin === "padded");
  const known = new Map<string, number[]>();

  return ({ kernel }) => {
    if (kernel.some(({ rule, dot }) => skipsAt(rules[rule], dot))) return ordinary;
    const heads = ascending(kernel.flatMap(({ rule }) => rules[rule].heads));
    const complete = kernel.flatMap(({ rule, dot }) =>
      isEmpty(rules[rule].elements.slice(dot)) ? rules[rule].heads : [],
    );
    const mayEnd = around(complete, true).some(isOutermost);
    return getOrCreate(known, `${heads} ${mayEnd}`, () => {
      const inside = reachable(around(heads, false), (id) =>
        tokens[id].kind === "set"
          ? tokens[id].members
          : isLexical(id)
            ? tokens[id].rules.flatMap((rule) => rules[rule].elements)
            : [],
      );
      return ascending([...[...inside].filter((id) => id < terminalCount), ...(mayEnd ? ordinary : [])]).filter(
        (id) => tokens[id].kind !== "marker",
      );
    });
  };
}
