// Finds text on which a departure (departures.ts) does harm. Two parsers run side by side from it: the ideal one takes
// the action that the rules allow, and the real one follows the tables. Both are then given the same text, a terminal
// at a time, until the ideal one can go on and the real one cannot.
import { targetsOf, type Stack } from "../../interpret/stack.ts";
import { decide, defaultHead, kernelOf, SHIFT, transition, type State, type Target } from "../../lalr/automaton.ts";
import { readFragment, Scanner } from "../../scanner/scanner.ts";
import { hasCode, listCodes, NO_CODES, type CodeSet } from "../../support/code-set.ts";
import { getOrCreate, minimum } from "../../support/collections.ts";
import { PriorityQueue } from "../../support/priority-queue.ts";
import type { StateGraph } from "../search/state-graph.ts";
import type { Budget } from "../search/budget.ts";
import type { Context } from "../search/contexts.ts";
import { reductionsIn, type PlanStep, type Progress } from "../search/plans.ts";
import { codesOfTerminal, readableCodes } from "../../lower/shortest.ts";
import type { Departure } from "./departures.ts";

/** A parser, with the move that brought it here and the parser before that move. */
interface Side {
  readonly top: Stack;
  /** The codes that cannot come next, since the keyword just shifted would then not have been seen. */
  readonly barred: CodeSet;
  readonly step?: PlanStep;
  readonly previous?: Side;
}

interface Pair {
  readonly ideal: Side;
  readonly real: Side;
  readonly length: number;
}

/** Steps from the departure on, to which any way of finishing can be added. */
export interface Continuation extends Progress {
  /** The real parser is expected to fail within these steps. */
  readonly fails: boolean;
}

/** Empty rules can be reduced for ever, so there is a bound on the stacks that reductions alone may lead to. */
const MOST_STACKS = 64;
const MOST_STARTS = 3;
const LONGEST_OVERLAP = 4;
const OVERLAPPING_KEYWORDS = 16;
/** Weighs the text so far against the text that is still needed. Below 1, finishing comes before opening. */
const LENGTH_WEIGHT = 0.75;

function progressOf(side: Side): Progress {
  const steps: PlanStep[] = [];
  for (let past = side; past.step; past = past.previous!) steps.push(past.step);
  return { stack: targetsOf(side.top), steps: steps.reverse() };
}

function pop(top: Stack, count: number): Stack {
  let entry = top;
  for (let left = count; left > 0; left--) entry = entry.below!;
  return entry;
}

export class Continuations {
  private readonly graph: StateGraph;
  private readonly spellings = new Map<number, readonly number[]>();
  private readonly cheapestItems = new Map<Target, { dot: number; cost: number }>();

  constructor(graph: StateGraph) {
    this.graph = graph;
  }

  /** First the departure's text and no more, and then continuations on which the real parser fails. */
  *from(context: Context, departure: Departure, budget: Budget): Generator<Continuation> {
    const top = context.reduce<Stack | undefined>((below, target, depth) => ({ target, below, depth }), undefined)!;
    const start = { top, barred: NO_CODES };
    const queue = new PriorityQueue<Pair>();
    for (const text of this.textsFor(departure)) {
      const real = this.read(start, text, budget);
      for (const ideal of budget.exhausted ? [] : this.depart(start, departure, text, budget)) {
        yield { ...progressOf(ideal), fails: !real };
        if (real) queue.add({ ideal, real, length: 0 }, 0);
      }
    }
    const seen = new Set<string>();
    for (let pair = queue.take(); pair && budget.spend(2); pair = queue.take()) {
      const [idealKey, realKey] = [pair.ideal, pair.real].map((side) => String(targetsOf(side.top)));
      // Once the two stacks are equal, this departure can make no further difference.
      if (idealKey === realKey || seen.has(`${idealKey} ${realKey}`)) continue;
      seen.add(`${idealKey} ${realKey}`);
      for (const terminal of this.nextTerminals(pair.ideal, budget)) {
        const codes = this.spell(terminal);
        if (codes.length === 0 || [pair.ideal, pair.real].some(({ barred }) => hasCode(barred, codes[0]))) continue;
        const ideal = this.read(pair.ideal, codes, budget);
        if (!ideal || (ideal.top.target === ~0 && pair.ideal.top.target === ~0)) continue;
        const next = this.read(pair.real, codes, budget);
        const length = pair.length + codes.length;
        if (budget.exhausted) return;
        if (!next) yield { ...progressOf(ideal), fails: true };
        else queue.add({ ideal, real: next, length }, LENGTH_WEIGHT * length + this.costToClose(ideal.top, top.depth));
      }
    }
  }

  /** The departure's text, and that text lengthened where its end is the beginning of a keyword. */
  private textsFor({ text, terminal }: Departure): (readonly number[])[] {
    if (!text) return [this.spell(terminal)];
    const overlapping = text.flatMap((code, at) =>
      (at === 0 || text.length - at > LONGEST_OVERLAP ? [] : this.graph.grammar.keywords.beginningWith(code))
        .slice(0, OVERLAPPING_KEYWORDS)
        .map((keyword) => [...text.slice(0, at), ...keyword.text])
        .filter((longer) => longer.length > text.length && text.every((own, index) => own === longer[index])),
    );
    return [text, ...overlapping.slice(0, MOST_STARTS)];
  }

  /** Text for a terminal; for a class, if it can be done, a character that starts no keyword. */
  private spell(terminal: number): readonly number[] {
    const { grammar } = this.graph;
    return getOrCreate(this.spellings, terminal, () => {
      const readable = readableCodes(grammar, grammar.tokens[terminal].codes);
      const options = readable.at(-1)! < 128 && readable[0] > 0 ? listCodes(readable) : [];
      const code = options.find((option) => grammar.keywords.beginningWith(grammar.alphabet.fold(option)).length === 0);
      return code === undefined ? codesOfTerminal(grammar, terminal) : [code];
    });
  }

  private shift(side: Side, token: number, codes: readonly number[]): Side | undefined {
    const { top } = side;
    const target = top.target < 0 ? undefined : transition(this.graph.automaton.states[top.target], token);
    if (target === undefined) return undefined;
    const barred = this.graph.grammar.tokens[token].boundary;
    return { top: { target, below: top, depth: top.depth + 1 }, barred, step: { token, codes }, previous: side };
  }

  private reduce(side: Side, rule: number): Side {
    const { grammar, states } = this.graph.automaton;
    const below = pop(side.top, grammar.rules[rule].elements.length);
    const head = defaultHead(grammar.rules[rule], states[below.target]);
    const top = { target: transition(states[below.target], head)!, below, depth: below.depth + 1 };
    return { top, barred: side.barred, step: { rule, head }, previous: side };
  }

  /**
   * Runs the parser on some text, as though nothing came after it. Undefined on a syntax error, or if the budget runs
   * out.
   */
  private read(from: Side, codes: readonly number[], budget: Budget): Side | undefined {
    const { grammar, states } = this.graph.automaton;
    const scanner = new Scanner(grammar, readFragment(codes));
    let side = from;
    for (let at = 0; side.top.target !== ~0;) {
      if (!budget.spend(1 / 4)) return undefined;
      const { target } = side.top;
      if (target >= 0 && at === codes.length) break;
      const lookahead = target < 0 ? undefined : scanner.scan(states[target], at);
      // Scanning costs more where many keywords begin alike.
      if (lookahead) budget.spend(grammar.keywords.beginningWith(grammar.alphabet.fold(codes[at])).length / 16);
      const decision = lookahead ? decide(states[target], lookahead.terminal) : ~target;
      if (decision === SHIFT) {
        const { terminal, start, end } = lookahead!;
        side = this.shift(side, terminal, codes.slice(start, end))!;
        at = end;
      } else if (decision > 0) side = this.reduce(side, decision);
      else return undefined;
    }
    return side;
  }

  /** A parser and all that reductions alone can make of it, whatever the lookahead. */
  private afterReductions(from: Side, budget: Budget): Side[] {
    const sides = [from];
    for (let index = 0; index < sides.length && sides.length < MOST_STACKS && budget.spend(1 / 2); index++) {
      for (const rule of reductionsIn(this.graph, sides[index].top.target)) {
        if (rule !== 0) sides.push(this.reduce(sides[index], rule));
      }
    }
    return sides;
  }

  private nextTerminals(side: Side, budget: Budget): Set<number> {
    const { states } = this.graph.automaton;
    const terminals = new Set<number>();
    for (const { top } of this.afterReductions(side, budget)) {
      const state = states[top.target] as State | undefined;
      for (const terminal of state?.expected.subarray(0, state.firstGoto) ?? []) terminals.add(terminal);
    }
    budget.spend(terminals.size / 16);
    return terminals;
  }

  /** Takes the departure's action, and any reductions that let its terminal be shifted, and reads the rest of its text. */
  private depart(start: Side, { action, terminal }: Departure, text: readonly number[], budget: Budget): Side[] {
    const length = Math.max(1, this.graph.grammar.tokens[terminal].text.length);
    const ready =
      action === SHIFT ? [start] : action > 0 ? this.afterReductions(this.reduce(start, action), budget) : [];
    const shifted = ready.flatMap((side) => this.shift(side, terminal, text.slice(0, length)) ?? []);
    return shifted.slice(0, MOST_STARTS).flatMap((side) => this.read(side, text.slice(length), budget) ?? []);
  }

  /** Roughly, the length of the text that finishes the rules that are open above a depth. */
  private costToClose(top: Stack, depth: number): number {
    const { graph } = this;
    let total = 0;
    for (let entry = top; entry.depth >= depth && entry.below;) {
      const { target } = entry;
      const { dot, cost } = getOrCreate(this.cheapestItems, target, () => {
        const items = kernelOf(graph.automaton, target);
        const costs = items.map((item) =>
          graph.grammar.rules[item.rule].elements.slice(item.dot).reduce((sum, id) => sum + graph.costOf(id), 0),
        );
        const least = minimum(costs, Infinity);
        return { dot: items[costs.indexOf(least)].dot, cost: least };
      });
      total += cost;
      entry = pop(entry, dot);
    }
    return total;
  }
}
