// The interpreter of scan grammars. It scans, words its errors, recovers, repairs and builds trees by the same code as a
// generated parser.
import { decide, defaultHead, REJECT, SHIFT, skipsSpace, transition, type Automaton } from "../lalr/automaton.ts";
import type { Action } from "../lower/grammar.ts";
import type { Scanning } from "../lower/scan/scanning.ts";
import { lazy } from "../support/collections.ts";
import { EXIT } from "./constants.ts";
import { lexiconOf, syntaxOf } from "./language.ts";
import { remediesOf, type Remedies } from "./remedies.ts";
import type { Interpret, InterpreterOptions, Position, ProcedureCall, Run, Step, SyntaxFailure } from "./run.ts";
import type { ag_TreePlan, ag_Wording } from "./runtime/language.ts";
import { ag_Lines, ag_startOf } from "./runtime/lines.ts";
import { ag_Lookout } from "./runtime/lookout.ts";
import { ag_describe, type ag_Missing } from "./runtime/messages.ts";
import { ag_Recovery } from "./runtime/recovery.ts";
import { ag_Repair } from "./runtime/repair.ts";
import { ag_Sandbox } from "./runtime/sandbox.ts";
import { ag_Scanner } from "./runtime/scanner.ts";
import { ag_TreeBuilder } from "./runtime/tree.ts";
import { NO_CHILDREN, pop, push, reduce, START, type ParseNode, type Stack } from "./stack.ts";
import { treePlanOf } from "./tree-plan.ts";
import { wordingOf } from "./wording/index.ts";

/** What all runs share. The tables are made on demand, since most runs need none of them. */
interface Tables {
  readonly automaton: Automaton;
  readonly limit: number;
  readonly wording: () => ag_Wording;
  readonly remedies: () => Remedies;
  readonly treePlan: () => ag_TreePlan;
}

export function createScanInterpreter(automaton: Automaton, limit: number): Interpret {
  const [syntax, lexicon] = [syntaxOf(automaton), lexiconOf(automaton.grammar)];
  const wording = lazy(() => wordingOf(automaton));
  const remedies = lazy(() => remediesOf(automaton, wording()));
  const treePlan = lazy(() => treePlanOf(automaton.grammar));
  return (codes, options = {}) => {
    const states: number[] = [];
    const scanner = new ag_Scanner(
      lexicon,
      new ag_Lookout(syntax, states),
      automaton.grammar.alphabet.textOf(Array.from(codes)),
    );
    return new Interpreter({ automaton, limit, wording, remedies, treePlan }, scanner, states, options).run();
  };
}

interface Lookahead {
  readonly terminal: number;
  readonly end: number;
  /** The procedure of a scanned token. */
  readonly action?: Action;
}

class Interpreter {
  private readonly automaton: Automaton;
  private readonly scanning: Scanning;
  private readonly tables: Tables;
  private readonly scanner: ag_Scanner;
  /** The states of `stack` but for its top, for the scanner to ask about. */
  private readonly states: number[];
  /** By slot: where its token starts, and where the token before it ends. */
  private readonly starts: number[] = [];
  private readonly befores: number[] = [];
  private readonly options: InterpreterOptions;
  private readonly lines: ag_Lines;
  private readonly recovery?: ag_Recovery;
  private readonly repair?: ag_Repair;
  private readonly builder?: ag_TreeBuilder;
  private readonly procedures: ProcedureCall[] = [];
  private readonly errors: SyntaxFailure[] = [];
  private stack = START;
  /** The stack on which the lookahead was scanned, and the lowest of its slots that has been written since. */
  private scanned = START;
  private overwritten = 0;
  /** The lowest slot that recovery has popped, or -1. The error token begins there. */
  private abandoned = -1;
  /** The lookahead starts at `at`. */
  private lookahead?: Lookahead;
  private at: number;
  /** Where the latest token ends. */
  private last: number;
  private exit: number = EXIT.running;
  private steps = 0;

  constructor(tables: Tables, scanner: ag_Scanner, states: number[], options: InterpreterOptions) {
    const { automaton, wording, remedies, treePlan } = tables;
    const { scanning, errorToken, settings } = automaton.grammar;
    this.automaton = automaton;
    this.scanning = scanning!;
    this.tables = tables;
    this.scanner = scanner;
    this.states = states;
    this.options = options;
    this.lines = new ag_Lines(scanner.text);
    this.last = this.at = ag_startOf(scanner.text);
    if (errorToken !== undefined) this.recovery = new ag_Recovery(scanner, wording(), errorToken);
    if (settings["repair errors"] && options.repairs)
      this.repair = new ag_Repair(new ag_Sandbox(scanner, wording(), remedies()), (terminal, missing, edits) => {
        this.step("error", this.stack, terminal);
        this.report(missing, edits);
      });
    if (options.buildsTree) this.builder = new ag_TreeBuilder(treePlan(), scanner.text, this.starts);
    if (options.start !== undefined) this.lookahead = { terminal: options.start, end: this.at };
    if (options.start !== undefined && this.recovery) this.recovery.floor = 1;
  }

  run(): Run {
    const { mostSteps = Infinity } = this.options;
    while (this.exit === EXIT.running && this.steps < mostSteps) {
      const { target } = this.stack;
      if (target < 0) this.reduce(~target);
      else if (!this.lookahead) this.scan();
      else if (this.lookahead.terminal === this.scanning.nested?.marker) this.shift(this.lookahead, 0);
      else {
        const decision = decide(this.automaton.states[target], this.lookahead.terminal);
        if (decision === SHIFT) this.shift(this.lookahead, target);
        else if (decision === REJECT) this.fail(this.lookahead.terminal);
        else this.reduce(decision, this.lookahead.terminal);
      }
    }
    const { procedures, errors, exit, stack, steps } = this;
    return {
      procedures,
      errors,
      exit,
      stack,
      steps,
      tree: exit === EXIT.success ? this.tree : undefined,
      syntaxTree: exit === EXIT.success ? this.builder?.finish() : undefined,
      ...this.position,
    };
  }

  /** Without the rules and markers that stand around the grammar token. */
  private get tree(): ParseNode {
    const node = this.stack.below!.node!;
    return this.automaton.grammar.tokens[node.token].origin === "start" ? node.children.at(-1)! : node;
  }

  private get position(): Position {
    return { offset: this.at, ...this.lines.locate(this.at) };
  }

  private step(kind: Step["kind"], after: Stack, terminal?: number, rule?: number): void {
    this.options.onStep?.({ kind, before: this.stack, after, offset: this.at, terminal, rule });
    this.stack = after;
    this.steps++;
    if (after.target >= 0 && after.depth > this.tables.limit) this.exit = EXIT.stackError;
  }

  private store({ depth, target }: Stack): void {
    this.states[depth] = target;
    this.scanner.lookout.low = Math.min(this.scanner.lookout.low, depth);
  }

  /** Fills the slot of the current state, for a token that begins here. */
  private fill(): void {
    const { depth } = this.stack;
    this.store(this.stack);
    this.overwritten = Math.min(this.overwritten, depth);
    [this.starts[depth], this.befores[depth]] = [this.at, this.last];
    if (this.builder) this.builder.marks[depth] = this.builder.count;
  }

  private call(action: Action | undefined, rule = -1): void {
    if (!action) return;
    const call = { rule, action, ...this.position };
    if (!this.options.forgetsProcedures) this.procedures.push(call);
    this.options.onProcedure?.(call, this.stack);
  }

  /** Finds the lookahead, or else passes over one piece of white space or one token that is discarded or deleted. */
  private scan(): void {
    if (this.repair?.inserted) this.at = this.repair.leave(this.at);
    const { scanner, recovery, repair, builder, at } = this;
    const { gap, nested, patternRules } = this.scanning;
    const { grammar, states } = this.automaton;
    const { depth, target } = (this.scanned = this.stack);
    this.overwritten = depth;
    const terminal = scanner.scan(at, depth, target);
    const { end, rule } = scanner;
    if (terminal === gap && skipsSpace(grammar, states[target])) {
      if (rule !== nested?.opening) {
        this.at = end;
        builder?.comment(builder.plan.commentKinds[rule], at, end);
        return this.call(patternRules[rule].action);
      }
      if (recovery) recovery.isInSpace = true;
      this.lookahead = { terminal: nested.marker, end: at };
      return;
    }
    const next =
      recovery?.screen(terminal, at, depth, target) ?? repair?.screen(terminal, at, this.last, depth, target) ?? at;
    if (next < 0) this.exit = EXIT.syntaxError;
    else if (next > at) {
      this.at = next;
      // What recovery discards is the text of the error token.
      if (recovery) this.last = next;
      builder?.discard(next);
      this.step("discard", this.stack, terminal);
    } else if (repair?.inserted) {
      const { action } = patternRules[this.tables.remedies().sampleRules[repair.inserted]];
      this.at = repair.place;
      this.lookahead = { terminal: repair.inserted, end: repair.place, action };
    } else {
      const action = grammar.tokens[terminal].kind === "scanned" ? patternRules[rule].action : undefined;
      this.lookahead = { terminal, end: terminal === gap ? at : end, action };
    }
  }

  /** Takes the transition that the state `from` has. */
  private shift({ terminal, end, action }: Lookahead, from: number): void {
    const { repair, builder, starts, at } = this;
    const { depth } = this.stack;
    const node = { token: terminal, start: at, end, children: NO_CHILDREN, isMissing: Boolean(repair?.inserted) };
    const isError = terminal === this.recovery?.errorToken;
    if (isError && this.abandoned === depth) this.store(this.stack);
    else this.fill();
    if (repair?.inserted) {
      const sample = repair.shift();
      builder?.insert(terminal, sample, at);
    } else if (isError) builder?.shiftError(terminal, starts[depth], this.last);
    else builder?.shift(terminal, at, end);
    if (end > at || node.isMissing) this.last = end;
    [this.at, this.lookahead] = [end, undefined];
    this.call(action);
    this.step("shift", push(this.stack, transition(this.automaton.states[from], terminal)!, node), terminal);
  }

  private reduce(id: number, terminal?: number): void {
    const { grammar } = this.automaton;
    const rule = grammar.rules[id];
    if (id === 0) {
      this.step("accept", this.stack, terminal, 0);
      this.exit = EXIT.success;
      return;
    }
    if (rule.heads[0] === this.scanning.nested?.token) {
      this.lookahead = undefined;
      this.last = this.befores[this.stack.depth - rule.elements.length];
      if (this.recovery) this.recovery.isInSpace = false;
      return this.step("reduce", pop(this.stack, rule.elements.length).uncovered, terminal, id);
    }
    if (rule.elements.length === 0) this.fill();
    this.call(rule.action, id);
    const chosen = rule.heads.length > 1 && rule.action ? this.options.choose?.(rule, this.position) : undefined;
    const keepsChildren = grammar.tokens[rule.heads[0]].origin === "start" || this.options.keepsChildren?.[id];
    const after = reduce(
      this.automaton,
      this.stack,
      rule,
      this.at,
      chosen === undefined ? defaultHead : () => chosen,
      keepsChildren,
    );
    if (after) this.builder?.reduce(id, after.node!.token, rule.elements.length, after.depth - 1, this.last);
    if (rule.heads.length > 1 && this.lookahead && this.repair) this.repair.floor = this.at;
    // After a choice other terminals can come.
    if (rule.heads.length > 1 && this.lookahead?.terminal !== grammar.errorToken) this.lookahead = undefined;
    if (after) this.step("reduce", after, terminal, id);
    else
      [this.exit, this.at] = [EXIT.reductionError, pop(this.stack, rule.elements.length).children[0]?.start ?? this.at];
  }

  private fail(terminal: number): void {
    const { recovery, stack, at } = this;
    this.step("error", stack, terminal);
    // After a choice that the lookout did not foresee, even the error token can be refused. That is no new error.
    if (terminal !== recovery?.errorToken && (recovery?.begin(at) ?? true)) this.report();
    const depth = recovery?.depthFor(stack.depth, stack.target) ?? -1;
    if (depth < 0) this.exit = EXIT.syntaxError;
    else {
      this.abandoned = depth < stack.depth ? depth : -1;
      if (this.builder && depth < stack.depth) this.builder.count = this.builder.marks[depth];
      this.step("resume", pop(stack, stack.depth - depth).uncovered);
      this.lookahead = { terminal: recovery!.errorToken, end: at };
    }
  }

  /** Reductions may have been made on the lookahead, so the states are put back for a moment as the scanner saw them. */
  private report(missing?: ag_Missing, edits?: SyntaxFailure["edits"]): void {
    const { scanner, scanned, stack, at } = this;
    let [common, other] = [scanned, stack];
    while (common !== other)
      [common, other] = common.depth > other.depth ? [common.below!, other] : [common, other.below!];
    const restore = (wanted: Stack): void => {
      for (let entry = wanted; entry !== common; entry = entry.below!) this.store(entry.below!);
    };
    restore(scanned);
    const startOf = (slot: number): number => (slot < this.overwritten ? this.starts[slot] : -1);
    const site = { at, depth: scanned.depth, state: scanned.target, unfinished: scanner.unfinished, missing, startOf };
    const description = ag_describe(scanner, this.tables.wording(), this.lines, site);
    restore(stack);
    const message = this.automaton.grammar.settings["diagnose errors"] ? description.message : "Syntax Error";
    const error = { ...description, message, edits, shifted: scanned, ...this.position };
    this.errors.push(error);
    this.options.onError?.(error);
  }
}
