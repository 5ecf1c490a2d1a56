// Reads syntax files with a parser generated from anagram.syn. The parser is an argument, so that the bootstrap can
// run this on one that it has just made.
import { formatCount, LIMITS } from "../src/limits.ts";
import type { OuterSettings } from "../src/lower/index.ts";
import type { Reporter } from "../src/syntax/diagnostics.ts";
import { createSource, startOf, type Source } from "../src/syntax/source.ts";
import { operandsOf, type Setting, type Statement, type SyntaxFile } from "../src/syntax/tree.ts";
import { dialectAfter, Reading, type FileKind } from "./reading.ts";
import { reportSyntaxError, type SyntaxFailure } from "./syntax-errors.ts";

export type NotationParser = (
  text: string,
  options: { context: Reading },
) => { readonly errors: readonly SyntaxFailure[] };

export const NO_SETTINGS: OuterSettings = { defaults: [], overrides: [] };

/** A file that is no syntax file at all would otherwise draw one for each line. */
const MOST_SYNTAX_ERRORS = 30;

function read(
  parser: NotationParser,
  source: Source,
  kind: FileKind,
  outer: OuterSettings,
  reporter: Reporter,
): Statement[] {
  const dialect = outer.defaults.reduce(dialectAfter, { language: "c", nestComments: false });
  const context = new Reading(source, kind, dialect, outer.overrides, reporter);
  const { errors } = parser(source.text, { context });
  const [openComment] = context.openComments;
  if (openComment) reporter.error("unterminated", openComment, "this comment is never closed");
  // An error at the end of the file that follows others is most likely their consequence.
  const own = errors.filter(({ offset }, index) => offset < source.text.length || (index === 0 && !reporter.failed));
  for (const error of own.slice(0, MOST_SYNTAX_ERRORS)) reportSyntaxError(source, error, reporter);
  return context.statements;
}

export function loadSource(file: string, content: string | Uint8Array, reporter: Reporter): Source {
  if (content.length <= LIMITS.fileBytes) return createSource(file, content);
  const empty = createSource(file, "");
  reporter.error(
    "limit",
    startOf(empty),
    `this file has more than ${formatCount(LIMITS.fileBytes)} bytes, which is the limit`,
  );
  return empty;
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
