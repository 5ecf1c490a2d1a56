// Warnings: what is legal, but most likely not meant.
import type { Automaton } from "../lalr/automaton.ts";
import type { Reporter } from "../syntax/diagnostics.ts";
import type { SyntaxFile } from "../syntax/tree.ts";
import { checkCyclicTokens } from "./cyclic-tokens.ts";
import { checkDanglingCommas } from "./dangling-commas.ts";
import { checkEncoding } from "./encoding.ts";
import { checkEndLoops } from "./end-loops.ts";
import { checkNeverEndingTokens } from "./never-ending-tokens.ts";
import { checkNeverReducedRules } from "./never-reduced-rules.ts";
import { checkPassedTypes } from "./passed-types.ts";
import { checkUndefinedNames } from "./undefined-names.ts";
import { checkUnusedTokens } from "./unused-tokens.ts";
import { checkWhiteSpace, type StatementTest } from "./white-space.ts";

/** A check hands on what it has accounted for, so that one slip draws one warning. A build has no `tries`. */
export function reportWarnings(
  file: SyntaxFile,
  automaton: Automaton,
  reporter: Reporter,
  tries?: StatementTest,
): void {
  const { grammar } = automaton;
  const swallowed = checkDanglingCommas(file, grammar, reporter);
  const meant = checkUndefinedNames(file, grammar, swallowed, reporter);
  checkUnusedTokens(grammar, meant, reporter);
  checkNeverEndingTokens(grammar, reporter);
  const isCyclic = checkCyclicTokens(automaton, reporter);
  if (!isCyclic) checkNeverReducedRules(automaton, reporter);
  checkEndLoops(automaton, reporter);
  checkPassedTypes(file, grammar, reporter);
  checkWhiteSpace(automaton, reporter, tries);
  checkEncoding(file, grammar, reporter);
}
