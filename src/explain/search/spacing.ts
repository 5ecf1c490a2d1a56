// In a scan grammar white space is no part of a derivation. An example gets a blank wherever one may stand.
import { skipsSpace, transition } from "../../lalr/automaton.ts";
import { codesOfTerminal } from "../../lower/shortest.ts";
import { BLANK } from "../../support/characters.ts";
import type { Move } from "./phrases.ts";
import type { StateGraph } from "./state-graph.ts";

/** For each move, the white space before it. */
export function findLeads(
  { automaton: { states }, grammar }: StateGraph,
  moves: readonly (Move & { readonly codes: readonly number[] })[],
): (readonly number[])[] {
  const gap = grammar.scanning?.gap;
  if (gap === undefined) return moves.map(() => []);
  const blank = codesOfTerminal(grammar, gap);
  const stack: (number | undefined)[] = [0];
  let hasText = false;
  /** What the state that scans the next terminal does, once that is known. */
  let skips: boolean | undefined;
  return moves.map(({ token, rule, codes }) => {
    const stateOnTop = () => states[stack.at(-1) ?? -1] as (typeof states)[number] | undefined;
    const top = stateOnTop();
    if (top) skips ??= skipsSpace(grammar, top);
    const isText = codes.length > 0 && codes[0] >= 0;
    const lead = isText && hasText && skips && !codes.every((code) => code <= BLANK) ? blank : [];
    if (rule === undefined) [hasText, skips] = [isText ? token !== gap && codes.at(-1)! > BLANK : hasText, undefined];
    else stack.length = Math.max(1, stack.length - grammar.rules[rule].elements.length);
    const uncovered = stateOnTop();
    stack.push(uncovered && transition(uncovered, token));
    return lead;
  });
}
