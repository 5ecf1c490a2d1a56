// The names of output files. Paths here have forward slashes, on every platform.
import type { Source } from "../diagnostics/source.ts";
import type { Grammar } from "../lower/grammar.ts";
import { memoized } from "../support/collections.ts";
import { besideFile, lastPart, partsOf, relativePath, resolvePath, withSlashes } from "../support/paths.ts";
import type { Origin } from "./origins.ts";

export interface Destination {
  /** The syntax file and the output folder, as absolute paths. They give the relative paths that outputs mention. */
  readonly sourcePath: string;
  readonly directory: string;
  /** The same two as seen from where the build runs. Without them, it is taken to run beside the parser. */
  readonly fromBuild?: Pick<Destination, "sourcePath" | "directory">;
  /** A grammar may name a file outside the output folder. */
  readonly allowOutside: boolean;
  /** The same with an included file in place of the syntax file. */
  readonly ofInclude?: (file: string) => Destination;
}

export interface OutputFile {
  /** From the output folder. */
  readonly path: string;
  readonly text: string;
  /** Of a TypeScript module. */
  readonly origins?: readonly Origin[];
}

/** What `#` stands for. */
export function baseName(sourcePath: string): string {
  return lastPart(sourcePath).replace(/(?<=.)\.[^.]*$/, "");
}

/** What a parser calls a file of its grammar. `pathOf` gives that file's path, but for `line numbers path`. */
function citedSource(
  { settings }: Grammar,
  destination: Destination,
  { file, includedAt }: Source,
  pathOf: (destination: Destination) => string,
): string {
  const own = (includedAt && destination.ofInclude?.(file)) || destination;
  const given = settings["line numbers path"];
  if (given === "") return pathOf(own);
  return includedAt ? besideFile(withSlashes(given), relativePath(destination.sourcePath, own.sourcePath)) : given;
}

/** For whoever reads the parser, so it starts from there. */
export function pathFromParser(grammar: Grammar, destination: Destination, parser: string, source: Source): string {
  const from = resolvePath(destination.directory, parser);
  return citedSource(grammar, destination, source, ({ sourcePath }) => relativePath(from, sourcePath));
}

/**
 * What the grammar's files and the parser are called in a C parser. A compiler repeats the paths of `#line` as they
 * stand, so those start from where the build runs.
 */
export function citedPaths(
  grammar: Grammar,
  destination: Destination,
  parser: string,
): { sourceOf: (source: Source) => string; parser: string } {
  const fromBuild = grammar.settings["line numbers"] ? destination.fromBuild : undefined;
  if (!fromBuild)
    return {
      sourceOf: memoized((source) => pathFromParser(grammar, destination, parser, source)),
      parser: lastPart(parser),
    };
  return {
    sourceOf: memoized((source) => citedSource(grammar, destination, source, (own) => own.fromBuild!.sourcePath)),
    parser: resolvePath(fromBuild.directory || ".", parser).replace(/^(\.\/+)+|(?<=\/)\/+/g, ""),
  };
}

export type FileParameter = "parser file name" | "header file name" | "coverage file name";

/** A path with a drive or a server is of another machine, so only its last part is used. Nothing for any other. */
export function lastDosPart(setting: string): string | undefined {
  const path = withSlashes(setting);
  return /^([A-Za-z]:|\/\/)/.test(path) ? lastPart(path.replace(/^[A-Za-z]:/, "")) : undefined;
}

export function writtenPath({ settings }: Grammar, parameter: FileParameter, { sourcePath }: Destination): string {
  const pattern = lastDosPart(settings[parameter]) ?? withSlashes(settings[parameter]);
  return pattern.replaceAll("#", () => baseName(sourcePath));
}

/** From the output folder, unless it is absolute. */
export function outputPath(grammar: Grammar, parameter: FileParameter, destination: Destination): string {
  const written = writtenPath(grammar, parameter, destination);
  return (written.startsWith("/") ? "/" : "") + partsOf(written).join("/");
}
