// The TypeScript back end: one ES module.
import type { Automaton } from "../../lalr/automaton.ts";
import { bannerFor, type Emission } from "../engine-choice.ts";
import { outputPath, relativePath, resolvePath, type Destination } from "../output-paths.ts";
import { writeRuntime, type Bindings } from "../runtime.ts";
import { Writer } from "../writer.ts";
import { bindRuntime, type RunLengths } from "./bindings.ts";
import { planParser, type Plan } from "./plan.ts";
import { ProcedureWriter } from "./procedures.ts";

/** The files of the run time that make the class `ag_Parser`, each if the parser has a use for it. */
function engineFiles({ has }: Plan): string[] {
  const files = {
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
    "run-ahead": has.runAhead,
    direct: has.directCode,
    parser: true,
  };
  return Object.entries(files).flatMap(([file, isUsed]) => (isUsed ? file : []));
}

function printModule(plan: Plan, sourceName: string, banner: string, runLengths?: RunLengths): string {
  const { grammar } = plan;
  const writer = new Writer();
  const procedures = new ProcedureWriter(plan, writer, sourceName);
  const [bindings, ahead] = bindRuntime(plan, runLengths);
  const copy = (file: string, own: Bindings = bindings): void => writeRuntime(writer, `typescript/${file}.ts`, own);
  const writeEngine = (): void => {
    for (const file of engineFiles(plan)) copy(file, { ...bindings, dropsComments: true });
    if (plan.has.runAhead) copy("table-loop", { ...ahead, dropsComments: true });
  };

  writer.section(banner);
  for (const { code } of grammar.embedded) writer.verbatim(`${procedures.origin(code.span)}${code.text}\n`);
  writer.verbatim(`type ag_Value = ${procedures.typeOf(grammar.grammarToken)};`);
  writer.verbatim(`type ag_Context = ${grammar.settings["context type"] || "unknown"};`);
  writer.blank();
  copy("types");
  procedures.writeAll();
  if (!plan.uses("constant tables")) writeEngine();
  else {
    // "constant tables": V8 compiles in the address and length of an array that it knows for a constant. Any other costs
    // four loads and a check at each use.
    writer.line("// Bundlers turn a module's const into var. In a function, the tables stay constants to V8.");
    writer.line("const ag_Parser = (() => {");
    writer.indented(writeEngine);
    writer.section("  return ag_Parser;\n})();");
  }
  copy("functions");
  return writer.toString();
}

/** `without` lists optimisations to leave out. */
export function emitTypeScript(
  automaton: Automaton,
  destination: Destination,
  without?: readonly string[],
  runLengths?: RunLengths,
): Emission {
  const { grammar } = automaton;
  const plan = planParser(automaton, without);
  const path = outputPath(grammar, "parser file name", destination);
  const sourceName =
    grammar.settings["line numbers path"] ||
    relativePath(resolvePath(destination.directory, path), destination.sourcePath);
  const engine = plan.flow ? "direct" : "tables";
  const banner = bannerFor(destination, engine);
  return { engine, files: () => [{ path, text: printModule(plan, sourceName, banner, runLengths) }] };
}
