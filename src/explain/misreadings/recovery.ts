// Finding no white space is a reduction, which needs a lookahead that may follow. A faulty character is none. So with
// `disregard`, an error right after a token leaves that token unfinished, and recovery starts from further back than the
// rules say. The same input with a blank before the fault shows what was meant.
import type { Run } from "../../interpret/interpreter.ts";
import { canShiftError, SHIFT } from "../../lalr/automaton.ts";
import { EXIT } from "../../lalr/runtime-rules.ts";
import { spellRule, type Grammar } from "../../lower/grammar.ts";
import type { Reporter } from "../../syntax/diagnostics.ts";
import { lineOf } from "../../syntax/source.ts";
import { markedText, quote } from "../drawing.ts";
import { offsetInText, withoutEnd } from "../example.ts";
import { append } from "../hints/edits.ts";
import type { Inquiry } from "../inquiry.ts";
import type { Atlas } from "../search/atlas.ts";
import { Budget } from "../search/budget.ts";
import { findContexts } from "../search/contexts.ts";
import { findEnding } from "../search/plans.ts";
import { realize } from "../search/realize.ts";
import { separatorsOf } from "../search/words.ts";
import { textOfCodes } from "../shortest.ts";
import { listedIn } from "./statements.ts";

const STEPS = { all: 50_000, eachState: 3000 };
const CONTEXTS = 3;

interface Loss {
  readonly codes: readonly number[];
  readonly mark: number;
  /** The run with white space before the fault. */
  readonly meant: Run;
  /** The rule whose procedure is not run. Absent if the parser gives up. */
  readonly rule?: number;
}

function countCalls({ procedures }: Run, rule: number): number {
  return procedures.filter((call) => call.rule === rule).length;
}

/** Inputs with one fault where `error` may come, from which the parser recovers less well than after white space. */
function* findLosses(atlas: Atlas): Generator<Loss> {
  const { grammar, states } = atlas.automaton;
  const [separator] = separatorsOf(atlas);
  const distances = atlas.distances();
  const budget = new Budget(STEPS.all);
  const places = states.filter((state) => canShiftError(grammar, state) && distances[state.id] < Infinity);
  for (const state of places.sort((a, b) => distances[a.id] - distances[b.id])) {
    const share = budget.share(1, STEPS.eachState);
    let count = 0;
    for (const context of findContexts(atlas, state.id, [], share)) {
      if (++count > CONTEXTS) break;
      const ending = findEnding(atlas, context, SHIFT, { token: grammar.errorToken! }, share);
      const [parse] =
        (ending &&
          realize(
            atlas,
            { context, endings: [ending] },
            { rigor: "all but the mark", freeFrom: context.length - 1 },
            share,
          )) ??
        [];
      if (!parse) continue;
      const [codes, { mark }] = [withoutEnd(grammar, parse.codes), parse];
      const [run, meant] = [codes, codes.toSpliced(mark, 0, ...separator)].map((input) => atlas.run(input, share));
      if (meant.exit !== EXIT.success || meant.errors.length !== 1 || run.errors[0]?.offset !== mark) continue;
      const lost = meant.procedures.findLast(({ rule }) => countCalls(run, rule) < countCalls(meant, rule));
      if (run.exit === EXIT.syntaxError) yield { codes, mark, meant };
      else if (lost) yield { codes, mark, meant, rule: lost.rule };
    }
  }
}

function describe(grammar: Grammar, { codes, mark, rule }: Loss): string[] {
  const text = textOfCodes(grammar, codes);
  const lost = rule === undefined ? undefined : grammar.rules[rule];
  return [
    `Example: ${markedText(text, offsetInText(grammar, codes, mark))}`,
    lost
      ? `In ${quote(text)} the parser drops what it has just read, line ${lineOf(lost.span)}: ${spellRule(grammar, lost)}`
      : `The parser gives up on ${quote(text)}.`,
  ];
}

export function reportLostRecovery({ file, atlas, trials }: Inquiry, reporter: Reporter): void {
  const { grammar } = atlas;
  if (!grammar.whiteSpace || grammar.recovery !== "error token" || separatorsOf(atlas).length === 0) return;
  const all = [...findLosses(atlas)];
  const losses = [true, false].flatMap((givesUp) => all.find(({ rule }) => (rule === undefined) === givesUp) ?? []);
  if (losses.length === 0) return;
  // Any token at all may follow a subgrammar, so the reduction then needs no lookahead.
  const statement = `[ subgrammar {${grammar.tokens[grammar.whiteSpace.skip].label}} ]`;
  const proposal = {
    hint: `${statement} ends white space at any other character, faulty or not`,
    edits: [append(file, statement)],
    causes: ["subgrammar" as const],
  };
  const hint = trials.choose([proposal], (trial) =>
    losses.every(({ codes, meant }) => {
      const { exit, procedures } = trial.run(codes);
      return exit === EXIT.success && procedures.length === meant.procedures.length;
    }),
  );
  const message = `with disregard, recovery reaches ${grammar.tokens[grammar.errorToken!].label} only after white space`;
  reporter.warning("lost-recovery", listedIn(file, "disregard")[0].span, message, {
    details: losses.flatMap((loss) => describe(grammar, loss)),
    hint,
    example: textOfCodes(grammar, losses[0].codes),
  });
}
