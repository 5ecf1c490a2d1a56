// The parts of the module of a scan grammar.
import type { Automaton } from "../../../lalr/automaton.ts";
import { writeRuntime } from "../../runtime.ts";
import type { ModulePlan } from "../module.ts";
import { stringLiteral } from "../text.ts";
import { bindScanRuntime } from "./bindings.ts";
import { planScanParser } from "./plan.ts";

export function planScanModule(automaton: Automaton, without?: readonly string[]): ModulePlan {
  const plan = planScanParser(automaton, without);
  const { grammar, machine, engine, controlUse } = plan;
  const prepare: ModulePlan["prepare"] = (writer, procedures) => {
    const bindings = bindScanRuntime(plan);
    const { control, errorToken } = plan.features();
    const engineFiles = [
      ...["language", "lookout", "scanner", "errors", "lines", ...(errorToken ? ["recovery"] : [])].map(
        (file) => `interpret/${file}`,
      ),
      ...["unpack", ...(control ? ["control"] : [])].map((file) => `typescript/${file}`),
      ...["tables", "effects", "quick-scanner", "loop", "parser"].map((file) => `typescript/scan/${file}`),
    ];
    return {
      writeTypes() {
        const starts = machine.scanning.starts.map(
          ({ name, token }) => `${stringLiteral(name)}: ${procedures.typeOf(token)};`,
        );
        writer.verbatim(`type ag_Starts = {${starts.map((member) => `\n  ${member}`).join("")}\n};\n`);
        for (const file of ["scan/results", "types"]) writeRuntime(writer, `typescript/${file}.ts`, bindings);
      },
      writeEngine() {
        for (const file of engineFiles) writeRuntime(writer, `${file}.ts`, { ...bindings, dropsComments: true });
      },
      writeFunctions: () => writeRuntime(writer, "typescript/scan/functions.ts", bindings),
    };
  };
  const called = new Set([...grammar.rules, ...machine.scanning.patternRules].map(({ action }) => action));
  return {
    grammar: grammar.written!,
    engine,
    controlUse,
    isCalled: (action) => called.has(action),
    hidesTables: true,
    prepare,
  };
}
