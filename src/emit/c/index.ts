// The C back end: a parser file and its header.
import type { Automaton } from "../../lalr/automaton.ts";
import type { Pass } from "../../machine/machine.ts";
import type { Reporter } from "../../syntax/diagnostics.ts";
import { asFileName, startOf } from "../../syntax/source.ts";
import { bannerFor, type Emission } from "../engine-choice.ts";
import {
  baseName,
  citedPaths,
  outputPath,
  relativePath,
  resolvePath,
  type Destination,
  type OutputFile,
} from "../output-paths.ts";
import { piecesFor, replaceWords } from "../pieces.ts";
import { describeTables } from "../table-data.ts";
import { code, Writer } from "../writer.ts";
import { createEffects } from "./effects.ts";
import { errorPieces } from "./errors.ts";
import { writeHeader } from "./header.ts";
import { inputPieces } from "./input.ts";
import { printEarlyDefinitions, printMacroDefaults, printPublicFunctions } from "./interface.ts";
import { checkDialect, parserName, tokenConstants } from "./names.ts";
import { objectPieces, printWrapperChecks } from "./objects.ts";
import { printParseFunction } from "./parse-function.ts";
import { planParser, type Plan } from "./plan.ts";
import { blockEnding, checkParameters, writeProcedures, writeUserCode, type FileNames } from "./procedures.ts";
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

export function emitC(
  automaton: Automaton,
  destination: Destination,
  reporter: Reporter,
  without?: readonly Pass[],
): Emission {
  const { grammar } = automaton;
  const { settings, source } = grammar;
  const base = baseName(destination.sourcePath);
  const plan = planParser(automaton, parserName(grammar, base, reporter), without);
  const constants = tokenConstants(grammar, plan.name, reporter);
  checkParameters(plan, reporter);
  const parser = outputPath(grammar, "parser file name", destination, reporter);
  const header = outputPath(grammar, "header file name", destination, reporter);
  const fromParser = (path: string): string => relativePath(resolvePath(destination.directory, parser), path);
  const include = fromParser(resolvePath(destination.directory, header));
  const headerSpan =
    settings.places.get("header file name") ?? settings.places.get("parser file name") ?? startOf(source);
  if (parser === header) reporter.error("output-path", headerSpan, `the parser and its header would both be ${parser}`);
  if (/["\n]/.test(include)) {
    const hint = 'give it another with [ header file name = "NAME.h" ]';
    reporter.error(
      "output-path",
      headerSpan,
      "C cannot include a header whose name holds a double quote or a line break",
      { hint },
    );
  }
  const paths: Paths = {
    ...citedPaths(grammar, destination, parser),
    include: asFileName(include, source.encoding),
    coverage: settings["rule coverage"] ? outputPath(grammar, "coverage file name", destination, reporter) : "",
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
  return { engine, files, checkDialect: (later) => checkDialect(grammar, plan.name, later) };
}
