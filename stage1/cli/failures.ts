// How a command ends, and the words for a file operation that has failed.
export const STATUS = { done: 0, rejected: 1, wrongCall: 2 } as const;

/** A wrong call, or a file that cannot be read or written. Its message is one line, and the exit status is 2. */
export class CallError extends Error {}

/** Whoever reads our output has stopped, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

const REASONS = new Map(
  Object.entries({
    ENOENT: "no such file or folder",
    EACCES: "permission denied",
    EPERM: "permission denied",
    EISDIR: "it is a folder",
    ENOTDIR: "part of the path is not a folder",
    EEXIST: "a file is in the way",
    ENOSPC: "the disk is full",
    EDQUOT: "the disk quota is used up",
    EFBIG: "the file would be too large",
    EROFS: "the file system is read-only",
    ENAMETOOLONG: "the name is too long",
    ELOOP: "its symbolic links form a loop",
  }),
);

export function errorCode(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** Why a file operation has failed, in plain words. */
export function reasonOf(error: unknown): string {
  const cause = (error instanceof CallError && error.cause) || error;
  return REASONS.get(errorCode(cause)) ?? (cause as Error).message;
}

/** Runs a file operation. If it fails, the message starts with `action`, such as "cannot read x.syn". */
export function attempt<Result>(action: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    if (error instanceof CallError || error instanceof ClosedPipe) throw error;
    throw new CallError(`${action}: ${reasonOf(error)}`, { cause: error });
  }
}
