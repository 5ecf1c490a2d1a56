// What the commands that look into a grammar have in common.
import type { Explanations } from "../../src/explain/index.ts";
import type { Automaton } from "../../src/lalr/automaton.ts";
import type { Analysis } from "../analysis.ts";
import { WrongArgument } from "../arguments.ts";
import { statusOf } from "./grammar-files.ts";
import { CallError, print, printDiagnostics, printNote } from "./terminal.ts";

const LINES_AT_ONCE = 1000;

/** Prints why a grammar failed. Mere warnings are only counted, as they would bury what was asked for. */
export function reportOutcome(outcome: Pick<Analysis, "ok" | "diagnostics">, file: string): void {
  const count = outcome.diagnostics.length;
  process.exitCode = statusOf(outcome);
  if (!outcome.ok) printDiagnostics(outcome.diagnostics);
  else if (count > 0) printNote(`${file}: ${count} warning${count === 1 ? "" : "s"}; see anagram check`);
}

/** Reports the outcome, and gives the automaton if the command can go on. */
export function inspect(analysis: Analysis): { automaton: Automaton; explanations: Explanations } | undefined {
  const { ok, compilation, explanations, syntax } = analysis;
  reportOutcome(analysis, syntax.source.file);
  return ok && compilation && explanations ? { automaton: compilation.automaton, explanations } : undefined;
}

/** An argument that the library refuses is a wrong call. */
export function checkingArguments<Result>(work: () => Result, subject?: string): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof WrongArgument)) throw error;
    throw new CallError(subject ? `${subject}: ${error.message}` : error.message);
  }
}

/** Prints the lines that `work` gives, many at a time. */
export function printing<Result>(work: (printLine: (line: string) => void) => Result): Result {
  const lines: string[] = [];
  const flush = (): void => void (lines.length > 0 && print(lines.splice(0).join("\n")));
  const result = work((line) => void (lines.push(line) === LINES_AT_ONCE && flush()));
  flush();
  return result;
}

export function printLines(lines: Iterable<string>): void {
  printing((printLine) => {
    for (const line of lines) printLine(line);
  });
}
