// The C back end: a parser file and its header.
import type { Automaton } from "../../lalr/automaton.ts";
import type { Emission } from "../emission.ts";
import type { Engine } from "../engine-choice.ts";
import type { Destination, OutputFile } from "../output-paths.ts";
import { writeRuntime, type Bindings } from "../runtime.ts";
import { wrapList } from "../text.ts";
import { code } from "../writer.ts";
import { bindRuntime } from "./bindings.ts";
import { printDirectCode } from "./direct-engine.ts";
import { Effects } from "./effects.ts";
import { printFiles, type ParserFile } from "./files.ts";
import { printDeclarations } from "./header.ts";
import { printEarlyDefinitions, printMacroDefaults, tokenNamesDeclaration } from "./macros.ts";
import { parserName } from "./names.ts";
import { planParser, type Plan } from "./plan.ts";
import { printProcedureGroups } from "./procedure-groups.ts";
import { writeProcedures } from "./procedures.ts";
import { emitScanC } from "./scan/index.ts";
import { buildTables, printQuickRepeats, printRepeatCases, printRuleCases, type CTables } from "./table-engine.ts";
import { declaration, stringLiteral } from "./text.ts";
import { slotAs, type SlotType } from "./value-types.ts";

const NEEDS_CPP = '"wrapper" needs C++: compile this file as C++, or remove that statement from the syntax file';

function printPlainCheck({ index, text }: SlotType): string {
  const advice = `${text} must be constructed and destroyed: add [ wrapper {${text}} ]`;
  return `AG_REQUIRE_PLAIN(ag_type_${index}, ${stringLiteral(advice)});`;
}

function printTokenNames(plan: Plan): string {
  const cast = plan.settings["const data"] ? "" : "(char *) ";
  const names = plan.grammar.tokens.map(({ name }) => cast + stringLiteral(name));
  return `${tokenNamesDeclaration(plan)} = {${wrapList(names)}};`;
}

/** The code that depends on the grammar, for each hole of the run time. */
function fillHoles(plan: Plan, tables: CTables, file: ParserFile): Bindings["holes"] {
  const { grammar, types, flow, has } = plan;
  const { actions } = tables;
  const { writer } = file;
  const effects = new Effects(plan);
  const direct = flow && printDirectCode(plan, flow, effects);
  const groups = has.procedureGroups ? printProcedureGroups(plan, effects, actions.reductions.length) : [];
  const [likelyRepeats, unlikelyRepeats] = has.events ? printQuickRepeats(plan, actions, effects) : ["", ""];
  const wrappers = types.all.filter(({ wrapper }) => wrapper);
  const result = types.ofToken(grammar.grammarToken);
  return {
    "macro defaults": printMacroDefaults(plan),
    types: types.all.map(({ text, index }) => `typedef ${declaration(text, `ag_type_${index}`)};`).join("\n"),
    "plain classes": types.all
      .flatMap((type) => (type.opaque && !type.wrapper ? printPlainCheck(type) : []))
      .join("\n"),
    "wrapper list": `#define AG_WRAPPERS(ag_each) ${wrappers.map(({ index }) => `ag_each(${index})`).join(" ")}`,
    procedures: () => writeProcedures(plan, file),
    "engine support": [...(direct?.tables ?? []), ...effects.escapingCalls(), ...groups].join("\n\n"),
    "direct code": () => writer.verbatim(direct!.text),
    "rules with effects": () => writer.line(printRuleCases(plan, effects)),
    "repeated rules": printRepeatCases(plan, actions, effects),
    "store value": effects.storeValue(0),
    "store code": effects.storeValue(0, "ag_code"),
    "likely repeats": likelyRepeats,
    "unlikely repeats": unlikelyRepeats,
    result: code`
      ${effects.construct(grammar.grammarToken, "AG_PCB.ssx")}
      return ${result && slotAs(result, "AG_PCB.ssx")};`,
    "token names": has.tokenNames ? printTokenNames(plan) : "",
  };
}

function printClassicFiles(plan: Plan, destination: Destination, engine: Engine): OutputFile[] {
  const tables = buildTables(plan);
  const bindings = bindRuntime(plan, tables, destination);
  return printFiles(plan.grammar, destination, engine, {
    requirement: plan.has.wrappers ? `#ifndef __cplusplus\n#error ${NEEDS_CPP}\n#endif\n` : undefined,
    declarations: printDeclarations(plan, bindings),
    writePreamble: (writer) => writer.section(printEarlyDefinitions(plan)),
    writeParser: (file) =>
      writeRuntime(file.writer, "c/parser.c", { ...bindings, holes: fillHoles(plan, tables, file) }),
  });
}

/** `without` lists optimisations to leave out. */
export function emitC(automaton: Automaton, destination: Destination, without?: readonly string[]): Emission {
  if (automaton.grammar.scanning) return emitScanC(automaton, destination, without);
  const plan = planParser(automaton, parserName(automaton.grammar, destination), without);
  const engine = plan.flow ? "direct" : "tables";
  return { engine, files: () => printClassicFiles(plan, destination, engine) };
}
