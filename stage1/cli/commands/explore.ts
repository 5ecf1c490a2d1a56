import { dirname, join, parse, relative, sep } from "node:path";
import type { Argv } from "yargs";
import { printable } from "../../../src/diagnostics/format.ts";
import { sourcesOf } from "../../../src/diagnostics/places.ts";
import { memoized } from "../../../src/support/collections.ts";
import { statementsOf } from "../../../src/syntax/tree.ts";
import { insertProject, type Project } from "../../explorer/project.ts";
import { examine, type Analysis } from "../../library/analysis.ts";
import { STATUS } from "../failures.ts";
import { GRAMMAR_FLAGS, outputFlag, type GrammarFlags } from "../flags.ts";
import { destinationOf, findGrammar, readBytes, readSource, statusOf, withGrammar } from "../grammar-files.ts";
import { writeFiles } from "../output-files.ts";
import { inFolder } from "../paths.ts";
import { print, printDiagnostics } from "../terminal.ts";

/** The author's folders are their own business, so each file is named from the main file's. */
function projectOf(
  { syntax }: Analysis,
  contentOf: (file: string) => Uint8Array,
  options: Project["options"],
): Project {
  const folder = dirname(syntax.source.file);
  const nameOf = (file: string): string => relative(folder, file).replaceAll(sep, "/");
  return {
    files: sourcesOf(syntax.source).map(({ file }) => ({ file: nameOf(file), content: contentOf(file) })),
    links: statementsOf(syntax, "include").flatMap(({ span, path, file }) =>
      file === undefined ? [] : { from: nameOf(span.source.file), path, file: nameOf(file) },
    ),
    options,
  };
}

/** The page is written even if the grammar has errors, since it is a good place to mend them. */
function explore(file: string, flags: GrammarFlags & { readonly output?: string }): number {
  const contentOf = memoized(readSource);
  const { analysis, options } = withGrammar(
    file,
    flags,
    (content, options) => ({ analysis: examine(content, options, destinationOf(file)), options }),
    contentOf,
  );
  printDiagnostics(analysis.diagnostics);
  const status = statusOf(analysis);
  if (status === STATUS.wrongCall) return status;

  // The build puts the page beside the command line's bundle, so that no other command pays for loading it.
  const page = new TextDecoder().decode(readBytes(join(__dirname, "explorer.html")));
  const { dir, name } = parse(file);
  const path = flags.output ?? inFolder(dir || ".", `${name}.html`);
  const bytes = new TextEncoder().encode(insertProject(page, projectOf(analysis, contentOf, options)));
  writeFiles(
    [{ path, bytes }],
    sourcesOf(analysis.syntax.source).map((source) => source.file),
  );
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
