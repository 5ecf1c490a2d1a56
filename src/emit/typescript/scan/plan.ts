// All that is decided about the TypeScript parser of a scan grammar before any of it is written.
import type { Automaton } from "../../../lalr/automaton.ts";
import { actionsOf, type Action } from "../../../lower/grammar.ts";
import { passFilter } from "../../../machine/machine.ts";
import { buildScanMachine } from "../../../machine/scan/machine.ts";
import { hasFixedMargins } from "../../../machine/scan/margins.ts";
import { lazy } from "../../../support/collections.ts";
import { chooseScanEngine } from "../../engine-choice.ts";
import { scanFeatures } from "../../scan-data.ts";
import { findControlUses, type ControlUse } from "../control-use.ts";

/** In states and their moves. V8 does not optimise a longer function, and direct code is then far slower than tables. */
const DIRECT_CODE_BUDGET = 300;

export type ScanPlan = ReturnType<typeof planScanParser>;

export function planScanParser(automaton: Automaton, without: readonly string[] = []) {
  const { grammar } = automaton;
  const { rules } = grammar;
  const machine = buildScanMachine(automaton, passFilter(grammar, without));
  const controlUses = findControlUses(grammar);
  const controlUse = (action: Action): ControlUse => controlUses.get(action)!;
  const someRule = (use: keyof ControlUse): boolean => rules.some(({ action }) => action && controlUse(action)[use]);
  const findFeatures = () => {
    const shared = scanFeatures(machine, someRule("span"));
    const control = shared.choices || actionsOf(grammar).some((action) => controlUse(action).named);
    const margins = machine.scanning.patternRules.some((_, rule) => !hasFixedMargins(machine, rule));
    return { ...shared, margins, scan: true, control, moves: someRule("moves") };
  };
  const engine = chooseScanEngine(automaton, DIRECT_CODE_BUDGET);
  // Checking a grammar needs only the engine.
  return { machine, grammar, engine, controlUse, features: lazy(findFeatures) };
}
