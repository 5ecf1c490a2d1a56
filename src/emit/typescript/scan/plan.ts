// All that is decided about the TypeScript parser of a scan grammar before any of it is written.
import type { Automaton } from "../../../lalr/automaton.ts";
import { actionsOf, type Action } from "../../../lower/grammar.ts";
import { passFilter } from "../../../machine/machine.ts";
import { buildScanMachine } from "../../../machine/scan/machine.ts";
import { lazy } from "../../../support/collections.ts";
import type { Engine } from "../../engine-choice.ts";
import { findControlUses, type ControlUse } from "../control-use.ts";

/** In states and their moves. V8 does not optimise a longer function, and direct code is then far slower than tables. */
const DIRECT_CODE_BUDGET = 300;
/** Past this, even direct code that was asked for would not load in any reasonable time. */
const LARGEST_DIRECT_CODE = 200_000;

export type ScanPlan = ReturnType<typeof planScanParser>;

function chooseEngine({ grammar: { settings }, states }: Automaton): Engine {
  if (settings.engine === "tables" || (settings.engine === "auto" && settings["traditional engine"])) return "tables";
  const size = states.reduce((sum, { firstGoto, reductions }) => sum + 1 + firstGoto + reductions.length, 0);
  return size <= (settings.engine === "direct" ? LARGEST_DIRECT_CODE : DIRECT_CODE_BUDGET) ? "direct" : "tables";
}

export function planScanParser(automaton: Automaton, without: readonly string[] = []) {
  const { grammar } = automaton;
  const { rules } = grammar;
  const machine = buildScanMachine(automaton, passFilter(grammar, without));
  const { gap, nested, patternRules } = machine.scanning;
  const controlUses = findControlUses(grammar);
  const controlUse = (action: Action): ControlUse => controlUses.get(action)!;
  const someRule = (use: keyof ControlUse): boolean => rules.some(({ action }) => action && controlUse(action)[use]);
  const findFeatures = () => {
    const errorToken = grammar.errorToken !== undefined;
    const choices = rules.some(({ heads }) => heads.length > 1);
    return {
      scan: true,
      errorToken,
      choices,
      control: choices || actionsOf(grammar).some((action) => controlUse(action).named),
      moves: someRule("moves"),
      spans: someRule("span"),
      /** The stack keeps where tokens start and end. */
      positions:
        choices || someRule("span") || rules.some(({ form }) => form?.operands.some(({ kind }) => kind === "text")),
      /** The stack is asked about terminals more than once in a parse, so what is known of it must be kept right. */
      questions: errorToken || automaton.doubts().some(({ length }) => length > 0),
      whiteSpace: gap !== undefined,
      /** White space can be a lookahead. */
      gaps: rules.some(({ elements }) => elements.includes(gap!)),
      nestedSpace: nested !== undefined,
      patternProcedures: patternRules.some(({ action }) => action),
      spaceProcedures: patternRules.some(({ action, terminal }) => action && terminal === gap),
      margins: patternRules.some(({ margins: [before, after] }) => before + after > 0),
    };
  };
  // Checking a grammar needs only the engine.
  return { machine, grammar, engine: chooseEngine(automaton), controlUse, features: lazy(findFeatures) };
}
