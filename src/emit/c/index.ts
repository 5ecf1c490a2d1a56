// The C back end: a parser file and its header.
import { asFileName } from "../../diagnostics/source.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import type { Pass } from "../../machine/machine.ts";
import { bannerFor, type Emission } from "../engine-choice.ts";
import { baseName, citedPaths, outputPath, type Destination, type OutputFile } from "../output-paths.ts";
import { piecesFor, replaceWords } from "../pieces.ts";
import { describeTables } from "../table-data.ts";
import { code, Writer } from "../writer.ts";
import { createEffects } from "./effects.ts";
import { errorPieces } from "./errors.ts";
import { writeHeader } from "./header.ts";
import { inputPieces } from "./input.ts";
import { printEarlyDefinitions, printMacroDefaults, printPublicFunctions } from "./interface.ts";
import { includePath, parserName, tokenConstants } from "./names.ts";
import { objectPieces, printWrapperChecks } from "./objects.ts";
import { printParseFunction } from "./parse-function.ts";
import { planParser, type Plan } from "./plan.ts";
import { blockEnding, writeProcedures, writeUserCode, type FileNames } from "./procedures.ts";
import { stackPieces } from "./stack.ts";
import { declaration, declareArray, digest, identifier } from "./text.ts";
import { storedType } from "./value-types.ts";

const NEEDS_CPP = '"wrapper" needs C++: compile this file as C++, or remove that statement from the syntax file';

/** A writer that gives macros the names that `rename macro` asks for. */
function createWriter({ grammar, settings }: Plan): Writer {
  const { macroNames } = grammar;
  if (macroNames.size === 0 && settings["declare pcb"]) return new Writer();
  const rename = (word: string): string => macroNames.get(word) ?? word;
  // The user's own PCB may be any expression.
  return new Writer((text) =>
    replaceWords(text, /\b[A-Z][A-Z_]*\b\.?/, (word) =>
      word === "PCB." ? `(${rename("PCB")}).` : word.replace(/\w+/, rename),
    ),
  );
}

/** Our own names for the user's types, so that no macro is renamed inside one. */
function writeTypeNames({ types, settings, input, contexts }: Plan, writer: Writer): void {
  const opaque = types.all.filter((type) => type.opaque);
  writer.verbatim(code`
    ${types.all.map(({ text, index }) => `typedef ${declaration(text, `ag_type_${index}`)};`)}
    ${input === "pointer" && `typedef ${declaration(settings["pointer type"], "ag_pointer")};`}
    ${contexts && `typedef ${declaration(storedType(settings["context type"]), "ag_context_type")};`}
    ${
      opaque.length > 0 &&
      code`
      #ifdef __cplusplus
      static AG_INLINE void *ag_address(void *ag_slot) { return ag_slot; }
      ${opaque.map(({ index }) => `#define AG_VALUE_${index}(ag_slot) (*(ag_type_${index} *) ag_address(&(ag_slot)))`)}
      #else
      ${opaque.map(({ index }) => `#define AG_VALUE_${index}(ag_slot) ((ag_slot).ag_${index})`)}
      #endif`
    }
  `);
  writer.line();
}

interface Paths extends FileNames {
  readonly include: string;
  readonly coverage: string;
  readonly trace: string;
}

function printParser(plan: Plan, paths: Paths, banner: string, guard: string): string {
  const { grammar, machine } = plan;
  const writer = createWriter(plan);
  const prologue = grammar.embedded.find(({ first }) => first);
  if (prologue) writer.verbatim(`${prologue.code.text}\n`);
  writer.verbatim(`${banner}\n`);
  if (plan.wrappers) writer.verbatim(`#ifndef __cplusplus\n#error ${NEEDS_CPP}\n#endif\n`);
  writer.verbatim(`#ifndef ${guard}\n#include "${paths.include}"\n#endif`);
  writer.section(`#ifndef ${guard}\n#error Mismatched header file\n#endif`);
  writer.section(printEarlyDefinitions(plan));
  for (const { code: block } of grammar.embedded.filter(({ first }) => !first))
    writeUserCode(plan, paths, writer, block);
  writer.line();
  writer.section(printMacroDefaults(plan));
  writeTypeNames(plan, writer);
  const checks = printWrapperChecks(plan);
  if (checks) writer.verbatim(`${checks}\n`);

  const effects = createEffects(plan);
  const tables = describeTables(machine, !plan.flow, declareArray);
  const engine = printParseFunction(plan, tables, effects);
  const functions = `${engine.text}\n\n${printPublicFunctions(plan, effects, paths.coverage)}`;
  const pieces = {
    ...tables.pieces,
    ...inputPieces(plan),
    ...stackPieces(plan, tables),
    ...objectPieces(plan),
    ...effects.pieces,
    ...errorPieces(plan, paths.trace),
    ...engine.pieces,
  };
  const endings = grammar.rules.map((rule) => blockEnding(plan, rule)?.statements ?? "");
  const early = piecesFor(endings.join("\n"), pieces);
  for (const piece of early) writer.section(piece);
  writeProcedures(plan, paths, writer);
  for (const piece of piecesFor(functions, pieces)) if (!early.includes(piece)) writer.section(piece);
  writer.section(functions);
  return writer.toString();
}

export function emitC(automaton: Automaton, destination: Destination, without?: readonly Pass[]): Emission {
  const { grammar } = automaton;
  const { settings, source } = grammar;
  const base = baseName(destination.sourcePath);
  const plan = planParser(automaton, parserName(grammar, destination), without);
  const constants = new Map(tokenConstants(grammar, plan.name).map(({ constant, token }) => [constant, token.id]));
  const parser = outputPath(grammar, "parser file name", destination);
  const header = outputPath(grammar, "header file name", destination);
  const paths: Paths = {
    ...citedPaths(grammar, destination, parser),
    include: asFileName(includePath(grammar, destination), source.encoding),
    coverage: settings["rule coverage"] ? outputPath(grammar, "coverage file name", destination) : "",
    trace: `${base}.etr`,
  };
  const engine = plan.flow ? "direct" : "tables";

  const files = (): OutputFile[] => {
    const declarations = createWriter(plan);
    writeHeader(plan, constants, declarations);
    const guard = `${identifier(base).toUpperCase()}_H_${digest(declarations.toString())}`;
    const banner = bannerFor(destination, engine);
    return [
      { path: parser, text: printParser(plan, paths, banner, guard) },
      { path: header, text: `${banner}\n\n#ifndef ${guard}\n#define ${guard}\n\n${declarations.toString()}\n#endif\n` },
    ];
  };
  return { engine, files };
}
