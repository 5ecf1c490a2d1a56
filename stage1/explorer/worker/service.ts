import { citeLine } from "../../../src/diagnostics/places.ts";
import { sampleSentences } from "../../../src/inspect/sample.ts";
import { createTokenNames } from "../../../src/interpret/trace-input.ts";
import { formatCount } from "../../../src/limits.ts";
import { lazy } from "../../../src/support/collections.ts";
import { besideGrammar, dialectOf, examine, type Analysis } from "../../library/analysis.ts";
import { WrongArgument } from "../../library/arguments.ts";
import { filesOf, summarize } from "../../library/build.ts";
import { prepareTraces } from "../../library/trace.ts";
import { optionsOf, type Project } from "../project.ts";
import type { Report, Service, TraceRequest, Verdict } from "../protocol.ts";
import { diagramsOf } from "./diagrams.ts";
import { withFailedParse } from "./failed-parse.ts";
import { highlight } from "./highlights.ts";
import { characterPositions, namePositions } from "./positions.ts";
import { interpreterWith, Recording } from "./recording.ts";
import { Search } from "./search.ts";
import { createTables } from "./tables.ts";
import { unreadLines } from "./unread.ts";

/** Every step is kept, with its stack. */
const LONGEST_INPUT = 250_000;
/** How many sentences are looked at for one that is not blank. */
const SAMPLES_TRIED = 30;

function reportOf(analysis: Analysis): Report {
  const { diagnostics, syntax, compilation, explanations } = analysis;
  const grammar = compilation?.automaton.grammar;
  const details = grammar &&
    explanations && {
      explanations: {
        ...explanations,
        anomalies: explanations.anomalies.map((anomaly) => withFailedParse(compilation.automaton, anomaly)),
      },
      tokenInput: grammar.tokenInput,
      isScanned: grammar.scanning !== undefined,
      hasChoices: grammar.rules.some(({ heads }) => heads.length > 1),
    };
  return {
    diagnostics,
    highlights: highlight(syntax, dialectOf(analysis)),
    summary: summarize(analysis),
    unreadLines: unreadLines(analysis).map(({ span }) => citeLine(span)),
    details,
  };
}

/** One version of the grammar, and what has been worked out about it so far. */
function open(project: Project) {
  const [{ content }, options] = [project.files[0], optionsOf(project)];
  // The browser asks where to save each download, so output paths need not stay inside a folder.
  const destination = besideGrammar(options.file, true);
  const analysis = examine(content, options, destination);
  const automaton = () => analysis.compilation!.automaton;
  return {
    analysis,
    automaton,
    parser: () => filesOf(analysis),
    diagrams: lazy(() => diagramsOf(analysis.syntax, unreadLines(analysis))),
    tables: lazy(() => createTables(automaton(), analysis.explanations!)),
    names: lazy(() => createTokenNames(analysis.syntax, automaton().grammar)),
  };
}

type Version = ReturnType<typeof open>;

function record(
  { analysis, automaton, names }: Version,
  { text, tokens, choose }: TraceRequest,
  folded: Set<string>,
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
  return new Recording(automaton(), { ...input, positions }, choices, folded);
}

function sample({ analysis, automaton, names }: Version, seed: number, tokens: boolean, choose: readonly string[]) {
  const interpret = interpreterWith(automaton(), prepareTraces(analysis.syntax, automaton(), { choose }).choices);
  const draw = (count: number): readonly string[] =>
    sampleSentences(automaton(), { count, seed, names: tokens ? names() : undefined, interpret }).sentences;
  const [first] = draw(1);
  if (first?.trim() !== "") return first;
  const sentences = draw(SAMPLES_TRIED);
  return sentences.find((text) => text.trim() !== "") ?? sentences.find((text) => text !== "") ?? "";
}

/** Turns a wrong argument, such as an unknown token name, into an answer. Any other exception is a fault of ours. */
function unlessWrong<Answer>(work: () => Answer, instead: (message: string) => Answer): Answer {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof WrongArgument)) throw error;
    return instead(error.message);
  }
}

export function createService(): Service {
  let current: Version;
  let recording: Recording | undefined;
  let folds = { text: "", nodes: new Set<string>() };
  return {
    analyze: (project) => reportOf((current = open(project)).analysis),
    parser: () => current.parser(),
    diagrams(query, from, count) {
      const all = current.diagrams();
      const search = new Search(query);
      const fieldAt = (index: number) => ({ text: all[index].name, isTitle: true });
      const found = search.find(all.length, (index) => [fieldAt(index)]);
      const items = found
        .slice(from, from + count)
        .map((index) => ({ ...all[index], hits: search.hitsIn(fieldAt(index)) }));
      return { total: found.length, items };
    },
    findDiagram: (name) => current.diagrams().findIndex((diagram) => diagram.name === name),
    table: (...values) => current.tables()(...values),
    // The trace of the sample will say what is wrong with the choices.
    sample: (seed, tokens, choose = []) =>
      unlessWrong(
        () => sample(current, seed, tokens, choose),
        () => sample(current, seed, tokens, []),
      ),
    trace(request) {
      if (folds.text !== request.text) folds = { text: request.text, nodes: new Set() };
      return unlessWrong<Verdict>(
        () => (recording = record(current, request, folds.nodes)).verdict,
        (message) => ({
          outcome: "unread",
          problems: [{ severity: "error", message, details: [], offset: 0, step: 0 }],
          steps: 0,
        }),
      );
    },
    move: (move) => recording!.move(move),
    treeRows: (from, count) => recording?.treeRows(from, count) ?? { total: 0, items: [] },
    toggleTreeRow: (row) => recording?.toggleTreeRow(row),
  };
}
