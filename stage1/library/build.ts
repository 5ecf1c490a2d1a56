// Checking and building, on strings and bytes.
import type { Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import { encode } from "../../src/diagnostics/source.ts";
import { analyze, examine, type Analysis, type GrammarOptions } from "./analysis.ts";

export interface Outcome {
  /** There is no error, nor under `strict` a warning. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Summary {
  readonly tokens: number;
  readonly rules: number;
  readonly states: number;
  /** Each pair of a state and a lookahead counts, although one report may cover many. */
  readonly conflicts: number;
  readonly resolvedConflicts: number;
  readonly keywordAnomalies: number;
  /** How many places the search for misread input had no steps left for. Absent if it reached all. */
  readonly unsearched?: number;
  /** Absent after an error, and then the counts are 0. */
  readonly engine?: "direct" | "tables";
}

export interface CheckResult extends Outcome {
  readonly summary: Summary;
}

export interface GeneratedFile {
  /** From the output folder, with forward slashes. */
  readonly path: string;
  readonly text: string;
  /** The text as it should be saved: a C parser keeps the encoding of its syntax file. */
  readonly bytes: Uint8Array;
}

export interface BuildResult extends Outcome {
  /** The parser, and for C its header. None unless `ok`. */
  readonly files: readonly GeneratedFile[];
}

/** The last step of a build. */
export const WRITING = "writing the parser";

export function summarize({ compilation, explanations }: Analysis): Summary {
  const automaton = compilation?.automaton;
  const resolvedConflicts = automaton?.conflicts.filter(({ resolution }) => resolution).length ?? 0;
  return {
    tokens: automaton?.grammar.tokens.length ?? 0,
    rules: automaton?.grammar.rules.length ?? 0,
    states: automaton?.states.length ?? 0,
    conflicts: (automaton?.conflicts.length ?? 0) - resolvedConflicts,
    resolvedConflicts,
    keywordAnomalies: explanations?.anomalies.length ?? 0,
    ...(explanations?.unsearched ? { unsearched: explanations.unsearched } : {}),
    engine: compilation?.emission.engine,
  };
}

/** Analyses a grammar. Unlike `build`, it also searches for input that the parser misreads, and tries cures. */
export function check(grammar: string | Uint8Array, options?: GrammarOptions): CheckResult {
  const analysis = examine(grammar, options);
  return { ok: analysis.ok, diagnostics: analysis.diagnostics, summary: summarize(analysis) };
}

export function filesOf({ ok, compilation }: Analysis): GeneratedFile[] {
  if (!ok || !compilation) return [];
  // The strings in the user's code must have the bytes that the parser reads.
  const encoding = compilation.automaton.grammar.alphabet.byteEncoding ?? "utf-8";
  return compilation.emission.files().map(({ path, text }) => ({ path, text, bytes: encode(text, encoding) }));
}

/** Generates a grammar's parser, as if it were to stand beside the syntax file. */
export function build(grammar: string | Uint8Array, options?: GrammarOptions): BuildResult {
  const analysis = analyze(grammar, options);
  if (analysis.ok) options?.onProgress?.(WRITING);
  return { ok: analysis.ok, diagnostics: analysis.diagnostics, files: filesOf(analysis) };
}
