import { dirname } from "node:path";
import type { Argv } from "yargs";
import { printable } from "../../../src/diagnostics/format.ts";
import { maximum } from "../../../src/support/collections.ts";
import { examine } from "../../library/analysis.ts";
import { summarize, type Summary } from "../../library/build.ts";
import { GRAMMAR_FLAGS, outputFlag } from "../flags.ts";
import { analyzeFile, statusOf } from "../grammar-files.ts";
import { print, printDiagnostics, printJson } from "../terminal.ts";
import { checkTypes } from "../typescript/type-check.ts";

function describe(summary: Summary): string {
  const { tokens, rules, states, conflicts, resolvedConflicts, keywordAnomalies, unsearched, engine } = summary;
  const count = (number: number, one: string, many = `${one}s`): string =>
    `${number || "no"} ${number === 1 ? one : many}`;
  const parts = [
    `${count(tokens, "token")}, ${count(rules, "rule")}, ${count(states, "state")}`,
    count(conflicts, "conflict") + (resolvedConflicts > 0 ? ` (${resolvedConflicts} resolved)` : ""),
    ...(keywordAnomalies > 0 ? [count(keywordAnomalies, "keyword anomaly", "keyword anomalies")] : []),
    ...(unsearched ? [`${count(unsearched, "place")} not searched for misread input`] : []),
    `engine: ${engine}`,
  ];
  return parts.join("; ");
}

export const CHECK_FLAGS = {
  ...GRAMMAR_FLAGS,
  types: { describe: "Also check the types of a grammar in TypeScript", type: "boolean" },
  output: outputFlag("For --types: the folder that the parser is built into"),
  json: { describe: "Print a line of JSON for each file", type: "boolean" },
} as const;

export function addCheckCommand(program: Argv): void {
  program.command(
    "check <files..>",
    "Analyse syntax files, and write nothing",
    (command) =>
      command
        .options(CHECK_FLAGS)
        .positional("files", { describe: "Syntax files", type: "string", array: true, demandOption: true })
        .example("$0 check calc.syn --strict", "Fail on a conflict or any other warning"),
    (flags) => {
      const statuses = flags.files.map((file) => {
        const analysis = analyzeFile(file, flags, examine);
        const summary = summarize(analysis);
        const directory = flags.output ?? dirname(analysis.syntax.source.file);
        const typeErrors = flags.types && analysis.compilation ? checkTypes(analysis, directory) : [];
        const diagnostics = [...analysis.diagnostics, ...typeErrors];
        if (flags.json) printJson({ diagnostics, summary });
        else printDiagnostics(diagnostics);
        if (!flags.json && analysis.compilation)
          print(`${printable(analysis.syntax.source.file)}: ${describe(summary)}`);
        return statusOf({ ok: analysis.ok && typeErrors.length === 0, diagnostics });
      });
      process.exitCode = maximum(statuses);
    },
  );
}
