// Runs test cases. What a case gives is its errors with their edits, and its tree, without offsets.
import type { Reporter } from "../../src/diagnostics/diagnostics.ts";
import { printable } from "../../src/diagnostics/format.ts";
import type { Case } from "../../src/inspect/cases.ts";
import { outlineSyntaxTree } from "../../src/inspect/syntax-tree.ts";
import { editLines, traceDiagnostics, wholeTreeLines } from "../../src/inspect/trace-text.ts";
import { createTracer } from "../../src/inspect/trace.ts";
import type { Automaton } from "../../src/lalr/automaton.ts";
import { findOpenRoots } from "../../src/lower/tree/roles.ts";
import type { SyntaxFile } from "../../src/syntax/tree.ts";
import { WrongArgument } from "./arguments.ts";
import { coverageOf, prepareTraces } from "./trace.ts";

/** A case whose options do not suit the grammar is reported. */
export function createCaseRunner(syntax: SyntaxFile, automaton: Automaton, reporter: Reporter) {
  const { grammar } = automaton;
  const tracer = createTracer(automaton);
  const syntaxTree = grammar.scanning && findOpenRoots(grammar.written!).length === 0;

  const run = ({ input: text, start: name, choose }: Case): string[] => {
    const { choices, start, read } = prepareTraces(syntax, automaton, { start: name, choose });
    const input = read(text);
    const trace = tracer.trace(input, { choices, start, syntaxTree, brief: true, onProcedure: () => {} });
    const problems = traceDiagnostics(trace, input, "").flatMap(({ severity, line, column, message }, index) => [
      printable(`${severity} ${line}:${column}: ${message}`),
      ...editLines(trace.errors[index]?.edits ?? [], input).map((edit) => `  ${edit}`),
    ]);
    const unused = trace.unusedChoices.map((choice) => `warning: no reduction offered the choice ${choice}`);
    const tree = trace.syntaxTree ? outlineSyntaxTree(grammar, trace.syntaxTree) : trace.tree;
    return [...problems, ...unused, ...(tree ? wholeTreeLines(tree, false, {}) : [])];
  };

  /** What each case gives that does not give what it expects. */
  const findFailures = (cases: readonly Case[]): Map<Case, string[]> => {
    const failures = new Map<Case, string[]>();
    for (const each of cases) {
      try {
        const lines = run(each);
        if (lines.join("\n") !== each.expected?.join("\n")) failures.set(each, lines);
      } catch (error) {
        if (!(error instanceof WrongArgument)) throw error;
        reporter.error("invalid-case", each.span, error.message);
      }
    }
    return failures;
  };
  return { findFailures, coverage: () => coverageOf(grammar, tracer.usedRules) };
}
