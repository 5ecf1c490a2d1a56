// The C back end for scan grammars.
import type { Automaton } from "../../../lalr/automaton.ts";
import { maximum } from "../../../support/collections.ts";
import type { Emission } from "../../emission.ts";
import { chooseScanEngine } from "../../engine-choice.ts";
import type { Destination, OutputFile } from "../../output-paths.ts";
import { writeRuntime } from "../../runtime.ts";
import { printFiles, printHeader, type ParserFile } from "../files.ts";
import { parserName } from "../names.ts";
import { bindScanRuntime } from "./bindings.ts";
import { printDirectCode } from "./direct-engine.ts";
import { declareEntryPoints, printResultMembers, printTreeConstants } from "./interface.ts";
import { planScanParser, type ScanPlan } from "./plan.ts";
import { writeProcedure } from "./procedures.ts";

/** `gcc -O2` has taken 0.3 to 0.9 ms for each line of direct code, so this leaves some room below ten seconds. */
const MOST_DIRECT_LINES = 7000;
/** The direct code of a larger automaton, in states and their moves, is not even tried. */
const LARGEST_TRIED = 40_000;

/**
 * Direct code branches on the state that a rule uncovers, where tables look it up. With more ways to go than this, as after
 * an expression, that branch is mispredicted so often that tables are faster.
 */
const MOST_GOTOS = 10;

function widestGoto({ grammar, states }: Automaton): number {
  const targets = grammar.tokens.map(() => new Set<number>());
  for (const state of states)
    for (let index = state.firstGoto; index < state.expected.length; index++)
      targets[state.expected[index]].add(state.targets[index]);
  return maximum(targets.map(({ size }) => size));
}

function chooseDirectCode(plan: ScanPlan): string | undefined {
  const { grammar, machine } = plan;
  if (chooseScanEngine(machine.automaton, LARGEST_TRIED) === "tables") return undefined;
  if (grammar.settings.engine === "direct") return printDirectCode(plan);
  if (widestGoto(machine.automaton) > MOST_GOTOS) return undefined;
  const direct = printDirectCode(plan);
  return direct.split("\n").length <= MOST_DIRECT_LINES ? direct : undefined;
}

function printScanFiles(plan: ScanPlan, destination: Destination, direct?: string): OutputFile[] {
  const { grammar, name, signatures } = plan;
  const bindings = bindScanRuntime(plan, direct !== undefined);
  const headerHoles = {
    "result members": printResultMembers(plan),
    "entry points": declareEntryPoints(plan),
    ...printTreeConstants(plan),
  };
  const writeParser = (file: ParserFile): void => {
    const holes = {
      ...bindings.holes,
      procedures: () => signatures.forEach((own) => writeProcedure(grammar, own, name, file)),
      "direct code": () => direct && file.writer.verbatim(direct),
    };
    writeRuntime(file.writer, "c/scan/parser.c", { ...bindings, holes });
  };
  return printFiles(grammar, destination, direct ? "direct" : "tables", {
    declarations: printHeader(grammar, name, "c/scan/header.h", { ...bindings, holes: headerHoles }),
    writePreamble: (writer) => writeRuntime(writer, "c/scan/preamble.c", bindings),
    writeParser,
  });
}

export function emitScanC(automaton: Automaton, destination: Destination, without?: readonly string[]): Emission {
  const plan = planScanParser(automaton, parserName(automaton.grammar, destination), without);
  const direct = chooseDirectCode(plan);
  return { engine: direct ? "direct" : "tables", files: () => printScanFiles(plan, destination, direct) };
}
