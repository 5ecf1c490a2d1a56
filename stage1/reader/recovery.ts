// Lets reading go on after a mistake, and sees to it that each mistake is reported once, where it was made.
import { LimitExceeded, type Reporter } from "../../src/diagnostics/diagnostics.ts";
import { locate, textOf, type Source, type Span } from "../../src/diagnostics/source.ts";
import { LIMITS } from "../../src/limits.ts";
import type { Dialect } from "../../src/syntax/foreign-code.ts";
import { skipFrom, startsLine, startsProduction, type Skipped } from "./skipping.ts";
import { quotedAround, reportSyntaxError, type SyntaxFailure } from "./syntax-errors.ts";

/** The parser's position, which a scanner moves. */
export interface Cursor {
  offset: number;
}

/** Reading stops after this many, or a file that is no syntax file at all would draw an error for each line. */
const MOST_SYNTAX_ERRORS = 30;

export class Recovery {
  private readonly source: Source;
  private readonly dialect: () => Dialect;
  private readonly reporter: Reporter;
  /** The brackets and comments that are open, the innermost last. */
  private readonly opened: Span[] = [];
  /** The bracket of the open configuration section, and the reports that wait for its end. */
  private section: { readonly span: Span; readonly reports: (() => void)[] } | undefined;
  /** The brace of the latest attribute list. */
  private list: Span | undefined;
  /** The offsets of syntax errors that have been dealt with here. */
  private readonly settled = new Set<number>();
  /** A syntax error up to here follows from a mistake that has been reported. */
  private excusedUntil = -1;
  /**
   * The bracket that was open at that mistake. Its closing bracket may have been skipped, so its absence is not
   * reported.
   */
  private excusedBracket: Span | undefined;
  /** The latest break in an incomplete statement: where its line ends, and where the next one with text starts. */
  private lineBreak = { start: -1, end: -1 };
  private skips = 0;

  constructor(source: Source, dialect: () => Dialect, reporter: Reporter) {
    this.source = source;
    this.dialect = dialect;
    this.reporter = reporter;
  }

  get hasSkipped(): boolean {
    return this.skips > 0;
  }

  /** The bracket of a configuration section does not count, since a line end still ends each setting in it. */
  get insideBrackets(): boolean {
    return this.opened.length > (this.section ? 1 : 0);
  }

  open(mark: Span): void {
    if (this.opened.push(mark) > LIMITS.nesting)
      throw new LimitExceeded(mark, "this is nested", LIMITS.nesting, "deep");
  }

  close(): void {
    if (this.opened.pop() === this.section?.span) this.endSection();
  }

  startSection(): void {
    this.section = { span: this.opened.at(-1)!, reports: [] };
  }

  startList(): void {
    this.list = this.opened.at(-1);
  }

  /**
   * Holds a report back until the section ends. If its `]` is missing, the statements after it look like unknown
   * settings, and reports about those are dropped.
   */
  unlessSectionIsUnclosed(report: () => void): void {
    if (this.section) this.section.reports.push(report);
    else report();
  }

  /** Whatever else goes wrong in the line of this offset is not reported. */
  excuseLine(offset: number): void {
    this.excusedBracket = this.brackets().at(-1);
    if (offset <= this.excusedUntil) return;
    const lineEnd = this.source.text.indexOf("\n", offset);
    this.excusedUntil = lineEnd >= 0 && lineEnd < this.source.text.length - 1 ? lineEnd : Infinity;
  }

  /** A statement that is incomplete at this line end may go on, unless the line is blank and not in an attribute list. */
  checkContinuation({ start, end }: Span): void {
    if (this.list && this.list === this.opened.at(-1)) return;
    const { text } = this.source;
    this.lineBreak = { start: startsLine(text, start) ? this.lineBreak.start : start, end };
    const isBlank = text[start] === "\f" || (text[start] === "\n" && startsLine(text, start));
    if (!isBlank || start <= this.excusedUntil) return;
    const filled = /\S|$/g;
    filled.lastIndex = start;
    const next = filled.exec(text)!.index;
    if (!this.reportUnclosed(this.skip(next, this.section ? "setting" : "statement")))
      this.reportIncomplete(this.lineBreak.start, "a statement cannot go on after a blank line or a form feed");
    this.excuseLine(next);
  }

  /** After a syntax error: goes to the end of the statement. */
  skipStatement(cursor: Cursor): void {
    this.endSection();
    this.recover(cursor, "statement");
  }

  skipSetting(cursor: Cursor): void {
    this.recover(cursor, "setting");
  }

  skipUnknownSetting(cursor: Cursor): void {
    this.moveOn(cursor, this.skip(cursor.offset, "setting"));
  }

  /** Reports what is left when the parser has stopped. */
  finish(failures: readonly SyntaxFailure[]): void {
    if (this.section && this.excusedUntil < Infinity) this.abandonSection();
    this.endSection();
    for (const failure of failures) {
      const { offset } = failure;
      const atEnd = offset >= this.source.text.length;
      const isAccountedFor = this.settled.has(offset) || (atEnd && this.excusedUntil === Infinity);
      if (isAccountedFor && this.reporter.failed) continue;
      if (!atEnd || !this.explain(offset, this.skip(offset, "statement")))
        reportSyntaxError(this.source, failure, this.reporter);
    }
  }

  private recover(cursor: Cursor, unit: "statement" | "setting"): void {
    const { offset } = cursor;
    const skipped = this.skip(quotedAround(this.source, offset)?.span.end ?? offset, unit);
    if (
      offset <= this.excusedUntil ||
      this.explain(offset, skipped) ||
      (this.section && skipped.statementMark !== undefined)
    )
      this.settled.add(offset);
    this.opened.length = this.section ? 1 : 0;
    this.excusedUntil = Math.max(this.excusedUntil, skipped.end);
    if (++this.skips <= MOST_SYNTAX_ERRORS) return this.moveOn(cursor, skipped);
    const span = { source: this.source, start: offset, end: offset };
    this.reporter.error("limit", span, `reading stops here, after ${MOST_SYNTAX_ERRORS} syntax errors`);
    this.settled.add(offset);
    this.stop(cursor);
  }

  private moveOn(cursor: Cursor, { end, statementMark, openComment }: Skipped): void {
    if (openComment !== undefined) {
      this.reportOpenComment({ source: this.source, start: openComment, end: openComment + 2 });
      return this.stop(cursor);
    }
    if (this.section && statementMark !== undefined) {
      if (this.excusedUntil < Infinity) this.abandonSection(statementMark);
      return this.stop(cursor);
    }
    cursor.offset = Math.max(cursor.offset, end);
  }

  private stop(cursor: Cursor): void {
    cursor.offset = Math.max(cursor.offset, this.source.text.length - 1);
    this.excusedUntil = Infinity;
  }

  private skip(offset: number, unit: "statement" | "setting"): Skipped {
    return skipFrom(this.source, offset, this.dialect(), this.brackets().map(textOf), unit);
  }

  /** The open brackets of the statement or setting that is being read, without that of the section. */
  private brackets(): Span[] {
    return this.opened.slice(this.section ? 1 : 0);
  }

  /** Reports the cause of a syntax error, if that lies before the place where the parser noticed it. */
  private explain(offset: number, skipped: Skipped): boolean {
    const { text } = this.source;
    const lineStart = text.lastIndexOf("\n", offset - 1) + 1;
    const atEnd = offset >= text.length;
    const isBoundary = atEnd || startsLine(text, offset) || /^(?:[\n)\]}]|->|>)/.test(text.slice(offset, offset + 2));
    if (isBoundary && this.reportUnclosed(skipped)) {
      if (atEnd) this.excusedUntil = Infinity;
      return true;
    }
    if (atEnd && this.section) return true;
    if (lineStart !== this.lineBreak.end) return false;
    const inLeftSide = startsProduction(text, lineStart) && offset <= text.indexOf("->", lineStart) + 1;
    const inDefinition = text[offset] === "=" && !/[^\w \t]/.test(text.slice(lineStart, offset));
    if (!atEnd && !inLeftSide && !inDefinition) return false;
    this.reportIncomplete(
      this.lineBreak.start,
      atEnd ? undefined : "it runs on into the next statement; remove this mark, or add what should follow it",
    );
    return true;
  }

  private reportUnclosed({ stillOpen }: Skipped): boolean {
    if (stillOpen === 0) return false;
    const brackets = this.brackets();
    const comment = brackets.find((span) => textOf(span) === "/*");
    const mark = brackets[stillOpen - 1];
    if (comment) this.reportOpenComment(comment);
    else if (mark !== this.excusedBracket)
      this.reporter.error("unterminated", mark, `this ${textOf(mark)} is never closed`);
    return true;
  }

  private reportOpenComment(mark: Span): void {
    this.reporter.error("unterminated", mark, "this comment is never closed");
    this.excusedUntil = Infinity;
  }

  private reportIncomplete(offset: number, hint?: string): void {
    const end = this.endBefore(offset);
    const span = { source: this.source, start: Math.max(0, end - 1), end };
    this.reporter.error("syntax", span, "this statement is incomplete", { hint });
  }

  private abandonSection(nextStatement?: number): void {
    const { span, reports } = this.section!;
    const when =
      nextStatement === undefined
        ? "never closed"
        : `not closed before line ${locate(this.source, nextStatement).line}`;
    this.reporter.error("unterminated", span, `this configuration section is ${when}`, { hint: "add the missing ]" });
    reports.length = 0;
    this.excusedUntil = Infinity;
  }

  private endSection(): void {
    for (const report of this.section?.reports ?? []) report();
    this.section = undefined;
  }

  /** The end of the last visible character before an offset. */
  private endBefore(offset: number): number {
    while (offset > 0 && " \t\v\n\f".includes(this.source.text[offset - 1])) offset--;
    return offset;
  }
}
