// The line of the syntax file that a conflict belongs to. All uses of a shorthand such as `x?` share its rules, and so
// does the white space after a token, so the place of such a rule is only that of its first use.
import { citeLine, type CitedLine } from "../diagnostics/places.ts";
import { itemsByNextToken, itemsOf, statesBelow, type Automaton, type Conflict } from "../lalr/automaton.ts";
import { leadingElements } from "../lower/derivations.ts";
import type { Rule } from "../lower/grammar.ts";
import { getOrCreate, memoized } from "../support/collections.ts";
import { isWritten } from "./readings.ts";

/** A token that ends with the reduction, and a state in which it may have begun. */
interface Use {
  readonly state: number;
  readonly token: number;
  /** The innermost written rule on the way here. */
  readonly host?: Rule;
  /** Some rule between the reduction and this token can continue with the conflict's lookahead. */
  readonly fits: boolean;
}

export function createConflictLines(automaton: Automaton): (conflict: Conflict) => CitedLine {
  const { grammar, states, first, nullable } = automaton;
  const hasWrittenHead = ({ heads }: Rule): boolean => isWritten(grammar.tokens[heads[0]]);
  const waitingIn = memoized((state: number) => itemsByNextToken(grammar, itemsOf(grammar, states[state])));

  /** The nearest written rule that uses the shorthand in this state, and where the lookahead can follow it. */
  function findHost({ state, terminal }: Conflict, shorthand: Rule): Rule | undefined {
    const uses = new Map<string, Use>();
    const add = (from: number, { heads }: Rule, dot: number, rest: Pick<Use, "host" | "fits">): void => {
      for (const state of statesBelow(automaton, from, dot)) {
        for (const token of heads)
          getOrCreate(uses, `${state} ${token} ${rest.fits} ${!rest.host}`, () => ({ state, token, ...rest }));
      }
    };
    add(state, shorthand, shorthand.elements.length, { fits: terminal === undefined });
    let nearest: Rule | undefined;
    for (const use of uses.values()) {
      for (const item of waitingIn(use.state).get(use.token) ?? []) {
        const rule = grammar.rules[item.rule];
        const leading = leadingElements(nullable, rule, item.dot + 1);
        const fits = use.fits || leading.some((token) => first.has(token, terminal!));
        const host = use.host ?? (hasWrittenHead(rule) ? rule : undefined);
        if (host && fits) return host;
        nearest ??= host;
        if (fits || leading.every((token) => nullable[token])) add(use.state, rule, item.dot, { host, fits });
      }
    }
    return nearest;
  }

  return (conflict) => {
    const rules = conflict.rules.map((id) => grammar.rules[id]);
    const { span } = rules.find(hasWrittenHead) ?? findHost(conflict, rules[0]) ?? rules[0];
    const own = rules[0].span;
    return citeLine(span.source === own.source && span.start <= own.start && own.end <= span.end ? own : span);
  };
}
