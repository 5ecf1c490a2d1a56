// A generated TypeScript module, and the way from places in it back to the grammar.
import { relative } from "node:path";
import { Reporter, type Diagnostic } from "../../../src/diagnostics/diagnostics.ts";
import { createSource, startOf, type Source, type Span } from "../../../src/diagnostics/source.ts";
import { createOriginFinder, type Origin } from "../../../src/emit/origins.ts";
import { memoized } from "../../../src/support/collections.ts";
import { byFileAndLine, type Analysis } from "../../library/analysis.ts";
import { CallError } from "../failures.ts";
import { readSource } from "../grammar-files.ts";
import { inFolder } from "../paths.ts";
import type { CompilerError } from "./compiler.ts";

export interface Module {
  /** Where it is to be written. */
  readonly path: string;
  readonly text: string;
  readonly origins: readonly Origin[];
  /** The main file of its grammar. */
  readonly source: Source;
}

/** Of a grammar without errors. `flag` is what needs it. */
export function moduleOf({ syntax: { source }, compilation }: Analysis, directory: string, flag: string): Module {
  if (compilation!.automaton.grammar.settings.language !== "typescript")
    throw new CallError(`${flag} is for TypeScript, and ${source.file} is a grammar in C`);
  const [{ path, text, origins = [] }] = compilation!.emission.files();
  return { path: inFolder(directory, path), text, origins, source };
}

/** JavaScript has two line ends more than a syntax file. */
export function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/[\n\u2028\u2029]/g), ({ index }) => index + 1)];
}

/** The compiler gives only a start. The word there is marked. */
function wordAt(span: Span): Span {
  const [word] = /^[\w$]*/.exec(span.source.text.slice(span.start, span.start + 200))!;
  return { ...span, end: span.start + word.length };
}

/** An error whose message is among `echoes` counts only in code that the user wrote. */
export function diagnosticsOf(
  module: Module,
  errors: readonly CompilerError[],
  echoes: ReadonlySet<string> = new Set(),
): Diagnostic[] {
  const [findOrigin, lineStarts] = [createOriginFinder(module.origins), lineStartsOf(module.text)];
  const sourceOf = memoized((file: string) => createSource(relative(".", file), readSource(file)));
  const placed = errors.map((error) => {
    if (error.file === undefined)
      return { ...error, origin: findOrigin(lineStarts[error.line - 1] + error.column - 1) };
    const source = sourceOf(error.file);
    const start = (source.lineStarts()[error.line - 1] ?? source.text.length) + error.column - 1;
    return { ...error, origin: { span: { source, start, end: start }, isCopy: true } };
  });
  const reporter = new Reporter();
  for (const { origin, message, details } of placed) {
    const remarks = { details: details.length > 0 ? details : undefined };
    if (origin?.isCopy) reporter.error("type", wordAt(origin.span), message, remarks);
    else if (echoes.has(message)) continue;
    else if (origin) reporter.error("type", origin.span, message, remarks);
    else {
      const hint =
        'the module needs ES2022, and under verbatimModuleSyntax a package.json with "type": "module"\n' +
        "also look for unbalanced brackets in code, and for names that the module has too";
      reporter.error("type", startOf(module.source), `in the generated code: ${message}`, { ...remarks, hint });
    }
  }
  return reporter.diagnostics.sort(byFileAndLine(module.source));
}
