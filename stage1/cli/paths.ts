// Paths as the operating system follows them. Node's `join` and `resolve` take LINK/.. for the folder that LINK is in,
// where it is the folder above what LINK leads to.
import { existsSync, lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { errorCode } from "./failures.ts";

/** The path of something that is named from inside a folder. */
export function inFolder(folder: string, path: string): string {
  if (isAbsolute(path)) return path;
  if (!`${folder}/${path}`.split(/[\\/]/).includes("..")) return join(folder, path);
  return folder === "." ? path : folder + (folder.endsWith(sep) ? "" : sep) + path;
}

/** The folders above a file that do not exist yet, the innermost first. */
export function missingFolders(file: string): string[] {
  const folder = dirname(file);
  return existsSync(folder) ? [] : [folder, ...missingFolders(folder)];
}

/** Where a path leads, even if its end does not exist yet. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
  }
  const parent = realPath(dirname(path));
  const place = join(parent, basename(path));
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPath(inFolder(parent, readlinkSync(place))) : place;
}
