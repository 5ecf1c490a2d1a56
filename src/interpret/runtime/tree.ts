// Builds a syntax tree. What has been read but belongs to no node yet lies in one list of parts, and each slot of the stack
// marks where its own begin. So a rule that makes no node has nothing to do, unless it gives labels.
import { ag_LITERAL, ag_MUTED, ag_OUTCOME, type ag_Node, type ag_TreePlan } from "./language.ts";
import { ag_ORDER } from "./parts.ts";

export class ag_TreeBuilder {
  /** By slot: the count of parts below it, and where its token starts. The parser keeps these up to date. */
  readonly marks: number[] = [];
  readonly starts: readonly number[];
  count = 0;
  readonly parts: (ag_Node | string)[] = [];
  /** By part: its label or 0; and the next part that may be unlabelled, so that labelling skips what is done. */
  readonly labels: number[] = [];
  readonly nexts: number[] = [];
  /** Scratch space. A node gets a copy of just its own children, since an array that has grown keeps spare room. */
  readonly children: ag_Node[] = [];
  readonly comments: ag_Node[] = [];
  /** Empty nodes lie before the next token, unless they turn out to end a longer one. */
  readonly floating: ag_Node[] = [];
  error: ag_Node | undefined = undefined; // #if WITH_ERROR_TOKEN
  readonly plan: ag_TreePlan;
  readonly text: string;

  constructor(plan: ag_TreePlan, text: string, starts: readonly number[]) {
    this.plan = plan;
    this.text = text;
    this.starts = starts;
  }

  add(part: ag_Node | string): void {
    const index = this.count++;
    this.parts[index] = part;
    this.labels[index] = 0;
    this.nexts[index] = index + 1;
  }

  leaf(kind: number, start: number, end: number): ag_Node {
    return { kind: this.plan.kindNames[kind]!, start, end, text: this.text.slice(start, end) };
  }

  shift(terminal: number, start: number, end: number): void {
    const kind = this.plan.tokenKinds[terminal]!;
    if (kind !== 0) this.add(kind === ag_LITERAL ? this.text.slice(start, end) : this.leaf(kind, start, end));
  }

  // #if WITH_REPAIR
  insert(terminal: number, sample: string, at: number): void {
    const kind = this.plan.tokenKinds[terminal]!;
    if (kind !== 0) this.add(kind === ag_LITERAL ? sample : { ...this.leaf(kind, at, at), missing: true });
  }
  // #endif

  // #if WITH_ERROR_TOKEN
  /** The error token has the text that recovery has abandoned. */
  shiftError(terminal: number, start: number, last: number): void {
    const kind = this.plan.tokenKinds[terminal]!;
    if (kind === 0) return;
    this.add((this.error = this.leaf(kind, start, start > last ? start : last)));
    if (start > last) this.floating.push(this.error);
  }

  /** Extends the error token's text over what recovery discards, unless a node has been made around it by then. */
  discard(end: number): void {
    const { error } = this;
    if (error && error === this.parts[this.count - 1])
      [error.end, error["text"]] = [end, this.text.slice(error.start, end)];
  }
  // #endif

  /** A procedure that moves back can make white space be read again. */
  comment(kind: number, start: number, end: number): void {
    if (kind !== 0 && start >= (this.comments.at(-1)?.end ?? 0)) this.comments.push(this.leaf(kind, start, end));
  }

  /** Is called when a rule has been popped. `last` is where the latest token ends. */
  reduce(rule: number, head: number, length: number, depth: number, last: number): void {
    const { marks, labels, nexts } = this;
    const { steps } = this.plan;
    let step = this.plan.ruleSteps[rule]!;
    const outcome = steps[step++]!;
    for (; steps[step] !== 0; step += 2) {
      const element = steps[step + 1]!;
      const from = marks[depth + element]!;
      const to = element + 1 < length ? marks[depth + element + 1]! : this.count;
      for (let index = from; index < to; index = nexts[index]!) labels[index] ||= steps[step]!;
      if (from < to) nexts[from] = to;
    }
    if (outcome === ag_OUTCOME.node) this.close(this.plan.tokenKinds[head]!, marks[depth]!, this.starts[depth]!, last);
    else if (outcome !== ag_OUTCOME.none) {
      this.count = marks[depth]!;
      this.comment(outcome - ag_OUTCOME.comment, this.starts[depth]!, last);
    }
  }

  close(kind: number, mark: number, start: number, last: number): void {
    const { parts, labels, children, floating, count, plan } = this;
    let empties = 0;
    let childCount = 0;
    for (let index = mark; index < count; index++) {
      const part = parts[index]!;
      if (typeof part === "string") continue;
      if (part.start === part.end) empties++;
      if (labels[index]! <= ag_MUTED) children[childCount++] = part;
    }
    const node = plan.create(
      kind,
      start,
      start > last ? start : last,
      childCount === 0 ? [] : children.slice(0, childCount),
    );
    for (let index = mark; index < count; index++)
      if (labels[index]! > ag_MUTED) plan.attach(node, labels[index]!, parts[index]);
    if (empties > 1) globalThis.Object.defineProperty(node, ag_ORDER, { value: parts.slice(mark, count) });
    if (start > last) floating.push(node);
    else for (let empty; (empty = floating.pop());) if (empty.start > last) empty.start = empty.end = last;
    this.count = mark;
    this.add(node);
  }

  finish(): ag_Node {
    const root = this.parts[0] as ag_Node;
    root["comments"] = this.comments;
    return root;
  }
}
