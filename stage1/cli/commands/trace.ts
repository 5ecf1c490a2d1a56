import { getHeapStatistics } from "node:v8";
import type { Argv } from "yargs";
import { paint, printable } from "../../../src/diagnostics/format.ts";
import { outlineSyntaxTree, syntaxTreeJson } from "../../../src/inspect/syntax-tree.ts";
import {
  errorDiagnostic,
  stepHeading,
  stepLine,
  traceDiagnostics,
  treeLines,
  wholeTreeLines,
} from "../../../src/inspect/trace-text.ts";
import { createTracer, type Trace, type TracerOptions, type TraceStep } from "../../../src/inspect/trace.ts";
import { EXIT } from "../../../src/interpret/constants.ts";
import type { TraceInput } from "../../../src/interpret/trace-input.ts";
import type { Grammar } from "../../../src/lower/grammar.ts";
import { lazy } from "../../../src/support/collections.ts";
import { coverageOf, LONGEST_INPUT, prepareTraces } from "../../library/trace.ts";
import { CallError, STATUS } from "../failures.ts";
import { GRAMMAR_FLAGS, repeatable, single } from "../flags.ts";
import { analyzeFile, readBytes } from "../grammar-files.ts";
import {
  checkingArguments,
  coverageLines,
  inBatches,
  inspect,
  printing,
  printingArray,
  printLines,
} from "../inspection.ts";
import { outputStyle, print, printDiagnostics, printJson, printNote, printPart, toJson } from "../terminal.ts";

const STANDARD_INPUT = 0;
/** What a node of a tree may take at most while it is prepared for showing, with room for collecting garbage. */
const NODE_BYTES = 350;
/** How large a tree fits in memory. Measured once, so that the garbage of earlier inputs does not lower it. */
const nodeLimit = lazy(() => getHeapStatistics().total_available_size / NODE_BYTES);

interface Flags {
  readonly inputs?: readonly string[];
  readonly text?: readonly string[];
  readonly steps?: boolean;
  readonly coverage?: boolean;
  readonly tree?: boolean;
}

type Run = (options: TracerOptions) => Trace;

function sourcesOf({ inputs = [], text = [] }: Flags): { name: string; content: () => string | Uint8Array }[] {
  const fromFile = (name: string, file: string | number) => ({ name, content: () => readBytes(file, LONGEST_INPUT) });
  const standardInput = fromFile("<stdin>", STANDARD_INPUT);
  if (inputs.indexOf("-") !== inputs.lastIndexOf("-")) throw new CallError("standard input can be read only once");
  const sources = [
    ...inputs.map((file) => (file === "-" ? standardInput : fromFile(file, file))),
    ...text.map((content, index) => ({
      name: text.length > 1 ? `<text ${index + 1}>` : "<text>",
      content: () => content,
    })),
  ];
  return sources.length > 0 ? sources : [standardInput];
}

/** Printed as it is found, since a long input has millions of procedures and steps. */
function traceAsJson(run: Run, { settings, scanning }: Grammar, flags: Flags): Trace {
  const options = { brief: true, nodeLimit: 0 };
  const trace = printingArray('{"procedures":', (add) =>
    run({
      ...options,
      syntaxTree: flags.tree,
      onProcedure: ({ procedureLine, procedureFile, line, column }) =>
        add([procedureLine, line, column, ...(procedureFile === undefined ? [] : [procedureFile])]),
    }),
  );
  printingArray(',"errors":', (add) =>
    trace.errors.forEach(({ line, column, message }) => add([line, column, message])),
  );
  printPart(`,"exit":${trace.exit}`);
  if (scanning && settings["repair errors"])
    printingArray(',"edits":', (add) => trace.errors.forEach(({ edits }) => add(edits)));
  if (trace.syntaxTree) {
    printPart(',"tree":');
    inBatches(
      (pieces: string[]) => printPart(pieces.join("")),
      (add) => {
        for (const piece of syntaxTreeJson(trace.syntaxTree!, toJson)) add(piece);
      },
    );
  }
  if (flags.steps) printingArray(',"steps":', (onStep) => run({ ...options, onStep }));
  print("}");
  return trace;
}

function traceAsText(run: Run, grammar: Grammar, input: TraceInput, name: string, flags: Flags): Trace {
  const showsTree = !flags.steps && !flags.coverage;
  const trace = printing((printLine) => {
    if (flags.steps) printLine(stepHeading(outputStyle()));
    const onStep = flags.steps ? (step: TraceStep) => printLine(stepLine(step, input)) : undefined;
    return run({ onStep, syntaxTree: flags.tree, nodeLimit: showsTree ? nodeLimit() : 0 });
  });
  if (trace.syntaxTree) printLines(wholeTreeLines(outlineSyntaxTree(grammar, trace.syntaxTree), true, outputStyle()));
  else if (trace.tree) printLines(treeLines(trace.tree, outputStyle()));
  else if (showsTree && trace.exit === EXIT.success)
    printNote(`${name}: the tree is too large to show; Node's --max-old-space-size gives it more memory`);
  inBatches(printDiagnostics, (add) => trace.errors.forEach((error) => add(errorDiagnostic(error, input, name))));
  printDiagnostics(traceDiagnostics({ ...trace, errors: [] }, input, name));
  return trace;
}

export const TRACE_FLAGS = {
  ...GRAMMAR_FLAGS,
  text: repeatable("Parse this text"),
  tokens: { describe: "The input is names of tokens", type: "boolean" },
  choose: {
    describe: "The outcomes of semantically determined productions, in order",
    type: "string",
    array: true,
    requiresArg: true,
  },
  start: single("Parse this token, which a scan grammar lists in start"),
  tree: { describe: "Show the syntax tree of a scan grammar, and not the parse tree", type: "boolean" },
  steps: { describe: "Show each shift and reduction, with the stack", type: "boolean" },
  coverage: { describe: "List the rules that no input used", type: "boolean" },
  json: { describe: "Print a line of JSON for each input", type: "boolean" },
} as const;

export function addTraceCommand(program: Argv): void {
  program.command(
    "trace <file> [inputs..]",
    "Parse input without building or running anything",
    (command) =>
      command
        .options(TRACE_FLAGS)
        .positional("file", { describe: "A syntax file", type: "string", demandOption: true })
        .positional("inputs", { describe: "Files to parse; - or none is standard input", type: "string", array: true })
        .example("$0 trace calc.syn --text '1 + 2'", "Show the parse tree")
        .example("$0 trace calc.syn *.txt --coverage", "Find the rules that lack a test"),
    (flags) => {
      const analysis = analyzeFile(flags.file, flags);
      const automaton = inspect(analysis)?.automaton;
      if (!automaton) return;
      const { choices, start, read } = checkingArguments(() => prepareTraces(analysis.syntax, automaton, flags));
      const tracer = createTracer(automaton);
      const sources = sourcesOf(flags);
      for (const { name, content } of sources) {
        const input = checkingArguments(() => read(content()), name);
        const run: Run = (options) => tracer.trace(input, { onProcedure: () => {}, ...options, choices, start });
        const titled = sources.length > 1 && !flags.json && (flags.steps || !flags.coverage);
        if (titled) print(paint("strong", `== ${printable(name)} ==`, outputStyle()));
        const { accepted, unusedChoices } = flags.json
          ? traceAsJson(run, automaton.grammar, flags)
          : traceAsText(run, automaton.grammar, input, name, flags);
        if (!accepted) process.exitCode = STATUS.rejected;
        else if (unusedChoices.length > 0) printNote(`${name}: no reduction offered the choice ${unusedChoices[0]}`);
      }
      if (!flags.coverage) return;
      const coverage = coverageOf(automaton.grammar, tracer.usedRules);
      if (flags.json) printJson({ coverage });
      else printLines(coverageLines(coverage, analysis.syntax.source.file));
    },
  );
}
