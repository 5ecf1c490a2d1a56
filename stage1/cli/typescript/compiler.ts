// Runs the project's own TypeScript on a generated module. That goes through the `tsc` command, as releases 6 and 7 have
// no programming interface in common.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { attempt, CallError } from "../terminal.ts";

/** The first with `noCheck`. */
const OLDEST = "5.6";

export interface Compiler {
  readonly command: string;
  /** Options that make every installed package of `@types` known, which releases before 6 do unasked. */
  readonly allTypes: object;
}

export interface CompilerError {
  /** Absent in the generated module. */
  readonly file?: string;
  /** Both from 1. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly details: string[];
}

/** `flag` is what needs it. It is looked for from these folders, and then from ours. */
export function findCompiler(flag: string, folders: readonly string[]): Compiler {
  const advice = "run: npm install --save-dev typescript";
  let path: string;
  try {
    const paths = [...folders, ".", __dirname].map((folder) => resolve(folder));
    path = createRequire(__filename).resolve("typescript/package.json", { paths });
  } catch {
    throw new CallError(`${flag} needs the package typescript, which this project does not have; ${advice}`);
  }
  const { version, bin } = attempt(
    `cannot read ${path}`,
    () => JSON.parse(readFileSync(path, "utf8")) as { version: string; bin: { tsc: string } },
  );
  const isBefore = (release: string): boolean => version.localeCompare(release, "en", { numeric: true }) < 0;
  if (isBefore(OLDEST))
    throw new CallError(`${flag} needs typescript ${OLDEST} or later, and found ${version}; ${advice}@latest`);
  return { command: join(dirname(path), bin.tsc), allTypes: isBefore("6") ? {} : { types: ["*"] } };
}

/** The files exist while `work` runs, and so does their folder. */
function withFiles<Result>(folder: string, files: Readonly<Record<string, string>>, work: () => Result): Result {
  const missing: string[] = [];
  for (let above = folder; !existsSync(above); above = dirname(above)) missing.push(above);
  // Ctrl-C then ends only the compiler at first, which leaves time to tidy up.
  const wait = (): void => {};
  process.on("SIGINT", wait);
  try {
    attempt(`cannot write to ${folder}`, () => {
      mkdirSync(folder, { recursive: true });
      for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text, { flag: "wx" });
    });
    return work();
  } finally {
    try {
      for (const name of Object.keys(files)) rmSync(join(folder, name), { force: true });
      for (const made of missing) rmdirSync(made);
    } catch {
      // Another build has written there meanwhile, or nothing could be written at all.
    }
    process.off("SIGINT", wait);
  }
}

function readErrors(output: string, folder: string, names: { module: string; project: string }): CompilerError[] {
  const errors: CompilerError[] = [];
  for (const text of output.split(/\r?\n/).filter(Boolean)) {
    const [, file, line, column, code, message] = /^(\S.*?)\((\d+),(\d+)\): error (TS\d+): (.*)/s.exec(text) ?? [];
    if (/^\s/.test(text) && errors.length > 0) errors.at(-1)!.details.push(text.slice(2));
    else if (file === undefined || file === names.project) throw new CallError(`tsc has failed: ${message ?? text}`);
    else {
      const place = {
        file: file === names.module ? undefined : resolve(folder, file),
        line: Number(line),
        column: Number(column),
      };
      errors.push({ ...place, message: `${message} [${code}]`, details: [] });
    }
  }
  return errors;
}

/**
 * Compiles a text as if it were the file at `path`, with this tsconfig.json. Imports are found from a module's own folder,
 * so it is written there for the moment, under a hidden name. `stem` is that name without its extension.
 */
export function compileModule(
  compiler: Compiler,
  path: string,
  text: string,
  project: object,
): { stem: string; errors: CompilerError[] } {
  const folder = resolve(dirname(path));
  const stem = `.anagram-${Math.random().toString(36).slice(2)}`;
  const names = { module: `${stem}.${moduleKindOf(path)}ts`, project: `${stem}.json` };
  const files = { [names.module]: text, [names.project]: JSON.stringify({ ...project, files: [names.module] }) };
  const call = [compiler.command, "--project", names.project, "--pretty", "false"];
  const { status, signal, stdout, stderr, error } = withFiles(folder, files, () =>
    spawnSync(process.execPath, call, { cwd: folder, encoding: "utf8", maxBuffer: Infinity }),
  );
  if (signal === "SIGINT") process.kill(process.pid, signal);
  const errors = error ? [] : readErrors(stdout, folder, names);
  if (status !== 0 && errors.length === 0) {
    const reason = error?.message ?? /^\w*Error.*/m.exec(stderr)?.[0] ?? `it ended with ${signal ?? status}`;
    throw new CallError(`tsc has failed: ${reason}`);
  }
  return { stem, errors };
}

/** The m of .mts, the c of .cts, or nothing. */
export function moduleKindOf(path: string): string {
  return /\.([cm])[tj]s$/.exec(path)?.[1] ?? "";
}
