// The options that all commands share, and the files that a grammar is read from.
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { WARNING_CODES, type Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import type { Destination } from "../../src/emit/output-paths.ts";
import { LIMITS } from "../../src/limits.ts";
import { didYouMean } from "../../src/support/spelling.ts";
import { analyze, OPTIONS_FILE, type Analysis, type GrammarOptions } from "../library/analysis.ts";
import { inFolder, realPath } from "./paths.ts";
import { attempt, CallError, errorCode, pause, STATUS, withProgress } from "./terminal.ts";

const CONFIGURATION_NAME = "anagram.cfg";

export type GrammarFlags = Pick<GrammarOptions, "language" | "engine" | "set" | "ignore" | "strict">;

/** An option that takes one value. If it is given again, the last wins. */
export function single<Value extends string>(describe: string) {
  return {
    describe,
    type: "string",
    requiresArg: true,
    coerce: (value: Value | Value[]): Value => [value].flat().at(-1) as Value,
  } as const;
}

/** The option `-o`. An empty path is more likely a variable that was not set than a wish for the current folder. */
export function outputFlag(describe: string) {
  const option = single(describe);
  const coerce = (given: string | string[]): string => {
    const path = option.coerce(given);
    if (path === "") throw new CallError("-o needs a path");
    return path;
  };
  return { ...option, alias: "o", coerce } as const;
}

/** An option that takes one value, and can be given again. */
export function repeatable(describe: string) {
  return { describe, type: "string", array: true, nargs: 1 } as const;
}

export const GRAMMAR_FLAGS = {
  language: {
    ...single<"c" | "typescript">("The language of the procedures and of the parser"),
    choices: ["c", "typescript"],
  },
  engine: {
    ...single<"auto" | "direct" | "tables">("Direct code is faster in a small parser; tables are smaller"),
    choices: ["auto", "direct", "tables"],
  },
  set: repeatable("Set a parameter, over the file: 'name = value'"),
  ignore: repeatable("Silence the warning with this code"),
  strict: { describe: "Fail if there is a warning", type: "boolean" },
} as const;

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
  const folders = realPath(dirname(file)) === realPath(".") ? ["."] : [".", dirname(file)];
  return folders.flatMap((folder) =>
    namesIn(folder)
      .filter((name) => name.toLowerCase() === CONFIGURATION_NAME)
      .sort()
      .map((name) => inFolder(folder, name)),
  );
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
  };
}

/** Reads a grammar and its configuration, and runs a library function on it. */
export function withGrammar<Result>(
  file: string,
  flags: GrammarFlags,
  run: (content: Uint8Array, options: GrammarOptions) => Result,
): Result {
  const { language, engine, set, ignore, strict } = flags;
  for (const code of ignore ?? []) {
    if ((WARNING_CODES as readonly string[]).includes(code)) continue;
    throw new CallError(
      `no warning has the code "${code}"; ${didYouMean(code, WARNING_CODES) ?? `the codes are ${WARNING_CODES.join(", ")}`}`,
    );
  }
  const content = readBytes(file, LIMITS.fileBytes);
  const configuration = configurationFiles(file).map((path) => ({
    file: path,
    content: readBytes(path, LIMITS.fileBytes),
  }));
  return withProgress(file, (onProgress) =>
    run(content, { file, language, engine, set, ignore, strict, configuration, onProgress }),
  );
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
