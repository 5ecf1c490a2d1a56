// Reads syntax files with a parser generated from anagram.syn. The parser is an argument, so that the bootstrap can
// run this on one that it has just made.
import { LimitExceeded, withinLimits, type Reporter } from "../../src/diagnostics/diagnostics.ts";
import { createSource, startOf, type Source } from "../../src/diagnostics/source.ts";
import { LIMITS } from "../../src/limits.ts";
import type { OuterSettings } from "../../src/lower/settings.ts";
import { operandsOf, type Setting, type Statement, type SyntaxFile } from "../../src/syntax/tree.ts";
import { dialectAfter, Reading, type FileKind } from "./reading.ts";
import type { SyntaxFailure } from "./syntax-errors.ts";

export type NotationParser = (
  text: string,
  options: { context: Reading },
) => { readonly errors: readonly SyntaxFailure[] };

export const NO_SETTINGS: OuterSettings = { defaults: [], overrides: [] };

const EXCERPT_BYTES = 200;

function read(
  parser: NotationParser,
  source: Source,
  kind: FileKind,
  outer: OuterSettings,
  reporter: Reporter,
): Statement[] {
  const dialect = outer.defaults.reduce(dialectAfter, { language: "c", nestComments: false });
  const context = new Reading(source, kind, dialect, outer.overrides, reporter);
  const result = withinLimits(reporter, () => parser(source.text, { context }));
  if (result) context.recovery.finish(result.errors);
  return context.statements;
}

export function loadSource(file: string, content: string | Uint8Array, reporter: Reporter): Source {
  if (content.length <= LIMITS.fileBytes) return createSource(file, content);
  const start = createSource(file, content.slice(0, EXCERPT_BYTES));
  const { span, message } = new LimitExceeded(startOf(start), "this file has", LIMITS.fileBytes, "bytes");
  reporter.error("limit", span, message);
  return createSource(file, "");
}

/** After errors, what could be read of the file. */
export function readSyntaxFile(
  parser: NotationParser,
  source: Source,
  outer: OuterSettings,
  reporter: Reporter,
): SyntaxFile {
  return { source, statements: read(parser, source, "syntax file", outer, reporter) };
}

/** The settings of an AnaGram.cfg, or one from the command line. */
export function readSettings(parser: NotationParser, source: Source, reporter: Reporter): Setting[] {
  return read(parser, source, "configuration file", NO_SETTINGS, reporter).filter((statement): statement is Setting => {
    if (statement.kind === "setting") return true;
    const span = operandsOf(statement)[0]?.span ?? startOf(source);
    reporter.error(
      "invalid-setting",
      span,
      "only parameters can be set here; attribute statements belong in the syntax file",
    );
    return false;
  });
}
