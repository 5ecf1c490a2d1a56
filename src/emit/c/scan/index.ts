// The C back end for scan grammars.
import type { Automaton } from "../../../lalr/automaton.ts";
import { chooseScanEngine, type Emission, type Engine } from "../../engine-choice.ts";
import { lastPart, type Destination, type OutputFile } from "../../output-paths.ts";
import { writeRuntime } from "../../runtime.ts";
import { printFiles, printHeader, type ParserFile } from "../files.ts";
import { parserName } from "../names.ts";
import { bindScanRuntime } from "./bindings.ts";
import { directCodeSize } from "./direct-engine.ts";
import { declareEntryPoints, printResultMembers } from "./interface.ts";
import { planScanParser, type ScanPlan } from "./plan.ts";
import { writeProcedure } from "./procedures.ts";

/** Direct code of this size takes `gcc -O2` about five seconds. */
const DIRECT_CODE_BUDGET = 6000;

function printScanFiles(plan: ScanPlan, destination: Destination, engine: Engine): OutputFile[] {
  const { grammar, name, signatures } = plan;
  const { directCode, ...bindings } = bindScanRuntime(plan, engine);
  const headerHoles = { "result members": printResultMembers(plan), "entry points": declareEntryPoints(plan) };
  const writeParser = (file: ParserFile): void => {
    const holes = {
      ...bindings.holes,
      procedures: () => signatures.forEach((own) => writeProcedure(own, name, lastPart(destination.sourcePath), file)),
      "direct code": () => directCode && file.writer.verbatim(directCode),
    };
    writeRuntime(file.writer, "c/scan/parser.c", { ...bindings, holes });
  };
  return printFiles(grammar, destination, engine, {
    declarations: printHeader(grammar, name, "c/scan/header.h", { ...bindings, holes: headerHoles }),
    writePreamble: (writer) => writeRuntime(writer, "c/scan/preamble.c", bindings),
    writeParser,
  });
}

export function emitScanC(automaton: Automaton, destination: Destination, without?: readonly string[]): Emission {
  const plan = planScanParser(automaton, parserName(automaton.grammar, destination), without);
  const engine = chooseScanEngine(plan.grammar, directCodeSize(plan), DIRECT_CODE_BUDGET);
  return { engine, files: () => printScanFiles(plan, destination, engine) };
}
