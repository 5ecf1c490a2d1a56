// Files that stand in the user's folders while the compiler runs, since it finds a module's imports from where that lies.
import { mkdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt } from "../failures.ts";
import { missingFolders, realPath } from "../paths.ts";

/** A module beside the place that it is meant for. */
export interface Draft {
  readonly path: string;
  /** What its name has before the extension, and that of the real module has not. */
  readonly suffix: string;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function release(signal?: NodeJS.Signals): void {
  for (const each of SIGNALS) process.off(each, release);
  if (signal) process.kill(process.pid, signal);
}

/** A signal then ends the process only when the event loop next runs, which leaves time to tidy up. */
function holdingSignals<Result>(work: () => Result): Result {
  if (!process.listeners(SIGNALS[0]).includes(release)) for (const signal of SIGNALS) process.on(signal, release);
  try {
    return work();
  } finally {
    setImmediate(() => release());
  }
}

/** The file exists while `work` runs, and so does its folder. */
export function withFile<Result>(path: string, text: string, work: () => Result): Result {
  const missing = missingFolders(path);
  try {
    attempt(`cannot write to ${dirname(path)}`, () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: "wx" });
    });
    return work();
  } finally {
    try {
      rmSync(path, { force: true });
      for (const made of missing) rmdirSync(made);
    } catch {
      // Another build has written there meanwhile, or nothing could be written at all.
    }
  }
}

/** Puts `first`, a dot and `last` in the place of a script's extension. The m of .mts and the c of .cts stay. */
export function withExtension(path: string, first: string, last: "ts" | "js"): string {
  return path.replace(/(?:\.([cm]?)[tj]s)?$/, (_, kind = "") => `${first}.${kind}${last}`);
}

/** Of this run, or of another that goes on at the same time. */
export function isDraft(path: string): boolean {
  return /\.anagram-\w+\.[cm]?ts$/.test(path);
}

export function withDraft<Result>(module: { path: string; text: string }, work: (draft: Draft) => Result): Result {
  const suffix = `.anagram-${Math.random().toString(36).slice(2)}`;
  const folder = attempt(`cannot write to ${dirname(module.path)}`, () => realPath(dirname(module.path)));
  const path = join(folder, withExtension(basename(module.path), suffix, "ts"));
  return holdingSignals(() => withFile(path, module.text, () => work({ path, suffix })));
}
