// All that is decided about a TypeScript parser before any of it is written.
import type { Automaton } from "../../lalr/automaton.ts";
import { isVoid, type Action } from "../../lower/grammar.ts";
import { buildMachine, passFilter, type MachinePass } from "../../machine/machine.ts";
import { grammarFeatures } from "../classic-data.ts";
import { chooseFlow } from "../engine-choice.ts";
import { findControlUses, type ControlUse } from "./control-use.ts";

/** The optimisations that only TypeScript parsers have, beside the machine's. Most are there to suit V8. */
export const TYPESCRIPT_PASSES = ["constant tables", "text window", "chained gotos"] as const;

/**
 * V8 takes 0.6 s to optimise 4,500 units, and starts again whenever a branch first runs. Until it has finished, direct
 * code is several times slower than tables.
 */
const DIRECT_CODE_BUDGET = 1800;

export type Plan = ReturnType<typeof planParser>;

export function planParser(automaton: Automaton, without: readonly string[] = []) {
  const { grammar } = automaton;
  const uses: (pass: MachinePass | (typeof TYPESCRIPT_PASSES)[number]) => boolean = passFilter(grammar, without);
  const controlUses = findControlUses(grammar);
  const controlUse = (action: Action): ControlUse => controlUses.get(action)!;
  const machine = buildMachine(automaton, {
    uses,
    streaming: false,
    customFolding: false,
    watched: [],
    contexts: false,
    counts: false,
    recallsShift: true,
    wantsSpan: (action) => controlUse(action).span,
    placesEmptyTexts: false,
  });
  const common = grammarFeatures(machine);
  // Direct code is for whole texts, and takes -1 for their end. Chunks and tokens always go through the tables.
  const readsText = grammar.endCode === -1 && !grammar.tokenInput;
  const flow = readsText ? chooseFlow(machine, common.choices || common.errorToken, DIRECT_CODE_BUDGET) : undefined;
  const window = uses("text window") && !grammar.tokenInput;
  const emptySpans = machine.extents.emptySpans.size > 0;
  const has = {
    ...common,
    window,
    emptySpans,
    /** A rehearsal may take its lookahead from the input. */
    rehearsedInput: common.resynch || emptySpans,
    directCode: flow !== undefined,
    /** Something other than the table loop can begin a reduction. */
    follow: (flow !== undefined && common.choices) || common.errorToken,
    /** Recovery looks at the stack after a syntax error, so backtracking must restore it. */
    restore: grammar.settings.backtrack && grammar.recovery !== "none",
    /** Some procedure is given the text of an element. */
    slices: machine.extents.arguments.size > 0,
    /** The value of some terminal is read. */
    terminalValues: automaton.states.some(({ targets, firstGoto }) =>
      targets.slice(0, firstGoto).some(machine.storesValue),
    ),
    control: common.choices || [...controlUses.values()].some(({ named }) => named),
    folding: grammar.alphabet.folded.length > 0,
    result: !isVoid(grammar.tokens[grammar.grammarToken].type),
  };
  return { machine, grammar, flow, uses, has, controlUse };
}
