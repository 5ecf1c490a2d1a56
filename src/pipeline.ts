// From a syntax tree to a parser: the steps in order.
import { checkArguments, checkEndlessRules, checkRecovery } from "./check/errors.ts";
import { emitC } from "./emit/c/index.ts";
import type { Emission } from "./emit/engine-choice.ts";
import type { Destination } from "./emit/output-paths.ts";
import { emitTypeScript } from "./emit/typescript/index.ts";
import type { Automaton } from "./lalr/automaton.ts";
import { buildAutomaton } from "./lalr/index.ts";
import { lower, type OuterSettings } from "./lower/index.ts";
import type { Pass } from "./machine/machine.ts";
import { withinLimits, type Reporter } from "./syntax/diagnostics.ts";
import type { SyntaxFile } from "./syntax/tree.ts";

export interface Job {
  readonly settings: OuterSettings;
  readonly destination: Destination;
  readonly onProgress?: (step: string) => void;
  /** Optimisations to leave out. */
  readonly without?: readonly Pass[];
}

export interface Compilation {
  readonly automaton: Automaton;
  readonly emission: Emission;
}

/** Nothing comes back if there is an error that leaves nothing to analyse. After any other, the reporter has failed. */
export function compile(file: SyntaxFile, job: Job, reporter: Reporter): Compilation | undefined {
  return withinLimits(reporter, () => {
    const grammar = lower(file, job.settings, reporter);
    if (!grammar) return undefined;
    checkArguments(grammar, reporter);
    checkRecovery(grammar, reporter);
    const automaton = buildAutomaton(grammar, job.onProgress);
    checkEndlessRules(automaton, reporter);
    job.onProgress?.("planning the parser");
    const emit = grammar.settings.language === "c" ? emitC : emitTypeScript;
    return { automaton, emission: emit(automaton, job.destination, reporter, job.without) };
  });
}

/** For trying a change to a grammar, where no parser is wanted. Nothing comes back after an error. */
export function automatonOf(file: SyntaxFile, settings: OuterSettings, reporter: Reporter): Automaton | undefined {
  return withinLimits(reporter, () => {
    const grammar = lower(file, settings, reporter);
    const automaton = grammar && buildAutomaton(grammar);
    if (automaton) checkEndlessRules(automaton, reporter);
    return reporter.failed ? undefined : automaton;
  });
}
