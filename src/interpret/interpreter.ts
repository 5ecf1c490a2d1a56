// The interpreter runs a grammar straight from its automaton, as plainly as can be. Every engine is tested against it.
//
// A reduction is "fused" to the shift or goto before it if the state between them would hold only that completed rule.
// Such a state does not exist: the stack's `target` is then `~rule`, and the rule is reduced with no lookahead.
import type { Automaton } from "../lalr/automaton.ts";
import { createClassicInterpreter } from "./classic-interpreter.ts";
import type { Interpret } from "./run.ts";
import { createScanInterpreter } from "./scan-interpreter.ts";
import { stackSize } from "./stack-size.ts";

/** Prepares once what any number of runs need. `limit` is how many states may lie below the current one. */
export function createInterpreter(automaton: Automaton, limit = stackSize(automaton.grammar)): Interpret {
  return (automaton.grammar.scanning ? createScanInterpreter : createClassicInterpreter)(automaton, limit);
}
