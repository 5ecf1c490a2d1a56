import type { Argv } from "yargs";
import { paint, printable } from "../../../src/diagnostics/format.ts";
import { sampleFor } from "../../library/sample.ts";
import { GRAMMAR_FLAGS, single } from "../flags.ts";
import { destinationOf, findGrammar, withGrammar } from "../grammar-files.ts";
import { checkingArguments, printLines, reportOutcome } from "../inspection.ts";
import { outputStyle, printJson } from "../terminal.ts";

/** NaN, which the library refuses, unless it is plain digits. */
function numberOf(text: string | undefined): number | undefined {
  return text === undefined ? undefined : /^\d+$/.test(text) ? Number(text) : NaN;
}

/** A line for each sentence or, if some have several, a rule between them. */
function sentenceLines(sentences: readonly string[]): string[] {
  const split = sentences.map((sentence) => sentence.replace(/\n$/, "").split("\n").map(printable));
  const divider = split.some((lines) => lines.length > 1) ? [paint("faint", "----", outputStyle())] : [];
  return split.flatMap((lines, index) => (index > 0 ? [...divider, ...lines] : lines));
}

export const SAMPLE_FLAGS = {
  ...GRAMMAR_FLAGS,
  count: single("How many sentences; 10 by default"),
  seed: single("Another number gives other sentences; 1 by default"),
  token: single("Sample this token instead of the grammar token"),
  tokens: { describe: "Print names of tokens instead of text", type: "boolean" },
  json: { describe: "Print each sentence exactly, as a JSON string", type: "boolean" },
} as const;

export function addSampleCommand(program: Argv): void {
  program.command(
    "sample <file>",
    "Print sentences that the parser accepts",
    (command) =>
      command
        .options(SAMPLE_FLAGS)
        .positional("file", { describe: "A syntax file", type: "string", demandOption: true })
        .example("$0 sample calc.syn --count 5", "See what the grammar accepts")
        .example("$0 sample calc.syn --token number", "See what one token accepts"),
    (flags) => {
      const file = findGrammar(flags.file);
      const asked = {
        count: numberOf(flags.count),
        seed: numberOf(flags.seed),
        token: flags.token,
        tokens: flags.tokens,
      };
      const result = withGrammar(file, flags, (content, options) =>
        checkingArguments(() => sampleFor(content, { ...options, ...asked }, destinationOf(file))),
      );
      reportOutcome(result, file);
      if (flags.json) result.sentences.forEach(printJson);
      else printLines(sentenceLines(result.sentences));
    },
  );
}
