// Asks the stack whether a terminal can come, by making the reductions that it calls for without touching the stack.
import { ag_REDUCE, ag_SHIFT, type ag_Syntax } from "./language.ts";

/** What would become of a terminal. One that `nonassoc` refuses can still come, as far as the scanner is concerned. */
export const ag_CANNOT_COME = 0;
export const ag_SHIFTED = 1;
export const ag_REFUSED = 2;
const ag_BELOW_FLOOR = 3;
export const ag_ENDS_SPACE = 4; // #if WITH_REPAIR

/** Shorter walks are not worth remembering. */
const ag_SHORT_WALK = 24;
/** A remembered answer is one number: `fate + 8 * landing + ag_DEPTH_UNIT * base`. */
const ag_DEPTH_UNIT = 2 ** 24;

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
  /**
   * The stack on which the latest walk found its terminal shifted. It is the real slots below `base`, then the states
   * in `above`, which empty rules have pushed, and then `shifter`, which shifts. `landing` is the first state above
   * `base`.
   */
  base = 0;
  above: number[] = [];
  shifter = 0;
  landing = 0;
  // #if WITH_REPAIR
  /**
   * While repairs are tried, a depth above `real` stands for a stack that exists only here. For each, `imagined` has the
   * depth below it and its top state. Walks then take only the first valid left side.
   */
  real = Infinity;
  readonly imagined: number[] = [];
  // #endif
  readonly syntax: ag_Syntax;
  /** The parser's stack. The current state is in no slot yet. */
  readonly states: readonly number[];

  constructor(syntax: ag_Syntax, states: readonly number[]) {
    this.syntax = syntax;
    this.states = states;
  }

  below(depth: number): number {
    if (depth > this.real) return this.imagined[2 * (depth - this.real) - 2]!; // #if WITH_REPAIR
    return depth - 1;
  }

  topOf(depth: number): number {
    if (depth > this.real) return this.imagined[2 * (depth - this.real) - 1]!; // #if WITH_REPAIR
    return this.states[depth - 1]!;
  }

  /** Drops the answers about slots that have changed. */
  forget(depth: number): void {
    if (this.real < Infinity) return; // #if WITH_REPAIR
    if (this.answers.length > this.low + 1) this.answers.length = this.low + 1;
    this.low = depth;
  }

  fateOf(terminal: number, depth: number, state: number): number {
    this.forget(depth);
    return this.walk(terminal, depth, (state << 2) | ag_SHIFT, -1);
  }

  /**
   * Starts with a goto that is due. The stack is the slots below `base`, and then those in `above`. A walk with a floor
   * stops when it has popped to that depth, and remembers nothing. The terminal 0 follows the default reductions, and the
   * number after the last terminal stops at the first state.
   */
  walk(terminal: number, base: number, action: number, floor: number): number {
    const { syntax, answers } = this;
    let above: number[] = [];
    let alternatives: ag_Alternative[] | undefined;
    let trail: [globalThis.Map<number, number>, number][] | undefined;
    let [remembers, chooses, state] = [floor < 0, floor < 0, 0];
    chooses &&= this.real === Infinity; // #if WITH_REPAIR
    for (let steps = 0, idle = 0; ; steps++, idle++) {
      let fate = action === 0 || idle > syntax.patience ? ag_CANNOT_COME : -1;
      if (fate < 0 && above.length === 0 && remembers && (steps > ag_SHORT_WALK || alternatives)) {
        const known = (answers[base] ??= new globalThis.Map());
        const key = 2 * (action * (syntax.terminals + 1) + terminal) + +chooses;
        const answer = known.get(key);
        // The answer is "cannot come" for now. A walk that succeeds corrects all the answers on its trail.
        if (answer === undefined) (trail ??= []).push([known.set(key, ag_CANNOT_COME), key]);
        else [fate, base] = [answer % 8, globalThis.Math.floor(answer / ag_DEPTH_UNIT)];
        if (fate === ag_SHIFTED)
          [fate, remembers, action] = [-1, false, (((answer! % ag_DEPTH_UNIT) >> 3) << 2) | ag_SHIFT];
      }
      // #if WITH_REPAIR
      if (fate < 0 && (action & 3) === ag_SHIFT && terminal === syntax.terminals)
        [fate, state] = [ag_SHIFTED, action >> 2];
      // #endif
      if (fate < 0 && (action & 3) === ag_SHIFT) {
        state = action >> 2;
        action = syntax.action(state, terminal);
        if (terminal !== 0 && syntax.listing(state, terminal) === 0) fate = ag_CANNOT_COME;
        else if ((action & 3) !== ag_REDUCE) fate = action === 0 ? ag_REFUSED : ag_SHIFTED;
        else if (syntax.lengths[action >> 2] === 0) above.push(state);
      }
      const rule = action >> 2;
      for (let left = fate < 0 ? syntax.lengths[rule]! - 1 : 0; left > 0; left--)
        if (above.pop() === undefined) [base, idle] = [this.below(base), 0];
      if (fate < 0 && rule === syntax.spaceRule && terminal % syntax.terminals === 0) fate = ag_ENDS_SPACE; // #if WITH_REPAIR
      if (fate > 0) {
        [this.base, this.above, this.shifter, this.landing] = [base, above, state, above[0] ?? state];
        for (const [known, key] of trail ?? []) known.set(key, fate + 8 * this.landing + ag_DEPTH_UNIT * base);
        return fate;
      }
      if (fate === ag_CANNOT_COME) {
        const next = alternatives?.pop();
        if (!next) return fate;
        ({ base, above, action } = next);
        if (trail) trail.length = next.trail;
        continue;
      }

      if (base <= floor) return ag_BELOW_FLOOR;
      const uncovered = above.length > 0 ? above[above.length - 1]! : this.topOf(base);
      action = 0;
      for (let index = syntax.headStarts[rule]!; index < syntax.headStarts[rule + 1]!; index++) {
        const own = syntax.goto(uncovered, syntax.heads[index]!);
        if (action === 0) action = own;
        else if (own !== 0 && chooses)
          (alternatives ??= []).push({ base, above: [...above], action: own, trail: trail?.length ?? 0 });
      }
    }
  }
}
