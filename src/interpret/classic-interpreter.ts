// The interpreter of classic grammars, which scans again after each reduction, and backtracks at an error.
import {
  canShiftError,
  decide,
  defaultHead,
  REJECT,
  resumesOn,
  SHIFT,
  transition,
  type Automaton,
  type State,
} from "../lalr/automaton.ts";
import type { Lookahead } from "../scanner/scanner.ts";
import { lazy } from "../support/collections.ts";
import { catchUp, closeToken, findBlanks, shiftBlank, type Blanks } from "./blanks.ts";
import { ERROR_RETRIES, EXIT, LONG_UNDOS, RESYNCH_REACH, SHORT_UNDO } from "./constants.ts";
import { findFrames, type Frame } from "./diagnosis.ts";
import { Input } from "./input.ts";
import { errorMessage } from "./messages.ts";
import type { Interpret, InterpreterOptions, Position, ProcedureCall, Run, Step, SyntaxFailure } from "./run.ts";
import { NO_CHILDREN, pop, push, reduce, rehearse, START, type Stack } from "./stack.ts";

export function createClassicInterpreter(automaton: Automaton, limit: number): Interpret {
  const shared = {
    automaton,
    limit,
    frames: lazy(() => findFrames(automaton)),
    blanks: findBlanks(automaton),
  };
  return (codes, options = {}) => new Interpreter(shared, new Input(automaton.grammar, codes), options).run();
}

interface Shared {
  readonly automaton: Automaton;
  readonly limit: number;
  readonly frames: () => readonly (Frame | undefined)[];
  readonly blanks?: Blanks;
}

class Interpreter {
  private readonly shared: Shared;
  private readonly automaton: Automaton;
  private readonly input: Input;
  private readonly options: InterpreterOptions;
  private readonly procedures: ProcedureCall[] = [];
  private readonly errors: SyntaxFailure[] = [];
  private stack = START;
  /**
   * The stack after the last shift or procedure. At a syntax error, `backtrack` returns to it, which undoes the
   * reductions made on the bad lookahead.
   */
  private anchor = START;
  /** The stack after the last shift and its fused reductions, from which an error's expected tokens are worked out. */
  private shifted = START;
  /**
   * A procedure has just chosen a left side other than the default. Trying lookaheads from `shifted` would take the
   * default, so `shifted` must move past this reduction.
   */
  private steered = false;
  private exit: number = EXIT.running;
  /**
   * Where `error` was last shifted and into which state. Recovery uses this to notice that it is not getting anywhere.
   */
  private lastRecovery = { offset: -1, target: 0, retries: 0 };
  /** Set by automatic resynchronization, after which no procedure runs. */
  private muted = false;
  /**
   * The stack depth at which automatic resynchronization resumed, or 0. Until a reduction pops below it, further errors
   * are taken to follow from the last one, and are not reported.
   */
  private recoveryDepth = 0;
  /** `recoveryDepth` as of the last shift, since reductions made on a bad lookahead do not count. */
  private recoveryDepthAtAnchor = 0;
  /** The lowest depth that has been popped to since the last shift. */
  private lowest = 0;
  /** The anchor that `closeBeforeError` made last, so that it is not tried twice from the same stack. */
  private closed?: Stack;
  private longUndos = 0;
  private steps = 0;
  private calls = 0;

  constructor(shared: Shared, input: Input, options: InterpreterOptions) {
    this.shared = shared;
    this.automaton = shared.automaton;
    this.input = input;
    this.options = options;
  }

  run(): Run {
    const { mostSteps = Infinity } = this.options;
    while (this.exit === EXIT.running && this.steps < mostSteps) {
      const { state } = this;
      const lookahead = state.needsLookahead ? this.input.scan(state) : undefined;
      const decision = lookahead ? decide(state, lookahead.terminal) : state.defaultRule!;
      if (decision === SHIFT) this.shift(lookahead!);
      else if (decision === REJECT) this.fail();
      else this.reduceFrom(decision, lookahead?.terminal);
    }
    const { procedures, errors, exit, stack, steps } = this;
    const tree = exit === EXIT.success ? stack.node : undefined;
    return { procedures, errors, exit, stack, steps, tree, ...this.position };
  }

  private get state(): State {
    return this.automaton.states[this.stack.target];
  }

  private get position(): Position {
    const { offset, line, column } = this.input;
    return { offset, line, column };
  }

  private step(kind: Step["kind"], after: Stack, terminal?: number, rule?: number): void {
    this.options.onStep?.({ kind, before: this.stack, after, offset: this.input.offset, terminal, rule });
    this.stack = after;
    this.steps++;
    if (after.target >= 0 && after.depth > this.shared.limit) this.exit = EXIT.stackError;
  }

  private shift({ terminal, start, end }: Lookahead): void {
    this.input.consume(end - start);
    const node = { token: terminal, start, end, children: NO_CHILDREN };
    this.step("shift", push(this.stack, transition(this.state, terminal)!, node), terminal);
    // Set `shifted` before the fused reductions too: they may complete the grammar and report leftover input as an
    // error.
    this.shifted = this.stack;
    if (this.stack.target < 0) this.reduceFrom(~this.stack.target);
    this.anchor = this.shifted = this.stack;
    this.recoveryDepthAtAnchor = this.recoveryDepth;
    this.lowest = this.stack.depth;
  }

  /** Reduces a rule, and then those that are fused to it. */
  private reduceFrom(first: number, lookahead?: number): void {
    const { calls } = this;
    this.reduceOne(first, lookahead);
    while (this.exit === EXIT.running && this.stack.target < 0) this.reduceOne(~this.stack.target);
    if (this.calls > calls) this.anchor = this.stack;
    if (this.steered) [this.shifted, this.steered] = [this.stack, false];
  }

  private reduceOne(id: number, terminal?: number): void {
    if (id === 0) return this.accept(terminal);
    const rule = this.automaton.grammar.rules[id];
    const runs = rule.action !== undefined && !this.muted;
    if (runs) {
      const { offset, line, column } = this.input;
      const call = { rule: id, action: rule.action, offset, line, column };
      this.calls++;
      if (!this.options.forgetsProcedures) this.procedures.push(call);
      this.options.onProcedure?.(call, this.stack);
    }
    const chosen = runs && rule.heads.length > 1 ? this.options.choose?.(rule, this.position) : undefined;
    const headOf = chosen === undefined ? defaultHead : () => chosen;
    const after = reduce(this.automaton, this.stack, rule, this.input.offset, headOf, this.options.keepsChildren?.[id]);
    if (after && chosen !== undefined)
      this.steered ||= chosen !== defaultHead(rule, this.automaton.states[after.below!.target]);
    if (!after) this.exit = EXIT.reductionError;
    else this.step("reduce", after, terminal, id);
    if (after && after.depth - 1 < this.recoveryDepth) this.recoveryDepth = 0;
    if (after) this.lowest = Math.min(this.lowest, after.depth - 1);
  }

  /** A C parser leaves the rest of the input to its caller. A TypeScript parser is given a whole text. */
  private accept(terminal?: number): void {
    const { grammar } = this.automaton;
    if (grammar.settings.language === "c" || this.input.exhausted) {
      this.step("accept", this.stack, terminal, 0);
      this.exit = EXIT.success;
    } else {
      this.report(undefined, this.input.peekClass());
      this.exit = EXIT.syntaxError;
    }
  }

  private report(state: State | undefined, terminal: number): void {
    const message = errorMessage(this.automaton, state, terminal, this.input.peek());
    const error = { message, shifted: this.shifted, ...this.position };
    this.errors.push(error);
    this.options.onError?.(error);
  }

  /** Handles a syntax error: undoes reductions if the settings say so, reports the error, and starts recovery. */
  private fail(): void {
    if (this.muted && this.closeBeforeError()) return;
    const { grammar } = this.automaton;
    const isLong = (): boolean => this.anchor.depth - this.stack.depth > SHORT_UNDO && ++this.longUndos > LONG_UNDOS;
    const stays = grammar.recovery === "error token" && (canShiftError(grammar, this.state) || isLong());
    const back = this.muted || (grammar.settings.backtrack && !stays) ? this.anchor : this.stack;
    const state = this.automaton.states[back.target];
    const { terminal } = this.input.scan(state);
    this.step("error", back, terminal);
    if (this.recoveryDepthAtAnchor === 0) this.report(state, terminal);
    if (grammar.recovery === "error token") this.recoverWithErrorToken(terminal);
    else if (grammar.recovery === "auto resynch") this.resynchronize();
    else this.exit = EXIT.syntaxError;
  }

  /** Discards one code. The end of input cannot be discarded, and ends the parse. */
  private discard(terminal: number): boolean {
    if (this.input.isEnd(terminal)) this.exit = EXIT.syntaxError;
    else {
      this.input.consume(1);
      this.step("discard", this.stack, terminal);
    }
    return this.exit === EXIT.running;
  }

  /**
   * Pops to a state that can shift `error`, shifts it, and discards input up to a terminal that parsing can resume on.
   */
  private recoverWithErrorToken(offending: number): void {
    const { grammar, states } = this.automaton;
    let stack: Stack | undefined = this.stack;
    while (stack && !canShiftError(grammar, states[stack.target])) stack = stack.below;
    if (!stack) {
      this.exit = EXIT.syntaxError;
      return;
    }
    this.step("resume", stack);
    const { offset } = this.input;
    const target = transition(this.state, grammar.errorToken!)!;
    const last = this.lastRecovery;
    const retries = last.offset === offset ? last.retries + 1 : 0;
    if (retries > 0 && (last.target === target || retries > ERROR_RETRIES) && !this.discard(offending)) return;
    this.lastRecovery = { offset: this.input.offset, target, retries: this.input.offset === offset ? retries : 0 };
    this.shift({ terminal: grammar.errorToken!, start: this.input.offset, end: this.input.offset });
    while (this.exit === EXIT.running) {
      const terminal = this.input.offset === offset ? offending : this.input.scan(this.state).terminal;
      if (resumesOn(this.automaton, this.state, terminal) || !this.discard(terminal)) return;
    }
  }

  /**
   * After an earlier error: completes the token that was read last, as white space would have done, so that the bad
   * lookahead is tried again from there. Returns whether that was possible.
   */
  private closeBeforeError(): boolean {
    const { blanks } = this.shared;
    const closed = blanks && this.anchor !== this.closed && closeToken(this.automaton, blanks, this.anchor);
    if (!closed) return false;
    this.step("resume", closed.stack);
    this.anchor = this.shifted = this.closed = this.stack;
    this.recoveryDepth = this.recoveryDepthAtAnchor =
      closed.lowest < this.recoveryDepthAtAnchor ? 0 : this.recoveryDepthAtAnchor;
    this.lowest = this.stack.depth;
    return true;
  }

  /** Discards white space whole, so that parsing never resumes on a blank or inside a comment. */
  private discardBlanks(blanks: Blanks): void {
    const { automaton, input } = this;
    for (let stack = START; !input.isEnd(input.peekClass());) {
      const next = shiftBlank(automaton, blanks, stack, (state) => input.scan(state));
      if (!next) return;
      const { terminal, start, end } = next.lookahead;
      input.consume(end - start);
      this.step("discard", this.stack, terminal);
      ({ stack } = next);
    }
  }

  /**
   * Automatic resynchronization: discards input until the lookahead can be shifted from one of the stacks that
   * `resynchronizationPoints` offers, and resumes there.
   */
  private resynchronize(): void {
    const { blanks } = this.shared;
    const cutTo = (stack: Stack, depth: number): Stack => pop(stack, Math.max(0, stack.depth - depth)).uncovered;
    const cutIfFar = (stack: Stack, lowest: number): Stack =>
      stack.depth - lowest > SHORT_UNDO ? cutTo(stack, lowest) : stack;
    const terminalIn = (state: State): number => this.input.scan(state).terminal;
    let from = this.muted ? cutIfFar(this.stack, this.lowest) : this.stack;
    if (blanks && !this.muted)
      from = catchUp(this.automaton, closeToken(this.automaton, blanks, from)?.stack ?? from, terminalIn);
    this.muted = true;
    this.recoveryDepth = this.recoveryDepthAtAnchor;
    if (this.recoveryDepth > 0) from = cutTo(from, this.recoveryDepth);
    for (let points = this.resynchronizationPoints(from); ;) {
      if (blanks) this.discardBlanks(blanks);
      const terminal = this.input.peekClass();
      for (const { point, start } of this.input.isEnd(terminal) ? [] : points) {
        const { outcome, stack, lowest } = rehearse(this.automaton, point, this.shared.limit, terminalIn);
        if (outcome === "shift" || outcome === "overflow") return this.resume(stack);
        const rest = cutIfFar(from, Math.min(start, lowest));
        if (rest === from) continue;
        [from, points] = [rest, this.resynchronizationPoints(rest)];
        break;
      }
      if (!this.discard(terminal)) return;
    }
  }

  private resume(stack: Stack): void {
    this.recoveryDepth = this.recoveryDepth > 0 ? Math.min(this.recoveryDepth, stack.depth) : stack.depth;
    this.step("resume", stack);
    if (stack.target < 0) this.reduceFrom(~stack.target);
  }

  /**
   * The stacks that parsing might resume from, in the order to try them: the stack as it is, and then for each entry
   * from the top down, the stack as if that entry's error frame had just been completed, or just cut back to the entry
   * if it has no frame. `start` is the depth up to which the original stack is kept.
   */
  private resynchronizationPoints(from: Stack): { point: Stack; start: number }[] {
    const points = [{ point: from, start: from.depth }];
    const { offset } = this.input;
    for (let entry: Stack | undefined = from; entry && from.depth - entry.depth < RESYNCH_REACH; entry = entry.below) {
      const frame = this.shared.frames()[entry.target];
      if (!frame) points.push({ point: entry, start: entry.depth });
      else {
        const { uncovered, children } = pop(entry, frame.depth);
        const target = transition(this.automaton.states[uncovered.target], frame.token)!;
        const node = { token: frame.token, start: children[0].start, end: offset, children };
        points.push({ point: push(uncovered, target, node), start: uncovered.depth });
      }
    }
    return points;
  }
}
