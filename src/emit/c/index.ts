// The C back end: a parser file and its header.
import { asFileName } from "../../diagnostics/source.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { bannerFor, type Emission } from "../engine-choice.ts";
import { baseName, citedPaths, outputPath, type Destination, type OutputFile } from "../output-paths.ts";
import { writeRuntime, type Bindings } from "../runtime.ts";
import { code, wrapList, Writer } from "../writer.ts";
import { bindRuntime } from "./bindings.ts";
import { printDirectCode } from "./direct-engine.ts";
import { Effects } from "./effects.ts";
import { printDeclarations } from "./header.ts";
import { printEarlyDefinitions, printMacroDefaults, tokenNamesDeclaration } from "./macros.ts";
import { includePath, parserName } from "./names.ts";
import { planParser, type Plan } from "./plan.ts";
import { printProcedureGroups } from "./procedure-groups.ts";
import { writeProcedures, writeUserCode, type FileNames } from "./procedures.ts";
import { buildTables, printQuickRepeats, printRepeatCases, printRuleCases, type CTables } from "./table-engine.ts";
import { declaration, digest, identifier, stringLiteral } from "./text.ts";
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
function fillHoles(plan: Plan, tables: CTables, files: FileNames, writer: Writer): Bindings["holes"] {
  const { grammar, types, flow, has } = plan;
  const { actions } = tables;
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
    procedures: () => writeProcedures(plan, files, writer),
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

function printFiles(plan: Plan, destination: Destination, banner: string): OutputFile[] {
  const { grammar } = plan;
  const path = outputPath(grammar, "parser file name", destination);
  const files = citedPaths(grammar, destination, path);
  const tables = buildTables(plan);
  const bindings = bindRuntime(plan, tables, destination);
  const declarations = printDeclarations(plan, bindings);
  const guard = `${identifier(baseName(destination.sourcePath)).toUpperCase()}_H_${digest(declarations)}`;
  const header = `${banner}\n\n#ifndef ${guard}\n#define ${guard}\n\n${declarations}\n#endif\n`;

  const writer = new Writer();
  const prologue = grammar.embedded.find(({ first }) => first);
  if (prologue) writer.verbatim(`${prologue.code.text}\n`);
  writer.verbatim(`${banner}\n`);
  if (plan.has.wrappers) writer.verbatim(`#ifndef __cplusplus\n#error ${NEEDS_CPP}\n#endif\n`);
  const include = asFileName(includePath(grammar, destination), grammar.source.encoding);
  writer.verbatim(`#ifndef ${guard}\n#include "${include}"\n#endif`);
  writer.line(`#ifndef ${guard}\n#error Mismatched header file\n#endif`);
  writer.section(printEarlyDefinitions(plan));
  for (const { code: block, first } of grammar.embedded) if (!first) writeUserCode(plan, files, writer, block);
  writer.line();
  writeRuntime(writer, "c/parser.c", { ...bindings, holes: fillHoles(plan, tables, files, writer) });
  return [
    { path, text: writer.toString() },
    { path: outputPath(grammar, "header file name", destination), text: header },
  ];
}

/** `without` lists optimisations to leave out. */
export function emitC(automaton: Automaton, destination: Destination, without?: readonly string[]): Emission {
  const plan = planParser(automaton, parserName(automaton.grammar, destination), without);
  const engine = plan.flow ? "direct" : "tables";
  return { engine, files: () => printFiles(plan, destination, bannerFor(destination, engine)) };
}
