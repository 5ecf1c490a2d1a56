// Paths as text, with forward slashes on every platform. Nothing here asks a file system.

export function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

export function lastPart(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** It starts at a root, a drive or a server. */
export function isAbsolute(path: string): boolean {
  return /^(?:[A-Za-z]:)?\//.test(path);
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

/** Where a path leads from the folder of a file, with each `.` and `..` taken out that can be. */
export function besideFile(file: string, path: string): string {
  const joined = isAbsolute(path) ? path : file.slice(0, file.lastIndexOf("/") + 1) + path;
  return /^\/{0,2}/.exec(joined)![0] + partsOf(joined).join("/");
}

/** The way from the folder of one file to another file. */
export function relativePath(fromFile: string, toFile: string): string {
  const [from, to] = [partsOf(fromFile).slice(0, -1), partsOf(toFile)];
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return [...from.slice(shared).map(() => ".."), ...to.slice(shared)].join("/");
}
