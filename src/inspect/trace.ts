// One run of the interpreter, told in the user's terms.
import { citeLine } from "../diagnostics/places.ts";
import { createInterpreter } from "../interpret/interpreter.ts";
import { createExpectedTokens, expectsEnd } from "../interpret/messages.ts";
import { isAccepted, type InterpreterOptions, type Step } from "../interpret/run.ts";
import type { ag_Edit as Edit } from "../interpret/runtime/edit.ts";
import type { ag_Node } from "../interpret/runtime/language.ts";
import type { Stack } from "../interpret/stack.ts";
import type { TraceInput } from "../interpret/trace-input.ts";
import type { Automaton } from "../lalr/automaton.ts";
import { actionsOf, isWrittenRule, spellRule, type Grammar, type Rule } from "../lower/grammar.ts";
import { compactTree, rulesShown, type TreeNode } from "./parse-tree.ts";

export interface TracePosition {
  /** In bytes for C, in UTF-16 units for TypeScript, or in tokens. */
  readonly offset: number;
  /** As the parser counts them. */
  readonly line: number;
  readonly column: number;
}

export interface TraceProcedure extends TracePosition {
  /** -1 for the procedure of a scanned token or of white space. */
  readonly rule: number;
  /** Of its `=` or `!` in the syntax file. */
  readonly procedureLine: number;
  /** The file of that line, in a grammar that has several. */
  readonly procedureFile?: string;
}

export interface TraceError extends TracePosition {
  readonly message: string;
  /** What could have come instead. In a classic grammar, found only for the first hundred errors of an input. */
  readonly expected: readonly string[];
  /** In a scan grammar: where the token ends that cannot come, and the bracket that the message says is still open. */
  readonly end?: number;
  readonly opening?: TracePosition;
  /** With `repair errors`: what was changed. */
  readonly edits?: readonly Edit[];
}

export interface TraceStep {
  /** "discard" skips input after an error, and "resume" cuts the stack back to go on. */
  readonly action: Step["kind"];
  /** The token that is shifted, discarded or refused, or the rule that is reduced. */
  readonly text: string;
  readonly rule?: number;
  /** After the step. Absent if a reduction follows at once. */
  readonly state?: number;
  /** The top of the stack after the step, bottom first. `depth` tells whether more lies below. */
  readonly stack: readonly string[];
  readonly depth: number;
  /** Of the first input not consumed after the step. */
  readonly offset: number;
}

export interface Trace {
  /** The parse reached its end, with no syntax error on the way. */
  readonly accepted: boolean;
  /** 1 at the end, even after recovery; 2 stopped by a syntax error, 3 a chosen token that does not fit, 4 a stack overflow. */
  readonly exit: number;
  /** Where the parser stopped. */
  readonly end: TracePosition;
  readonly procedures: readonly TraceProcedure[];
  readonly errors: readonly TraceError[];
  /** If the parse reached its end. */
  readonly tree?: TreeNode;
  /** In place of `tree`, if it was asked for: the value that a TypeScript parser with `syntax tree` gives. */
  readonly syntaxTree?: ag_Node;
  /** The choices that no reduction asked for. */
  readonly unusedChoices: readonly string[];
}

export interface TracerOptions {
  /** Each is the outcome of the next reduction that has it on its left side. */
  readonly choices?: readonly number[];
  /** The marker of the start token to parse. */
  readonly start?: number;
  readonly onStep?: (step: TraceStep) => void;
  /** Takes the procedures as they come, in place of the trace's `procedures`. */
  readonly onProcedure?: (procedure: TraceProcedure) => void;
  /** Leaves out what was expected, which takes time to find. */
  readonly brief?: boolean;
  /** Leaves out a tree that is made from this many nodes or more. */
  readonly nodeLimit?: number;
  /** Makes the syntax tree of a scan grammar, and not the parse tree. */
  readonly syntaxTree?: boolean;
}

export interface Tracer {
  readonly trace: (input: TraceInput, options?: TracerOptions) => Trace;
  /** The rules that the traces so far have reduced. */
  readonly usedRules: ReadonlySet<number>;
}

const STACK_SHOWN = 8;
/** Each tries every terminal, which would be slow for a flood of errors. */
const ERRORS_EXPLAINED = 100;

export function writtenRules(grammar: Grammar): Rule[] {
  return grammar.rules.filter((rule) => isWrittenRule(grammar, rule));
}

/** For one run: makes each choice the outcome of the next reduction that has it on its left side. */
export function followChoices(choices: readonly number[]) {
  let chosen = 0;
  return {
    choose: ({ heads }: Rule): number | undefined => (heads.includes(choices[chosen]) ? choices[chosen++] : undefined),
    unused: (): number[] => choices.slice(chosen),
  };
}

function describeStep(grammar: Grammar, { kind, after, terminal, rule, offset }: Step): TraceStep {
  const stack: string[] = [];
  for (let entry: Stack = after; entry.node && stack.length < STACK_SHOWN; entry = entry.below!) {
    stack.unshift(grammar.tokens[entry.node.token].label);
  }
  const token = terminal === undefined || kind === "accept" ? "" : grammar.tokens[terminal].label;
  const text = kind === "reduce" ? spellRule(grammar, grammar.rules[rule!]) : token;
  const state = after.target < 0 ? undefined : after.target;
  return { action: kind, text, rule, state, stack, depth: after.depth, offset };
}

export function createTracer(automaton: Automaton): Tracer {
  const { grammar } = automaton;
  const interpret = createInterpreter(automaton);
  const expectedTokens = createExpectedTokens(automaton);
  const usedRules = new Set<number>();
  const labelOf = (token: number): string => grammar.tokens[token].label;
  const expectedAfter = (stack: Stack): string[] => [
    ...new Set(expectedTokens(stack).map(labelOf)),
    ...(expectsEnd(automaton, stack) ? ["end of input"] : []),
  ];
  const shown = rulesShown(grammar);
  const bare = shown.map(() => false);
  const procedureLines = new Map(
    actionsOf(grammar).map((action) => {
      const { line, file } = citeLine(action.procedure.span);
      return [action, { procedureLine: line, ...(file !== undefined && { procedureFile: file }) }];
    }),
  );

  const parse = ({ codes }: TraceInput, choices: readonly number[], options: InterpreterOptions) => {
    const { choose, unused } = followChoices(choices);
    const run = interpret(codes, { ...options, choose, forgetsProcedures: true, repairs: true });
    return { run, unusedChoices: unused().map(labelOf) };
  };

  // A tree takes most of the memory, so a first run finds out whether there is one, and how large.
  const trace: Tracer["trace"] = (
    input,
    { choices = [], start, onStep, onProcedure, brief, nodeLimit = Infinity, syntaxTree } = {},
  ) => {
    const procedures: TraceProcedure[] = [];
    const record = onProcedure ?? ((procedure) => procedures.push(procedure));
    let nodes = 0;
    const { run, unusedChoices } = parse(input, choices, {
      start,
      keepsChildren: bare,
      buildsTree: syntaxTree,
      onProcedure: ({ rule, action, offset, line, column }) =>
        record({ rule, offset, line, column, ...procedureLines.get(action)! }),
      onStep: (step) => {
        if (step.kind === "reduce") {
          usedRules.add(step.rule!);
          if (shown[step.rule!]) nodes += grammar.rules[step.rule!].elements.length;
        }
        onStep?.(describeStep(grammar, step));
      },
    });
    const root =
      run.tree && !syntaxTree && nodes < nodeLimit
        ? parse(input, choices, { start, keepsChildren: shown }).run.tree
        : undefined;
    return {
      accepted: isAccepted(run),
      exit: run.exit,
      end: { offset: run.offset, line: run.line, column: run.column },
      procedures,
      errors: run.errors.map(({ shifted, expected, ...error }, index) => ({
        ...error,
        // A match of `eof` takes a code in C, and no room in TypeScript.
        offset: grammar.settings.language === "c" ? error.offset : Math.min(error.offset, input.codes.length),
        expected: expected ?? (brief || index >= ERRORS_EXPLAINED ? [] : expectedAfter(shifted)),
      })),
      tree: root && compactTree(grammar, root, input.textOf),
      ...(syntaxTree && { syntaxTree: run.syntaxTree }),
      unusedChoices,
    };
  };
  return { trace, usedRules };
}
