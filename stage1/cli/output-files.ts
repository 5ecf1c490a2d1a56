// Writes a set of files so that either all are replaced, each in one step, or none is.
import {
  accessSync,
  chmodSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute, join, relative, sep } from "node:path";
import { attempt, CallError } from "./failures.ts";
import { missingFolders, realPath } from "./paths.ts";

export interface PendingFile {
  readonly path: string;
  readonly bytes: Uint8Array;
  /** The folder that it must stay in, whatever symbolic links are on the way. */
  readonly within?: string;
}

function isSameFile(left: string, right: string): boolean {
  const [a, b] = [left, right].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return a !== undefined && b !== undefined && a.dev === b.dev && a.ino === b.ino;
}

/** The file that writing to this path would replace, if that is allowed. */
function checkTarget({ path, within }: PendingFile, sources: readonly string[]): string {
  const refuse = (reason: string): never => {
    throw new CallError(`cannot write ${path}: ${reason}`);
  };
  const target = realPath(path);
  const way = within === undefined ? "" : relative(realPath(within), target);
  if (way.split(sep)[0] === ".." || isAbsolute(way))
    refuse("a link leads outside the output folder; pass --allow-outside to follow it");
  if (sources.some((source) => isSameFile(source, target))) refuse("it is a syntax file that was given");
  if (!existsSync(target)) return target;
  if (!statSync(target).isFile())
    refuse(statSync(target).isDirectory() ? "it is a folder" : "it is not a regular file");
  accessSync(target, constants.W_OK);
  return target;
}

/** `sources` are never overwritten. */
export function writeFiles(files: readonly PendingFile[], sources: readonly string[]): void {
  const writing = <Result>(path: string, operation: () => Result): Result => attempt(`cannot write ${path}`, operation);
  // Builds in two containers can share a folder and a process number.
  const run = Math.random().toString(36).slice(2);
  const jobs = files.map((file, index) => {
    const target = writing(file.path, () => checkTarget(file, sources));
    const temporary = (kind: string): string => join(dirname(target), `.anagram-${run}-${index}.${kind}`);
    return { ...file, target, fresh: temporary("new"), backup: temporary("old"), existed: existsSync(target) };
  });
  const twice = jobs.find(({ target }, index) => jobs.findIndex((job) => job.target === target) < index);
  if (twice) throw new CallError(`cannot write ${twice.path}: two outputs have this name`);

  const undo: (() => void)[] = [];
  try {
    for (const { path, bytes, target, fresh, backup, existed } of jobs) {
      writing(path, () => {
        for (const folder of missingFolders(target).reverse()) {
          // Another build may have made it meanwhile, and then it is not ours to remove.
          if (mkdirSync(folder, { recursive: true })) undo.push(() => rmdirSync(folder));
        }
        undo.push(() => [fresh, backup].forEach((file) => rmSync(file, { force: true })));
        writeFileSync(fresh, bytes, { flag: "wx" });
        if (!existed) return;
        chmodSync(fresh, statSync(target).mode);
        copyFileSync(target, backup, constants.COPYFILE_FICLONE);
      });
    }
    for (const { path, target, fresh, backup, existed } of jobs) {
      writing(path, () => renameSync(fresh, target));
      undo.push(() => (existed ? renameSync(backup, target) : rmSync(target)));
    }
  } catch (error) {
    for (const step of undo.reverse()) {
      try {
        step();
      } catch {
        // The first failure is the one to report, and the other steps must still be undone.
      }
    }
    throw error;
  }
  for (const { backup } of jobs) rmSync(backup, { force: true });
}
