import { byPlace } from "../../src/diagnostics/places.ts";
import type { CitedRule } from "../../src/explain/explanations.ts";
import { citeRule } from "../../src/explain/readings.ts";
import { createTracer, writtenRules, type Trace, type TraceStep } from "../../src/inspect/trace.ts";
import { createTokenNames, textInput, type TraceInput } from "../../src/interpret/trace-input.ts";
import type { Automaton } from "../../src/lalr/automaton.ts";
import { formatCount } from "../../src/limits.ts";
import type { Grammar } from "../../src/lower/grammar.ts";
import { findOpenRoots } from "../../src/lower/tree/roles.ts";
import { groupBy, lazy } from "../../src/support/collections.ts";
import type { SyntaxFile } from "../../src/syntax/tree.ts";
import { analyze, type GrammarOptions } from "./analysis.ts";
import { requireToken, WrongArgument } from "./arguments.ts";
import type { Outcome } from "./build.ts";

/** The interpreter's stack and its list of errors can take a few hundred bytes for each character. */
export const LONGEST_INPUT = 2 * 1024 * 1024;

export interface TraceOptions extends GrammarOptions {
  /** The inputs are names of tokens. That is always so for a grammar that defines no characters. */
  readonly tokens?: boolean;
  /** Outcomes of semantically determined productions. Each goes to the next reduction that offers it. */
  readonly choose?: readonly string[];
  /** In a scan grammar: the token that the inputs are texts of, among those listed in `start`. */
  readonly start?: string;
  /** In a scan grammar: gives each trace the `syntaxTree` that `[ syntax tree ]` would make, in place of its `tree`. */
  readonly tree?: boolean;
  /** Called for each step of the parser. `input` is an index into the inputs. */
  readonly onStep?: (step: TraceStep, input: number) => void;
}

export interface Coverage {
  /** How many rules the file has. */
  readonly rules: number;
  readonly unused: readonly CitedRule[];
}

export interface TraceResult extends Outcome {
  /** One for each input. None unless `ok`, which speaks only of the grammar. */
  readonly traces: readonly Trace[];
  /** Of all the inputs together. Absent unless `ok`. */
  readonly coverage?: Coverage;
}

export function coverageOf(grammar: Grammar, used: ReadonlySet<number>): Coverage {
  // A scan grammar's rule is used if any of the forms that it is written out in is.
  const forms = [...groupBy(writtenRules(grammar), ({ id, form }) => form?.rule ?? id)];
  const written = grammar.written ?? grammar;
  const unused = forms.filter(([, own]) => !own.some(({ id }) => used.has(id))).map(([id]) => written.rules[id]);
  unused.sort(byPlace);
  return { rules: forms.length, unused: unused.map(({ id }) => citeRule(written, id)) };
}

/** A scan grammar reads only text. */
export function refuseTokenNames({ scanning }: Grammar, tokens: boolean | undefined): void {
  if (tokens && scanning) throw new WrongArgument("a scan grammar reads text, and not the names of tokens");
}

function requireSyntaxTree({ scanning, written }: Grammar): void {
  if (!scanning) throw new WrongArgument("only a scan grammar has a syntax tree");
  const [root] = findOpenRoots(written!);
  if (root) throw new WrongArgument(`${root.label} makes no node, so it cannot be the root of a tree`);
}

/** Checks the options against the grammar, and gives the choices as tokens and a reader of inputs. */
export function prepareTraces(
  syntax: SyntaxFile,
  automaton: Automaton,
  { tokens, choose = [], start, tree }: TraceOptions,
) {
  const { grammar } = automaton;
  refuseTokenNames(grammar, tokens);
  if (tree) requireSyntaxTree(grammar);
  const starts = (grammar.scanning?.starts ?? []).map(({ name, marker }) => ({
    ...grammar.tokens[marker],
    aliases: [name],
  }));
  const marker = start === undefined ? undefined : requireToken(start, "listed in start", starts).id;
  const outcomes = grammar.rules.flatMap(({ heads }) =>
    heads.length > 1 ? heads.map((id) => grammar.tokens[id]) : [],
  );
  const subject = "on the left of a semantically determined production";
  const choices = [choose].flat().map((name) => requireToken(name, subject, outcomes).id);
  const names = lazy(() => createTokenNames(syntax, grammar));
  const read = (input: string | Uint8Array): TraceInput => {
    if (typeof input !== "string" && !(input instanceof Uint8Array)) {
      throw new WrongArgument("an input must be a string or a Uint8Array");
    }
    if (input.length > LONGEST_INPUT) {
      throw new WrongArgument(`the input is longer than ${formatCount(LONGEST_INPUT)} characters, which is the limit`);
    }
    if (!tokens && !grammar.tokenInput) return textInput(grammar, input);
    const named = names().read(typeof input === "string" ? input : new TextDecoder().decode(input));
    if ("problem" in named) throw new WrongArgument(named.problem);
    return named;
  };
  return { choices, start: marker, read };
}

/**
 * Parses inputs as the grammar's parser would, without running its procedures. Throws a RangeError for a name, in
 * `choose` or in an input of tokens, that the grammar does not have.
 */
export function trace(
  grammar: string | Uint8Array,
  inputs: string | Uint8Array | readonly (string | Uint8Array)[],
  options: TraceOptions = {},
): TraceResult {
  const { ok, diagnostics, syntax, compilation } = analyze(grammar, options);
  if (!ok || !compilation) return { ok, diagnostics, traces: [] };
  const { choices, start, read } = prepareTraces(syntax, compilation.automaton, options);
  const tracer = createTracer(compilation.automaton);
  const { onStep, tree: syntaxTree } = options;
  const traces = [inputs]
    .flat()
    .map(read)
    .map((input, index) =>
      tracer.trace(input, { choices, start, syntaxTree, onStep: onStep && ((step) => onStep(step, index)) }),
    );
  return { ok, diagnostics, traces, coverage: coverageOf(compilation.automaton.grammar, tracer.usedRules) };
}
