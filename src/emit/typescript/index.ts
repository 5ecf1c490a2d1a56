// The TypeScript back end: one ES module.
import type { Automaton } from "../../lalr/automaton.ts";
import type { Pass } from "../../machine/machine.ts";
import { bannerFor, type Emission } from "../engine-choice.ts";
import { outputPath, relativePath, resolvePath, type Destination, type OutputFile } from "../output-paths.ts";
import { namesIn, piecesFor } from "../pieces.ts";
import { describeTables } from "../table-data.ts";
import { Writer } from "../writer.ts";
import { passTables } from "./constant-tables.ts";
import { dataPieces } from "./data.ts";
import { printDirectCode } from "./direct-engine.ts";
import { printFunctions, printTypes } from "./exports.ts";
import { printInput } from "./input.ts";
import { lookUpPieces } from "./look-ups.ts";
import { printParserClass, STATUSES } from "./parser-class.ts";
import { planParser, type Plan } from "./plan.ts";
import { ProcedureWriter } from "./procedures.ts";
import { printRunAhead } from "./run-ahead.ts";
import { printTableEngine } from "./table-engine.ts";
import { declareArray } from "./text.ts";

function printModule(plan: Plan, sourceName: string, banner: string): string {
  const { grammar, machine, flow } = plan;
  const writer = new Writer();
  const procedures = new ProcedureWriter(plan, writer, sourceName);
  writer.section(banner);
  for (const { code } of grammar.embedded) writer.verbatim(`${procedures.origin(code.span)}${code.text}\n`);
  writer.verbatim(`type ag_Value = ${procedures.typeOf(grammar.grammarToken)};`);
  writer.verbatim(`type ag_Context = ${grammar.settings["context type"] || "unknown"};\n`);
  writer.section(printTypes(plan));
  procedures.writeAll();

  const tables = describeTables(machine, true, declareArray);
  const direct = flow && printDirectCode(plan, flow);
  const ahead = plan.runsAhead ? printRunAhead(plan, tables.tables()) : undefined;
  const engine = [
    printInput(plan),
    printTableEngine(plan, tables.tables()),
    ahead?.text,
    direct?.text,
    printParserClass(plan),
  ];
  const helpers = piecesFor(engine.join("\n"), { ...lookUpPieces(plan, tables), ...direct?.functions });
  const runtime = [...helpers, ...engine].filter(Boolean).join("\n\n");
  const data = { ...tables.pieces, ...dataPieces(plan, tables), ...ahead?.data, ...direct?.data };
  for (const piece of piecesFor(runtime, data)) writer.section(piece);
  writer.section(STATUSES);
  const used = [...namesIn(runtime)].filter((name) => Object.hasOwn(data, name));
  writer.section(plan.constantTables ? passTables(runtime, used) : runtime);
  writer.section(printFunctions(plan));
  return writer.toString();
}

export function emitTypeScript(automaton: Automaton, destination: Destination, without?: readonly Pass[]): Emission {
  const { grammar } = automaton;
  const plan = planParser(automaton, without);
  const path = outputPath(grammar, "parser file name", destination);
  const sourceName =
    grammar.settings["line numbers path"] ||
    relativePath(resolvePath(destination.directory, path), destination.sourcePath);
  const engine = plan.flow ? "direct" : "tables";
  const files = (): OutputFile[] => [{ path, text: printModule(plan, sourceName, bannerFor(destination, engine)) }];
  return { engine, files };
}
