// Places in a grammar, which may be spread over several files: their order, and how reports refer to them.
import { lineOf, type Source, type Span } from "./source.ts";

export interface CitedLine {
  readonly line: number;
  /** Only in a grammar that has several files. */
  readonly file?: string;
}

/** A file and all that it includes, in the order in which they are opened. */
export function sourcesOf(source: Source): Source[] {
  return [source, ...(source.includes ?? []).flatMap(sourcesOf)];
}

export function citeLine(span: Span): CitedLine {
  const { file, includedAt, includes } = span.source;
  return includedAt || includes?.length ? { line: lineOf(span), file } : { line: lineOf(span) };
}

/** "line 12", or "line 12 of common.syn". */
export function spellLine(place: Span | CitedLine): string {
  const { line, file } = "source" in place ? citeLine(place) : place;
  return file === undefined ? `line ${line}` : `line ${line} of ${file}`;
}

/** For a column of a table: "12", or "common.syn:12". */
export function spellBriefly({ line, file }: CitedLine): string {
  return file === undefined ? String(line) : `${file}:${line}`;
}

/** The offsets of the include statements that lead to a span, and then its own. */
function offsetsOf({ source: { includedAt }, start }: Span): number[] {
  return includedAt ? [...offsetsOf(includedAt), start] : [start];
}

/** For sorting by where things start, as if each included file stood in place of its statement. */
export function byPlace({ span: a }: { readonly span: Span }, { span: b }: { readonly span: Span }): number {
  if (a.source === b.source) return a.start - b.start;
  const [left, right] = [offsetsOf(a), offsetsOf(b)];
  const depth = left.findIndex((offset, index) => index < right.length && offset !== right[index]);
  return depth < 0 ? left.length - right.length : left[depth] - right[depth];
}

/** The same for spans that start at the same place, even if they come from two readings of the grammar. */
export function placeKey({ source, start }: Span): string {
  return `${start} ${source.file}`;
}
