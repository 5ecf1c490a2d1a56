import { dirname } from "node:path";
import type { Argv } from "yargs";
import { maximum } from "../../../src/support/collections.ts";
import { buildInto } from "../../library/build.ts";
import {
  destinationOf,
  findGrammar,
  GRAMMAR_FLAGS,
  outputFlag,
  statusOf,
  withGrammar,
  type GrammarFlags,
} from "../grammar-files.ts";
import { writeFiles, type PendingFile } from "../output-files.ts";
import { inFolder } from "../paths.ts";
import { CallError, printDiagnostics, printNote, STATUS } from "../terminal.ts";
import { watchGrammars } from "../watch.ts";

interface BuildFlags extends GrammarFlags {
  readonly output?: string;
  readonly allowOutside?: boolean;
}

/** Nothing is written unless every grammar builds. */
function buildAll(files: readonly string[], flags: BuildFlags): number {
  const outputs: PendingFile[] = [];
  const statuses = files.map((file) => {
    const directory = flags.output ?? dirname(file);
    const result = withGrammar(file, flags, (content, options) =>
      buildInto(content, options, destinationOf(file, directory, flags.allowOutside ?? false)),
    );
    printDiagnostics(result.diagnostics);
    const within = flags.allowOutside ? undefined : directory;
    for (const { path, bytes } of result.files) outputs.push({ path: inFolder(directory, path), bytes, within });
    return statusOf(result);
  });
  const status = maximum(statuses);
  if (status === STATUS.done) writeFiles(outputs, files);
  return status;
}

function buildAndTell(file: string, flags: BuildFlags): void {
  try {
    printNote(buildAll([file], flags) === STATUS.done ? `Built ${file}.` : `${file} was not built.`);
  } catch (error) {
    if (!(error instanceof CallError)) throw error;
    printNote(`anagram: ${error.message}`);
  }
}

export const BUILD_FLAGS = {
  ...GRAMMAR_FLAGS,
  output: outputFlag("The folder to write to, if not the grammar's own"),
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
      watchGrammars(files, (file) => buildAndTell(file, flags));
      for (const file of files) buildAndTell(file, flags);
      printNote("Watching for changes. Press Ctrl-C to stop.");
    },
  );
}
