// Runs the project's own TypeScript on a generated module. That goes through the `tsc` command, as releases 6 and 7 have
// no programming interface in common.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { attempt, CallError } from "../failures.ts";
import { withFile, type Draft } from "./temporary-files.ts";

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

/** A tsconfig.json, with all that it extends and with its files listed. All paths are absolute. */
export interface Project {
  readonly path: string;
  readonly files: readonly string[];
  readonly references: readonly string[];
  readonly moduleSuffixes: readonly string[];
}

/** `flag` is what needs it. It is looked for from the module, its grammar and the current folder, and then from ours. */
export function findCompiler(flag: string, module: { path: string; source: { file: string } }): Compiler {
  const advice = "run: npm install --save-dev typescript";
  let path: string;
  try {
    const paths = [dirname(module.path), dirname(module.source.file), ".", __dirname].map((folder) => resolve(folder));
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

/** Gives what it prints. Paths in that start from the folder of `project`. */
function runCompiler({ command }: Compiler, project: string, ...flags: string[]) {
  const call = [command, "--project", project, "--pretty", "false", ...flags];
  const options = { cwd: dirname(project), encoding: "utf8", maxBuffer: Infinity } as const;
  const { status, signal, stdout, stderr, error } = spawnSync(process.execPath, call, options);
  if (error || (status !== 0 && !stdout.includes("error TS"))) {
    const reason = error?.message ?? /^\w*Error.*/m.exec(stderr)?.[0] ?? `it ended with ${signal ?? status}`;
    throw new CallError(`tsc has failed: ${reason}`);
  }
  return { ok: status === 0, output: stdout };
}

export function readProject(compiler: Compiler, path: string): Project {
  const { ok, output } = runCompiler(compiler, path, "--showConfig");
  // This error only says that it has no files.
  if (!ok && !output.startsWith("error TS18003"))
    throw new CallError(`cannot use ${relative(".", path)}: ${output.split(/\r?\n/)[0]}`);
  const shown: { files?: string[]; references?: { path: string }[]; compilerOptions?: Partial<Project> } = ok
    ? JSON.parse(output)
    : {};
  const absolute = (file: string): string => resolve(dirname(path), file);
  return {
    path,
    files: (shown.files ?? []).map(absolute),
    references: (shown.references ?? []).map((reference) =>
      absolute(reference.path.endsWith(".json") ? reference.path : `${reference.path}/tsconfig.json`),
    ),
    moduleSuffixes: shown.compilerOptions?.moduleSuffixes ?? [""],
  };
}

function readErrors(output: string, project: string, module: string): CompilerError[] {
  const errors: CompilerError[] = [];
  for (const text of output.split(/\r?\n/).filter(Boolean)) {
    const [, name, line, column, code, message] = /^(\S.*?)\((\d+),(\d+)\): error (TS\d+): (.*)/s.exec(text) ?? [];
    const file = name === undefined ? project : resolve(dirname(project), name);
    if (/^\s/.test(text) && errors.length > 0) errors.at(-1)!.details.push(text.slice(2));
    else if (file === project) throw new CallError(`tsc has failed: ${message ?? text}`);
    else {
      const place = { file: file === module ? undefined : file, line: Number(line), column: Number(column) };
      errors.push({ ...place, message: `${message} [${code}]`, details: [] });
    }
  }
  return errors;
}

/** Compiles a draft, and any other `files`, as if a tsconfig.json in `folder` had these settings. */
export function compileDraft(
  compiler: Compiler,
  draft: Draft,
  folder: string,
  settings: { readonly extends?: string; readonly compilerOptions: object; readonly files?: readonly string[] },
): CompilerError[] {
  const project = join(folder, `${draft.suffix}.json`);
  const text = JSON.stringify({ ...settings, files: [...(settings.files ?? []), draft.path], include: [] });
  return withFile(project, text, () => readErrors(runCompiler(compiler, project).output, project, draft.path));
}
