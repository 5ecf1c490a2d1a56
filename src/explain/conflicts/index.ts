// One explanation for each group of conflicts.
import { spellLine } from "../../diagnostics/places.ts";
import {
  competingActions,
  completedItem,
  decide,
  REJECT,
  SHIFT,
  type Conflict,
  type Decision,
} from "../../lalr/automaton.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { ascending } from "../../support/collections.ts";
import { listLabels } from "../drawing.ts";
import type { CitedRule, ConflictExplanation, Verdict } from "../explanations.ts";
import { adviseOnConflict } from "../hints/conflicts.ts";
import type { Trials } from "../hints/trials.ts";
import { cite, citeItem, readingOf } from "../readings.ts";
import { Budget } from "../search/budget.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { findDifferingChoice, findEvidence, shownActions, type Evidence } from "./evidence.ts";
import { shiftingItems, type ConflictGroup } from "./groups.ts";

const STEPS = { all: 400_000, eachGroup: 80_000 };

const VERDICTS: Record<Verdict, string> = {
  ambiguous: ": the grammar is ambiguous",
  "lalr-merge": ", only because LALR(1) merges states",
  undecided: "",
};

function citeAction(graph: StateGraph, { state, terminal }: Conflict, action: Decision): CitedRule {
  const { grammar } = graph;
  if (action === SHIFT) return citeItem(grammar, shiftingItems(graph, state, terminal!)[0]);
  return citeItem(grammar, completedItem(grammar, action));
}

/** The written rules that the group's other conflicts would reduce. */
function citeOthers(grammar: Grammar, { conflicts }: ConflictGroup, cited: readonly CitedRule[]): CitedRule[] {
  return ascending(conflicts.flatMap(({ rules }) => rules))
    .filter((id) => grammar.tokens[grammar.rules[id].heads[0]].origin === "written")
    .filter((id) => !cited.some(({ rule }) => rule === id))
    .map((id) => cite(grammar, id, grammar.rules[id].elements.length));
}

function describeOutcome(
  graph: StateGraph,
  { conflict, parses, example }: Evidence,
  decision: Decision,
  cited: readonly CitedRule[],
  budget: Budget,
): string {
  if (decision === REJECT) return "The parser reports a syntax error here, since it would otherwise reduce for ever.";
  const line = spellLine(cited[competingActions(conflict).indexOf(decision)] ?? citeAction(graph, conflict, decision));
  const tells = cited.filter((rule) => spellLine(rule) === line).length < 2;
  const choice = decision === SHIFT ? "shifts" : tells ? `follows ${line}` : "takes the first of these";
  const [first, second] = parses.map(
    (parse) => parse && graph.run(parse.codes, budget, { start: parse.start }).errors.length === 0,
  );
  const rejects = example && decision === competingActions(conflict)[0] && first === true && second === false;
  const choosing = findDifferingChoice(graph.grammar, parses);
  if (choosing) return `The parser ${choice}, before the choice on ${spellLine(choosing.span)} can tell the two apart.`;
  return `The parser ${choice}${rejects ? ", and rejects the second input" : ""}.`;
}

function explainGroup(graph: StateGraph, group: ConflictGroup, budget: Budget, trials?: Trials): ConflictExplanation {
  const { grammar, states } = graph.automaton;
  const evidence = findEvidence(graph, group.conflicts, budget);
  const { conflict, verdict, parses, example } = evidence;
  const { kind, state, terminal } = conflict;
  const decision = terminal === undefined ? conflict.decision : decide(states[state], terminal);
  const actions = shownActions(conflict);
  const found = parses.map((parse, index) => parse && readingOf(grammar, parse, actions[index] === decision));
  const cited = actions.map((action, index) => found[index]?.rule ?? citeAction(graph, conflict, action));
  // The warning stands at the rule that loses.
  const rules = cited.toReversed();
  const readings = found.filter((reading) => reading !== undefined).sort((a, b) => Number(b.taken) - Number(a.taken));
  const terminals = ascending(group.conflicts.flatMap((member) => member.terminal ?? []));
  const place = terminal === undefined ? "at the end of a token" : `on ${listLabels(grammar, terminal, terminals)}`;
  return {
    kind,
    verdict,
    message: `${kind} conflict ${place}${VERDICTS[verdict]}`,
    rules: [...rules, ...citeOthers(grammar, group, rules)],
    ...(example && { example: example.text, mark: example.mark }),
    lookahead: terminal === undefined ? "anything" : grammar.tokens[terminal].label,
    readings,
    outcome: describeOutcome(graph, evidence, decision, cited, budget),
    ...(trials && adviseOnConflict(trials, group, evidence)),
    states: ascending(group.conflicts.map((member) => member.state)),
    terminals,
  };
}

export function explainConflicts(
  graph: StateGraph,
  groups: readonly ConflictGroup[],
  trials?: Trials,
): { conflicts: ConflictExplanation[]; unlistedConflicts: number } {
  const listed = groups.slice(0, graph.grammar.settings["max conflicts"]);
  const budget = new Budget(STEPS.all);
  return {
    conflicts: listed.map((group, index) =>
      explainGroup(graph, group, budget.share(1 / (listed.length - index), STEPS.eachGroup), trials),
    ),
    unlistedConflicts: groups.length - listed.length,
  };
}
