// A state's lookaheads are those of all the ways into it, so on a given stack some of them cannot come. That does no harm
// unless the scanner would prefer such a terminal to one that can. Splitting states for those would copy all of an
// expression grammar for each place where it is used. Instead they are in doubt: the scanner asks the stack about them.
// A parser that repairs errors must reduce on no lookahead that proves wrong, so there every such one is in doubt.
import type { Grammar } from "../lower/grammar.ts";
import { findRivals } from "../scanner/rivals.ts";
import { lookUpCode } from "../support/code-set.ts";
import { ascending } from "../support/collections.ts";
import { listedDecision, mapByScanning, SHIFT, transition, type State } from "./automaton.ts";
import { keepDeadEnds } from "./dead-ends.ts";

/** By state: every lookahead that it lists and does not shift. */
function findReducing(grammar: Grammar, states: readonly State[]): number[][] {
  const { gap } = grammar.scanning!;
  return mapByScanning(grammar, states, (state, skips) =>
    state.reductions.length === 0
      ? []
      : state.row.terminals.filter(
          (terminal) => listedDecision(state, terminal) !== SHIFT && !(skips && terminal === gap),
        ),
  );
}

/** By state: the lookaheads that it reduces on, and that would do harm if they were scanned where they cannot come. */
function findContested(grammar: Grammar, states: readonly State[]): number[][] {
  const { lexicon, gap, end, wordStarts, nested } = grammar.scanning!;
  const rivals = findRivals(lexicon, grammar.terminalCount, wordStarts, gap);
  rivals[lookUpCode(grammar.classes, -1)].push(end);
  const isListed = new Uint8Array(grammar.terminalCount);
  return mapByScanning(grammar, states, (state, skips) => {
    if (state.reductions.length === 0) return [];
    isListed.fill(0);
    for (const terminal of state.row.terminals) isListed[terminal] = 1;
    if (skips) isListed[gap!] = 1;
    // Nested white space can end before any text at all.
    const mayEnd = nested !== undefined && state.defaultRule !== undefined && grammar.rules[state.defaultRule].lexical;
    // Reducing on a terminal that cannot come would leave the state that recovery needs.
    const recovers = grammar.errorToken !== undefined && isListed[grammar.errorToken] === 1;
    return state.row.terminals.filter(
      (terminal) =>
        (mayEnd ||
          (recovers && terminal !== grammar.errorToken) ||
          rivals[terminal].some((rival) => isListed[rival])) &&
        transition(state, terminal) === undefined &&
        !(skips && terminal === gap),
    );
  });
}

export function findDoubts(
  grammar: Grammar,
  states: readonly State[],
  predecessors: readonly (readonly number[])[],
): readonly (readonly number[])[] {
  const find = grammar.settings["repair errors"] ? findReducing : findContested;
  const doubts = keepDeadEnds(grammar, states, predecessors, find(grammar, states));
  // States that look for the same terminals share their scanner's tables, so they must share their doubts too.
  const shared = mapByScanning(grammar, states, () => new Set<number>());
  for (const [state, own] of doubts.entries()) for (const terminal of own) shared[state].add(terminal);
  return mapByScanning(grammar, states, ({ id }) => ascending(shared[id]));
}
