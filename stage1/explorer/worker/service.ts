import { sampleSentences } from "../../../src/explain/sample.ts";
import { createTokenNames } from "../../../src/explain/trace-input.ts";
import { formatCount } from "../../../src/limits.ts";
import { lazy } from "../../../src/support/collections.ts";
import { statementsOf } from "../../../src/syntax/tree.ts";
import { analyze, type Analysis } from "../../analysis.ts";
import { WrongArgument } from "../../arguments.ts";
import { buildInto, summarize } from "../../library.ts";
import { dialectAfter } from "../../reading.ts";
import { prepareTraces } from "../../trace.ts";
import type { Project } from "../project.ts";
import type { Report, Service, TraceRequest } from "../protocol.ts";
import { diagramsOf } from "./diagrams.ts";
import { highlight } from "./highlights.ts";
import { withMisreading } from "./misreading.ts";
import { characterPositions, namePositions } from "./positions.ts";
import { Recording } from "./recording.ts";
import { search } from "./search.ts";
import { createTables } from "./tables.ts";

/** Every step is kept, with its stack. */
const LONGEST_INPUT = 250_000;

function reportOf(analysis: Analysis, { options }: Project): Report {
  const { diagnostics, syntax, compilation, explanations } = analysis;
  const grammar = compilation?.automaton.grammar;
  const dialect = grammar
    ? { language: grammar.settings.language, nestComments: grammar.settings["nest comments"] }
    : statementsOf(syntax, "setting").reduce(dialectAfter, { language: options.language ?? "c", nestComments: false });
  const details = grammar &&
    explanations && {
      explanations: {
        ...explanations,
        anomalies: explanations.anomalies.map((anomaly) => withMisreading(compilation.automaton, anomaly)),
      },
      tokenInput: grammar.tokenInput,
      hasChoices: grammar.rules.some(({ heads }) => heads.length > 1),
    };
  return { diagnostics, highlights: highlight(syntax, dialect), summary: summarize(analysis), details };
}

/** One version of the grammar, and what has been worked out about it so far. */
function open(project: Project) {
  // The user picks a place for each download, so the grammar may name any.
  const destination = { sourcePath: `/${project.options.file}`, directory: "/", allowOutside: true };
  const analysis = analyze(project.content, project.options, destination);
  const automaton = () => analysis.compilation!.automaton;
  return {
    analysis,
    automaton,
    parser: () => buildInto(project.content, project.options, destination).files,
    diagrams: lazy(() => diagramsOf(analysis.syntax)),
    tables: lazy(() => createTables(automaton(), analysis.explanations!)),
    names: lazy(() => createTokenNames(analysis.syntax, automaton().grammar)),
  };
}

function record(
  { analysis, automaton, names }: ReturnType<typeof open>,
  { text, tokens, choose }: TraceRequest,
): Recording {
  if (text.length > LONGEST_INPUT) {
    throw new WrongArgument(`the input is longer than ${formatCount(LONGEST_INPUT)} characters; use anagram trace`);
  }
  const { read, choices } = prepareTraces(analysis.syntax, automaton(), { tokens, choose });
  const input = read(text);
  const codesOf = (phrase: string): ArrayLike<number> | undefined => {
    const named = names().read(phrase);
    return "codes" in named ? named.codes : undefined;
  };
  const positions = tokens ? namePositions(text, input, codesOf) : characterPositions(text, read);
  return new Recording(automaton(), input, positions, choices);
}

export function createService(): Service {
  let current: ReturnType<typeof open>;
  let recording: Recording | undefined;
  return {
    analyze: (project) => reportOf((current = open(project)).analysis, project),
    parser: () => current.parser(),
    diagrams(query, from, count) {
      const all = current.diagrams();
      const found = search(query, all.length, (index) => all[index].name.toLowerCase());
      return { total: found.length, items: found.slice(from, from + count).map((index) => all[index]) };
    },
    findDiagram: (name) => current.diagrams().findIndex((diagram) => diagram.name === name),
    table: (...values) => current.tables()(...values),
    sample: (seed, tokens) =>
      sampleSentences(current.automaton(), { count: 1, seed, names: tokens ? current.names() : undefined })
        .sentences[0],
    trace(request) {
      try {
        return (recording = record(current, request)).verdict;
      } catch (error) {
        if (!(error instanceof WrongArgument)) throw error;
        return {
          outcome: "unread",
          problems: [{ severity: "error", message: error.message, offset: 0, step: 0 }],
          steps: 0,
        };
      }
    },
    move: (move) => recording!.move(move),
    treeRows: (from, count) => recording?.treeRows(from, count) ?? { total: 0, items: [] },
    toggleTreeRow: (row) => recording?.toggleTreeRow(row),
  };
}
