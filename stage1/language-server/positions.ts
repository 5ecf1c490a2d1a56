// Between our places and the protocol's. Both count UTF-16 units, but the protocol counts from 0.
import type { Position, Range } from "vscode-languageserver";
import { rangeOf, type Range as Place } from "../../src/diagnostics/diagnostics.ts";
import { lineText, type Source, type Span } from "../../src/diagnostics/source.ts";

export function fromPlace({ line, column, endLine, endColumn }: Place): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}

export function fromSpan(span: Span): Range {
  return fromPlace(rangeOf(span));
}

/** A source lacks the blank lines at the end of its document. */
export function offsetIn(source: Source, { line, character }: Position): number {
  const start = source.lineStarts().at(line);
  return start === undefined ? source.text.length : start + Math.min(character, lineText(source, line + 1).length);
}
