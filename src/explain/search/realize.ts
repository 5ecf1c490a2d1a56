// Turns a plan, whose tokens have no text yet, into parses of real input. Each token starts with its shortest readable
// text. If the real parser would read that differently, the text of the tokens near the failure is varied.
import { elementRead } from "../../lalr/automaton.ts";
import type { Grammar } from "../../lower/grammar.ts";
import { BLANK, isWordCode } from "../../support/characters.ts";
import { hasCode } from "../../support/code-set.ts";
import { countUp } from "../../support/collections.ts";
import type { Budget } from "./budget.ts";
import { expand, spellTerminal, variantsOf, type Phrase } from "./phrases.ts";
import { isReduction, type Plan, type PlanStep, type Shift } from "./plans.ts";
import { replay, type Parse, type Script, type ScriptMove } from "./replay.ts";
import type { StateGraph } from "./state-graph.ts";

/** Nobody would read a longer example. */
const LONGEST = 2000;

/** The `element` of a reduction that is a step of the plan, as opposed to one inside the derivation of a shifted token. */
const PLANNED = -1;

type Phrases = ReadonlyMap<Shift, Phrase>;

interface Failure {
  /** How many steps of the plan succeeded, over all its endings. More is better. */
  readonly progress: number;
  /** The shifts next to the step that failed, whose text is worth varying. */
  readonly suspects: readonly Shift[];
}

/** Words are set apart from one another, and keywords from all that could run into them. */
function wantsSpace({ tokens, endTokens }: Grammar, before: ScriptMove, after: ScriptMove): boolean {
  const [left, right] = [tokens[before.token], tokens[after.token]];
  const [ends, begins] = [isWordCode(before.codes.at(-1)), isWordCode(after.codes[0])];
  if (hasCode(left.boundary, after.codes[0])) return true;
  if (endTokens.includes(right.id) || after.codes[0] <= BLANK) return false;
  return (ends && (begins || left.kind === "keyword")) || (begins && right.kind === "keyword");
}

/**
 * Replaces empty white space by `space` between texts that would run together. Empty white space that is a step of the
 * plan stays, since the example depends on it.
 */
function spaceOut(graph: StateGraph, moves: readonly ScriptMove[], space: Phrase): ScriptMove[] {
  const { grammar } = graph;
  const texts = moves.filter(({ codes }) => codes.length > 0);
  // If white space can be skipped at several places between two texts, use the last: at an earlier one the parser would
  // give the blank to a rule that names it.
  const gaps = new Map<number, ScriptMove>();
  let next = 0;
  for (const move of moves) {
    if (move === texts[next]) next++;
    if (move.rule === grammar.whiteSpace?.emptyRule && move.element !== PLANNED) gaps.set(next, move);
  }
  const isWanted = (gap: number): boolean =>
    gap > 0 && gap < texts.length && wantsSpace(grammar, texts[gap - 1], texts[gap]);
  const spaced = new Set([...gaps].flatMap(([gap, move]) => (isWanted(gap) ? [move] : [])));
  return moves.flatMap((move) => {
    if (!spaced.has(move)) return [move];
    return space.map((part, index) => ({
      ...part,
      codes: part.rule === undefined ? spellTerminal(graph, part.token, 0) : [],
      step: move.step,
      whole: move.whole && index === space.length - 1,
    }));
  });
}

function writeMoves(graph: StateGraph, steps: readonly PlanStep[], phrases: Phrases): ScriptMove[] {
  // Each use of a class gets its next character, so that the names in an example differ.
  const turns = new Map<number, number>();
  const spell = (terminal: number): readonly number[] => spellTerminal(graph, terminal, countUp(turns, terminal) - 1);
  return steps.flatMap((planned, step): ScriptMove[] => {
    if (isReduction(planned)) {
      return [{ token: planned.head, rule: planned.rule, element: PLANNED, codes: [], step, whole: false }];
    }
    return phrases.get(planned)!.map(({ token, rule, element, codes }, index, { length }) => {
      const text = codes ?? (rule === undefined ? spell(token) : []);
      return { token, rule, element, codes: text, step, whole: index === length - 1 };
    });
  });
}

function shiftsOf(graph: StateGraph, { context }: Plan): Shift[] {
  const { automaton, grammar } = graph;
  return context.slice(1).map((state, index) => ({
    token: graph.tokenBetween(context[index], state),
    from: elementRead(grammar, automaton.states[state]),
  }));
}

/** A derivation of white space that is a single readable character, if the grammar has one. */
function findSpace(graph: StateGraph, budget: Budget): Phrase | undefined {
  const { whiteSpace, tokens, tokenInput } = graph.grammar;
  if (!whiteSpace || tokenInput || graph.costOf(whiteSpace.token) >= 2) return undefined;
  return expand(graph, budget, whiteSpace.skip, whiteSpace.skip, tokens[whiteSpace.skip].rules[1]);
}

/** A parse for each ending of the plan, all with the same text up to the mark. */
export function realize(
  graph: StateGraph,
  plan: Plan,
  terms: Pick<Script, "rigor" | "overlooked" | "freeFrom">,
  budget: Budget,
): Parse[] | undefined {
  const prefix = plan.prefix ?? shiftsOf(graph, plan);
  const parses = plan.endings.map((ending) => [...prefix, ...ending]);
  const shiftsIn = (steps: readonly PlanStep[]): Shift[] => steps.filter((step): step is Shift => !isReduction(step));
  const shortest = new Map<Shift, Phrase>();
  for (const shifts of parses.map(shiftsIn)) {
    const length = shifts.reduce((sum, { token, codes }) => sum + (codes?.length ?? graph.shortest.costs[token]), 0);
    if (length > LONGEST) return undefined;
    for (const shift of shifts) {
      const { token, from = token, codes } = shift;
      const phrase = codes ? [{ token, element: token, codes }] : expand(graph, budget, from, token);
      if (!phrase) return undefined;
      shortest.set(shift, phrase);
    }
  }

  const attempt = (phrases: Phrases, space: Phrase | undefined): Parse[] | Failure => {
    const found: Parse[] = [];
    let progress = 0;
    for (const steps of parses) {
      const plain = writeMoves(graph, steps, phrases);
      const moves = space ? spaceOut(graph, plain, space) : plain;
      const markedMove = moves.findIndex(({ step }) => step === prefix.length);
      const parse = replay(graph, { ...terms, moves, markedMove, markedState: plan.context.at(-1)! });
      // Scanning takes longer where there are many keywords.
      budget.spend(moves.length * (1 + graph.grammar.terminalCount / 256));
      if (typeof parse === "number") {
        const { step } = moves[parse];
        const near = [...shiftsIn(steps.slice(step)).slice(0, 2), ...shiftsIn(steps.slice(0, step)).slice(-2)];
        return { progress: progress + step, suspects: near.filter(({ codes }) => !codes) };
      }
      found.push(parse);
      progress += steps.length;
    }
    return found;
  };

  /** The first change to one token that gets the parser further. */
  const improve = (phrases: Phrases, failure: Failure, space: Phrase | undefined) => {
    for (const suspect of failure.suspects) {
      for (const variant of variantsOf(graph, budget, phrases.get(suspect)!)) {
        if (budget.exhausted) return undefined;
        const changed = new Map(phrases).set(suspect, variant);
        const result = attempt(changed, space);
        if (Array.isArray(result) || result.progress > failure.progress) return { phrases: changed, result };
      }
    }
    return undefined;
  };

  const starts = [];
  for (const space of new Set([findSpace(graph, budget), undefined])) {
    const result = attempt(shortest, space);
    if (Array.isArray(result)) return result;
    starts.push({ space, result });
  }
  for (const { space, result } of starts) {
    for (let best = improve(shortest, result, space); best; best = improve(best.phrases, best.result, space)) {
      if (Array.isArray(best.result)) return best.result;
    }
  }
  return undefined;
}
