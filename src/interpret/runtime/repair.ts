// Stands between the scanner and the parser, and edits the input so that every lookahead can be shifted.
import type { ag_Edit } from "./edit.ts";
import { ag_PROSPECT } from "./language.ts";
import { ag_ENDS_SPACE, ag_SHIFTED } from "./lookout.ts";
import type { ag_Missing } from "./messages.ts";
import type { ag_Sandbox } from "./sandbox.ts";
import { ag_Search, ag_SEARCH } from "./search.ts";

/** The parse is given up after so many plans in a row that neither take a token nor bring the stack lower. */
export const ag_MOST_IDLE_PLANS = 600;

/**
 * An edit. `lead` and `trail` count the blanks at the ends of its text, which only set it apart from its neighbours.
 */
export interface ag_Change {
  readonly edit: ag_Edit;
  readonly lead: number;
  readonly trail: number;
}

export class ag_Repair {
  /** The next lookahead must be shown to `screen`. Otherwise the scanner has made sure of it. */
  isDue = false;
  /** The terminal that is to be the lookahead in place of the one that was scanned, or 0. It lies at `place`. */
  inserted = 0;
  place = 0;
  /** Where the parser goes on after that. */
  resume = 0;
  /** No insertion lies before this offset: an edit has been made there, or a procedure has seen it. */
  floor = 0;
  readonly changes: ag_Change[] = [];
  plan: number[] = [];
  /**
   * A run is the insertions at one offset. `runLeft` of them are still to be shifted. If it `retreats`, it is placed
   * right after the previous token, before the white space. If it `endsInSpace`, white space may follow it.
   */
  runLeft = 0;
  retreats = false;
  endsInSpace = false;
  /**
   * The offset for which `retreats` was worked out. A later run there reuses that, and saves reading the white space.
   */
  runAt = -1;
  change: ag_Change | undefined = undefined;
  /** The edits of the latest error. Until a token has been shifted that ends after `mark`, all others belong to it too. */
  edits: ag_Edit[] = [];
  mark = -1;
  idlePlans = 0;
  lowest = 0;
  isFinishing = false;
  readonly sandbox: ag_Sandbox;
  readonly search: ag_Search;
  readonly report: (lookahead: number, missing: ag_Missing, edits: ag_Edit[]) => void;

  constructor(sandbox: ag_Sandbox, report: ag_Repair["report"]) {
    this.sandbox = sandbox;
    this.search = new ag_Search(sandbox);
    this.report = report;
  }

  /**
   * Is shown what the scanner has found after white space. `last` is where the token before it ends. Gives its start if it
   * is to be parsed or something inserted, a later offset if it is deleted, and -1 if the parse must be given up.
   */
  screen(terminal: number, at: number, last: number, depth: number, state: number): number {
    const { lookout, remedies } = this.sandbox;
    if (terminal === remedies.spaceMarker) return at;
    // A procedure may have done what the plan did not assume.
    const [edit, offset = at] = this.plan.slice(-2);
    if (offset < at || (offset === at && edit && lookout.fateOf(edit, depth, state) !== ag_SHIFTED)) this.plan = [];
    if (this.plan.length === 0 || offset > at) {
      const fate = lookout.fateOf(terminal, depth, state);
      this.isDue = this.plan.length > 0;
      if (fate === ag_SHIFTED || fate === ag_ENDS_SPACE) return at;
      if (!this.makePlan(terminal, at, last, depth, state)) return -1;
    }
    this.isDue = true;
    const edge = globalThis.Math.max(last, this.floor);
    if (this.plan.at(-2) === 0) return this.remove(at, edge === at && depth > 0, state);
    this.insert(at, edge < at ? edge : at, depth, state);
    return at;
  }

  makePlan(lookahead: number, at: number, last: number, depth: number, state: number): boolean {
    const { sandbox, search } = this;
    const isNew = last > this.mark;
    if (isNew || depth < this.lowest) [this.idlePlans, this.lowest] = [0, depth];
    if (++this.idlePlans > ag_MOST_IDLE_PLANS) return false;
    const stack = sandbox.open(depth, state);
    const repair = this.isFinishing && !isNew ? [] : search.findRepair(stack, at);
    this.plan = repair.length > 0 ? repair : search.findWayOut(stack, at);
    const terminal = repair.length === 2 ? repair[0]! : 0;
    const missing = { terminal, begins: terminal !== 0 && this.begins(sandbox.shift(stack, terminal), at) };
    sandbox.close();
    this.isFinishing = this.plan.length === 2 * ag_SEARCH.terminals;
    [this.mark, this.runLeft] = [globalThis.Math.max(this.mark, at), 0];
    if (isNew) this.report(lookahead, missing, (this.edits = []));
    return this.plan.length > 0;
  }

  /** White space, if the character at this offset would otherwise be read as a part of the token before it. */
  blankBefore(text: string, at: number): string {
    const { scanner, remedies } = this.sandbox;
    const joins = text.charCodeAt(at) > 32 && remedies.joins[scanner.lexicon.classOf(text.codePointAt(at)!)];
    return joins ? remedies.samples[scanner.lexicon.gap]! : "";
  }

  /** `touches`: no white space lies before the token. */
  remove(at: number, touches: boolean, state: number): number {
    const { sandbox } = this;
    const end = sandbox.deletionEnd(at, state);
    const text = touches && sandbox.remedies.skips[state] ? this.blankBefore(sandbox.scanner.text, end) : "";
    this.record({ edit: { kind: "delete", offset: at, end, text }, lead: 0, trail: 0 });
    [this.mark, this.idlePlans] = [globalThis.Math.max(this.mark, end), 0];
    return end;
  }

  /** Whether the token that has just been shifted begins a rule, which the one at this offset goes on with. */
  begins(stack: number, at: number): boolean {
    const { sandbox } = this;
    const { lookout, wording, shiftedOn } = sandbox;
    const next = sandbox.read(stack, at);
    if (sandbox.end === sandbox.start || sandbox.fateOf(next, sandbox.stack) !== ag_SHIFTED) return false;
    const prospect = wording.prospectsOf(lookout.landing);
    return (
      lookout.base === shiftedOn &&
      wording.prospects[prospect] !== 0 &&
      wording.prospects[prospect + ag_PROSPECT.dot] === 1
    );
  }

  /**
   * Decides where a run of insertions goes. That is right after the previous token, at `edge`. It stays at `at` if it
   * begins a rule that the next token goes on with, or if the white space would be read differently after it.
   */
  beginRun(at: number, edge: number, depth: number, state: number): void {
    const { sandbox, plan } = this;
    let [stack, index] = [sandbox.open(depth, state), plan.length - 2];
    for (; index >= 0 && plan[index] !== 0 && plan[index + 1] === at; index -= 2, this.runLeft++)
      if (stack > 0) stack = sandbox.shift(stack, plan[index]!);
    const isReplacement = index >= 0 && plan[index + 1] === at;
    const isOpen = stack > 0 && !isReplacement;
    this.endsInSpace = isOpen && sandbox.remedies.skips[sandbox.lookout.topOf(stack)] === 1;
    if (!this.endsInSpace) this.retreats = false;
    else if (this.runAt !== at) {
      const begins = this.runLeft === 1 && this.begins(stack, at);
      sandbox.read(stack, edge);
      [this.retreats, this.runAt] = [sandbox.start === at && !begins, at];
    }
    sandbox.close();
  }

  insert(at: number, edge: number, depth: number, state: number): void {
    const { remedies, scanner } = this.sandbox;
    if (this.runLeft === 0) this.beginRun(at, edge, depth, state);
    const [terminal, offset] = [this.plan.at(-2)!, this.retreats ? edge : at];
    const sample = remedies.samples[terminal]!;
    const lead = offset === edge && depth > 0 && remedies.skips[state] ? this.blankBefore(sample, 0) : "";
    const trail = this.runLeft === 1 && this.endsInSpace ? this.blankBefore(scanner.text, offset) : "";
    const edit = { kind: "insert", offset, end: offset, text: lead + sample + trail } as const;
    this.change = { edit, lead: lead.length, trail: trail.length };
    [this.inserted, this.place, this.resume] = [terminal, offset, at];
  }

  record(change: ag_Change): void {
    this.plan.length -= 2;
    this.floor = change.edit.end;
    // To insert eof is no edit.
    if (change.edit.text === "" && change.edit.kind === "insert") return;
    this.edits.push(change.edit);
    this.changes.push(change);
  }

  /** Is called when the inserted terminal is shifted. Gives its text. */
  shift(): string {
    this.record(this.change!);
    this.runLeft--;
    return this.sandbox.remedies.samples[this.inserted]!;
  }

  /** Is called before scanning, after a terminal has been inserted. Gives the offset to scan at. */
  leave(at: number): number {
    this.inserted = 0;
    return at === this.place ? this.resume : at;
  }
}
