#!/usr/bin/env node
import yargs from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { prepareCall, removeGuards } from "./call.ts";
import { addBuildCommand, BUILD_FLAGS } from "./commands/build.ts";
import { addCheckCommand, CHECK_FLAGS } from "./commands/check.ts";
import { addExploreCommand, EXPLORE_FLAGS } from "./commands/explore.ts";
import { addInitCommand, INIT_FLAGS } from "./commands/init.ts";
import { addLspCommand, LSP_FLAGS } from "./commands/lsp.ts";
import { addSampleCommand, SAMPLE_FLAGS } from "./commands/sample.ts";
import { addTablesCommand, TABLES_FLAGS } from "./commands/tables.ts";
import { addTestCommand, TEST_FLAGS } from "./commands/test.ts";
import { addTraceCommand, TRACE_FLAGS } from "./commands/trace.ts";
import { CallError, ClosedPipe, STATUS } from "./failures.ts";
import { print, printNote } from "./terminal.ts";

const COMMANDS = [
  { name: "init", flags: INIT_FLAGS, add: addInitCommand },
  { name: "build", flags: BUILD_FLAGS, add: addBuildCommand },
  { name: "check", flags: CHECK_FLAGS, add: addCheckCommand },
  { name: "tables", flags: TABLES_FLAGS, add: addTablesCommand },
  { name: "trace", flags: TRACE_FLAGS, add: addTraceCommand },
  { name: "test", flags: TEST_FLAGS, add: addTestCommand },
  { name: "sample", flags: SAMPLE_FLAGS, add: addSampleCommand },
  { name: "explore", flags: EXPLORE_FLAGS, add: addExploreCommand },
  { name: "lsp", flags: LSP_FLAGS, add: addLspCommand },
];

/** In place of yargs's own words, where those are obscure. */
function reword(message: string): string {
  return message
    .replace(/\s+/g, " ")
    .replace(/^Not enough non-option arguments.*/, "expected a syntax file")
    .replace(/^Invalid values: Argument: (\S+), Given: (.*?), Choices:/, "$1 cannot be $2, but only");
}

function run(words: readonly string[]): void {
  const program = yargs()
    .scriptName("anagram")
    .usage("$0 <command> FILE.syn [options]\n\nGenerates C and TypeScript parsers from syntax files.")
    .locale("en")
    .middleware(removeGuards, true);
  for (const { add } of COMMANDS) add(program);
  program
    .example("$0 init calc", "Start a new language")
    .example("$0 calc.syn", "The same as: anagram build calc.syn")
    .example("$0 check calc.syn", "Look for conflicts and mistakes")
    .example("$0 build --help", "Show the options of a command")
    .demandCommand(1, "expected a command or a syntax file")
    .strict()
    .version(manifest.version)
    .alias("help", "h")
    .wrap(100)
    .exitProcess(false)
    .fail((message: string | null, error: Error | undefined) => {
      if (error && error.name !== "YError") throw error;
      throw new CallError(`${reword(message ?? error!.message)}; see anagram --help`);
    });
  let help = "";
  const call = prepareCall(words, new Map(COMMANDS.map(({ name, flags }) => [name, flags])));
  program.parseSync(call, {}, (_error, _flags, output) => void (help = output));
  if (help !== "") print(help);
}

/** No stack trace reaches a user, unless they ask for it. */
function reportFailure(error: unknown): never {
  if (error instanceof ClosedPipe) process.exit(process.exitCode);
  if (process.env.ANAGRAM_DEBUG) console.error(error);
  const message = error instanceof Error ? error.message : String(error);
  printNote(
    `anagram: ${error instanceof CallError ? message : `internal error: ${message} (set ANAGRAM_DEBUG=1 for details)`}`,
  );
  process.exit(STATUS.wrongCall);
}

process.on("uncaughtException", reportFailure);
run(process.argv.slice(2));
