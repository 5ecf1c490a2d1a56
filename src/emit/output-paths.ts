// The names of output files. Paths here have forward slashes, on every platform.
import type { Grammar } from "../lower/grammar.ts";

export interface Destination {
  /** The syntax file and the output folder, as absolute paths. They give the relative paths that outputs mention. */
  readonly sourcePath: string;
  readonly directory: string;
  /** The same two as seen from where the build runs. Without them, it is taken to run beside the parser. */
  readonly fromBuild?: Pick<Destination, "sourcePath" | "directory">;
  /** A grammar may name a file outside the output folder. */
  readonly allowOutside: boolean;
}

export interface OutputFile {
  /** From the output folder. */
  readonly path: string;
  readonly text: string;
}

export function lastPart(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** What `#` stands for. */
export function baseName(sourcePath: string): string {
  return lastPart(sourcePath).replace(/(?<=.)\.[^.]*$/, "");
}

export function partsOf(path: string): string[] {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts;
}

export function resolvePath(directory: string, path: string): string {
  return path.startsWith("/") ? path : `${directory}/${path}`;
}

/** The way from the folder of one file to another file. */
export function relativePath(fromFile: string, toFile: string): string {
  const [from, to] = [partsOf(fromFile).slice(0, -1), partsOf(toFile)];
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}

/**
 * What the syntax file and the parser are called in the parser. A compiler repeats the paths of `#line` as they stand,
 * so those start from where the build runs. A comment is for whoever reads the parser, and starts from there.
 */
export function citedPaths(
  { settings }: Grammar,
  destination: Destination,
  parser: string,
): { source: string; parser: string } {
  const fromBuild = settings["line numbers"] ? destination.fromBuild : undefined;
  const source =
    fromBuild?.sourcePath ?? relativePath(resolvePath(destination.directory, parser), destination.sourcePath);
  return {
    source: settings["line numbers path"] || source,
    parser: fromBuild
      ? resolvePath(fromBuild.directory || ".", parser).replace(/^(\.\/+)+|(?<=\/)\/+/g, "")
      : lastPart(parser),
  };
}

export type FileParameter = "parser file name" | "header file name" | "coverage file name";

/** A path with a drive or a server is of another machine, so only its last part is used. Nothing for any other. */
export function lastDosPart(setting: string): string | undefined {
  const path = setting.replaceAll("\\", "/");
  return /^([A-Za-z]:|\/\/)/.test(path) ? lastPart(path.replace(/^[A-Za-z]:/, "")) : undefined;
}

export function writtenPath({ settings }: Grammar, parameter: FileParameter, { sourcePath }: Destination): string {
  const pattern = lastDosPart(settings[parameter]) ?? settings[parameter].replaceAll("\\", "/");
  return pattern.replaceAll("#", () => baseName(sourcePath));
}

/** From the output folder, unless it is absolute. */
export function outputPath(grammar: Grammar, parameter: FileParameter, destination: Destination): string {
  const written = writtenPath(grammar, parameter, destination);
  return (written.startsWith("/") ? "/" : "") + partsOf(written).join("/");
}
