// The options that all commands share, and the files that a grammar is read from.
import { closeSync, existsSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type { Argv } from "yargs";
import type { Destination } from "../../src/emit/output-paths.ts";
import { LIMITS } from "../../src/limits.ts";
import { didYouMean } from "../../src/support/spelling.ts";
import { WARNING_CODES, type Diagnostic } from "../../src/syntax/diagnostics.ts";
import { analyze, OPTIONS_FILE, type Analysis, type GrammarOptions } from "../analysis.ts";
import { attempt, CallError, errorCode, pause, STATUS, withProgress } from "./terminal.ts";

export const CONFIGURATION_NAME = "anagram.cfg";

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

/** An option that takes one value, and can be given again. */
export function repeatable(describe: string) {
  return { describe, type: "string", array: true, nargs: 1 } as const;
}

export function addGrammarFlags<Flags>(command: Argv<Flags>) {
  return command
    .option("language", {
      ...single<"c" | "typescript">("The language of the procedures and of the parser"),
      choices: ["c", "typescript"],
    })
    .option("engine", {
      ...single<"auto" | "direct" | "tables">("Direct code is faster; tables are smaller"),
      choices: ["auto", "direct", "tables"],
    })
    .option("set", repeatable("Set a parameter, over the file: 'name = value'"))
    .option("ignore", repeatable("Silence the warning with this code"))
    .option("strict", { describe: "Fail if there is a warning", type: "boolean" });
}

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
  if (existsSync(name) && !statSync(name).isDirectory()) return name;
  return [`${name}.syn`, `${name}.SYN`].find((candidate) => existsSync(candidate)) ?? name;
}

/** Where an AnaGram.cfg counts: the current folder, and then the grammar's. */
export function configurationFolders(file: string): string[] {
  return resolve(dirname(file)) === resolve(".") ? ["."] : [".", dirname(file)];
}

function readConfiguration(file: string): NonNullable<GrammarOptions["configuration"]> {
  const namesIn = (folder: string): string[] => {
    try {
      return readdirSync(folder).sort();
    } catch {
      // A folder that cannot be listed may still let its grammar be read.
      return [];
    }
  };
  return configurationFolders(file).flatMap((folder) =>
    namesIn(folder)
      .filter((name) => name.toLowerCase() === CONFIGURATION_NAME)
      .map((name) => ({ file: join(folder, name), content: readBytes(join(folder, name), LIMITS.fileBytes) })),
  );
}

export function destinationOf(file: string, directory = dirname(file), allowOutside = true): Destination {
  const portable = (path: string): string => resolve(path).replaceAll(sep, "/");
  return { sourcePath: portable(file), directory: portable(directory), allowOutside };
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
  const configuration = readConfiguration(file);
  return withProgress(file, (onProgress) =>
    run(content, { file, language, engine, set, ignore, strict, configuration, onProgress }),
  );
}

/** For the commands that write no parser, so that where it would go is of no concern. */
export function analyzeFile(name: string, flags: GrammarFlags): Analysis {
  const file = findGrammar(name);
  return withGrammar(file, flags, (content, options) => analyze(content, options, destinationOf(file)));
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
