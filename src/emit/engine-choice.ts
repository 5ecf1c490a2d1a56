// Whether a parser gets direct code or tables.
import type { Automaton } from "../lalr/automaton.ts";
import { buildFlow } from "../machine/flow-builder.ts";
import type { Flow } from "../machine/flow.ts";
import type { Machine } from "../machine/machine.ts";

export type Engine = "direct" | "tables";

/** Past this, even direct code that was asked for would not compile in any reasonable time. */
const LARGEST_FLOW = 2_000_000;

/**
 * The flow graph if the parser is to be direct code. With `auto` that is so if it stays within `budget`: a C compiler's
 * time grows faster than a function's length, and JavaScript engines do not optimise very long functions.
 */
export function chooseFlow(machine: Machine, enterAnywhere: boolean, budget: number): Flow | undefined {
  const { engine, "event driven": eventDriven, "traditional engine": traditional } = machine.grammar.settings;
  if (engine === "tables" || eventDriven || (engine === "auto" && traditional)) return undefined;
  if (engine === "direct") return buildFlow(machine, enterAnywhere, LARGEST_FLOW);
  // A state takes several units, so most large grammars need not be tried.
  return machine.automaton.states.length * 5 > budget ? undefined : buildFlow(machine, enterAnywhere, budget);
}

/** Past this, even the direct code that was asked for would not compile or load in any reasonable time. */
const LARGEST_SCAN_CODE = 200_000;

/** For a scan grammar. With `auto` it is direct code if the states and their moves stay within `budget`. */
export function chooseScanEngine({ grammar: { settings }, states }: Automaton, budget: number): Engine {
  if (settings.engine === "tables" || (settings.engine === "auto" && settings["traditional engine"])) return "tables";
  const size = states.reduce((sum, { firstGoto, reductions }) => sum + 1 + firstGoto + reductions.length, 0);
  return size <= (settings.engine === "direct" ? LARGEST_SCAN_CODE : budget) ? "direct" : "tables";
}
