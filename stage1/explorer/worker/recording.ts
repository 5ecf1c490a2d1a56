// One parse with all its steps. The interpreter's stacks never change, so any step can be shown again.
import { compactTree, type TreeNode } from "../../../src/inspect/parse-tree.ts";
import { outlineSyntaxTree } from "../../../src/inspect/syntax-tree.ts";
import { traceDiagnostics } from "../../../src/inspect/trace-text.ts";
import { followChoices } from "../../../src/inspect/trace.ts";
import { EXIT } from "../../../src/interpret/constants.ts";
import { createInterpreter } from "../../../src/interpret/interpreter.ts";
import { createExpectedTokens } from "../../../src/interpret/messages.ts";
import { type Interpret, type Step, isAccepted } from "../../../src/interpret/run.ts";
import { stackEntries, START, type ParseNode, type Stack } from "../../../src/interpret/stack.ts";
import type { Automaton } from "../../../src/lalr/automaton.ts";
import { formatCount } from "../../../src/limits.ts";
import { findFloor, groupBy } from "../../../src/support/collections.ts";
import { abbreviate } from "../../../src/support/wording.ts";
import type { Link, Moment, Move, Place, Slice, TreeRow, Verdict } from "../protocol.ts";
import { activeRules } from "./active-rules.ts";
import { outlineOf, type OutlineRow } from "./outline.ts";
import { placeIn, rulePhrase, stateLink, tokenLink, tokenStyle } from "./phrases.ts";
import { stepPhrase, writtenToken, type PlacedInput } from "./step-phrases.ts";

const STACK_SHOWN = 100;
const PROBLEMS_SHOWN = 100;
/** A conflict can make the parser reduce without end, and an input that fills the memory would do so on each visit. */
const MOST_STEPS = { always: 100_000, eachCode: 1000 };
const BEGINNING: Step = { kind: "resume", before: START, after: START, offset: 0 };

/** An interpreter that follows the choices afresh in each run. */
export function interpreterWith(automaton: Automaton, choices: readonly number[]): Interpret {
  const interpret = createInterpreter(automaton);
  return (codes, options) => interpret(codes, { ...options, choose: followChoices(choices).choose });
}

export class Recording {
  readonly verdict: Verdict;
  private readonly automaton: Automaton;
  private readonly expectedTokens: (stack: Stack) => number[];
  private readonly input: PlacedInput;
  private readonly errorCount: number;
  private readonly steps = [BEGINNING];
  /** For each step, how much of the text it leaves read. */
  private readonly offsets: number[];
  private trees = new Map<ParseNode, TreeNode>();
  /** Of a grammar with `syntax tree`, to be shown at the last step. */
  private readonly syntaxTree?: TreeNode;
  private roots: readonly TreeNode[] = [];
  private readonly folded: Set<string>;
  private outline: OutlineRow[] = [];

  /** `folded` holds the folded nodes of the tree, and can be handed on to another recording of the same input. */
  constructor(automaton: Automaton, input: PlacedInput, choices: readonly number[], folded: Set<string>) {
    this.automaton = automaton;
    this.expectedTokens = createExpectedTokens(automaton);
    this.input = input;
    this.folded = folded;
    const { grammar } = automaton;
    const mostSteps = MOST_STEPS.always + MOST_STEPS.eachCode * input.codes.length;
    const run = interpreterWith(automaton, choices)(input.codes, {
      mostSteps,
      repairs: true,
      buildsTree: grammar.scanning && grammar.settings["syntax tree"],
      onStep: (step) => this.steps.push(step),
    });
    this.syntaxTree = run.syntaxTree && outlineSyntaxTree(grammar, run.syntaxTree);
    // An inserted token can lie before white space that has been read.
    let read = 0;
    this.offsets = this.steps.map(({ offset }) =>
      this.positionOf(grammar.scanning ? (read = Math.max(read, offset)) : offset),
    );
    this.errorCount = run.errors.length;
    const errors = run.errors.slice(0, PROBLEMS_SHOWN).map((error) => ({
      ...error,
      expected: error.expected ?? this.expectedAfter(error.shifted).map(({ text }) => text),
    }));
    const accepted = isAccepted(run);
    const trace = { accepted, exit: run.exit, end: run, errors, procedures: [], unusedChoices: [] };
    const last = this.steps.length - 1;
    const problems = traceDiagnostics(trace, input, "").map((diagnostic, index) => {
      const { severity, message, line, column, details = [], hint } = diagnostic;
      const { offset } = errors[index] ?? run;
      const step = this.steps.findIndex((each) => each.kind === "error" && each.offset === offset);
      return {
        severity,
        message: `${line}:${column}: ${message}`,
        details: hint ? [...details, hint] : details,
        offset: this.positionOf(offset),
        step: step < 0 ? last : step,
      };
    });
    const isStopped = run.exit === EXIT.running;
    if (isStopped) {
      const message = `${run.line}:${run.column}: the parse has not ended after ${formatCount(mostSteps)} steps`;
      const details = ["a conflict can make the parser reduce without end; anagram trace goes further"];
      problems.push({ severity: "warning", message, details, offset: this.offsets[last], step: last });
    }
    this.verdict = { outcome: isStopped ? "stopped" : accepted ? "accepted" : "rejected", problems, steps: last };
  }

  move(move: Move): Moment {
    const { grammar } = this.automaton;
    const step = Math.max(0, Math.min(this.stepFor(move), this.verdict.steps));
    const stack = this.steps[step].after;
    const entries = stackEntries(stack);
    this.roots = step === this.verdict.steps && this.syntaxTree ? [this.syntaxTree] : this.growTrees(entries);
    this.layOutTrees();
    const offset = this.offsets[step];
    return {
      step,
      action: step === 0 ? ["Start"] : stepPhrase(this.automaton, this.input, this.steps[step], this.errorCount),
      isComplete: this.steps[step].kind === "accept",
      offset,
      bookmark: step === this.verdict.steps ? { step: Infinity } : { offset, later: step - this.stepsAt(offset).first },
      stack: entries
        .slice(-STACK_SHOWN)
        .reverse()
        .map((entry) => ({
          state: entry.target < 0 ? undefined : stateLink(entry.target, String(entry.target)),
          token: entry.node && tokenLink(grammar, writtenToken(this.automaton, entry)),
          input: this.placeOf(entry.node ?? { start: 0, end: 0 }),
        })),
      depth: entries.length,
      rules: activeRules(this.automaton, stack).map(({ rule, dot, enclosing }) => ({
        phrase: rulePhrase(grammar, rule, dot),
        place: placeIn(grammar, grammar.rules[rule].span),
        enclosing,
      })),
      expected: this.expectedAfter(this.beforeLookahead(step)),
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
          label: node.missing ? `${node.label} (missing)` : node.label,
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

  private expectedAfter(stack: Stack): Link[] {
    const links = this.expectedTokens(stack).map((id) => tokenLink(this.automaton.grammar, id));
    return [...groupBy(links, ({ text }) => text).values()].map(([link]) => link);
  }

  private positionOf(offset: number): number {
    const { positions } = this.input;
    return positions[Math.min(offset, positions.length - 1)];
  }

  private placeOf({ start, end }: Place): Place {
    return { start: this.positionOf(start), end: this.positionOf(end) };
  }

  private stepFor(move: Move): number {
    if ("step" in move) return move.step;
    if ("later" in move) {
      const { first, last } = this.stepsAt(move.offset);
      return this.offsets[last] < move.offset ? last : Math.min(first + move.later, last);
    }
    if ("offset" in move) return this.stepAt(move.offset, move.states ?? []);
    let step = move.from + move.direction;
    while (this.steps[step] && !["shift", "discard", "error"].includes(this.steps[step].kind)) step += move.direction;
    return step;
  }

  /** The steps that leave the input read up to this offset, or else as near to it as any do. */
  private stepsAt(offset: number): { first: number; last: number } {
    const last = findFloor(this.offsets, offset);
    return { first: findFloor(this.offsets, this.offsets[last] - 1) + 1, last };
  }

  /** The last step before the text at this offset is read, unless something of more interest happens there first. */
  private stepAt(offset: number, states: readonly number[]): number {
    const { first, last } = this.stepsAt(offset);
    const here = this.steps.slice(first, last + 1);
    const found = [
      here.findIndex(({ after }) => states.includes(after.target)),
      here.findIndex(({ kind }) => kind === "error"),
    ].find((index) => index >= 0);
    return found === undefined ? last : first + found;
  }

  /**
   * The stack to work out the expected tokens from: that before this step's lookahead caused any reduction, and before
   * the end of input was shifted. After either, some valid lookaheads would no longer fit.
   */
  private beforeLookahead(step: number): Stack {
    const { length } = this.input.codes;
    let stack = this.steps[step].after;
    for (let at = step; ; at--) {
      const { kind, terminal, before, after, offset } = this.steps[at];
      // In a scan grammar the end of input takes up no room.
      const isPastEnd = this.automaton.grammar.scanning
        ? kind === "shift" && after.node!.start >= length
        : offset > length;
      if (["shift", "discard", "resume"].includes(kind) && !isPastEnd) return stack;
      if (terminal !== undefined) stack = before;
    }
  }

  /** A step changes only the top of the stack, so the other trees are kept. */
  private growTrees(entries: readonly Stack[]): TreeNode[] {
    const { grammar } = this.automaton;
    const nodes = entries.flatMap(({ node }) =>
      node && node.token !== grammar.whiteSpace?.skip && grammar.tokens[node.token].kind !== "marker" ? [node] : [],
    );
    this.trees = new Map(
      nodes.map((node) => [node, this.trees.get(node) ?? compactTree(grammar, node, this.input.textOf)]),
    );
    return [...this.trees.values()];
  }

  private layOutTrees(): void {
    this.outline = outlineOf(this.roots, (node) => this.folded.size > 0 && this.folded.has(keyOf(node)));
  }
}

/** The same for a node at every step, and in every version of the grammar. */
function keyOf({ label, start, end }: TreeNode): string {
  return [label, start, end].join();
}
