// The parser's stack. While an engine runs, it keeps the numbers here in variables of the same names.

// #if WITH_RESTORE
/** A copy of a slot. If its value is a list, "length" is how long that was, since reductions append to it. */
interface ag_Slot {
  state: number;
  value: unknown;
  length: number;
  start: number; // #if WITH_TEXTS
  end: number; // #if WITH_TEXTS
}
// #endif

export class ag_Stack {
  /** A slot holds a state, and the value of the token that led out of it. The current state is in no slot yet. */
  readonly states: number[] = [];
  readonly values: unknown[] = [undefined];
  readonly starts: number[] = []; // #if WITH_TEXTS
  readonly ends: number[] = []; // #if WITH_TEXTS
  state = 0;
  depth = 0;
  /** The depth up to which the arrays need not grow. */
  room = 0;
  /** Since the lookahead was last needed there has been a shift, a procedure or neither: see `Commitment`. */
  committed = $BY_SHIFT;
  /** The state after the last shift or procedure, which an error goes back to. */
  anchor = 0;
  /** The state and depth after the last shift, from which an error works out what was expected. */
  shifted = 0;
  shiftedDepth = 0;
  /** The states from "keptFrom" up to that depth, as they were then. They hold if the position is still "keptAt". */
  readonly kept: number[] = [];
  keptFrom = 0;
  keptAt = -1;
  /** The states of the last rehearsal, the lowest depth that it popped to, and the depth where it stopped. */
  readonly spare: number[] = [];
  lowest = 0;
  reached = 0;
  readonly maxDepth: number;
  readonly overflow: (at: number) => never;

  constructor(maxDepth: number, overflow: (at: number) => never) {
    this.maxDepth = maxDepth;
    this.overflow = overflow;
  }

  grow(depth: number, at: number): number {
    if (depth > this.maxDepth) this.overflow(at);
    this.room = globalThis.Math.min(2 * depth + 16, this.maxDepth);
    // A store past an array's end would make V8 drop the engine's code.
    for (let slot = this.states.length; slot <= this.room + $SPARE_SLOTS; slot++) {
      this.states[slot] = this.values[slot] = this.kept[slot] = 0;
      this.starts[slot] = this.ends[slot] = 0; // #if WITH_TEXTS
    }
    return this.room;
  }

  /** Is called before a slot below "shiftedDepth" is overwritten. */
  keepStates(index: number, shiftedDepth: number, at: number): void {
    if (this.keptAt !== at) [this.keptAt, this.keptFrom] = [at, shiftedDepth];
    for (; this.keptFrom > index; this.keptFrom--) this.kept[this.keptFrom - 1] = this.states[this.keptFrom - 1]!;
  }

  /** The state that was in a slot after the last shift. */
  shiftedState(index: number, at: number): number {
    return (this.keptAt === at && index >= this.keptFrom ? this.kept : this.states)[index]!;
  }

  // #if WITH_FOLLOW || WITH_RESYNCH
  /** Makes the current state the anchor, and after a shift also the one that the next error starts from. */
  setAnchor(isShifted: boolean): void {
    this.anchor = this.state;
    this.low = this.anchorDepth = this.depth; // #if WITH_RESTORE
    if (isShifted) [this.shifted, this.shiftedDepth] = [this.state, this.depth];
  }
  // #endif

  // #if WITH_ERROR_TOKEN || WITH_RESYNCH
  popTo(depth: number): void {
    if (depth < this.depth) this.state = this.states[(this.depth = depth)]!;
  }
  // #endif

  // #if WITH_RESYNCH
  /** Makes the last rehearsal real. */
  adoptSpare(at: number): void {
    if (this.reached > this.room) this.grow(this.reached, at);
    for (let slot = this.lowest; slot <= this.reached; slot++) this.states[slot] = this.spare[slot]!;
    this.state = this.states[(this.depth = this.reached)]!;
  }
  // #endif

  // #if WITH_RESTORE
  /** Recovery undoes the reductions since the anchor. The slots from "low" up to the anchor have been copied for that. */
  anchorDepth = 0;
  low = 0;
  readonly preserved: ag_Slot[] = [];

  /** Is called before a slot below "low" is overwritten. Gives the new "low". */
  preserve(index: number, low: number): number {
    for (let slot = low - 1; slot >= index; slot--) {
      const value = this.values[slot];
      this.preserved[slot] = {
        state: this.states[slot]!,
        value,
        length: globalThis.Array.isArray(value) ? value.length : -1,
        start: this.starts[slot]!, // #if WITH_TEXTS
        end: this.ends[slot]!, // #if WITH_TEXTS
      };
    }
    return index;
  }

  restore(): void {
    for (this.depth = this.anchorDepth; this.low < this.depth; this.low++) {
      const slot = this.preserved[this.low]!;
      const list = slot.value as unknown[];
      [this.states[this.low], this.values[this.low]] = [slot.state, slot.value];
      [this.starts[this.low], this.ends[this.low]] = [slot.start, slot.end]; // #if WITH_TEXTS
      if (slot.length >= 0 && list.length > slot.length) list.length = slot.length;
    }
  }
  // #endif
}
