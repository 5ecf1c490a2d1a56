// The names of output files. Paths here have forward slashes, on every platform.
import type { Grammar } from "../lower/grammar.ts";
import type { Reporter } from "../syntax/diagnostics.ts";
import { startOf } from "../syntax/source.ts";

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

function partsOf(path: string): string[] {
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

type FileParameter = "parser file name" | "header file name" | "coverage file name";

export function outputPath(
  grammar: Grammar,
  parameter: FileParameter,
  destination: Destination,
  reporter: Reporter,
): string {
  const span = grammar.settings.places.get(parameter) ?? startOf(grammar.source);
  let pattern = grammar.settings[parameter].replaceAll("\\", "/");
  if (/^([A-Za-z]:|\/\/)/.test(pattern)) {
    pattern = lastPart(pattern.replace(/^[A-Za-z]:/, ""));
    reporter.warning("dos-path", span, `this is a DOS path, so only its last part is used: ${pattern}`);
  }
  const written = pattern.replaceAll("#", () => baseName(destination.sourcePath));
  const parts = partsOf(written);
  const path = (written.startsWith("/") ? "/" : "") + parts.join("/");
  const problem = (message: string, hint?: string): void => reporter.error("output-path", span, message, { hint });
  if (/(^|\/)\.{0,2}$/.test(written) || /\p{Cc}/u.test(pattern))
    problem(`"${parameter}" is not the name of a file`, "write each backslash twice");
  else if (partsOf(resolvePath(destination.directory, path)).join("/") === partsOf(destination.sourcePath).join("/")) {
    problem(`"${parameter}" names the syntax file itself, which would be overwritten`);
  } else if ((parts[0] === ".." || written.startsWith("/")) && !destination.allowOutside) {
    problem(`${path} lies outside the output folder`, "pass --allow-outside if that is what you want");
  }
  return path;
}
