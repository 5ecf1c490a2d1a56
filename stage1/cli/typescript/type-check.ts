// check --types: the type checker's errors, at their places in the grammar.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { textOf } from "../../../src/diagnostics/source.ts";
import { Writer } from "../../../src/emit/writer.ts";
import { isTemplate, typesIn, type SyntaxFile } from "../../../src/syntax/tree.ts";
import type { Analysis } from "../../library/analysis.ts";
import { compileDraft, findCompiler, readProject, type Compiler, type Project } from "./compiler.ts";
import { diagnosticsOf, lineStartsOf, moduleOf, type Module } from "./module.ts";
import { isDraft, withDraft, type Draft } from "./temporary-files.ts";

/** Whatever the project says, nothing is written, and the module may lie anywhere. */
const ONLY_CHECK = {
  noEmit: true,
  noCheck: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  emitDeclarationOnly: false,
  declarationMap: false,
  isolatedDeclarations: false,
  rootDir: null,
  outDir: null,
  declarationDir: null,
  listFiles: false,
  traceResolution: false,
  explainFiles: false,
  diagnostics: false,
  extendedDiagnostics: false,
};

/** The compiler checks no types while any file has a syntax error. An error in this line shows that it has. */
const PROOF = "export const ag_checked: never = 0;\n";

/** As in an editor: the nearest tsconfig.json, or else one that it refers to, if only that has the module. */
function findProject(compiler: Compiler, paths: readonly string[]): Project | undefined {
  let folder = dirname(paths[0]);
  for (; !existsSync(join(folder, "tsconfig.json")); folder = dirname(folder))
    if (dirname(folder) === folder) return undefined;
  const waiting = new Set([join(folder, "tsconfig.json")]);
  let nearest: Project | undefined;
  for (const path of waiting) {
    const project = readProject(compiler, path);
    if (project.files.some((file) => paths.includes(file))) return project;
    nearest ??= project;
    for (const reference of project.references) waiting.add(reference);
  }
  return nearest;
}

/** The project's other files may declare globals. Where they import the module, they get the draft and not an old build. */
function compileInProject(compiler: Compiler, draft: Draft) {
  const built = draft.path.replace(draft.suffix, "");
  const project = findProject(compiler, [draft.path, built]);
  const options = { ...ONLY_CHECK, moduleSuffixes: [draft.suffix, ...(project?.moduleSuffixes ?? [""])] };
  if (project) {
    const files = project.files.filter((file) => file !== built && !isDraft(file));
    return compileDraft(compiler, draft, dirname(project.path), {
      extends: project.path,
      compilerOptions: options,
      files,
    });
  }
  const lenient = { module: "preserve", allowImportingTsExtensions: true, skipLibCheck: true, ...compiler.allTypes };
  const compilerOptions = { ...options, ...lenient, strict: true, target: "esnext" };
  return compileDraft(compiler, draft, dirname(draft.path), { compilerOptions });
}

/** Adds each type once, as it is written, so that a fault in it has an exact place, and then the proof. */
function withWrittenTypes(module: Module, { statements }: SyntaxFile): Module {
  const writer = new Writer();
  writer.verbatim(module.text);
  const types = statements.flatMap((statement) => (isTemplate(statement) ? [] : typesIn(statement)));
  types.forEach(({ span }, index) =>
    writer.traced(`export type ag_Written${index} = `, { text: textOf(span), span, isCopy: true }, ";"),
  );
  return { ...module, text: writer.toString() + PROOF, origins: [...module.origins, ...writer.origins] };
}

/** For a grammar without errors, as if its parser were built into this folder. */
export function checkTypes(analysis: Analysis, directory: string): Diagnostic[] {
  const plain = moduleOf(analysis, directory, "--types");
  const module = withWrittenTypes(plain, analysis.syntax);
  const compiler = findCompiler("--types", module);
  const all = withDraft(module, (draft) => compileInProject(compiler, draft));
  // The errors of the project's other files are for its own build to report, unless they have stopped the check.
  const own = all.filter(({ file }) => file === undefined);
  const proofLine = lineStartsOf(module.text).length - 1;
  const wasChecked = own.some(({ line, message }) => line === proofLine && message.includes("TS2322"));
  const errors = wasChecked ? own.filter(({ line }) => line !== proofLine) : all;
  // A faulty type is repeated in each function that has it, but is reported only where it is written.
  const lastLine = lineStartsOf(plain.text).length;
  const inTypes = errors.filter(({ file, line }) => file === undefined && line > lastLine);
  return diagnosticsOf(module, errors, new Set(inTypes.map(({ message }) => message)));
}
