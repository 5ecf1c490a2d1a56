// Source maps that lead from a generated module, or from the JavaScript made of it, to the grammar's files.
import { basename, dirname, relative, sep } from "node:path";
import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { eachMapping, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { locate, type Source } from "../../../src/diagnostics/source.ts";
import { createOriginFinder } from "../../../src/emit/origins.ts";
import { ascending, findFloor, memoized } from "../../../src/support/collections.ts";
import { realPath } from "../paths.ts";
import { lineStartsOf, type Module } from "./module.ts";

/** As source maps count: lines from 1, and columns from 0. */
interface Position {
  readonly line: number;
  readonly column: number;
}

/** A path as a relative URL, which is what a source map and its comment hold. */
export function urlOf(path: string): string {
  return path.split(sep).map(encodeURIComponent).join("/");
}

/** A position of a generated file, and the offset in the module that it stands for. */
type Link = readonly [generated: Position, offset: number];

/** The parser's own code is mapped to itself. Left unmapped, Node and bundlers would count it to the procedure before it. */
function printMap({ origins }: Module, path: string, text: string, links: readonly Link[]): string {
  const map = new GenMapping({ file: basename(path) });
  const findOrigin = createOriginFinder(origins);
  const withContent = (name: string, content: string): string => {
    setSourceContent(map, urlOf(name), content);
    return urlOf(name);
  };
  const nameOf = memoized((source: Source) =>
    withContent(relative(realPath(dirname(path)), realPath(source.file)), source.text),
  );
  const itself = withContent(basename(path), text);
  for (const [generated, offset] of links) {
    const { span } = findOrigin(offset) ?? {};
    if (span) {
      const { line, column } = locate(span.source, span.start);
      addMapping(map, { generated, source: nameOf(span.source), original: { line, column: column - 1 } });
    } else addMapping(map, { generated, source: itself, original: generated });
  }
  return JSON.stringify(toEncodedMap(map));
}

export function mapModule(module: Module): string {
  const lineStarts = lineStartsOf(module.text);
  const words = module.origins.flatMap(({ at, text, isCopy }) => [
    at,
    ...(isCopy ? Array.from(text.matchAll(/[\w$]+|\S/g), ({ index }) => at + index) : []),
    at + text.length,
  ]);
  const links = ascending([...lineStarts, ...words]).map((offset): Link => {
    const index = findFloor(lineStarts, offset);
    return [{ line: index + 1, column: offset - lineStarts[index] }, offset];
  });
  return printMap(module, module.path, module.text, links);
}

/** Where a line of the JavaScript starts in the module, by the compiler's map. Both count from 1. */
export function findInModule(compiled: string, line: number): { line: number; column: number } {
  const found = originalPositionFor(new TraceMap(compiled), { line, column: 0, bias: LEAST_UPPER_BOUND });
  return { line: found.line ?? 1, column: (found.column ?? 0) + 1 };
}

/** `compiled` is the compiler's map, from this JavaScript to the module. */
export function mapJavaScript(module: Module, path: string, text: string, compiled: string): string {
  const lineStarts = lineStartsOf(module.text);
  const links: Link[] = [];
  eachMapping(new TraceMap(compiled), ({ generatedLine: line, generatedColumn: column, ...from }) => {
    if (from.originalLine !== null)
      links.push([{ line, column }, lineStarts[from.originalLine - 1] + from.originalColumn]);
  });
  return printMap(module, path, text, links);
}
