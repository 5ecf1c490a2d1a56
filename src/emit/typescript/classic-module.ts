// The parts of the module of a classic grammar.
import type { Automaton } from "../../lalr/automaton.ts";
import { lazy } from "../../support/collections.ts";
import { tableRules } from "../classic-data.ts";
import { writeRuntime, type Bindings } from "../runtime.ts";
import { bindRuntime } from "./bindings.ts";
import type { ModulePlan } from "./module.ts";
import { planParser, type Plan } from "./plan.ts";

/** The files of the run time that make the class `ag_Parser`, each if the parser has a use for it. */
function engineFiles({ has }: Plan): string[] {
  const files = {
    unpack: true,
    tables: true,
    lines: true,
    "held-text": has.slices,
    window: has.window,
    input: true,
    scanner: true,
    stack: true,
    control: has.control,
    rehearsal: true,
    errors: true,
    "error-token": has.errorToken,
    resynch: has.resynch,
    "empty-spans": has.emptySpans,
    reductions: true,
    "table-loop": true,
    direct: has.directCode,
    parser: true,
  };
  return Object.entries(files).flatMap(([file, isUsed]) => (isUsed ? file : []));
}

export function planClassicModule(automaton: Automaton, without?: readonly string[]): ModulePlan {
  const plan = planParser(automaton, without);
  const { grammar, controlUse } = plan;
  const called = lazy(() => new Set(tableRules(plan.machine, false).map((id) => grammar.rules[id].action)));
  const prepare: ModulePlan["prepare"] = (writer) => {
    const bindings = bindRuntime(plan);
    const copy = (file: string, own: Bindings = bindings): void => writeRuntime(writer, `typescript/${file}.ts`, own);
    return {
      writeTypes: () => copy("types"),
      writeEngine() {
        for (const file of engineFiles(plan)) copy(file, { ...bindings, dropsComments: true });
      },
      writeFunctions: () => copy("functions"),
    };
  };
  return {
    grammar,
    engine: plan.flow ? "direct" : "tables",
    controlUse,
    isCalled: (action) => called().has(action),
    hidesTables: plan.uses("constant tables"),
    prepare,
  };
}
