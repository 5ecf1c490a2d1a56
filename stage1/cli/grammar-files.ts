// The files that a grammar is read from.
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, normalize, relative, sep } from "node:path";
import type { Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import type { Destination } from "../../src/emit/output-paths.ts";
import { LIMITS } from "../../src/limits.ts";
import { getOrCreate, lazy } from "../../src/support/collections.ts";
import { withSlashes } from "../../src/support/paths.ts";
import { analyze, OPTIONS_FILE, type Analysis, type AnalysisOptions } from "../library/analysis.ts";
import { attempt, CallError, errorCode, reasonOf, STATUS } from "./failures.ts";
import { grammarFlagsOf, type GrammarFlags } from "./flags.ts";
import { inFolder, realPath } from "./paths.ts";
import { pause, withProgress } from "./terminal.ts";

const CONFIGURATION_NAME = "anagram.cfg";

/** Stops one byte past `limit`, so that an endless file cannot fill the memory. A number is an open descriptor. */
export function readBytes(file: string | number, limit = Infinity): Uint8Array {
  return attempt(`cannot read ${typeof file === "number" ? "standard input" : file}`, () => {
    const descriptor = typeof file === "number" ? file : openSync(file, "r");
    const chunks: Uint8Array[] = [];
    try {
      for (let size = 0, count = -1; count !== 0 && size <= limit;) {
        const chunk = Buffer.allocUnsafe(1 << 18);
        try {
          count = readSync(descriptor, chunk);
        } catch (error) {
          if (errorCode(error) !== "EAGAIN") throw error;
          pause();
          continue;
        }
        chunks.push(Buffer.from(chunk.subarray(0, count)));
        size += count;
      }
    } finally {
      if (descriptor !== file) closeSync(descriptor);
    }
    return Buffer.concat(chunks);
  });
}

/** A name may leave out `.syn`. */
export function findGrammar(name: string): string {
  if (name === "-")
    throw new CallError("a grammar cannot come from standard input, as its file gives the parser its name");
  if (existsSync(name) && !statSync(name).isDirectory()) return name;
  return [`${name}.syn`, `${name}.SYN`].find((candidate) => existsSync(candidate)) ?? name;
}

/** An AnaGram.cfg counts in the current folder, and then in the grammar's. */
export function configurationFiles(file: string): string[] {
  const namesIn = (folder: string): string[] => {
    try {
      return readdirSync(folder);
    } catch {
      // A folder that cannot be listed may still let its grammar be read.
      return [];
    }
  };
  const [here, there] = [".", dirname(file)].map((folder) =>
    namesIn(folder)
      .filter((name) => name.toLowerCase() === CONFIGURATION_NAME)
      .sort()
      .map((name) => inFolder(folder, name)),
  );
  return here.length > 0 && realPath(dirname(file)) === realPath(".") ? here : [...here, ...there];
}

/** For a grammar that has been read, so that its folder is known to exist. */
export function destinationOf(file: string, directory = dirname(file), allowOutside = true): Destination {
  const portable = (path: string): string => path.replaceAll(sep, "/");
  const source = join(realPath(dirname(file)), basename(file));
  const folder = attempt(`cannot write to ${directory}`, () => realPath(directory));
  const fromHere = (given: string, real: string): string => portable(isAbsolute(given) ? relative(".", real) : given);
  return {
    sourcePath: portable(source),
    directory: portable(folder),
    fromBuild: { sourcePath: fromHere(file, source), directory: fromHere(directory, folder) },
    allowOutside,
    ofInclude: (included) => destinationOf(included, directory, allowOutside),
  };
}

/** A file keeps the name by which it was first reached, so that another way to it does not include it again. */
function createResolver(main: string): (path: string, from: string) => string {
  const names = lazy(() => new Map([[realPath(main), main]]));
  return (path, from) => {
    const given = inFolder(dirname(from), withSlashes(path));
    const [real, tidy] = [realPath(given), normalize(given)];
    return getOrCreate(names(), real, () => (realPath(tidy) === real ? tidy : real));
  };
}

/** An include that fails is a mistake in the grammar, and its diagnostic needs just the reason. */
function withReason<Result>(operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw new Error(reasonOf(error), { cause: error });
  }
}

export function readSource(file: string): Uint8Array {
  return readBytes(file, LIMITS.fileBytes);
}

/** Every file, the included ones too, is asked of `read`. */
export function loadGrammar(
  file: string,
  flags: GrammarFlags,
  read: (file: string) => Uint8Array = readSource,
): { content: Uint8Array; options: AnalysisOptions } {
  const shared = grammarFlagsOf(flags);
  const content = read(file);
  const configuration = configurationFiles(file).map((path) => ({ file: path, content: read(path) }));
  const resolve = createResolver(file);
  const readIncluded = (path: string): Uint8Array => {
    // A pipe or a device could keep the build waiting for ever.
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile() && !stats.isDirectory()) throw new Error("it is not a regular file");
    return read(path);
  };
  return {
    content,
    options: {
      ...shared,
      file,
      configuration,
      resolveInclude: (path, from) => withReason(() => resolve(path, from)),
      readFile: (path) => withReason(() => readIncluded(path)),
    },
  };
}

/** Reads a grammar and its configuration, and runs a library function on it. */
export function withGrammar<Result>(
  file: string,
  flags: GrammarFlags,
  run: (content: Uint8Array, options: AnalysisOptions) => Result,
  read?: (file: string) => Uint8Array,
): Result {
  const { content, options } = loadGrammar(file, flags, read);
  return withProgress(file, (onProgress) => run(content, { ...options, onProgress }));
}

/** For the commands that write no parser, so that where it would go is of no concern. */
export function analyzeFile(name: string, flags: GrammarFlags, run = analyze): Analysis {
  const file = findGrammar(name);
  return withGrammar(file, flags, (content, options) => run(content, options, destinationOf(file)));
}

/** An error in a `--set` is a wrong call, and not the grammar's fault. */
export function statusOf({
  ok,
  diagnostics,
}: {
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}): number {
  if (ok) return STATUS.done;
  return diagnostics.some(({ severity, file }) => severity === "error" && file === OPTIONS_FILE)
    ? STATUS.wrongCall
    : STATUS.rejected;
}
