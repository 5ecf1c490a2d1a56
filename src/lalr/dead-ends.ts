// Which lookaheads can prove wrong: after the reductions that one calls for, on some stack, a state does not list it. Any
// other can come whenever its state is on top. This follows the reductions over all predecessors, so it errs on the side
// of "can prove wrong".
import type { Grammar } from "../lower/grammar.ts";
import type { State } from "./automaton.ts";
import { ALL, propagate, TerminalBits, traceReductions } from "./reduction-graph.ts";

/** Those of each state's `asked` terminals that can be a dead end in it. For a parser that repairs, `nonassoc` makes one too. */
export function keepDeadEnds(
  grammar: Grammar,
  states: readonly State[],
  predecessors: readonly (readonly number[])[],
  asked: readonly (readonly number[])[],
): readonly (readonly number[])[] {
  const sets = new TerminalBits(asked);
  const graph = sets.terminals.length > 0 ? traceReductions(grammar, states, predecessors, sets) : undefined;
  // Without the graph, none can be ruled out.
  if (!graph) return asked;

  const deadEnds = [
    ...states.map((state) => ~sets.taken(state, grammar.settings["repair errors"])),
    // Nested white space returns to whichever state it began in.
    ...graph.returns.map(({ head }) => (head === grammar.scanning!.nested?.token ? ALL : 0n)),
  ];
  propagate(deadEnds, graph.sources);
  return asked.map((terminals, state) => terminals.filter((terminal) => sets.has(deadEnds[state], terminal)));
}
