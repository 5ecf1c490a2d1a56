// Finds the edits for a syntax error. A plan is a list of them, the last first: each has a terminal to insert, or 0 for a
// deletion, and an offset.
import { ag_ACCEPTED, type ag_Sandbox } from "./sandbox.ts";

export const ag_SEARCH = {
  /** Edits are a repair if `enough` tokens can be shifted after them, and a perfect repair if `horizon` tokens can. */
  enough: 3,
  horizon: 1000,
  /** A perfect repair may have so many edits more than the cheapest, whose next error would need at least as many. */
  extra: 1,
  /** A search has at most so many steps. Each error earns some, and so does each token that its repair has let pass. */
  steps: 20_000,
  perError: 40,
  perToken: 30,
  /**
   * A way out inserts at most so many terminals at a time. Before the end of the text, it completes at most so many
   * rules.
   */
  terminals: 20,
  rules: 100,
} as const;

/** A point that edits and shifts have led to, after any white space. `edit` is -1 for a shift. */
interface ag_Point {
  readonly stack: number;
  readonly at: number;
  readonly edit: number;
  readonly before: ag_Point | undefined;
}

/** Breadth first, after Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers". */
export class ag_Search {
  credit: number = ag_SEARCH.steps;
  readonly seen = new globalThis.Set<number>();
  /** Of the latest trial: how many tokens it has shifted, and where it has stopped. */
  shifted = 0;
  reach = 0;
  readonly sandbox: ag_Sandbox;

  constructor(sandbox: ag_Sandbox) {
    this.sandbox = sandbox;
  }

  isNew(stack: number, at: number): boolean {
    return this.seen.size < this.seen.add(stack * (this.sandbox.scanner.text.length + 1) + at).size;
  }

  /** Makes an edit and parses on, until that fails or joins an earlier trial. Adds the points that can be edited further. */
  attempt(from: ag_Point, edit: number, level: ag_Point[]): ag_Point | undefined {
    const { sandbox } = this;
    const isDeletion = edit === 0;
    if (isDeletion ? from.at >= sandbox.scanner.text.length : from.edit === 0) return undefined;
    let stack = isDeletion ? from.stack : sandbox.shift(from.stack, edit);
    let at = isDeletion ? sandbox.deletionEnd(from.at, sandbox.lookout.topOf(stack)) : from.at;
    let [edited, before]: (ag_Point | undefined)[] = [undefined, from];
    for (this.shifted = 0; stack > 0 && this.shifted < ag_SEARCH.horizon; this.shifted++) {
      sandbox.steps--;
      const terminal = sandbox.read(stack, at);
      [stack, this.reach] = [sandbox.stack, sandbox.start];
      const isNew = this.isNew(stack, this.reach);
      if (!isNew && (this.shifted === 0 || this.shifted >= ag_SEARCH.enough)) break;
      // Nothing can be edited after eof, which takes no text.
      if (this.shifted < ag_SEARCH.enough && (!edited || at > before!.at)) {
        before = { stack, at: this.reach, edit: edited ? -1 : edit, before };
        edited ??= before;
        if (isNew) level.push(before);
      }
      at = sandbox.end;
      if ((stack = sandbox.shift(stack, terminal)) === 0) break;
    }
    if (stack === ag_ACCEPTED) this.shifted = ag_SEARCH.horizon;
    return this.shifted >= ag_SEARCH.enough ? edited : undefined;
  }

  /** The cheapest repair that gets furthest. If another error follows that soon, a dearer one is taken that leaves none. */
  findRepair(stack: number, at: number): number[] {
    const { sandbox } = this;
    let best: ag_Point | undefined;
    let [reach, shifted] = [-1, 0];
    sandbox.steps = this.credit + ag_SEARCH.perError;
    this.isNew(stack, at);
    let level: ag_Point[] = [{ stack, at, edit: -1, before: undefined }];
    // A broken token is best replaced by a whole one of its kind, so that is tried first.
    sandbox.broken = 0;
    if (at < sandbox.scanner.text.length) sandbox.deletionEnd(at, sandbox.lookout.topOf(stack));
    const edits =
      sandbox.broken === 0
        ? sandbox.remedies.edits
        : [sandbox.broken, ...globalThis.Array.from(sandbox.remedies.edits)];
    search: for (let extra = 0; level.length > 0 && extra <= ag_SEARCH.extra; extra += best ? 1 : 0) {
      const next: ag_Point[] = [];
      for (const from of level) {
        for (let index = 0; index < edits.length; index++) {
          if (sandbox.steps <= 0) break search;
          const repair = this.attempt(from, edits[index]!, next);
          const isPerfect = this.shifted === ag_SEARCH.horizon;
          if (!repair || !(isPerfect || (extra === 0 && this.reach > reach))) continue;
          [best, reach, shifted] = [repair, this.reach, this.shifted];
          if (isPerfect) break search;
        }
      }
      level = next;
    }
    this.seen.clear();
    const earned = globalThis.Math.max(sandbox.steps, 0) + shifted * ag_SEARCH.perToken;
    this.credit = globalThis.Math.min(earned, ag_SEARCH.steps);
    const plan: number[] = [];
    for (; best?.before; best = best.before) if (best.edit >= 0) plan.push(best.edit, best.before.at);
    return plan;
  }

  /**
   * Follows the shortest way to finish, and inserts it up to where the next token fits. A token that fits nowhere is
   * deleted. At the end of the text the plan is empty only if there is no way.
   */
  findWayOut(stack: number, at: number): number[] {
    const { sandbox } = this;
    const { lookout, scanner } = sandbox;
    const { exitOf, exits, links, samples } = sandbox.remedies;
    const isAtEnd = at >= scanner.text.length;
    const plan: number[] = [];
    // Where a conflict has been resolved, the parser may take the terminals of one rule for those of another.
    let planned = stack;
    way: for (let rules = 0; planned > 0 && (isAtEnd || rules < ag_SEARCH.rules); rules++) {
      const below = lookout.below(planned);
      const exit = exitOf(lookout.topOf(planned), below > 0 ? lookout.topOf(below) : 0);
      if (exit === 0) break;
      for (let link = exits[exit + 2]!; link !== 0; link = links[link + 1]!) {
        const terminal = links[link]!;
        if (!isAtEnd && samples[terminal] === "") break way;
        if (plan.length === 2 * ag_SEARCH.terminals || (stack = sandbox.shift(stack, terminal)) <= 0) break way;
        plan.unshift(terminal, at);
        if (!isAtEnd && sandbox.shift(stack, sandbox.scan(stack, at)) !== 0) return plan;
      }
      planned = sandbox.reduce(planned, exits[exit]!, exits[exit + 1]!);
    }
    return isAtEnd ? plan : [0, at];
  }
}
