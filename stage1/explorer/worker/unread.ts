// What the reader had to skip, and so is missing from the syntax tree.
import { sourcesOf } from "../../../src/diagnostics/places.ts";
import { lineOf, lineText, type Source, type Span } from "../../../src/diagnostics/source.ts";
import { findFloor, maximum } from "../../../src/support/collections.ts";
import { operandsOf, statementsOf, type Production } from "../../../src/syntax/tree.ts";
import type { Analysis } from "../../library/analysis.ts";

export interface UnreadLine {
  /** All of it. */
  readonly span: Span;
  /** Absent unless the line is plainly part of one of its rules. */
  readonly production?: Production;
}

export function unreadLines(analysis: Analysis): UnreadLine[] {
  return sourcesOf(analysis.syntax.source).flatMap((source) => unreadIn(source, analysis));
}

function unreadIn(source: Source, { syntax, diagnostics }: Analysis): UnreadLine[] {
  const productions = statementsOf(syntax, "production").filter(({ heads }) => heads[0].name.span.source === source);
  const headLines = productions.map(({ heads }) => lineOf(heads.at(-1)!.name.span));
  const operands = syntax.statements.flatMap(operandsOf).filter(({ span }) => span.source === source);
  const lastRead = maximum(operands.map(({ span }) => lineOf(span)));
  // A limit that is reported after the last line read is one that stopped the reader. Others come from later steps.
  const errors = diagnostics.filter(
    ({ file, code, line }) =>
      file === source.file && (["syntax", "unterminated"].includes(code) || (code === "limit" && line > lastRead)),
  );
  return [...new Set(errors.map(({ line }) => line))].map((line) => {
    const index = findFloor(headLines, line);
    const startsRule = (at: number): boolean => at === headLines[index] || /^\s*->/.test(lineText(source, at));
    const goesOn = (at: number): boolean => /[,|=[{]\s*(\/\/.*)?$/.test(lineText(source, at));
    let first = line;
    while (first > 1 && !startsRule(first) && goesOn(first - 1)) first--;
    const start = source.lineStarts()[line - 1];
    const span = { source, start, end: start + lineText(source, line).length };
    return { span, production: startsRule(first) ? productions[index] : undefined };
  });
}
