import { join, parse } from "node:path";
import type { Argv } from "yargs";
import { printable } from "../../../src/diagnostics/format.ts";
import { insertProject } from "../../explorer/project.ts";
import { examine } from "../../library/analysis.ts";
import {
  destinationOf,
  findGrammar,
  GRAMMAR_FLAGS,
  readBytes,
  outputFlag,
  statusOf,
  withGrammar,
  type GrammarFlags,
} from "../grammar-files.ts";
import { writeFiles } from "../output-files.ts";
import { inFolder } from "../paths.ts";
import { print, printDiagnostics, STATUS } from "../terminal.ts";

/** The page is written even if the grammar has errors, since it is a good place to mend them. */
function explore(file: string, flags: GrammarFlags & { readonly output?: string }): number {
  const { analysis, project } = withGrammar(file, flags, (content, options) => ({
    analysis: examine(content, options, destinationOf(file)),
    project: { content, options: { ...options, file } },
  }));
  printDiagnostics(analysis.diagnostics);
  const status = statusOf(analysis);
  if (status === STATUS.wrongCall) return status;

  // The build puts the page beside the command line's bundle, so that no other command pays for loading it.
  const page = new TextDecoder().decode(readBytes(join(__dirname, "explorer.html")));
  const { dir, name } = parse(file);
  const path = flags.output ?? inFolder(dir || ".", `${name}.html`);
  writeFiles([{ path, bytes: new TextEncoder().encode(insertProject(page, project)) }], [file]);
  print(`Wrote ${printable(path)}. Open it in a browser.`);
  return flags.strict ? status : STATUS.done;
}

export const EXPLORE_FLAGS = {
  ...GRAMMAR_FLAGS,
  output: outputFlag("The page to write, if not FILE.html beside the grammar"),
} as const;

export function addExploreCommand(program: Argv): void {
  program.command(
    "explore <file>",
    "Write a web page to edit, trace and browse a grammar",
    (command) =>
      command
        .options(EXPLORE_FLAGS)
        .positional("file", { describe: "A syntax file", type: "string", demandOption: true })
        .example("$0 explore calc.syn", "Write calc.html, which opens offline"),
    (flags) => void (process.exitCode = explore(findGrammar(flags.file), flags)),
  );
}
