// Finds input after which several terminals can all come. A state's lookaheads cannot tell, as they are those of all the
// ways into it.
import type { Remarks } from "../../diagnostics/diagnostics.ts";
import { listedDecision, SHIFT, transition, type Automaton, type State } from "../../lalr/automaton.ts";
import type { Grammar } from "../../lower/grammar.ts";
import type { Lexicon } from "../../scanner/lexicon.ts";
import { findSorted, groupBy, lazy } from "../../support/collections.ts";
import { markedText } from "../drawing.ts";
import { Budget } from "../search/budget.ts";
import { findContexts, type Context } from "../search/contexts.ts";
import { findEnding } from "../search/plans.ts";
import { realize } from "../search/realize.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { textOfCodes } from "../../lower/shortest.ts";

const STEPS = { all: 100_000, eachSearch: 2000, eachExample: 5000 };

export interface Place {
  readonly context: () => Context | undefined;
  /** One of the terminals that can come there. */
  readonly terminal: number;
}

export class Places {
  readonly automaton: Automaton;
  readonly grammar: Grammar;
  readonly lexicon: Lexicon;
  private readonly graph: () => StateGraph;
  private readonly budget = new Budget(STEPS.all);
  /** One state for each row of actions. States share a row only if they agree on what they shift. */
  readonly states = lazy(() => [...groupBy(this.automaton.states, ({ row }) => row).values()].map(([state]) => state));

  constructor(automaton: Automaton, graph: () => StateGraph) {
    this.automaton = automaton;
    this.grammar = automaton.grammar;
    this.lexicon = automaton.grammar.scanning!.lexicon;
    this.graph = graph;
  }

  private actionOn(state: State, terminal: number): number {
    if (transition(state, terminal) !== undefined) return SHIFT;
    return state.reductions.find((_, index) => findSorted(state.lookaheads[index], terminal) >= 0) ?? SHIFT;
  }

  /** Nothing comes back if there is no such place, or if the search for one runs out of steps. */
  find(terminals: readonly number[], isFit: (state: State) => boolean = () => true): Place | undefined {
    const search = (state: State, budget: Budget): Context | undefined => {
      const demands = terminals.map((terminal) => ({ terminal, action: this.actionOn(state, terminal), right: true }));
      return findContexts(this.graph(), state.id, demands, budget).next().value ?? undefined;
    };
    const [terminal] = terminals;
    const listing = this.states().filter(
      (state) => terminals.every((own) => listedDecision(state, own) !== undefined) && isFit(state),
    );
    // What a state shifts can come on every way into it.
    const sure = listing.find((state) => terminals.filter((own) => transition(state, own) === undefined).length < 2);
    if (sure) return { terminal, context: () => search(sure, new Budget(STEPS.eachExample)) };
    for (const state of listing) {
      const context = this.budget.exhausted ? undefined : search(state, this.budget.share(1, STEPS.eachSearch));
      if (context) return { terminal, context: () => context };
    }
    return undefined;
  }

  /** The input that leads to the place, and then a text, as the example of a warning. */
  show({ context: findContext, terminal }: Place, codes: readonly number[], outcome: string): Remarks {
    const [graph, budget, context] = [this.graph(), new Budget(STEPS.eachExample), findContext()];
    const action = context && this.actionOn(this.automaton.states[context.at(-1)!], terminal);
    const ending = context && findEnding(graph, context, action!, { token: terminal }, budget);
    const [parse] = (ending && realize(graph, { context, endings: [ending] }, { rigor: "none" }, budget)) ?? [];
    const before = parse ? textOfCodes(this.grammar, parse.codes.slice(0, parse.mark)) : "";
    const example = before + textOfCodes(this.grammar, codes);
    return { example, details: [`Example: ${markedText(example, before.length)}`, outcome] };
  }
}
