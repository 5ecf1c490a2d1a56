import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { structuredPatch } from "diff";
import type { Argv } from "yargs";
import { Reporter } from "../../../src/diagnostics/diagnostics.ts";
import { paint, printable } from "../../../src/diagnostics/format.ts";
import { createSource, lineOf, type Source } from "../../../src/diagnostics/source.ts";
import { readCases, updateCases, type Case } from "../../../src/inspect/cases.ts";
import { LIMITS } from "../../../src/limits.ts";
import { createCaseRunner } from "../../library/cases.ts";
import { savingLike } from "../../library/saving.ts";
import { attempt, STATUS } from "../failures.ts";
import { GRAMMAR_FLAGS } from "../flags.ts";
import { analyzeFile, readBytes } from "../grammar-files.ts";
import { coverageLines, inspect, printLines } from "../inspection.ts";
import { writeFiles, type PendingFile } from "../output-files.ts";
import { outputStyle, print, printDiagnostics, printNote } from "../terminal.ts";

const EXTENSION = ".cases";
/** Finding a longer difference would take too long, and nobody would read it. */
const LONGEST_DIFFERENCE = 2000;

interface CaseFile {
  readonly source: Source;
  readonly bytes: Uint8Array;
  readonly cases: readonly Case[];
}

/** A folder stands for all the files of cases in it, at any depth. */
function filesAt(path: string): string[] {
  return attempt(`cannot read ${path}`, () => {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path, { recursive: true, encoding: "utf8" });
    return names.flatMap((name) => (name.endsWith(EXTENSION) ? join(path, name) : [])).sort();
  });
}

function readCaseFile(path: string, reporter: Reporter): CaseFile {
  const bytes = readBytes(path, LIMITS.fileBytes);
  const source = createSource(path, bytes);
  if (bytes.length > LIMITS.fileBytes)
    reporter.error("limit", { source, start: 0, end: 0 }, "this file of cases is too large");
  return { source, bytes, cases: readCases(source, reporter) };
}

function differenceLines(expected: readonly string[], actual: readonly string[]): string[] {
  const [before, after] = [expected, actual].map((lines) => lines.map((line) => `${line}\n`).join(""));
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: LONGEST_DIFFERENCE });
  const lines = patch?.hunks.flatMap((hunk, index) => (index > 0 ? [" ...", ...hunk.lines] : hunk.lines));
  const styleOf = (line: string) => (line.startsWith("-") ? "error" : line.startsWith("+") ? "caret" : "faint");
  return (lines ?? [` more than ${LONGEST_DIFFERENCE} lines differ`]).map(
    (line) => `  ${paint(styleOf(line), printable(`${line[0]} ${line.slice(1)}`), outputStyle())}`,
  );
}

function printFailure({ name, span, expected }: Case, actual: readonly string[]): void {
  const problem = expected ? "gives something else" : "expects nothing yet";
  print(
    paint("strong", printable(`${span.source.file}:${lineOf(span)}:1: the case "${name}" ${problem}`), outputStyle()),
  );
  printLines(differenceLines(expected ?? [], actual));
}

function updatedFile({ source, bytes }: CaseFile, outcomes: ReadonlyMap<Case, readonly string[]>): PendingFile {
  return { path: source.file, bytes: savingLike(bytes)(updateCases(source, outcomes)) };
}

/** The file that a grammar is tested with, unless others are named. */
export function casesOf(grammarFile: string): string {
  return grammarFile.replace(/(\.syn)?$/i, EXTENSION);
}

export const TEST_FLAGS = {
  ...GRAMMAR_FLAGS,
  update: { describe: "Write what each case gives into its file", type: "boolean" },
  coverage: { describe: "List the rules that no case uses", type: "boolean" },
} as const;

export function addTestCommand(program: Argv): void {
  program.command(
    "test <file> [cases..]",
    "Check that inputs give the trees and errors that they should",
    (command) =>
      command
        .options(TEST_FLAGS)
        .positional("file", { describe: "A syntax file", type: "string", demandOption: true })
        .positional("cases", {
          describe: `Files of cases, or folders; by default FILE${EXTENSION}`,
          type: "string",
          array: true,
        })
        .example("$0 test calc.syn", `Run the cases in calc${EXTENSION}`)
        .example("$0 test calc.syn tests --update", "Accept what the cases in a folder give now"),
    (flags) => {
      const analysis = analyzeFile(flags.file, flags);
      const automaton = inspect(analysis)?.automaton;
      if (!automaton) return;
      const grammarFile = analysis.syntax.source.file;
      const own = casesOf(grammarFile);
      const paths = flags.cases?.length ? flags.cases : statSync(own, { throwIfNoEntry: false }) ? [own] : [];
      const reporter = new Reporter();
      const files = [...new Set(paths.flatMap(filesAt))].map((path) => readCaseFile(path, reporter));
      const runner = createCaseRunner(analysis.syntax, automaton, reporter);
      const failures = files.map(({ cases }) => runner.findFailures(reporter.failed ? [] : cases));
      const count = files.reduce((sum, { cases }) => sum + cases.length, 0);
      process.exitCode = STATUS.rejected;
      if (reporter.failed) return printDiagnostics(reporter.diagnostics);
      if (count === 0)
        return printNote(`no case was found in ${paths.join(", ") || own}; a case starts with a line "=== name"`);

      const failed = failures.reduce((sum, { size }) => sum + size, 0);
      if (!flags.update)
        for (const outcomes of failures) outcomes.forEach((actual, each) => printFailure(each, actual));
      else
        writeFiles(
          files.flatMap((file, index) => (failures[index].size > 0 ? updatedFile(file, failures[index]) : [])),
          [grammarFile],
        );
      if (flags.coverage) printLines(coverageLines(runner.coverage(), grammarFile));
      print(`${count - failed} passed, ${failed} ${flags.update ? "updated" : "failed"}`);
      if (flags.update || failed === 0) process.exitCode = STATUS.done;
    },
  );
}
