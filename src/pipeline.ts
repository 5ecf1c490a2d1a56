// From a syntax file to a parser and its diagnostics: every step, in order.
import { checkArguments } from "./check/arguments.ts";
import { checkCNames, checkDialect } from "./check/c-names.ts";
import { checkCValues } from "./check/c-values.ts";
import { checkCaseFolding } from "./check/case-folding.ts";
import { checkCyclicTokens } from "./check/cyclic-tokens.ts";
import { checkDanglingCommas } from "./check/dangling-commas.ts";
import { checkEncoding } from "./check/encoding.ts";
import { checkEndLoops } from "./check/end-loops.ts";
import { checkEndlessRules } from "./check/endless-rules.ts";
import { checkNeverEndingTokens } from "./check/never-ending-tokens.ts";
import { checkNeverReducedRules } from "./check/never-reduced-rules.ts";
import { checkOutputPaths } from "./check/output-paths.ts";
import { checkParameterNames } from "./check/parameter-names.ts";
import { checkPassedTypes } from "./check/passed-types.ts";
import { checkRecovery } from "./check/recovery.ts";
import { checkSyntaxTree } from "./check/syntax-tree.ts";
import { checkUndefinedNames } from "./check/undefined-names.ts";
import { checkUnusedTokens } from "./check/unused-tokens.ts";
import { checkWhiteSpace } from "./check/white-space.ts";
import { Reporter, withinLimits } from "./diagnostics/diagnostics.ts";
import type { Source } from "./diagnostics/source.ts";
import { emitC } from "./emit/c/index.ts";
import { parserName } from "./emit/c/names.ts";
import type { Emission } from "./emit/emission.ts";
import type { Destination } from "./emit/output-paths.ts";
import { emitTypeScript } from "./emit/typescript/index.ts";
import { explainGrammar, type Explanations } from "./explain/index.ts";
import { inquire, type Inquiry } from "./explain/inquiry.ts";
import { sampleInputs } from "./inspect/sample.ts";
import type { Automaton } from "./lalr/automaton.ts";
import { buildAutomaton } from "./lalr/index.ts";
import { lower } from "./lower/index.ts";
import type { OuterSettings } from "./lower/settings.ts";
import { expandTemplates } from "./resolve/templates.ts";
import type { SyntaxFile } from "./syntax/tree.ts";

export interface Job {
  /** stage0's reader or stage1's. An included file that is among `known` is taken from there. */
  readonly read: (source: Source, reporter: Reporter, known?: readonly Source[]) => SyntaxFile;
  readonly settings: OuterSettings;
  readonly destination: Destination;
  /** Also search for sentences that the parser misreads, and try cures. That can take seconds, so a build does not. */
  readonly thorough?: boolean;
  readonly onProgress?: (step: string) => void;
}

export interface Result {
  /** As far as it could be read. */
  readonly syntax: SyntaxFile;
  /** These two are absent if there is an error. */
  readonly compilation?: { readonly automaton: Automaton; readonly emission: Emission };
  readonly explanations?: Explanations;
}

export function compile(source: Source, job: Job, reporter: Reporter): Result {
  const { destination, onProgress } = job;
  onProgress?.("reading");
  const syntax = job.read(source, reporter);
  const automaton = reporter.failed ? undefined : buildChecked(syntax, job, reporter);
  if (!automaton) return { syntax };
  const grammar = automaton.grammar.written ?? automaton.grammar;
  const isC = grammar.settings.language === "c";

  if (isC) checkCNames(grammar, destination, reporter);
  const isLibrary = isC && grammar.scanning !== undefined;
  if (isLibrary && !reporter.failed) checkCValues(automaton.grammar, parserName(grammar, destination), reporter);
  checkParameterNames(grammar, reporter);
  checkEncoding(syntax, grammar, reporter);
  checkOutputPaths(grammar, destination, reporter);
  if (reporter.failed) return { syntax };
  onProgress?.("planning the parser");
  const emission = (isC ? emitC : emitTypeScript)(automaton, destination);

  const inquiry = job.thorough ? inquireInto(syntax, automaton, job) : undefined;
  // A check hands on what it has accounted for, so that one slip draws one warning.
  const swallowed = checkDanglingCommas(syntax, grammar, reporter);
  const meant = checkUndefinedNames(syntax, grammar, swallowed, reporter);
  checkUnusedTokens(grammar, meant, reporter);
  checkNeverEndingTokens(grammar, reporter);
  const isCyclic = checkCyclicTokens(grammar, reporter);
  if (!isCyclic) checkNeverReducedRules(automaton, reporter);
  checkEndLoops(automaton, reporter);
  if (!isLibrary) checkPassedTypes(syntax, grammar, reporter);
  if (!grammar.scanning) {
    checkWhiteSpace(automaton, reporter, inquiry?.tryAdding);
    // Grammars that draw these two must still pass `build --strict`.
    if (job.thorough) checkCaseFolding(syntax, grammar, reporter);
    if (job.thorough && isC) checkDialect(grammar, destination, reporter);
  }
  const explanations = explainGrammar(automaton, reporter, inquiry, onProgress);
  return { syntax, compilation: { automaton, emission }, explanations };
}

/** Nothing comes back if an error leaves nothing to analyse. After any other, the reporter has failed. */
function buildChecked(syntax: SyntaxFile, { settings, onProgress }: Job, reporter: Reporter): Automaton | undefined {
  return withinLimits(reporter, () => {
    const expanded = expandTemplates(syntax, reporter);
    const grammar = reporter.failed ? undefined : lower(expanded, settings, reporter);
    if (!grammar) return undefined;
    checkArguments(grammar.written ?? grammar, reporter);
    checkRecovery(grammar, reporter);
    checkSyntaxTree(syntax, grammar.written ?? grammar, reporter);
    const automaton = buildAutomaton(grammar, onProgress);
    checkEndlessRules(automaton, reporter);
    return automaton;
  });
}

/** A cure is tried by taking an edited copy of the grammar through the first steps again. */
function inquireInto(syntax: SyntaxFile, automaton: Automaton, job: Job): Inquiry {
  const rebuild = (edited: readonly Source[] | SyntaxFile): Automaton | undefined => {
    const reporter = new Reporter();
    const file = "statements" in edited ? edited : job.read(edited[0], reporter, edited);
    const rebuilt = reporter.failed ? undefined : buildChecked(file, { ...job, onProgress: undefined }, reporter);
    return reporter.failed ? undefined : rebuilt;
  };
  job.onProgress?.("looking for input that the parser misreads");
  return inquire(syntax, automaton, { rebuild, sample: (count) => sampleInputs(syntax, automaton, count) });
}
