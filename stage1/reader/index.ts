// Reads syntax files with a parser generated from anagram.syn. The parser is an argument, so that the bootstrap can
// run this on one that it has just made.
import { LimitExceeded, withinLimits, type Reporter } from "../../src/diagnostics/diagnostics.ts";
import { createSource, startOf, type Source, type Span } from "../../src/diagnostics/source.ts";
import { LIMITS } from "../../src/limits.ts";
import type { OuterSettings } from "../../src/lower/settings.ts";
import { Includes, type Files, type OpenSource } from "../../src/resolve/includes.ts";
import type { Dialect } from "../../src/syntax/foreign-code.ts";
import { operandsOf, type Setting, type Statement, type SyntaxFile } from "../../src/syntax/tree.ts";
import { dialectAfter, Reading, type FileKind, type Progress } from "./reading.ts";
import type { SyntaxFailure } from "./syntax-errors.ts";

export type NotationParser = (
  text: string,
  options: { context: Reading },
) => { readonly errors: readonly SyntaxFailure[] };

export const NO_SETTINGS: OuterSettings = { defaults: [], overrides: [] };

const EXCERPT_BYTES = 200;

export function dialectAfterAll(settings: readonly Setting[]): Dialect {
  return settings.reduce(dialectAfter, { language: "c", nestComments: false });
}

/** Without `includes` there is no such statement. */
function read(
  parser: NotationParser,
  main: OpenSource,
  kind: FileKind,
  { defaults, overrides }: OuterSettings,
  reporter: Reporter,
  includes?: Includes,
): Statement[] {
  const dialect = dialectAfterAll([...defaults, ...overrides]);
  const progress: Progress = { statements: [], overrides, dialect, hasReadCode: false, size: 0 };
  const readFile = (source: OpenSource): void => {
    const include = (path: string, span: Span): void => {
      const { file, source: included } = includes!.open(path, span);
      progress.statements.push({ kind: "include", path, file, span });
      if (!included) return;
      source.includes.push(included);
      readFile(included);
    };
    const context = new Reading(source, kind, progress, reporter, includes && include);
    context.recovery.finish(parser(source.text, { context }).errors);
  };
  withinLimits(reporter, () => readFile(main));
  return progress.statements;
}

export function loadSource(file: string, content: string | Uint8Array, reporter: Reporter): Source {
  if (content.length <= LIMITS.fileBytes) return createSource(file, content);
  const start = createSource(file, content.slice(0, EXCERPT_BYTES));
  const { span, message } = new LimitExceeded(startOf(start), "this file has", LIMITS.fileBytes, "bytes");
  reporter.error("limit", span, message);
  return createSource(file, "");
}

/** After errors, what could be read of the file and of those that it includes. */
export function readSyntaxFile(
  parser: NotationParser,
  text: Source,
  outer: OuterSettings,
  reporter: Reporter,
  files?: Files,
): SyntaxFile {
  const source = { ...text, includes: [] };
  const includes = files && new Includes(source, files, reporter);
  return { source, statements: read(parser, source, "syntax file", outer, reporter, includes) };
}

/** The settings of an AnaGram.cfg, or one from the command line. */
export function readSettings(parser: NotationParser, source: Source, reporter: Reporter): Setting[] {
  const statements = read(parser, { ...source, includes: [] }, "configuration file", NO_SETTINGS, reporter);
  return statements.filter((statement): statement is Setting => {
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
