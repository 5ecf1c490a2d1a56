// Finds witnesses. A witness is a whole sentence whose derivation takes the action that a departure denies. The parser
// has been run on it, and has been seen to take another action there.
import type { Run, Step } from "../../interpret/run.ts";
import { decide, SHIFT } from "../../lalr/automaton.ts";
import { getOrCreate } from "../../support/collections.ts";
import { withoutEnd } from "../example.ts";
import type { StateGraph } from "../search/state-graph.ts";
import { Budget } from "../search/budget.ts";
import { findContexts, type Context } from "../search/contexts.ts";
import { finish, isReduction } from "../search/plans.ts";
import { realize } from "../search/realize.ts";
import type { Parse } from "../search/replay.ts";
import { Continuations, type Continuation } from "./continuations.ts";
import type { Departure } from "./departures.ts";

export interface Witness {
  readonly departure: Departure;
  /** The sentence as the rules derive it. */
  readonly parse: Parse;
  /** Its codes, without the end of input. */
  readonly codes: readonly number[];
  /** The offset up to which the parser could follow that derivation, were it not for the departure. */
  readonly followed: number;
  readonly run: Run;
  /** What the parser does from the marked place on, up to its first error. */
  readonly steps: readonly Step[];
}

/**
 * How many stacks are tried of each of two kinds: those on which the rules' action is right, and those on which the
 * parser's own reduction is also wrong.
 */
const CONTEXTS = 6;
const STEPS_FOR_CONTEXTS = 3000;
const CONTINUATIONS = 6;

export class WitnessSearch {
  private readonly graph: StateGraph;
  private readonly continuations: Continuations;
  /** Hundreds of keywords may hide the same name, and so ask for the same contexts. */
  private readonly contexts = new Map<string, (index: number, budget: Budget) => Context | undefined>();

  constructor(graph: StateGraph) {
    this.graph = graph;
    this.continuations = new Continuations(graph);
  }

  /** Sentences on which the parser departs there. It rejects some of them, and may accept others. */
  *find(departure: Departure, budget: Budget): Generator<Witness> {
    const tried = new Set<string>();
    const sources = this.contextSources(departure);
    for (let index = 0; index < CONTEXTS; index++) {
      for (const source of sources) {
        const context = budget.exhausted ? undefined : source(index, budget);
        if (!context || tried.has(String(context))) continue;
        tried.add(String(context));
        let count = 0;
        for (const continuation of this.continuations.from(context, departure, budget.share(1 / 3))) {
          const witness = this.confirm(departure, context, continuation, budget.share(1 / 2));
          if (witness) yield witness;
          if (++count === CONTINUATIONS || budget.exhausted) break;
        }
      }
    }
  }

  private contextSources({ cause, subject, state, action, terminal }: Departure) {
    const seen = cause === "keyword" ? subject : terminal;
    const taken = decide(this.graph.automaton.states[state], seen);
    const allowed = { action, terminal, right: true };
    const demands = [[allowed], ...(taken > 0 ? [[allowed, { action: taken, terminal: seen, right: false }]] : [])];
    return demands.map((demand) =>
      getOrCreate(this.contexts, `${state} ${JSON.stringify(demand)}`, () => {
        const own = new Budget(STEPS_FOR_CONTEXTS);
        const search = findContexts(this.graph, state, demand, own);
        const found: (Context | undefined)[] = [];
        return (index, budget) => {
          const before = own.spent;
          while (found.length <= index) found.push(search.next().value ?? undefined);
          budget.spend(own.spent - before);
          return found[index];
        };
      }),
    );
  }

  /**
   * Completes a continuation to a sentence whose derivation the parser would follow everywhere but at the departure.
   * Failing that, to one that it would follow up to the offset `followed`.
   */
  private complete(
    context: Context,
    start: Continuation,
    budget: Budget,
  ): Pick<Witness, "parse" | "followed"> | undefined {
    const { graph } = this;
    const rest = finish(graph, start.stack, budget);
    if (!rest) return undefined;
    const plan = { context, endings: [[...start.steps, ...rest]] };
    const rigor = "all but the mark";
    const share = budget.share(1 / 2);
    const [whole] = realize(graph, plan, { rigor }, share) ?? [];
    if (whole) return { parse: whole, followed: Infinity };
    if (!start.fails && share.exhausted) return undefined;

    // Other departures, or this one again, may spoil every ending. Then ask the parser to follow only the continuation,
    // or only its first shift.
    const firstShift = start.steps.findIndex((step) => !isReduction(step));
    for (const count of new Set([start.steps.length, firstShift + 1])) {
      const [parse] = realize(graph, plan, { rigor, freeFrom: context.length - 1 + count }, budget.share(1 / 2)) ?? [];
      const codes = start.steps.slice(0, count).flatMap((step) => (isReduction(step) ? [] : step.codes!));
      if (parse) return { parse, followed: parse.mark + codes.length };
    }
    return undefined;
  }

  private confirm(departure: Departure, context: Context, start: Continuation, budget: Budget): Witness | undefined {
    const { graph } = this;
    const sentence = this.complete(context, start, budget);
    if (!sentence) return undefined;
    const { parse, followed } = sentence;
    const codes = withoutEnd(graph.grammar, parse.codes);
    const steps: Step[] = [];
    let [offset, failed] = [0, false];
    const run = graph.run(codes, budget, {
      onStep(step) {
        if (offset >= parse.mark && !failed) steps.push(step);
        failed ||= step.kind === "error";
        offset = step.offset;
      },
    });
    const witness = { departure, parse, codes, followed, run, steps };
    return departsThere(witness) && (followed === Infinity || run.errors.length > 0) ? witness : undefined;
  }
}

/**
 * Whether the outcome is due to this departure alone: any error comes before the part that the parser need not follow.
 */
export function isSoleCause({ run, followed }: Witness): boolean {
  return (run.errors[0]?.offset ?? 0) < followed;
}

/** The parser's steps while it stands at the marked place, which end with a shift or an error. */
export function stepsAtMark({ steps }: Witness): readonly Step[] {
  return steps.slice(0, steps.findIndex(({ kind }) => kind !== "reduce") + 1);
}

function departsThere(witness: Witness): boolean {
  const { cause, subject, state, action, terminal } = witness.departure;
  const steps = stepsAtMark(witness);
  if (cause === "distinguish keywords") return steps.length > 0 && steps.every((step) => step.terminal !== subject);
  const step = steps.find(({ before }) => before.target === state);
  if (!step) return false;
  // Go by the step made in the departure's own state. An error step holds the lookahead of the state that backtracking
  // returned to.
  if (cause === "keyword") return step.terminal === subject;
  return action === SHIFT ? step.kind !== "shift" || step.terminal !== terminal : step.rule !== action;
}
