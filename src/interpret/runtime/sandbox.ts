// Parses ahead on imagined stacks, with no procedures. A stack is a number that the lookout knows as a depth, and includes
// its top state. Equal stacks have equal numbers.
import type { ag_Remedies, ag_Wording } from "./language.ts";
import { ag_ENDS_SPACE, ag_SHIFTED, type ag_Lookout } from "./lookout.ts";
import { ag_after, ag_Scanner } from "./scanner.ts";
import { ag_endsLine, ag_findBroken, ag_strayEnd } from "./strays.ts";

/** A shift gives a stack, or 0 if the terminal cannot be shifted, or this if the text is complete. */
export const ag_ACCEPTED = -1;
/** In one stretch of white space, each match after this many costs the search a step. */
export const ag_SHORT_SPACE = 64;
/** How many faults a broken token can have and still be deleted as one. */
export const ag_MOST_FAULTS = 8;
/** Packs a state and another number into one key. It is more than there can be states. */
const ag_STATE_UNIT = 2 ** 18;

export class ag_Sandbox {
  /** Of the latest terminal that was read: the stack before it, and where it lies. */
  stack = 0;
  start = 0;
  end = 0;
  /** The stack that the latest terminal was shifted on, after its reductions. */
  shiftedOn = 0;
  /** What is left for the search that is under way. */
  steps = 0;
  /** The terminal of the latest token to be deleted, if that is a broken one. Otherwise 0. */
  broken = 0;
  /** Whether the latest move has ended nested white space. */
  hasLeftSpace = false;
  readonly stacks = new globalThis.Map<number, number>();
  /** By offset and state: where the white space ends that begins there. By offset alone: where a nested comment does. */
  readonly spaces = new globalThis.Map<number, number>();
  readonly source: ag_Scanner;
  readonly scanner: ag_Scanner;
  readonly lookout: ag_Lookout;
  readonly wording: ag_Wording;
  readonly remedies: ag_Remedies;

  constructor(source: ag_Scanner, wording: ag_Wording, remedies: ag_Remedies) {
    this.source = source;
    this.lookout = source.lookout;
    this.scanner = new ag_Scanner(source.lexicon, source.lookout, source.text);
    // A search goes back and forth, so this scanner must never forget its runs.
    this.scanner.farthest = Infinity;
    this.wording = wording;
    this.remedies = remedies;
  }

  /** Starts imagining, and gives the number of the parser's real stack with `state` on top. */
  open(depth: number, state: number): number {
    this.lookout.forget(depth);
    this.lookout.real = depth;
    return this.push(depth, state);
  }

  close(): void {
    this.lookout.real = Infinity;
    this.lookout.imagined.length = 0;
    this.stacks.clear();
    this.spaces.clear();
  }

  push(stack: number, state: number): number {
    const { real, states, imagined } = this.lookout;
    if (stack < real && states[stack] === state) return stack + 1;
    const key = stack * ag_STATE_UNIT + state;
    let pushed = this.stacks.get(key);
    if (pushed === undefined) this.stacks.set(key, (pushed = real + imagined.push(stack, state) / 2));
    return pushed;
  }

  /** Takes a shift or goto, and the reductions that are fused with it. */
  take(stack: number, action: number): number {
    const { lookout } = this;
    const fate = lookout.walk(lookout.syntax.terminals, stack, action, -1);
    this.hasLeftSpace = fate === ag_ENDS_SPACE;
    return fate === ag_SHIFTED ? this.push(lookout.base, lookout.landing) : this.hasLeftSpace ? lookout.base : 0;
  }

  fateOf(terminal: number, stack: number): number {
    return this.lookout.fateOf(terminal, this.lookout.below(stack), this.lookout.topOf(stack));
  }

  shift(stack: number, terminal: number): number {
    if (this.fateOf(terminal, stack) !== ag_SHIFTED) return 0;
    if (terminal === this.scanner.lexicon.end) return ag_ACCEPTED;
    const { base, above, shifter, syntax } = this.lookout;
    stack = base;
    for (const state of above) stack = this.push(stack, state);
    return this.take((this.shiftedOn = this.push(stack, shifter)), syntax.action(shifter, terminal));
  }

  /** Pops so many elements of a rule, and goes to the first of its left sides that can come. */
  reduce(stack: number, rule: number, count: number): number {
    const { syntax } = this.lookout;
    for (; count > 0; count--) stack = this.lookout.below(stack);
    if (rule === syntax.spaceRule) return stack;
    let action = 0;
    for (let index = syntax.headStarts[rule]!; action === 0; index++)
      action = syntax.goto(this.lookout.topOf(stack), syntax.heads[index]!);
    return this.take(stack, action);
  }

  scan(stack: number, at: number): number {
    this.scanner.endReads = this.source.endReads;
    return this.scanner.scan(at, this.lookout.below(stack), this.lookout.topOf(stack));
  }

  /** Passes over white space, and gives the terminal after it, or 0. */
  read(stack: number, at: number): number {
    const { scanner, lookout, remedies, spaces } = this;
    const keyOf = (offset: number, state: number): number => offset * ag_STATE_UNIT + state + 1;
    const [first, from] = [stack, at];
    // While a nested comment is read: the stack that it began on, and where.
    let [outer, opened] = [0, 0];
    at = spaces.get(keyOf(at, lookout.topOf(stack))) ?? at;
    for (let matches = 0; ; matches++) {
      if (matches > ag_SHORT_SPACE) this.steps--;
      const terminal = this.scan(stack, at);
      const { end, rule } = scanner;
      const isGap = terminal === scanner.lexicon.gap;
      let next = 0;
      if (isGap && remedies.skips[lookout.topOf(stack)]) {
        const skipped = rule === remedies.openingRule ? spaces.get(keyOf(at, -1)) : end;
        if (skipped === undefined && outer === 0) [outer, opened] = [stack, at];
        next = skipped ? stack : this.take(stack, lookout.syntax.action(lookout.topOf(stack), remedies.spaceMarker));
        [at, this.hasLeftSpace] = [skipped ?? at, false];
      } else if (terminal === 0) {
        this.hasLeftSpace = lookout.syntax.spaceRule >= 0 && this.fateOf(0, stack) === ag_ENDS_SPACE;
        if (this.hasLeftSpace) next = lookout.base;
      } else if (isGap || (outer !== 0 && end > at)) {
        next = this.shift(stack, terminal);
        if (next > 0 && !isGap) at = end;
      }
      if (next <= 0) {
        if (stack === first && at > from) spaces.set(keyOf(from, lookout.topOf(stack)), at);
        [this.stack, this.start, this.end] = [stack, at, end];
        return terminal;
      }
      stack = next;
      if (this.hasLeftSpace && stack === outer) {
        spaces.set(keyOf(opened, -1), at);
        outer = 0;
      }
    }
  }

  /** Where the token ends that a deletion takes. A broken one goes to the end of its line, unless it closes before. */
  deletionEnd(at: number, state: number): number {
    const { scanner, wording } = this;
    const { text, lexicon } = scanner;
    const [end, vocabulary] = [ag_strayEnd(scanner, wording, at, state), wording.vocabularyOf(state)];
    const skips = this.remedies.skips[state] === 1;
    const isCandidate = (own: number): boolean => (own === lexicon.gap ? skips : wording.covers(vocabulary, own));
    const { index, stop } = ag_findBroken(scanner, at, end, 0, isCandidate);
    this.broken = index < 0 || lexicon.patterns[index] === lexicon.gap ? 0 : lexicon.patterns[index]!;
    if (index < 0) return end;
    // After a bad character, go on in the row that follows the token's first character. For a string, that is its
    // inside.
    const row = lexicon.moves[lexicon.patterns[index + 1]! + scanner.classAt(at)]!;
    let fault = stop;
    for (let faults = 0; faults < ag_MOST_FAULTS && !ag_endsLine(text, fault); faults++) {
      const rest = scanner.run(row, ag_after(text, fault));
      if (rest.end >= 0) return rest.end;
      fault = rest.stop;
    }
    return ag_endsLine(text, stop) ? stop : ag_after(text, stop);
  }
}
