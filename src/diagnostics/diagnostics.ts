import { formatCount } from "../limits.ts";
import { abbreviate } from "../support/wording.ts";
import { lineText, locate, type Span } from "./source.ts";

/** Users pass these to `--ignore`, so they never change. */
export const WARNING_CODES = [
  "case-folding",
  "compile-command",
  "conflict",
  "covered-terminal",
  "cyclic-token",
  "dangling-comma",
  "dead-keyword",
  "dead-token",
  "dos-path",
  "empty-set",
  "empty-token",
  "eof-loop",
  "expected-conflicts",
  "inseparable-tokens",
  "keyword-anomaly",
  "keyword-in-name",
  "legacy-encoding",
  "lost-recovery",
  "name-clash",
  "needs-cpp",
  "never-ending-token",
  "never-reduced",
  "no-effect",
  "no-white-space-after",
  "parameters-without-procedure",
  "parser-name",
  "reversed-range",
  "runaway-token",
  "type-mismatch",
  "undefined-name",
  "unknown-parameter",
  "unreachable-token",
  "unreadable-input",
  "unreserved-keyword",
  "unused-token",
] as const;

export type WarningCode = (typeof WARNING_CODES)[number];

export type ErrorCode =
  | "circular-definition"
  | "duplicate-definition"
  | "endless-rule"
  | "include"
  | "invalid-character"
  | "invalid-keyword"
  | "invalid-parameter"
  | "invalid-case"
  | "invalid-pattern"
  | "invalid-precedence"
  | "invalid-set"
  | "invalid-setting"
  | "invalid-template"
  | "invalid-tree"
  | "invalid-type"
  | "limit"
  | "no-eof-token"
  | "no-grammar-token"
  | "no-sentence"
  | "not-analysed"
  | "null-rule"
  | "output-path"
  | "syntax"
  | "type"
  | "unterminated"
  | "void-value";

/** Lines and columns count from 1, and the end is just after the text. */
export interface Range {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** Edits that do what a hint says. Their ranges do not overlap, and refer to the text before any of them. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly (Range & { readonly text: string })[];
}

export interface Diagnostic extends Range {
  readonly severity: "error" | "warning";
  /** Names the kind of problem, and is the same in every release. */
  readonly code: string;
  readonly message: string;
  /** The line that `line` refers to; of a very long one, the part from `sourceColumn` on. */
  readonly sourceLine: string;
  readonly sourceColumn: number;
  /** Further lines of explanation, laid out for a fixed-width font. */
  readonly details?: readonly string[];
  /** It may have several lines. */
  readonly hint?: string;
  /** Input that shows the problem: for a conflict or keyword anomaly up to and including the lookahead, otherwise whole. */
  readonly example?: string;
  readonly fixes?: readonly Fix[];
}

export interface Remarks extends Pick<Diagnostic, "details" | "example" | "fixes"> {
  /** One that takes a search can be a function, which is called only if the diagnostic is shown. */
  readonly hint?: string | (() => string | undefined);
}

/** The hint where a cure would have to be tried first, which a build does not spend time on. */
export const UNTRIED = "anagram check looks for a cure";

const EXCERPT_WIDTH = 160;
const LONGEST_MESSAGE = 1000;
/** How many diagnostics of each code are shown. For conflicts, `max conflicts` sets this instead. */
const MOST_SHOWN = 50;

export function rangeOf({ source, start, end }: Span): Range {
  const last = locate(source, Math.max(start, end));
  return { file: source.file, ...locate(source, start), endLine: last.line, endColumn: last.column };
}

/** Collects the problems of one run, so that it can show many. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  private errors = 0;
  private readonly seen = new Set<string>();
  private readonly counts = new Map<string, number>();

  get failed(): boolean {
    return this.errors > 0;
  }

  error(code: ErrorCode, span: Span, message: string, remarks: Remarks = {}): void {
    this.errors++;
    this.add("error", code, span, message, remarks);
  }

  warning(code: WarningCode, span: Span, message: string, remarks: Remarks = {}): void {
    this.add("warning", code, span, message, remarks);
  }

  private add(severity: Diagnostic["severity"], code: string, span: Span, text: string, remarks: Remarks): void {
    const { source } = span;
    const count = code === "conflict" ? 0 : (this.counts.get(code) ?? 0);
    if (count > MOST_SHOWN) return;
    const message = abbreviate(text, LONGEST_MESSAGE);
    const key = [source.file, span.start, message, remarks.example].join("\n");
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.counts.set(code, count + 1);
    const place = rangeOf(span);
    const { line, column } = place;
    const sourceColumn = column > EXCERPT_WIDTH - 20 ? column - EXCERPT_WIDTH / 2 : 1;
    const sourceLine = lineText(source, line).slice(sourceColumn - 1, sourceColumn - 1 + EXCERPT_WIDTH);
    const hint = typeof remarks.hint === "function" ? remarks.hint() : remarks.hint;
    const wording =
      count < MOST_SHOWN
        ? { ...remarks, hint: hint?.replace(/.+/g, (part) => abbreviate(part, LONGEST_MESSAGE)) }
        : { message: `this and any further ${severity}s of the kind "${code}" are not shown` };
    const given = Object.fromEntries(Object.entries(wording).filter(([, value]) => value !== undefined));
    this.diagnostics.push({ severity, code, message, ...place, sourceLine, sourceColumn, ...given });
  }
}

/** Abandons a step whose job is too large. The pipeline turns it into a diagnostic. */
export class LimitExceeded extends Error {
  readonly span: Span;

  constructor(span: Span, subject: string, limit: number, unit: string) {
    super(`${subject} more than ${formatCount(limit)} ${unit}, which is the limit`);
    this.span = span;
  }
}

/** The step's result, or nothing if it met a limit. */
export function withinLimits<Result>(reporter: Reporter, step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    reporter.error("limit", error.span, error.message);
    return undefined;
  }
}
