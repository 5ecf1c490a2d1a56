#!/usr/bin/env node
import { existsSync } from "node:fs";
import yargs from "yargs";
import manifest from "../../package.json" with { type: "json" };
import { didYouMean } from "../../src/support/spelling.ts";
import { addBuildCommand } from "./commands/build.ts";
import { addCheckCommand } from "./commands/check.ts";
import { addExploreCommand } from "./commands/explore.ts";
import { addSampleCommand } from "./commands/sample.ts";
import { addTablesCommand } from "./commands/tables.ts";
import { addTraceCommand } from "./commands/trace.ts";
import { findGrammar } from "./grammar-files.ts";
import { CallError, ClosedPipe, print, printNote, STATUS } from "./terminal.ts";

const COMMANDS = new Map([
  ["build", addBuildCommand],
  ["check", addCheckCommand],
  ["tables", addTablesCommand],
  ["trace", addTraceCommand],
  ["sample", addSampleCommand],
  ["explore", addExploreCommand],
]);

/** `anagram FILE.syn`, `anagram -b FILE.syn` and `agcl FILE.syn` all mean `build`. A command may follow options. */
function withCommandFirst(words: readonly string[]): string[] {
  const [first] = words;
  if (first === "-b") return ["build", ...words.slice(1)];
  if (first === "help") return [...words.slice(1), "--help"];
  if (first === undefined || COMMANDS.has(first) || /^(--help|-h|--version)$/.test(first)) return [...words];
  if (first.startsWith("-")) {
    const hasCommand = words.some((word, index) => COMMANDS.has(word) && !/^(-o|--output)$/.test(words[index - 1]));
    return hasCommand ? [...words] : ["build", ...words.filter((word) => word !== "-b")];
  }
  if (/^\w+$/.test(first) && !existsSync(findGrammar(first))) {
    throw new CallError(
      `"${first}" is neither a command nor a file; ${didYouMean(first, COMMANDS.keys()) ?? "see anagram --help"}`,
    );
  }
  return ["build", ...words];
}

/** yargs would leave out the files after `--`, and a `-` among the grammars. */
function withFileNames(words: readonly string[]): string[] {
  const end = words.includes("--") ? words.indexOf("--") : words.length;
  if (/^(build|check)$/.test(words[0]) && words.slice(0, end).includes("-"))
    throw new CallError("a grammar cannot come from standard input, as its file gives the parser its name");
  return [...words.slice(0, end), ...words.slice(end + 1).map((file) => file.replace(/^-/, "./-"))];
}

/** In place of yargs's own words, where those are obscure. */
function reword(message: string): string {
  return message
    .replace(/\s+/g, " ")
    .replace(/^Not enough non-option arguments.*/, "expected a syntax file")
    .replace(/^Not enough arguments following: (\S+)/, (_, name: string) => `${dashed(name)} needs a value`)
    .replace(/^Invalid values: Argument: (\S+), Given: (.*?), Choices:/, "$1 cannot be $2, but only");
}

function dashed(option: string): string {
  return option.length === 1 ? `-${option}` : `--${option}`;
}

function run(words: readonly string[]): void {
  const program = yargs()
    .scriptName("anagram")
    .usage("$0 <command> FILE.syn [options]\n\nGenerates C and TypeScript parsers from syntax files.")
    .locale("en")
    .parserConfiguration({
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "dot-notation": false,
      "boolean-negation": false,
      "nargs-eats-options": true,
    });
  for (const add of COMMANDS.values()) add(program);
  program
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
  const flags = program.parseSync(
    withFileNames(withCommandFirst(words)),
    {},
    (_error, _flags, output) => void (help = output),
  );
  if (help !== "") print(help);
  // All output is written by now, and Node's orderly shutdown takes longer than building a small grammar.
  if (!flags.watch) process.exit();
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
