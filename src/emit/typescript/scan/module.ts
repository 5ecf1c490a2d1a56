// The parts of the module of a scan grammar.
import type { Automaton } from "../../../lalr/automaton.ts";
import { lazy } from "../../../support/collections.ts";
import { writeRuntime } from "../../runtime.ts";
import type { ModulePlan } from "../module.ts";
import { stringLiteral } from "../text.ts";
import { bindScanRuntime } from "./bindings.ts";
import { planScanParser, type ScanPlan } from "./plan.ts";
import { TreeTypes } from "./tree-types.ts";

/** The files of the run time that make the class `ag_Parser`, each if the parser has a use for it. */
function engineFiles({ features }: ScanPlan): string[] {
  const { control, errorToken, repair, repairedTexts, tree } = features();
  const inFolder = (folder: string, files: readonly (string | false)[]): string[] =>
    files.flatMap((file) => (file ? `${folder}/${file}` : []));
  return [
    ...inFolder("interpret", ["language", "lookout", "scanner", "lines", "strays", "expectations", "messages"]),
    ...inFolder("interpret", [
      errorToken && "recovery",
      ...(repair ? ["sandbox", "search", "repair"] : []),
      tree && "tree",
    ]),
    ...inFolder("typescript", ["unpack", "window", control && "control"]),
    ...inFolder("typescript/scan", [
      "tables",
      repairedTexts && "repaired-text",
      "effects",
      "scanner",
      "quick-scanner",
      "loop",
      "parser",
    ]),
  ];
}

export function planScanModule(automaton: Automaton, without?: readonly string[]): ModulePlan {
  const plan = planScanParser(automaton, without);
  const { grammar, machine, engine, controlUse } = plan;
  const treeTypes = lazy(() => new TreeTypes(grammar.written!, machine.tree!.shape));
  const valueTypeOf = machine.tree && ((token: number) => treeTypes().treeOf(token));
  const prepare: ModulePlan["prepare"] = (writer, procedures) => {
    const bindings = bindScanRuntime(plan);
    const copy = (files: readonly string[]): void => {
      for (const file of files) writeRuntime(writer, `${file}.ts`, { ...bindings, dropsComments: true });
    };
    return {
      writeTypes() {
        const starts = machine.scanning.starts.map(
          ({ name, token }) => `${stringLiteral(name)}: ${valueTypeOf?.(token) ?? procedures.typeOf(token)};`,
        );
        writer.verbatim(`type ag_Starts = {${starts.map((member) => `\n  ${member}`).join("")}\n};\n`);
        if (machine.remedies) writeRuntime(writer, "interpret/edit.ts", bindings);
        for (const file of ["scan/results", "types"]) writeRuntime(writer, `typescript/${file}.ts`, bindings);
        if (machine.tree) writer.section(treeTypes().print());
      },
      writeEngine: () => copy(engineFiles(plan)),
      writeFunctions() {
        copy(["interpret/excerpts", ...(machine.tree ? ["interpret/parts"] : [])]);
        writeRuntime(writer, "typescript/scan/functions.ts", bindings);
      },
    };
  };
  const called = new Set([...grammar.rules, ...machine.scanning.patternRules].map(({ action }) => action));
  return {
    grammar: grammar.written!,
    engine,
    controlUse,
    isCalled: (action) => called.has(action),
    hidesTables: true,
    valueTypeOf,
    prepare,
  };
}
