// Tries a hint on a copy of the grammar. An edit must be seen to help and to do no harm; a changed tree only to help.
import { placeKey, sourcesOf } from "../../diagnostics/places.ts";
import type { Source } from "../../diagnostics/source.ts";
import { isAccepted, type InterpreterOptions, type Run } from "../../interpret/run.ts";
import { openConflicts, type Automaton } from "../../lalr/automaton.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { getOrCreate, groupBy, lazy } from "../../support/collections.ts";
import type { SyntaxFile } from "../../syntax/tree.ts";
import { groupConflicts } from "../conflicts/groups.ts";
import { findDepartures, isReported, type Departure } from "../misreadings/departures.ts";
import { findDeadKeywords, findIdleStickyTokens } from "../misreadings/idle.ts";
import { findMisreadings, type Misreading } from "../misreadings/search.ts";
import { Budget } from "../search/budget.ts";
import { StateGraph } from "../search/state-graph.ts";
import { closeUp, setApart } from "../search/words.ts";
import { applyEdits } from "./edits.ts";
import type { Proposal } from "./proposals.ts";

/** The grammar with a proposal applied. */
export interface Trial {
  readonly automaton: Automaton;
  /** It has fewer groups of conflicts than the grammar as it stands. */
  readonly endsConflict: boolean;
  /** Runs its parser on input for the grammar as it stands. */
  readonly run: (codes: readonly number[], options?: InterpreterOptions) => Run;
  readonly accepts: (codes: readonly number[]) => boolean;
}

/** The steps of the pipeline that a trial needs. */
export interface TrialSteps {
  /** Reads and analyses other texts of the files, or another tree. Nothing comes back if that has an error. */
  readonly rebuild: (edited: readonly Source[] | SyntaxFile) => Automaton | undefined;
  /** Inputs that the parser accepts as it stands. */
  readonly sample: (count: number) => readonly (readonly number[])[];
}

const STEPS = { all: 1_500_000, eachSearch: 60_000, forState: 40, forCharacter: 1 / 8 };
const SAMPLES = 60;

/** Where input is token numbers, those may differ between two versions of a grammar. */
function translate(codes: readonly number[], from: Grammar, to: Grammar): readonly number[] {
  if (!from.tokenInput) return codes;
  return codes.map((code) => to.tokens.findIndex(({ label }) => label === from.tokens[code].label));
}

function countConflictGroups(graph: StateGraph): number {
  return groupConflicts(graph, openConflicts(graph.automaton)).length;
}

/** A key for a misreading that stays the same when the grammar is edited, as it uses labels and not numbers. */
function blameOf({ tokens }: Grammar, { departure }: Misreading): string {
  return `${departure.cause} ${tokens[departure.subject].label}`;
}

/** The same kind of key for a departure. */
function describe({ tokens, rules }: Grammar, { cause, subject, action, terminal, text }: Departure): string {
  const labels = [subject, terminal, ...(rules[action]?.heads ?? [])].map((id) => tokens[id].label);
  return [cause, ...labels, text].join(" ");
}

export class Trials {
  readonly file: SyntaxFile;
  readonly graph: StateGraph;
  private readonly steps: TrialSteps;
  private readonly departures: readonly Departure[];
  private readonly knownBlames: ReadonlySet<string>;
  private readonly budget = new Budget(STEPS.all);
  private readonly versions = new Map<string, { trial: Trial; isHarmless: () => boolean } | undefined>();

  private readonly trees = new Map<string, { trial: Trial } | null>();

  /** `departures` are all the departures, and `known` the misreadings, of the grammar as it stands. */
  constructor(
    file: SyntaxFile,
    graph: StateGraph,
    departures: readonly Departure[],
    known: readonly Misreading[],
    steps: TrialSteps,
  ) {
    this.file = file;
    this.graph = graph;
    this.steps = steps;
    this.departures = departures;
    this.knownBlames = new Set(known.map((misreading) => blameOf(graph.grammar, misreading)));
  }

  /** The first proposal that reaches the goal, and does no harm that a search can find. */
  choose(proposals: Iterable<Proposal>, goal: (trial: Trial) => boolean): Proposal | undefined {
    for (const proposal of proposals) {
      const key = JSON.stringify(proposal.edits.map(({ span, text }) => [placeKey(span), span.end, text]));
      const version = getOrCreate(this.versions, key, () => this.apply(proposal));
      if (version && goal(version.trial) && version.isHarmless()) return proposal;
    }
    return undefined;
  }

  /** Analyses a changed tree, without looking for harm. `key` is the same for the same change. */
  tryTree(key: string, file: SyntaxFile): Trial | undefined {
    return getOrCreate(this.trees, key, () => this.analyze(file) ?? null)?.trial;
  }

  private readonly knownDepartures = lazy(
    () => new Set(this.departures.map((departure) => describe(this.graph.grammar, departure))),
  );

  private readonly conflictGroups = lazy(() => countConflictGroups(this.graph));
  private readonly deadKeywords = lazy(() => findDeadKeywords(this.graph.automaton).length);
  private readonly idleStickyTokens = lazy(() => findIdleStickyTokens(this.graph.automaton).length);

  /** Sentences that the parser accepts as it stands. No two words touch, since ending that is what some cures are for. */
  private readonly samples = lazy(() => {
    const { graph, budget } = this;
    return this.steps.sample(SAMPLES).flatMap((codes) => {
      const { tree } = graph.run(codes, budget);
      const spaced = tree && setApart(graph, codes, tree);
      return spaced && isAccepted(graph.run(spaced, budget)) ? [spaced] : [];
    });
  });

  private analyze(edited: readonly Source[] | SyntaxFile) {
    const { automaton, grammar } = this.graph;
    const size = sourcesOf(grammar.source).reduce((sum, { text }) => sum + text.length, 0);
    const cost = STEPS.forState * automaton.states.length + STEPS.forCharacter * size;
    if (this.budget.left < cost + STEPS.eachSearch) return undefined;
    this.budget.spend(cost);
    const changed = this.steps.rebuild(edited);
    if (!changed) return undefined;
    const graph = new StateGraph(changed);
    const groups = countConflictGroups(graph);
    const run: Trial["run"] = (codes, options) =>
      graph.run(translate(codes, grammar, graph.grammar), this.budget, options);
    const trial: Trial = {
      automaton: changed,
      endsConflict: groups < this.conflictGroups(),
      run,
      accepts: (codes) => isAccepted(run(codes)),
    };
    return { trial, graph, groups };
  }

  private apply(proposal: Proposal) {
    const sources = applyEdits(this.file.source, proposal.edits);
    const version = sources && this.analyze(sources);
    if (!version) return undefined;
    const { trial, graph, groups } = version;
    const changed = trial.automaton;
    const isHarmless = (): boolean =>
      groups <= this.conflictGroups() &&
      findDeadKeywords(changed).length <= this.deadKeywords() &&
      (!proposal.causes?.includes("sticky") || findIdleStickyTokens(changed).length <= this.idleStickyTokens()) &&
      this.samples().every((codes) => trial.accepts(codes) || this.isGivenUp(codes, proposal, trial)) &&
      !this.findsHarm(graph, proposal);
    return { trial, isHarmless: lazy(isHarmless) };
  }

  /**
   * Searches the edited grammar for misreadings. It is harmed if one would draw a new warning, or if its parser rejects
   * a sentence that the original parser accepts.
   */
  private findsHarm(graph: StateGraph, { causes }: Proposal): boolean {
    const departures = findDepartures(graph).filter(({ cause }) => causes?.includes(cause) ?? true);
    const isKnown = groupBy(departures, (departure) => this.knownDepartures().has(describe(graph.grammar, departure)));
    const [added = [], others = []] = [isKnown.get(false), isKnown.get(true)];
    const budget = this.budget.share(1, STEPS.eachSearch);
    const [first, second] = [added, others].map((own) => findMisreadings(graph, own, budget));
    // An edit to the rules can do harm anywhere, so it passes only if the search reached every departure that it adds.
    if (!causes && first.unsearched > 0) return true;
    return [...first.misreadings, ...second.misreadings].some((misreading) => {
      if (isReported(misreading.departure) && !this.knownBlames.has(blameOf(graph.grammar, misreading))) return true;
      const codes = translate(misreading.codes, graph.grammar, this.graph.grammar);
      return !isAccepted(misreading.run) && isAccepted(this.graph.run(codes, this.budget));
    });
  }

  /** A sample that is lost only for having blanks between the letters of a new lexeme does not count. */
  private isGivenUp(codes: readonly number[], { lexeme }: Proposal, trial: Trial): boolean {
    if (lexeme === undefined) return false;
    const { graph, budget } = this;
    const closed = closeUp(graph.grammar, codes, graph.run(codes, budget).tree!, lexeme);
    return closed.length < codes.length && (trial.accepts(closed) || !isAccepted(graph.run(closed, budget)));
  }
}
