import { Reporter, type Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import type { Destination } from "../../src/emit/output-paths.ts";
import { sampleSentences } from "../../src/inspect/sample.ts";
import { createTokenNames } from "../../src/interpret/trace-input.ts";
import type { Grammar } from "../../src/lower/grammar.ts";
import { analyze, type GrammarOptions } from "./analysis.ts";
import { requireInteger, requireToken } from "./arguments.ts";
import type { Outcome } from "./build.ts";
import { coverageOf, refuseTokenNames, type Coverage } from "./trace.ts";

const MOST_SENTENCES = 100_000;

export interface SampleOptions extends GrammarOptions {
  /** How many sentences to make. The default is 10. */
  readonly count?: number;
  /** The same seed gives the same sentences. The default is 1. */
  readonly seed?: number;
  /** Sample this token, as though it were the grammar token. */
  readonly token?: string;
  /** Write names of tokens, and not text. That is always so for a grammar that defines no characters. */
  readonly tokens?: boolean;
}

export interface SampleResult extends Outcome {
  /** Each without its end-of-file character. None unless `ok`. They repeat if the language is small. */
  readonly sentences: readonly string[];
  /** Of all the sentences together. Absent unless `ok`. */
  readonly coverage?: Coverage;
}

function noSentence({ tokens, grammarToken }: Grammar, asNames: boolean): Diagnostic[] {
  const { span, label } = tokens[grammarToken];
  const advice = "look for conflicts, and for tokens that never end";
  const hint = asNames ? advice : `${advice}; if the input is a scanner's codes and not text, ask for --tokens`;
  const reporter = new Reporter();
  reporter.error("no-sentence", span, `found no input for "${label}" that the parser accepts`, { hint });
  return reporter.diagnostics;
}

export function sampleFor(
  grammar: string | Uint8Array,
  options: SampleOptions,
  destination?: Destination,
): SampleResult {
  const count = requireInteger("count", options.count ?? 10, 0, MOST_SENTENCES);
  const seed = requireInteger("seed", options.seed ?? 1, 0, 2 ** 32 - 1);
  const whole = analyze(grammar, options, destination);
  const { ok, diagnostics, syntax } = whole;
  if (!ok || !whole.compilation) return { ok, diagnostics, sentences: [] };
  let { automaton } = whole.compilation;
  refuseTokenNames(automaton.grammar, options.tokens);
  if (options.token !== undefined) {
    const candidates = (automaton.grammar.written ?? automaton.grammar).tokens.filter(
      ({ rules, origin, kind }) => (rules.length > 0 && origin !== "second name") || kind === "scanned",
    );
    const [name] = requireToken(options.token, "a token with rules", candidates).aliases;
    const part = analyze(
      grammar,
      { ...options, set: [...(options.set ?? []), `grammar token = ${name}`] },
      destination,
    );
    if (!part.compilation) return { ok: false, diagnostics: part.diagnostics, sentences: [] };
    ({ automaton } = part.compilation);
  }
  const names =
    options.tokens || automaton.grammar.tokenInput ? createTokenNames(syntax, automaton.grammar) : undefined;
  const { sentences, usedRules } = sampleSentences(automaton, {
    count,
    seed,
    names,
    trimmed: options.token !== undefined,
  });
  if (sentences.length === count)
    return { ok, diagnostics, sentences, coverage: coverageOf(automaton.grammar, usedRules) };
  return { ok: false, diagnostics: [...diagnostics, ...noSentence(automaton.grammar, names !== undefined)], sentences };
}

/**
 * Makes sentences that the grammar's parser accepts, and that together use as many rules as they can. Throws a
 * RangeError for a wrong count, seed or token.
 */
export function sample(grammar: string | Uint8Array, options: SampleOptions = {}): SampleResult {
  return sampleFor(grammar, options);
}
