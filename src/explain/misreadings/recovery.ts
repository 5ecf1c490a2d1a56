// Warns where `disregard` spoils recovery by the error token. A padded token is completed by reducing its white space,
// even if that is empty, and the reduction needs a valid lookahead. So an error right after a token leaves that token
// unfinished, and recovery starts from further back than the rules suggest. The same input with a blank before the
// error shows what was meant.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import { EXIT } from "../../interpret/constants.ts";
import type { Run } from "../../interpret/run.ts";
import { canShiftError, SHIFT } from "../../lalr/automaton.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { textOfCodes } from "../../lower/shortest.ts";
import { listedIn } from "../../syntax/tree.ts";
import { markedText, quote, spellCitation } from "../drawing.ts";
import { offsetInText, withoutEnd } from "../example.ts";
import { adding, curesOf, type Proposal } from "../hints/proposals.ts";
import type { Inquiry } from "../inquiry.ts";
import { cite } from "../readings.ts";
import { Budget } from "../search/budget.ts";
import { findContexts } from "../search/contexts.ts";
import { findEnding } from "../search/plans.ts";
import { realize } from "../search/realize.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { separatorsOf } from "../search/words.ts";

const STEPS = { all: 50_000, eachState: 3000 };
const CONTEXTS = 3;

/** An input with one fault, at a place where `error` may come. */
interface Fault {
  readonly codes: readonly number[];
  readonly mark: number;
  readonly run: Run;
  /** The run with white space before the fault. */
  readonly spaced: Run;
}

function* findFaults(graph: StateGraph, separator: readonly number[]): Generator<Fault> {
  const { grammar, states } = graph.automaton;
  const distances = graph.distances();
  const budget = new Budget(STEPS.all);
  const places = states.filter((state) => canShiftError(grammar, state) && distances[state.id] < Infinity);
  for (const state of places.sort((a, b) => distances[a.id] - distances[b.id])) {
    const share = budget.share(1, STEPS.eachState);
    let count = 0;
    for (const context of findContexts(graph, state.id, [], share)) {
      if (++count > CONTEXTS) break;
      const ending = findEnding(graph, context, SHIFT, { token: grammar.errorToken! }, share);
      const terms = { rigor: "all but the mark", freeFrom: context.length - 1 } as const;
      const [parse] = (ending && realize(graph, { context, endings: [ending] }, terms, share)) ?? [];
      if (!parse) continue;
      const [codes, { mark }] = [withoutEnd(grammar, parse.codes), parse];
      const [run, spaced] = [codes, codes.toSpliced(mark, 0, ...separator)].map((input) => graph.run(input, share));
      if (run.errors[0]?.offset === mark) yield { codes, mark, run, spaced };
    }
  }
}

function recovers({ exit, errors }: Run): boolean {
  return exit === EXIT.success && errors.length === 1;
}

function givesUp({ run, spaced }: Fault): boolean {
  return recovers(spaced) && run.exit === EXIT.syntaxError;
}

/** A rule whose procedure runs only if there is white space before the fault. */
function droppedRule({ run, spaced }: Fault): number | undefined {
  const callsOf = ({ procedures }: Run, rule: number): number => procedures.filter((call) => call.rule === rule).length;
  if (!recovers(spaced) || run.exit !== EXIT.success) return undefined;
  return spaced.procedures.findLast(({ rule }) => callsOf(run, rule) < callsOf(spaced, rule))?.rule;
}

function describe(grammar: Grammar, fault: Fault): string[] {
  const { codes, mark } = fault;
  const text = textOfCodes(grammar, codes);
  const dropped = droppedRule(fault);
  return [
    `Example: ${markedText(text, offsetInText(grammar, codes, mark))}`,
    dropped === undefined
      ? `The parser gives up on ${quote(text)}.`
      : `In ${quote(text)} the parser drops what it has just read, ${spellCitation(cite(grammar, dropped))}`,
  ];
}

export function reportLostRecovery({ file, graph, trials }: Inquiry, reporter: Reporter): void {
  const { grammar } = graph;
  const [separator] = separatorsOf(graph) as (readonly number[] | undefined)[];
  if (!grammar.whiteSpace || grammar.recovery !== "error token" || !separator) return;
  const faults = [...findFaults(graph, separator)];
  const shown = [faults.find(givesUp), faults.find((fault) => droppedRule(fault) !== undefined)].flatMap(
    (fault) => fault ?? [],
  );
  if (shown.length === 0) return;

  // Any terminal at all may follow a subgrammar, so the reduction then needs no lookahead.
  const statement = `[ subgrammar {${grammar.tokens[grammar.whiteSpace.skip].label}} ]`;
  const proposal: Proposal = {
    hint: `${statement} ends white space at any other character, faulty or not`,
    ...adding(file, statement),
    causes: ["subgrammar"],
  };
  const passed = trials.choose([proposal], (trial) =>
    faults.every((fault) => {
      const run = trial.run(fault.codes);
      if (![fault.run, fault.spaced].some(recovers)) return true;
      return recovers(run) && droppedRule({ ...fault, run }) === undefined;
    }),
  );
  const { cure, fixes } = curesOf(passed);
  const message = `with disregard, recovery reaches ${grammar.tokens[grammar.errorToken!].label} only after white space`;
  reporter.warning("lost-recovery", listedIn(file, "disregard")[0].span, message, {
    details: shown.flatMap((fault) => describe(grammar, fault)),
    hint: cure,
    fixes,
    example: textOfCodes(grammar, shown[0].codes),
  });
}
