// "whole words". A name, a string or an operator, with the white space after it, takes several moves that have no effect
// and stay near the top of the stack. Those are worked out here, as a finite automaton for each state that is shifted to.
import { decide, REJECT, SHIFT, transition, type State, type Target } from "../../lalr/automaton.ts";
import type { Machine } from "../../machine/machine.ts";
import { keywordsToTry, onlyCloses, targetOf } from "../../machine/shortcuts.ts";
import { getOrCreate, range } from "../../support/collections.ts";

/** How many states a word may have on the stack while it reduces. After a shift it has one or two. */
export const WORD_DEPTH = 3;
/** Before a row's cells: how many states are on the stack, the last of them, and the first. */
const HEADER_LENGTH = 3;
/** Keeps a word from growing into a parser for all that may follow it. */
const MOST_ROWS = 8;
/** Keeps the cells within 16 bits. States that come later are shifted to as usual. */
const MOST_CELLS = 60_000;
/** Rules can reduce in a circle. */
const MOST_STEPS = 16;

export interface Words {
  /** By state: the row for a shift to it, or 0. */
  readonly starts: readonly number[];
  /**
   * By row and symbol: the row after taking that character. Or, leaving the character: 0 to go on from the states of this
   * row, or 1 more than the nonterminal that they reduce to.
   */
  readonly cells: readonly number[];
  /** A tail is the white space after the text of a word. The rows for tails come first, and then those for bodies. */
  readonly firstTail: number;
  readonly firstBody: number;
}

/** Where a word has got to, after a shift. */
interface Place {
  readonly stack: readonly number[];
  /** The text of the word has ended. That is the one position which the engine notes, as the start of the second slot. */
  readonly inTail: boolean;
}

/** The next place, or a cell that ends the word. */
type Step = Place | number;

const STOP = 0;

/** For each state that a word may start with, the states that shift to it. */
function findEntrances(machine: Machine): Map<State, Set<State>> {
  const { automaton, grammar, extents } = machine;
  const entrances = new Map<State, Set<State>>();
  // A word stores an end of its own, which would overwrite the one that a mark has noted.
  if (grammar.tokenInput || extents.marksEnd) return entrances;
  for (const state of automaton.states) {
    for (let index = 0; index < state.firstGoto; index++) {
      const target = machine.skipUnits(state, state.targets[index]);
      if (target >= 0) getOrCreate(entrances, automaton.states[target], () => new Set()).add(state);
    }
  }
  return entrances;
}

export function findWords(machine: Machine, isWanted: boolean): Words {
  const { automaton, grammar, symbols } = machine;
  const width = HEADER_LENGTH + symbols.codes.length;
  const firstTail = grammar.tokens.length - grammar.terminalCount + 1;
  const rows = new Map<Place, readonly Step[]>();
  const firstPlaces = new Map<number, Place>();
  const keywords = new Map<State, ReadonlyMap<number, unknown>>();
  const hasKeywords = (state: State, symbol: number): boolean =>
    getOrCreate(keywords, state, () => keywordsToTry(machine, state)).has(symbol);

  for (const [state, below] of isWanted ? findEntrances(machine) : []) {
    if (firstTail + (rows.size + MOST_ROWS) * width > MOST_CELLS) break;
    const step = createStepper(machine, [...below], hasKeywords);
    const places = new Map<string, Place>();
    const intern = (place: Place): Step => {
      const key = JSON.stringify(place);
      return places.has(key) || places.size < MOST_ROWS ? getOrCreate(places, key, () => place) : STOP;
    };
    const first = intern({ stack: [state.id], inTail: false }) as Place;
    for (const place of places.values()) {
      const steps = range(symbols.codes.length).map((symbol) => step(place, symbol));
      rows.set(
        place,
        steps.map((next) => (typeof next === "number" ? next : intern(next))),
      );
    }
    if (rows.get(first)!.every((next) => next === STOP)) rows.delete(first);
    else firstPlaces.set(state.id, first);
  }

  const tails = [...rows.keys()].filter(({ inTail }) => inTail);
  const ordered = [...tails, ...[...rows.keys()].filter(({ inTail }) => !inTail)];
  const offsets = new Map(ordered.map((place, index) => [place, firstTail + index * width + HEADER_LENGTH]));
  const encode = (step: Step): number => (typeof step === "number" ? step : offsets.get(step)!);
  const encodeRow = (place: Place): number[] => {
    const { stack } = place;
    return [stack.length, stack.at(-1)!, stack[0], ...rows.get(place)!.map(encode)];
  };
  return {
    starts: automaton.states.map(({ id }) => encode(firstPlaces.get(id) ?? 0)),
    cells: [...range(firstTail).fill(0), ...ordered.flatMap(encodeRow)],
    firstTail,
    firstBody: firstTail + tails.length * width,
  };
}

/** Runs the parser on one character, knowing of the stack only that the word lies on one of the states `below`. */
function createStepper(
  machine: Machine,
  below: readonly State[],
  hasKeywords: (state: State, symbol: number) => boolean,
): (from: Place, symbol: number) => Step {
  const { automaton, grammar, symbols, extents, hasEffect } = machine;
  const { states } = automaton;
  const commonTargets = new Map<number, Set<Target>>();
  const commonTarget = (token: number): Target | undefined => {
    const [target, ...others] = getOrCreate(
      commonTargets,
      token,
      () => new Set(below.map((state) => targetOf(machine, state, token))),
    );
    return others.length === 0 ? target : undefined;
  };

  return (from, symbol) => {
    const terminal = symbols.terminals[symbol];
    const stack = [...from.stack];
    /** Whether the engine knows where the token in the second slot starts. */
    let noted = from.inTail;
    let shifted = false;
    let ending = STOP;
    for (let steps = 0, target: Target | undefined; steps < MOST_STEPS && stack.length <= WORD_DEPTH; steps++) {
      if (target === undefined) {
        const state = states[stack.at(-1)!];
        const decision = decide(state, terminal);
        if (decision === REJECT || hasKeywords(state, symbol)) break;
        shifted = decision === SHIFT;
        if (shifted && machine.storesValue(transition(state, terminal)!)) break;
        const isEmpty = !shifted && grammar.rules[decision].elements.length === 0;
        if (stack.length === 1 && (shifted || isEmpty)) noted = !from.inTail;
        // From here a reduction is like one that is fused to reading its last element.
        if (!shifted && !isEmpty) stack.pop();
        target = shifted ? targetOf(machine, state, terminal) : ~decision;
      } else if (target >= 0) {
        stack.push(target);
        target = undefined;
        if (!shifted) continue;
        const needsStart = stack.length === 2 && extents.marks[stack[0]];
        if (stack.length > 2 || (needsStart && !noted)) break;
        return { stack, inTail: from.inTail || needsStart };
      } else {
        const { id, heads, elements } = grammar.rules[~target];
        const height = stack.length - Math.max(0, elements.length - 1);
        if (height < 0 || (hasEffect[id] && !(height === 0 && noted && onlyCloses(machine, id)))) break;
        stack.length = height;
        if (height === 0 && !shifted) ending = 1 + heads[0] - grammar.terminalCount;
        if (height === 0 && grammar.tokens[heads[0]].origin === "padded") break;
        target = height === 0 ? commonTarget(heads[0]) : targetOf(machine, states[stack[height - 1]], heads[0]);
        if (target === undefined) break;
      }
    }
    return ending;
  };
}
