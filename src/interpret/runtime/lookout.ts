// Asks the stack whether a terminal can come, by making the reductions that it calls for without touching the stack.
import { ag_REDUCE, ag_SHIFT, type ag_Syntax } from "./language.ts";

/** What would become of a terminal. One that `nonassoc` refuses can still come, as far as the scanner is concerned. */
export const ag_CANNOT_COME = 0;
export const ag_SHIFTED = 1;
const ag_REFUSED = 2;
export const ag_BELOW_FLOOR = 3;

/** Shorter walks are not worth remembering. */
const ag_SHORT_WALK = 24;

/** A left side that a procedure could choose instead, and the walk as it was there. */
interface ag_Alternative {
  readonly base: number;
  readonly above: number[];
  readonly action: number;
  readonly trail: number;
}

export class ag_Lookout {
  /** The lowest slot that has been written since the last question. The parser keeps this up to date. */
  low = 0;
  /**
   * By depth, goto and terminal: the answers of long walks. A right-recursive list would otherwise be walked again for
   * each of its items, in quadratic time.
   */
  readonly answers: globalThis.Map<number, number>[] = [];
  readonly syntax: ag_Syntax;
  /** The parser's stack. The current state is in no slot yet. */
  readonly states: readonly number[];

  constructor(syntax: ag_Syntax, states: readonly number[]) {
    this.syntax = syntax;
    this.states = states;
  }

  fateOf(terminal: number, depth: number, state: number): number {
    if (this.answers.length > this.low + 1) this.answers.length = this.low + 1;
    this.low = depth;
    return this.walk(terminal, depth, (state << 2) | ag_SHIFT, -1);
  }

  /**
   * Starts with a goto that is due. The stack is the slots below `base`, and then those in `above`. A walk with a floor
   * stops when it has popped to that depth, and remembers nothing.
   */
  walk(terminal: number, base: number, action: number, floor: number): number {
    const { syntax, states, answers } = this;
    let above: number[] = [];
    let alternatives: ag_Alternative[] | undefined;
    let trail: [globalThis.Map<number, number>, number][] | undefined;
    for (let steps = 0, idle = 0; ; steps++, idle++) {
      let fate = action === 0 || idle > syntax.patience ? ag_CANNOT_COME : -1;
      if (fate < 0 && above.length === 0 && floor < 0 && (steps > ag_SHORT_WALK || alternatives)) {
        const known = (answers[base] ??= new globalThis.Map());
        const key = action * syntax.terminals + terminal;
        fate = known.get(key) ?? -1;
        // Unless the walk succeeds from here, this will stand.
        if (fate < 0) (trail ??= []).push([known.set(key, ag_CANNOT_COME), key]);
      }
      if (fate < 0 && (action & 3) === ag_SHIFT) {
        const state = action >> 2;
        action = syntax.action(state, terminal);
        if (syntax.listing(state, terminal) === 0) fate = ag_CANNOT_COME;
        else if ((action & 3) !== ag_REDUCE) fate = action === 0 ? ag_REFUSED : ag_SHIFTED;
        else if (syntax.lengths[action >> 2] === 0) above.push(state);
      }
      if (fate > 0) {
        for (const [known, key] of trail ?? []) known.set(key, fate);
        return fate;
      }
      if (fate === ag_CANNOT_COME) {
        const next = alternatives?.pop();
        if (!next) return fate;
        ({ base, above, action } = next);
        if (trail) trail.length = next.trail;
        continue;
      }

      const rule = action >> 2;
      for (let left = syntax.lengths[rule]! - 1; left > 0; left--)
        if (above.pop() === undefined) [base, idle] = [base - 1, 0];
      if (base <= floor) return ag_BELOW_FLOOR;
      const uncovered = above.length > 0 ? above[above.length - 1]! : states[base - 1]!;
      action = 0;
      for (let index = syntax.headStarts[rule]!; index < syntax.headStarts[rule + 1]!; index++) {
        const own = syntax.goto(uncovered, syntax.heads[index]!);
        if (action === 0) action = own;
        else if (own !== 0 && floor < 0)
          (alternatives ??= []).push({ base, above: [...above], action: own, trail: trail?.length ?? 0 });
      }
    }
  }
}
