// check --types: the type checker's errors, at their places in the grammar.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { textOf } from "../../../src/diagnostics/source.ts";
import { Writer } from "../../../src/emit/writer.ts";
import { withSlashes } from "../../../src/support/paths.ts";
import { isTemplate, typesIn, type SyntaxFile } from "../../../src/syntax/tree.ts";
import type { Analysis } from "../../library/analysis.ts";
import { compileModule, findCompiler, type Compiler } from "./compiler.ts";
import { diagnosticsOf, lineStartsOf, moduleOf, type Module } from "./module.ts";

/** Whatever the project says, nothing is written, and the module may lie anywhere. */
const ONLY_CHECK = {
  noEmit: true,
  noCheck: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  emitDeclarationOnly: false,
  rootDir: null,
  outDir: null,
  declarationDir: null,
  listFiles: false,
  explainFiles: false,
  diagnostics: false,
  extendedDiagnostics: false,
};

function projectFor(folder: string, compiler: Compiler): object {
  const path = join(folder, "tsconfig.json");
  // Of the project's other files, only those that the module imports matter, and those that declare globals.
  if (existsSync(path))
    return { extends: withSlashes(path), compilerOptions: ONLY_CHECK, include: [`${withSlashes(folder)}/**/*.d.ts`] };
  if (dirname(folder) !== folder) return projectFor(dirname(folder), compiler);
  const lenient = { module: "preserve", allowImportingTsExtensions: true, skipLibCheck: true, ...compiler.allTypes };
  return { compilerOptions: { ...ONLY_CHECK, ...lenient, strict: true, target: "esnext" } };
}

/** Adds each type once, as it is written, so that a fault in it has an exact place. */
function withWrittenTypes(module: Module, { statements }: SyntaxFile): Module {
  const writer = new Writer();
  writer.verbatim(module.text);
  const types = statements.flatMap((statement) => (isTemplate(statement) ? [] : typesIn(statement)));
  types.forEach(({ span }, index) =>
    writer.traced(`export type ag_Written${index} = `, { text: textOf(span), span, isCopy: true }, ";"),
  );
  return { ...module, text: writer.toString(), origins: [...module.origins, ...writer.origins] };
}

/** For a grammar without errors, as if its parser were built into this folder. */
export function checkTypes(analysis: Analysis, directory: string): Diagnostic[] {
  const plain = moduleOf(analysis, directory, "--types");
  const module = withWrittenTypes(plain, analysis.syntax);
  const folder = resolve(dirname(module.path));
  const compiler = findCompiler("--types", [folder, dirname(module.source.file)]);
  const { errors } = compileModule(compiler, module.path, module.text, projectFor(folder, compiler));
  // A faulty type is repeated in each function that has it, but is reported only where it is written.
  const lastLine = lineStartsOf(plain.text).length;
  const inTypes = errors.filter(({ file, line }) => file === undefined && line > lastLine);
  return diagnosticsOf(module, errors, new Set(inTypes.map(({ message }) => message)));
}
