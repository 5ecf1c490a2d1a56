// Where the encoding of a grammar's files makes a difference to its parser.
import { byPlace, sourcesOf } from "../diagnostics/places.ts";
import { textOf, type Encoding, type Source, type Span } from "../diagnostics/source.ts";
import { codeIn, expressionsIn, type SyntaxFile } from "./tree.ts";

const BEYOND_ASCII = /[^\0-\x7f]/;

/** For each file that has one, its first character beyond ASCII. The notation's own comments do not reach the parser. */
export function firstBeyondAscii(file: SyntaxFile): Span[] {
  const expressions = expressionsIn(file);
  const parts = [...expressions.filter(({ kind }) => kind === "keyword" || kind === "range"), ...codeIn(file)];
  const found = new Map<Source, Span>();
  for (const { span } of parts.sort(byPlace)) {
    const index = found.has(span.source) ? -1 : textOf(span).search(BEYOND_ASCII);
    if (index >= 0) found.set(span.source, { ...span, start: span.start + index, end: span.start + index + 1 });
  }
  return [...found.values()];
}

/** A file of plain ASCII suits either encoding, so it has no say. */
export function encodingOf(file: SyntaxFile): Encoding {
  const isUniform = sourcesOf(file.source).every(({ encoding }) => encoding === file.source.encoding);
  return ((isUniform ? undefined : firstBeyondAscii(file).at(0)) ?? file).source.encoding;
}
