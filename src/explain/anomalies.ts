// A keyword anomaly: a state lists a keyword for the sake of one context, and in another context that keyword makes the
// parser reduce where it should have read the same text as characters. Each one reported comes with an input that the
// parser rejects, and would accept if it overlooked the keyword in that one place.
import { Input } from "../interpret/input.ts";
import {
  completedItem,
  decide,
  listedDecision,
  REJECT,
  SHIFT,
  type ActionRow,
  type Automaton,
  type State,
} from "../lalr/automaton.ts";
import type { Lookahead } from "../scanner/scanner.ts";
import { ascending, getOrCreate, groupBy, interleave } from "../support/collections.ts";
import { listLabels, quote } from "./drawing.ts";
import { confirmExample, type Example } from "./example.ts";
import type { Advice, AnomalyExplanation } from "./explanations.ts";
import { citeItem, readingOf } from "./readings.ts";
import { Budget } from "./search/budget.ts";
import { findContexts, type Context } from "./search/contexts.ts";
import { findPrefixes, keywordsIn } from "./search/keywords.ts";
import { afterReduction, afterShift, finish, type PlanStep, type Progress } from "./search/plans.ts";
import { realize } from "./search/realize.ts";
import { scanWithout, type Parse } from "./search/replay.ts";
import type { StateGraph } from "./search/state-graph.ts";

/** Most suspects turn out harmless, and every build searches them, so `inVain` caps the steps spent on those. */
const STEPS = { all: 400_000, inVain: 30_000, eachSuspect: 6_000 };
const CONTEXTS = 4;

/** In this state the keyword calls for a reduction, and its first characters for something else. */
export interface Suspect {
  readonly state: number;
  readonly keyword: number;
  readonly rule: number;
  /** What the state would make of the keyword's text without it: a shorter keyword, or a character. */
  readonly otherwise: number;
}

/** Suggests a cure, given the example's parse, its keyword, and all the keywords that force the same reduction. */
export type Adviser = (parse: Parse, keyword: number, keywords: readonly number[]) => Advice;

interface Finding extends Suspect {
  readonly parse: Parse;
  readonly example: Example;
}

/** A cheap pass over the action rows. Most grammars have no suspects, and then need no search. */
export function findSuspects({ grammar, states }: Automaton): Suspect[] {
  if (keywordsIn(grammar).every(({ reserved }) => reserved)) return [];
  const prefixes = findPrefixes(grammar);
  const byRow = new Map<ActionRow, Omit<Suspect, "state">[]>();
  const suspectsOf = (state: State): Omit<Suspect, "state">[] => {
    const { terminals, decisions } = state.row;
    const found = [];
    for (let index = 0; index < terminals.length; index++) {
      const keyword = terminals[index];
      const rule = decisions[index];
      const options = prefixes[keyword];
      if (rule < 0 || options.length === 0 || grammar.tokens[keyword].reserved) continue;
      const otherwise = options.find((option) => listedDecision(state, option) !== undefined) ?? options.at(-1)!;
      const decision = decide(state, otherwise);
      if (decision !== rule && decision !== REJECT) found.push({ keyword, rule, otherwise });
    }
    return found;
  };
  return states.flatMap((state) =>
    state.reductions.length === 0 || !state.needsLookahead
      ? []
      : getOrCreate(byRow, state.row, () => suspectsOf(state)).map((found) => ({ ...found, state: state.id })),
  );
}

/** What the parser would do with the keyword's text if it overlooked the keyword, and then the shortest way to the end. */
function readAsCharacters(
  graph: StateGraph,
  context: Context,
  keyword: number,
  budget: Budget,
): PlanStep[] | undefined {
  const { grammar, states } = graph.automaton;
  const { text } = grammar.tokens[keyword];
  const input = new Input(grammar, text);
  let progress: Progress | undefined = { stack: context, steps: [] };
  while (progress && !input.exhausted && budget.spend()) {
    const top: number = progress.stack.at(-1)!;
    const overlooked = input.offset === 0 ? keyword : undefined;
    const lookahead: Lookahead | undefined = top < 0 ? undefined : scanWithout(input, states[top], overlooked);
    const decision: number = lookahead ? decide(states[top], lookahead.terminal) : ~top;
    if (decision === SHIFT) {
      const codes: readonly number[] = text.slice(lookahead!.start, lookahead!.end);
      input.consume(codes.length);
      progress = afterShift(graph, progress, { token: lookahead!.terminal, codes });
    } else progress = decision > 0 ? afterReduction(graph, progress, decision)[0] : undefined;
  }
  const rest = progress && finish(graph, progress.stack, budget);
  return rest && [...progress!.steps, ...rest];
}

function investigate(graph: StateGraph, suspect: Suspect, budget: Budget): Finding | undefined {
  const { grammar, states } = graph.automaton;
  const { state, keyword, rule, otherwise } = suspect;
  const demands = [
    { action: rule, terminal: keyword, right: false },
    { action: decide(states[state], otherwise), terminal: otherwise, right: true },
  ];
  let count = 0;
  for (const context of findContexts(graph, state, demands, budget)) {
    if (++count > CONTEXTS) break;
    const ending = readAsCharacters(graph, context, keyword, budget);
    const terms = { rigor: "all", overlooked: keyword } as const;
    const [parse] = (ending && realize(graph, { context, endings: [ending] }, terms, budget.share(1 / 4))) ?? [];
    if (!parse || parse.nodes.some(({ token }) => token === grammar.errorToken)) continue;
    // These runs are bounded by the example's length, and are not counted against the search.
    const free = new Budget(Infinity);
    const example = confirmExample(graph, parse, { state, terminal: keyword }, free);
    if (example && graph.run(parse.codes, free).errors.length > 0) return { ...suspect, parse, example };
  }
  return undefined;
}

function explain(graph: StateGraph, findings: readonly Finding[], advise?: Adviser): AnomalyExplanation {
  const { grammar } = graph;
  const [{ keyword, rule, parse, example }] = findings;
  const reading = readingOf(grammar, parse, false);
  const forced = citeItem(grammar, completedItem(grammar, rule));
  const keywords = ascending(findings.map((finding) => finding.keyword));
  const { label } = grammar.tokens[keyword];
  return {
    message: `keyword anomaly: ${listLabels(grammar, keyword, keywords)} can make the parser reject valid input`,
    rules: [forced, reading.rule],
    example: example.text,
    mark: example.mark,
    lookahead: label,
    readings: [reading],
    outcome: `The parser sees ${label}, which could follow elsewhere, and reduces; then it rejects ${quote(reading.text)}.`,
    ...advise?.(parse, keyword, keywords),
    states: ascending(findings.map(({ state }) => state)),
    terminals: keywords,
  };
}

/** One for each rule that keywords force at the wrong time. */
export function explainAnomalies(
  graph: StateGraph,
  suspects: readonly Suspect[],
  advise?: Adviser,
): AnomalyExplanation[] {
  const distances = graph.distances();
  const [budget, patience] = [new Budget(STEPS.all), new Budget(STEPS.inVain)];
  const nearest = suspects.toSorted((a, b) => Math.min(distances[a.state], 1e9) - Math.min(distances[b.state], 1e9));
  const findings: Finding[] = [];
  // The rules take turns, so that one with many suspects cannot use up the budget.
  for (const suspect of interleave(groupBy(nearest, ({ rule }) => rule).values())) {
    if (budget.exhausted || patience.exhausted) break;
    const share = budget.share(1, STEPS.eachSuspect);
    const finding = investigate(graph, suspect, share);
    if (finding) findings.push(finding);
    else patience.spend(share.spent);
  }
  return [...groupBy(findings, ({ rule }) => rule).values()].map((group) => explain(graph, group, advise));
}
