// Deterministic automata over classes of characters. `not before` makes a match depend on the character after it, so a
// state accepts by the next class: these are Mealy machines.
import { groupBy, ListTable, range } from "../support/collections.ts";

export interface DfaState {
  /** By class: the next state. */
  readonly next: Int32Array;
  /** By class: what the text so far has matched if that class comes next, or 0. */
  readonly accepts: Int32Array;
}

/** Any number of automata in one list. State 0 is dead: it matches nothing, and leads to itself. */
export type Dfa = readonly DfaState[];

/** The class of the end of the text. No edge reads it. */
export const END_CLASS = 0;

export function createState(classes: number): DfaState {
  return { next: new Int32Array(classes), accepts: new Int32Array(classes) };
}

export function isAccepting({ accepts }: DfaState): boolean {
  return accepts.some((rule) => rule !== 0);
}

/** The state has one outcome, whatever comes next. So has the dead state. */
export function isFinal({ next, accepts }: DfaState): boolean {
  return next.every((state) => state === 0) && accepts.every((outcome) => outcome === accepts[0]);
}

export function predecessorsIn(dfa: Dfa): number[][] {
  const predecessors = dfa.map((): number[] => []);
  dfa.forEach(({ next }, id) => {
    for (const target of next) if (predecessors[target].at(-1) !== id) predecessors[target].push(id);
  });
  return predecessors;
}

/**
 * By state: the block of those that no text tells apart. This is Moore's refinement, but a round looks only at the states
 * with a successor that has just changed its block, so that a long chain takes linear time.
 */
function findBlocks(dfa: Dfa): number[] {
  const outputs = new ListTable();
  const blocks = dfa.map(({ accepts }) => outputs.intern(Array.from(accepts)));
  const sizes = outputs.lists.map(() => 0);
  for (const block of blocks) sizes[block]++;
  const predecessors = predecessorsIn(dfa);
  for (let unsettled = range(dfa.length); unsettled.length > 0;) {
    const signatures = new ListTable();
    const signatureOf = (id: number): number => signatures.intern(Array.from(dfa[id].next, (next) => blocks[next]));
    const leaving = [...groupBy(unsettled, (id) => blocks[id])].flatMap(([block, members]) => {
      const groups = [...groupBy(members, signatureOf).values()].sort((a, b) => b.length - a.length);
      // The settled members keep the block. If there are none, the largest group does.
      return members.length < sizes[block] ? groups : groups.slice(1);
    });
    for (const group of leaving) {
      sizes[blocks[group[0]]] -= group.length;
      const block = sizes.push(group.length) - 1;
      for (const id of group) blocks[id] = block;
    }
    unsettled = [...new Set(leaving.flat().flatMap((id) => predecessors[id]))];
  }
  return blocks;
}

/** The fewest states that do the same from these starts, and the new number of each start. */
export function minimize(dfa: Dfa, starts: readonly number[]): { dfa: Dfa; starts: number[] } {
  const blocks = findBlocks(dfa);
  const numbers = new Map<number, number>();
  const kept: number[] = [];
  const numberOf = (id: number): number => {
    if (!numbers.has(blocks[id])) numbers.set(blocks[id], kept.push(id) - 1);
    return numbers.get(blocks[id])!;
  };
  const renumbered = [0, ...starts].map(numberOf).slice(1);
  const states: DfaState[] = [];
  for (const id of kept) states.push({ next: dfa[id].next.map(numberOf), accepts: dfa[id].accepts });
  return { dfa: states, starts: renumbered };
}

/** The automata as two tables by row and class. A state's row is its number times the count of classes. */
export function flatten(dfa: Dfa): { moves: Int32Array; accepts: Int32Array } {
  const width = dfa[0].next.length;
  const [moves, accepts] = [new Int32Array(dfa.length * width), new Int32Array(dfa.length * width)];
  dfa.forEach((state, id) => {
    moves.set(
      state.next.map((next) => next * width),
      id * width,
    );
    accepts.set(state.accepts, id * width);
  });
  return { moves, accepts };
}
