// What the commands that look into a grammar have in common.
import { printable } from "../../src/diagnostics/format.ts";
import type { Explanations } from "../../src/explain/index.ts";
import type { Automaton } from "../../src/lalr/automaton.ts";
import type { Analysis } from "../library/analysis.ts";
import { WrongArgument } from "../library/arguments.ts";
import type { Coverage } from "../library/trace.ts";
import { CallError } from "./failures.ts";
import { statusOf } from "./grammar-files.ts";
import { print, printDiagnostics, printNote, printPart, toJson } from "./terminal.ts";

const BATCH = 1000;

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

/** Hands on the items that `work` gives, many at a time, so that they need not all be in memory. */
export function inBatches<Item, Result>(
  take: (batch: Item[]) => void,
  work: (add: (item: Item) => void) => Result,
): Result {
  const items: Item[] = [];
  const flush = (): void => void (items.length > 0 && take(items.splice(0)));
  const result = work((item) => void (items.push(item) === BATCH && flush()));
  flush();
  return result;
}

/** Prints the lines that `work` gives. */
export function printing<Result>(work: (printLine: (line: string) => void) => Result): Result {
  return inBatches((lines: string[]) => print(lines.join("\n")), work);
}

/** Prints the items that `work` gives as a JSON array, with some text before it. */
export function printingArray<Result>(before: string, work: (add: (item: unknown) => void) => Result): Result {
  printPart(`${before}[`);
  let batches = 0;
  const result = inBatches((items) => printPart((batches++ > 0 ? "," : "") + toJson(items).slice(1, -1)), work);
  printPart("]");
  return result;
}

export function printLines(lines: Iterable<string>): void {
  printing((printLine) => {
    for (const line of lines) printLine(line);
  });
}

export function coverageLines({ rules, unused }: Coverage, mainFile: string): string[] {
  return [
    ...unused.map(({ text, line, file = mainFile }) => printable(`${file}:${line}: never used: ${text}`)),
    `${rules - unused.length} of ${rules} rules used`,
  ];
}
