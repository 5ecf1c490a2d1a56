// All that is decided about a TypeScript parser before any of it is written.
import type { Automaton } from "../../lalr/automaton.ts";
import type { Action, Grammar } from "../../lower/grammar.ts";
import type { Flow } from "../../machine/flow.ts";
import { buildMachine, passesFor, type Machine, type Pass } from "../../machine/machine.ts";
import { chooseFlow } from "../engine-choice.ts";
import { featuresOf, type Features } from "../table-data.ts";
import { findControlUses, type ControlUse } from "./control-use.ts";

/**
 * V8 takes 0.6 s to optimise 4,500 units, and starts again whenever a branch first runs. Until it has finished, direct
 * code is several times slower than tables.
 */
const DIRECT_CODE_BUDGET = 1800;

export interface Plan extends Features {
  readonly machine: Machine;
  readonly grammar: Grammar;
  /** Direct code for whole texts. Chunks and tokens always go through the tables. */
  readonly flow?: Flow;
  /** Recovery looks at the stack after a syntax error, so backtracking must restore it. */
  readonly restoresStack: boolean;
  readonly constantTables: boolean;
  /** The text is read through the window. */
  readonly windowed: boolean;
  /** Some procedure is given the text of an element. */
  readonly takesText: boolean;
  readonly placesEmptySpans: boolean;
  readonly sharesTexts: boolean;
  readonly skipsLines: boolean;
  /** The tables may run ahead of the procedures, as none of those can change what is parsed next. */
  readonly runsAhead: boolean;
  controlUse(action: Action): ControlUse;
}

export function planParser(automaton: Automaton, without: readonly Pass[] = []): Plan {
  const { grammar } = automaton;
  const uses = findControlUses(grammar);
  const controlUse = (action: Action): ControlUse => uses.get(action)!;
  const machine = buildMachine(automaton, {
    passes: passesFor(grammar, without),
    streaming: false,
    customFolding: false,
    watched: [],
    contexts: false,
    counts: false,
    recallsShift: true,
    wantsSpan: (action) => controlUse(action).span,
  });
  const features = featuresOf(machine);
  const enterAnywhere = features.choices || features.errorColumn !== undefined;
  // Direct code reads text, and takes -1 for its end.
  const readsText = grammar.endCode === -1 && !grammar.tokenInput;
  const flow = readsText ? chooseFlow(machine, enterAnywhere, DIRECT_CODE_BUDGET) : undefined;
  const restoresStack = grammar.settings.backtrack && grammar.recovery !== "none";
  const { passes } = machine.options;
  const windowed = passes.has("text window") && !grammar.tokenInput;
  const takesText = machine.extents.arguments.size > 0;
  const sharesTexts = windowed && passes.has("shared texts") && takesText;
  const isSteered = features.choices || [...uses.values()].some(({ moves }) => moves);
  // That takes the stack as it is when the procedure is due.
  const placesEmptySpans = machine.extents.emptySpans.size > 0;
  const runsAhead = passes.has("deferred procedures") && windowed && !flow && !isSteered && !placesEmptySpans;
  const speedUps = {
    constantTables: passes.has("constant tables"),
    skipsLines: passes.has("skipped lines"),
    windowed,
    sharesTexts,
    runsAhead,
  };
  return { ...features, ...speedUps, machine, grammar, flow, restoresStack, takesText, placesEmptySpans, controlUse };
}
