// One parse with all its steps. The interpreter's stacks never change, so any step can be shown again.
import { compactTree, type TreeNode } from "../../../src/explain/parse-tree.ts";
import type { TraceInput } from "../../../src/explain/trace-input.ts";
import { traceDiagnostics } from "../../../src/explain/trace-text.ts";
import { isAccepted } from "../../../src/explain/trace.ts";
import { createInterpreter, type Step } from "../../../src/interpret/interpreter.ts";
import { expectedTokens } from "../../../src/interpret/messages.ts";
import { stackEntries, START, type ParseNode, type Stack } from "../../../src/interpret/stack.ts";
import type { Automaton } from "../../../src/lalr/automaton.ts";
import { findFloor, groupBy } from "../../../src/support/collections.ts";
import { abbreviate } from "../../../src/support/spelling.ts";
import type { Moment, Move, Phrase, Place, Slice, TreeRow, Verdict } from "../protocol.ts";
import { activeRules } from "./active-rules.ts";
import { outlineOf, type OutlineRow } from "./outline.ts";
import { placeIn, rulePhrase, stateLink, tokenLink, tokenStyle } from "./phrases.ts";
import type { Positions } from "./positions.ts";

const STACK_SHOWN = 100;
const PROBLEMS_SHOWN = 100;
const BEGINNING: Step = { kind: "resume", before: START, after: START, offset: 0 };

export class Recording {
  readonly verdict: Verdict;
  private readonly automaton: Automaton;
  private readonly input: TraceInput;
  private readonly positions: Positions;
  private readonly steps = [BEGINNING];
  /** For each step, how much of the text it leaves read. */
  private readonly offsets: number[];
  private trees = new Map<ParseNode, TreeNode>();
  private readonly folded = new Set<string>();
  private outline: OutlineRow[] = [];

  constructor(automaton: Automaton, input: TraceInput, positions: Positions, choices: readonly number[]) {
    this.automaton = automaton;
    this.input = input;
    this.positions = positions;
    let chosen = 0;
    const run = createInterpreter(automaton)(input.codes, {
      choose: ({ heads }) => (heads.includes(choices[chosen]) ? choices[chosen++] : undefined),
      onStep: (step) => this.steps.push(step),
    });
    this.offsets = this.steps.map(({ offset }) => this.positionOf(offset));
    const errors = run.errors.slice(0, PROBLEMS_SHOWN).map((error) => ({ ...error, expected: [] }));
    const accepted = isAccepted(run);
    const trace = { accepted, exit: run.exit, end: run, errors, procedures: [], unusedChoices: [] };
    const last = this.steps.length - 1;
    const problems = traceDiagnostics(trace, input, "").map(({ severity, message, line, column }, index) => {
      const { offset } = errors[index] ?? run;
      const step = this.steps.findIndex((each) => each.kind === "error" && each.offset === offset);
      return {
        severity,
        message: `${line}:${column}: ${message}`,
        offset: this.positionOf(offset),
        step: step < 0 ? last : step,
      };
    });
    this.verdict = { outcome: accepted ? "accepted" : "rejected", problems, steps: last };
  }

  move(move: Move): Moment {
    const { grammar } = this.automaton;
    const step = Math.max(0, Math.min(this.stepFor(move), this.verdict.steps));
    const stack = this.steps[step].after;
    const entries = stackEntries(stack);
    this.growTrees(entries);
    const expected = groupBy(
      expectedTokens(this.automaton, this.beforeLookahead(step)),
      (id) => grammar.tokens[id].label,
    );
    return {
      step,
      action: step === 0 ? ["Start"] : this.describe(this.steps[step]),
      isComplete: this.steps[step].kind === "accept",
      offset: this.offsets[step],
      stack: entries
        .slice(-STACK_SHOWN)
        .reverse()
        .map(({ target, node }) => ({
          state: target < 0 ? undefined : stateLink(target, String(target)),
          token: node && tokenLink(grammar, node.token),
          input: this.placeOf(node ?? { start: 0, end: 0 }),
        })),
      depth: entries.length,
      rules: activeRules(this.automaton, stack).map(({ rule, dot, enclosing }) => ({
        phrase: rulePhrase(grammar, rule, dot),
        place: placeIn(grammar, grammar.rules[rule].span),
        enclosing,
      })),
      expected: [...expected.values()].map(([id]) => tokenLink(grammar, id)),
    };
  }

  treeRows(from: number, count: number): Slice<TreeRow> {
    const { grammar } = this.automaton;
    const items = this.outline.slice(from, from + count).map(({ depth, chain }): TreeRow => {
      const last = chain.at(-1)!;
      const nodes = chain.map((node) => {
        const token = grammar.tokens[node.token];
        const { span } = node.rule === undefined ? token : grammar.rules[node.rule];
        return {
          label: node.label,
          style: tokenStyle(token),
          input: this.placeOf(node),
          place: placeIn(grammar, span),
        };
      });
      const expanded = last.children.length > 0 ? !this.folded.has(keyOf(last)) : undefined;
      return { depth, nodes, text: last.text && abbreviate(last.text, 80), expanded };
    });
    return { total: this.outline.length, items };
  }

  toggleTreeRow(row: number): void {
    const node = this.outline[row]?.chain.at(-1);
    if (node && !this.folded.delete(keyOf(node))) this.folded.add(keyOf(node));
    this.layOutTrees();
  }

  private positionOf(offset: number): number {
    return this.positions[Math.min(offset, this.positions.length - 1)];
  }

  private placeOf({ start, end }: Place): Place {
    return { start: this.positionOf(start), end: this.positionOf(end) };
  }

  private stepFor(move: Move): number {
    if ("step" in move) return move.step;
    if ("offset" in move) return this.stepAt(move.offset, move.states ?? []);
    let step = move.from + move.direction;
    while (this.steps[step] && !["shift", "discard", "error"].includes(this.steps[step].kind)) step += move.direction;
    return step;
  }

  /** The last step before the text at this offset is read, unless something of more interest happens there first. */
  private stepAt(offset: number, states: readonly number[]): number {
    const last = findFloor(this.offsets, offset);
    const first = findFloor(this.offsets, this.offsets[last] - 1) + 1;
    const here = this.steps.slice(first, last + 1);
    const found = [
      here.findIndex(({ after }) => states.includes(after.target)),
      here.findIndex(({ kind }) => kind === "error"),
    ].find((index) => index >= 0);
    return found === undefined ? last : first + found;
  }

  /** Reductions that were made for one lookahead would rule out the others, and so would reading the end of input. */
  private beforeLookahead(step: number): Stack {
    let stack = this.steps[step].after;
    for (let at = step; ; at--) {
      const { kind, terminal, before, offset } = this.steps[at];
      if (["shift", "discard", "resume"].includes(kind) && offset <= this.input.codes.length) return stack;
      if (terminal !== undefined) stack = before;
    }
  }

  private describe({ kind, terminal, rule }: Step): Phrase {
    const { grammar } = this.automaton;
    if (kind === "reduce") return ["Reduce ", ...rulePhrase(grammar, rule!)];
    if (kind === "accept") return ["Accept"];
    if (kind === "resume") return ["Resume after the error"];
    return [{ shift: "Shift ", discard: "Discard ", error: "Syntax error at " }[kind], tokenLink(grammar, terminal!)];
  }

  /** A step changes only the top of the stack, so the other trees are kept. */
  private growTrees(entries: readonly Stack[]): void {
    const { grammar } = this.automaton;
    const nodes = entries.flatMap(({ node }) => (node && node.token !== grammar.whiteSpace?.skip ? [node] : []));
    this.trees = new Map(
      nodes.map((node) => [node, this.trees.get(node) ?? compactTree(grammar, node, this.input.textOf)]),
    );
    this.layOutTrees();
  }

  private layOutTrees(): void {
    this.outline = outlineOf([...this.trees.values()], (node) => this.folded.size > 0 && this.folded.has(keyOf(node)));
  }
}

/** The same for a node at every step. */
function keyOf({ token, start, end }: TreeNode): string {
  return [token, start, end].join();
}
