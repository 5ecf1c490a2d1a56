// Warnings about misreadings: sentences of the rules that the parser rejects or splits up wrongly, although no conflict
// is reported.
import type { Reporter } from "../../diagnostics/diagnostics.ts";
import type { Grammar, Token } from "../../lower/grammar.ts";
import { ascending, groupBy } from "../../support/collections.ts";
import { listedIn } from "../../syntax/tree.ts";
import { drawReading, markedText, quote } from "../drawing.ts";
import { isTypeable } from "../example.ts";
import type { AnomalyExplanation, MisreadingExplanation } from "../explanations.ts";
import { adviseOnKeyword } from "../hints/keywords.ts";
import { adviseOnStatement } from "../hints/settled.ts";
import type { Inquiry } from "../inquiry.ts";
import { readingOf } from "../readings.ts";
import { blame, lexemeAt, type Blame } from "./blame.ts";
import { findDeadKeywords, findIdleStickyTokens, type DeadKeyword } from "./idle.ts";
import { reportLostRecovery } from "./recovery.ts";
import type { Misreading } from "./search.ts";
import { namesToken } from "./statements.ts";

/** Nobody would read more warnings than this. The others are reported once these have been dealt with. */
const MOST_REPORTS = 20;

/** Misreadings with the same key are one mistake, and share a warning. */
function keyOf(inquiry: Inquiry, misreading: Misreading): string {
  const { departure, inName } = misreading;
  const { cause, subject } = departure;
  if (inName) return `${inName.place} ${inName.name}`;
  if (cause === "distinguish lexemes") return `${cause} ${lexemeAt(inquiry, misreading)?.id}`;
  // Any number of keywords may cut short one comment or string.
  if (cause === "keyword") return `${cause} ${departure.state}`;
  return `${cause} ${inquiry.graph.grammar.tokens[subject].original}`;
}

function describeDeadKeyword({ tokens }: Grammar, { keyword, sticky }: DeadKeyword): string {
  const reason =
    sticky === undefined
      ? "distinguish keywords forbids all that can follow it"
      : `it would lengthen the sticky ${tokens[sticky].label}`;
  return `the keyword ${keyword.label} can never match, as ${reason}`;
}

function isRejected({ run }: Misreading): boolean {
  return run.errors.length > 0;
}

function shownOf(group: readonly Misreading[]): Misreading {
  return group.find(isRejected) ?? group[0];
}

function explain(
  inquiry: Inquiry,
  group: readonly Misreading[],
  dead?: DeadKeyword,
): MisreadingExplanation & Omit<Blame, "deed"> {
  const { grammar } = inquiry.graph;
  const shown = shownOf(group);
  const { cause, subject, terminal } = shown.departure;
  const isOfKeyword = cause === "keyword" || cause === "distinguish keywords";
  const terminals = ascending(group.map(({ departure }) => (isOfKeyword ? departure.subject : departure.terminal)));
  const reading = readingOf(grammar, shown.parse, false);
  const { deed, ...blamed } = blame(inquiry, shown, terminals);
  return {
    ...blamed,
    ...(dead && { code: "dead-keyword", span: dead.keyword.span, message: describeDeadKeyword(grammar, dead) }),
    rules: [reading.rule],
    example: reading.text,
    mark: reading.mark,
    lookahead: grammar.tokens[isOfKeyword ? subject : terminal].label,
    readings: [reading],
    outcome: `${deed}, and ${isRejected(shown) ? "rejects" : "so takes apart"} ${quote(reading.text)}.`,
    ...(isOfKeyword ? adviseOnKeyword : adviseOnStatement)(inquiry, shown),
    states: ascending(group.map(({ departure }) => departure.state)),
    terminals,
  };
}

function reportIdleSticky({ file, graph }: Inquiry, reporter: Reporter): void {
  const { tokens, rules } = graph.grammar;
  const idle = findIdleStickyTokens(graph.automaton);
  const listed = listedIn(file, "sticky").flatMap((operand) => {
    const token = idle.find((candidate) => namesToken(operand, candidate));
    return token ? [{ token, span: operand.span }] : [];
  });
  if (listed.length === 0) return;
  const endsInRepetition = ({ rules: own }: Token): boolean =>
    own.some((rule) => tokens[rules[rule].elements.at(-1) ?? 0].origin.endsWith("list"));
  const labels = [...new Set(listed.map(({ token }) => token.label))];
  const details = [
    `Just after ${labels.length > 1 ? "these" : labels[0]} there is no conflict to settle, and no keyword to pass over.`,
    ...(listed.some(({ token }) => endsInRepetition(token))
      ? ["sticky does not reach into a repetition, which is a token of its own."]
      : []),
  ];
  reporter.warning("no-effect", listed[0].span, `sticky {${labels.join(", ")}} has no effect`, { details });
}

export function reportMisreadings(
  inquiry: Inquiry,
  anomalies: readonly AnomalyExplanation[],
  reporter: Reporter,
): MisreadingExplanation[] {
  const { automaton, grammar } = inquiry.graph;
  const isAnomaly = ({ departure: { cause, subject, state } }: Misreading): boolean =>
    cause === "keyword" &&
    anomalies.some(({ states, terminals }) => terminals.includes(subject) && states.includes(state));
  const unreported = inquiry.misreadings.filter((misreading) => !isAnomaly(misreading));
  const dead = new Map(findDeadKeywords(automaton).map((entry) => [entry.keyword.id, entry]));

  const groups = [...groupBy(unreported, (misreading) => keyOf(inquiry, misreading)).values()];
  const explanations = groups.slice(0, MOST_REPORTS).map((group) => {
    const { terminal } = group[0].departure;
    const { code, span, ...explanation } = explain(inquiry, group, dead.get(terminal));
    const { message, example, mark, readings, outcome, note, cure, fixes } = explanation;
    const isText = isTypeable(grammar, shownOf(group).codes);
    const details = [`Example: ${markedText(example, mark)}`, "The rules allow:", ...drawReading(readings[0]), outcome];
    reporter.warning(code, span, message, {
      details: note ? [...details, note] : details,
      hint: cure,
      fixes,
      example: isText ? example : undefined,
    });
    dead.delete(terminal);
    return explanation;
  });
  for (const entry of dead.values())
    reporter.warning("dead-keyword", entry.keyword.span, describeDeadKeyword(grammar, entry));
  reportIdleSticky(inquiry, reporter);
  reportLostRecovery(inquiry, reporter);
  return explanations;
}
