import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { Argv } from "yargs";
import { printable } from "../../../src/diagnostics/format.ts";
import { maximum } from "../../../src/support/collections.ts";
import { analyze, type Analysis, type AnalysisOptions } from "../../library/analysis.ts";
import { filesOf, WRITING } from "../../library/build.ts";
import { printDepfile } from "../depfile.ts";
import { CallError, STATUS } from "../failures.ts";
import { GRAMMAR_FLAGS, outputFlag, pathFlag, single, type GrammarFlags } from "../flags.ts";
import { destinationOf, findGrammar, readSource, statusOf, withGrammar } from "../grammar-files.ts";
import { writeFiles, type PendingFile } from "../output-files.ts";
import { inFolder } from "../paths.ts";
import { printDiagnostics, printNote } from "../terminal.ts";
import { moduleOf } from "../typescript/module.ts";
import { asJavaScript, withSourceMap } from "../typescript/outputs.ts";
import { watchGrammars, type Inputs } from "../watch.ts";

interface BuildFlags extends GrammarFlags {
  readonly output?: string;
  readonly allowOutside?: boolean;
  readonly depfile?: string;
  readonly emit?: "ts" | "js";
  readonly sourceMap?: boolean;
}

/** Of a grammar without errors. The compiler may still find some in its code. */
function outputsOf(analysis: Analysis, directory: string, { emit, sourceMap = false }: BuildFlags) {
  if (emit !== "js" && !sourceMap) {
    const files = filesOf(analysis).map(({ path, bytes }) => ({ path: inFolder(directory, path), bytes }));
    return { files, diagnostics: [] };
  }
  const module = moduleOf(analysis, directory, emit === "js" ? "--emit js" : "--source-map");
  const { files, diagnostics } = emit === "js" ? asJavaScript(module, sourceMap) : withSourceMap(module);
  if (emit === "js" && files.length > 0 && module.path.endsWith("ts") && existsSync(module.path))
    printNote(`Remove ${printable(module.path)}: it is not written now, and tsx and tsc would take it for the parser.`);
  return { files: files.map(({ path, text }) => ({ path, bytes: Buffer.from(text) })), diagnostics };
}

/** `inputs` is told of each file before that is read. */
function buildOne(file: string, flags: BuildFlags, inputs?: Inputs) {
  const directory = flags.output ?? dirname(file);
  const read = new Set<string>();
  const readAndNote = (path: string): Uint8Array => {
    inputs?.note(path);
    read.add(path);
    return readSource(path);
  };
  const work = (content: Uint8Array, options: AnalysisOptions) => {
    const analysis = analyze(content, options, destinationOf(file, directory, flags.allowOutside ?? false));
    options.onProgress?.(WRITING);
    return { analysis, made: analysis.ok ? outputsOf(analysis, directory, flags) : { files: [], diagnostics: [] } };
  };
  const { analysis, made } = withGrammar(file, flags, work, readAndNote);
  printDiagnostics([...analysis.diagnostics, ...made.diagnostics]);
  const within = flags.allowOutside ? undefined : directory;
  const status = made.diagnostics.length > 0 ? STATUS.rejected : statusOf(analysis);
  return { status, outputs: made.files.map((output) => ({ ...output, within })), read: [...read] };
}

/** Nothing is written unless every grammar builds. */
function buildAll(files: readonly string[], flags: BuildFlags, inputs?: Inputs): number {
  const builds = files.map((file) => buildOne(file, flags, inputs));
  const status = maximum(builds.map((each) => each.status));
  if (status !== STATUS.done) return status;
  const pending: PendingFile[] = builds.flatMap(({ outputs }) => outputs);
  if (flags.depfile !== undefined) {
    const rules = builds.map(({ outputs, read: [grammar, ...others] }) => ({
      outputs: outputs.map(({ path }) => path),
      grammar,
      others,
    }));
    pending.push({ path: flags.depfile, bytes: Buffer.from(printDepfile(rules)) });
  }
  writeFiles(
    pending,
    builds.flatMap(({ read }) => read),
  );
  return status;
}

function buildAndTell(file: string, flags: BuildFlags, inputs: Inputs): void {
  try {
    printNote(buildAll([file], flags, inputs) === STATUS.done ? `Built ${file}.` : `${file} was not built.`);
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    printNote(`anagram: ${error.message}`);
  }
}

export const BUILD_FLAGS = {
  ...GRAMMAR_FLAGS,
  output: outputFlag("The folder to write to, if not the grammar's own"),
  emit: {
    ...single<"ts" | "js">("For TypeScript: js writes NAME.js and NAME.d.ts, and not NAME.ts"),
    choices: ["ts", "js"],
  },
  "source-map": { describe: "For TypeScript: let stack traces and debuggers show the grammar", type: "boolean" },
  depfile: pathFlag("--depfile", "Write a rule for Make or CMake that lists the files read"),
  watch: { describe: "Build again whenever a syntax file changes", type: "boolean" },
  "allow-outside": { describe: "Let a grammar name files outside that folder", type: "boolean" },
} as const;

export function addBuildCommand(program: Argv): void {
  program.command(
    "build <files..>",
    "Write the parser of each syntax file",
    (command) =>
      command
        .options(BUILD_FLAGS)
        .positional("files", { describe: "Syntax files", type: "string", array: true, demandOption: true })
        .example("$0 build calc.syn", "Write calc.c and calc.h beside it")
        .example("$0 build json.syn -o src --watch", "Keep src/json.ts up to date"),
    (flags) => {
      const files = [...new Set(flags.files.map(findGrammar))];
      if (!flags.watch) return void (process.exitCode = buildAll(files, flags));
      if (flags.depfile !== undefined)
        throw new CallError("--depfile is for a build system, and cannot go with --watch");
      watchGrammars(files, (file, inputs) => buildAndTell(file, flags, inputs));
      printNote("Watching for changes. Press Ctrl-C to stop.");
    },
  );
}
