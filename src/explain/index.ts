// Finds what there is to say about conflicts, keyword anomalies and misreadings, and words it as warnings.
import { UNTRIED, type Reporter, type WarningCode } from "../diagnostics/diagnostics.ts";
import { spellLine } from "../diagnostics/places.ts";
import { openConflicts, type Automaton } from "../lalr/automaton.ts";
import type { Grammar } from "../lower/grammar.ts";
import { lazy } from "../support/collections.ts";
import { explainAnomalies, findSuspects } from "./anomalies.ts";
import { groupConflicts } from "./conflicts/groups.ts";
import { explainConflicts } from "./conflicts/index.ts";
import { drawReading, markedText, spellCitation } from "./drawing.ts";
import type { AnomalyExplanation, ConflictExplanation, Explanation, Explanations } from "./explanations.ts";
import { adviseOnAnomaly } from "./hints/keywords.ts";
import type { Inquiry } from "./inquiry.ts";
import { reportMisreadings } from "./misreadings/index.ts";
import { reportOnScanner } from "./scanner/index.ts";
import { StateGraph } from "./search/state-graph.ts";

export type { Explanations };

const MOST_OTHER_RULES = 3;

function describeConflict({ verdict, rules, example, mark, readings, outcome }: ConflictExplanation): string[] {
  const lines = readings.map(({ rule }) => spellLine(rule));
  const alike = readings[0]?.summary === readings[1]?.summary && lines[0] !== lines[1];
  const drawn = readings.flatMap((reading, index) => [
    `${readings.length < 2 ? "It could" : index === 0 ? "Either" : "or"} ${reading.summary}${alike ? ` by ${lines[index]}` : ""}:`,
    ...drawReading(reading, verdict === "ambiguous" ? readings[1 - index] : undefined),
  ]);
  const others = rules.filter((rule) => !readings.some((reading) => reading.rule === rule));
  const more = others.length - MOST_OTHER_RULES;
  const rest = [
    readings.length < 2 ? "The conflict involves:" : "The same happens to:",
    ...others.slice(0, MOST_OTHER_RULES).map((rule) => `  ${spellCitation(rule)}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
  ];
  const together =
    readings.length === 2 && example !== undefined && readings.every(({ text }) => text.startsWith(example));
  const absence = readings.some(({ text }) => text.includes("\ufffd"))
    ? "The input that was found is not UTF-8, so it cannot be given as text."
    : "No input was found that gets here; keywords or other conflicts may be in the way.";
  const notes = {
    ambiguous: [],
    "lalr-merge": ["No input allows both, but the two places share a state."],
    undecided:
      together && readings[0].text !== readings[1].text
        ? ["No input with two parses was found; one token of lookahead does not tell these apart."]
        : [],
  };
  return [
    example === undefined ? absence : `Example: ${markedText(example, mark!)}`,
    ...drawn,
    ...(others.length > 0 ? rest : []),
    ...notes[verdict],
    outcome,
  ];
}

function describeAnomaly({ example, mark, readings: [reading], rules, outcome }: AnomalyExplanation): string[] {
  return [
    `Example: ${markedText(example, mark)}`,
    "The rules allow:",
    ...drawReading(reading),
    "The keyword forces instead:",
    `  ${spellCitation(rules[0])}`,
    outcome,
  ];
}

/** Whether there are just as many reports of conflicts as the grammar says. Any other number draws a warning. */
function areExpected({ settings }: Grammar, count: number, reporter: Reporter): boolean {
  const [expected, place] = [settings["expected conflicts"], settings.places.get("expected conflicts")];
  if (count !== expected && place) {
    const message = `"expected conflicts" is ${expected}, but there ${count === 1 ? "is" : "are"} ${count}`;
    reporter.warning("expected-conflicts", place, message);
  }
  return count === expected;
}

/** Without an inquiry there are no cures, and misreadings are not looked for. */
export function explainGrammar(
  automaton: Automaton,
  reporter: Reporter,
  inquiry?: Inquiry,
  onProgress?: (step: string) => void,
): Explanations {
  const { grammar } = automaton;
  const graph = lazy(() => inquiry?.graph ?? new StateGraph(automaton));
  const warn = (
    code: WarningCode,
    { rules, message, cure, fixes, note, example }: Explanation,
    details: string[],
  ): void =>
    reporter.warning(code, grammar.rules[rules[0].rule].span, message, {
      details: note ? [...details, note] : details,
      hint: inquiry ? cure : UNTRIED,
      example,
      fixes,
    });

  onProgress?.("explaining conflicts");
  const open = openConflicts(automaton);
  const groups = open.length > 0 ? groupConflicts(graph(), open) : [];
  const { conflicts, unlistedConflicts } = areExpected(grammar, groups.length, reporter)
    ? { conflicts: [], unlistedConflicts: 0 }
    : explainConflicts(graph(), groups, inquiry?.trials);
  for (const conflict of conflicts) warn("conflict", conflict, describeConflict(conflict));
  if (unlistedConflicts > 0) {
    const message = `${unlistedConflicts} more ${unlistedConflicts === 1 ? "conflict is" : "conflicts are"} not listed`;
    const end = grammar.source.text.length - 1;
    const hint = `"max conflicts" is ${grammar.settings["max conflicts"]}; raise it to see more`;
    const span = grammar.settings.places.get("max conflicts") ?? { source: grammar.source, start: end, end };
    reporter.warning("conflict", span, message, { hint });
  }

  if (grammar.scanning) {
    reportOnScanner(automaton, graph, reporter);
    return { conflicts, unlistedConflicts, anomalies: [], misreadings: [], unsearched: 0 };
  }

  const suspects = findSuspects(automaton);
  const anomalies = suspects.length > 0 ? explainAnomalies(graph(), suspects, inquiry && adviseOnAnomaly(inquiry)) : [];
  for (const anomaly of anomalies) warn("keyword-anomaly", anomaly, describeAnomaly(anomaly));
  const misreadings = inquiry ? reportMisreadings(inquiry, anomalies, reporter) : [];
  return { conflicts, unlistedConflicts, anomalies, misreadings, unsearched: inquiry?.unsearched ?? 0 };
}
