// Files as the server knows them: by path, with the editor's text in place of the disk's.
import { relative, resolve } from "node:path";
import { URI } from "vscode-uri";
import { readSource } from "../cli/grammar-files.ts";
import { realPath } from "../cli/paths.ts";
import { savingLike } from "../library/saving.ts";

/** The texts of the open documents, by the keys of their files. */
export type Overlay = ReadonlyMap<string, string>;

/** A document that is no file, such as one that has never been saved, gets a folder of its own that does not exist. */
export function pathOf(uri: string): string {
  const { scheme, fsPath } = URI.parse(uri);
  return scheme === "file" ? fsPath : resolve("/", encodeURIComponent(uri).slice(-200), "untitled.syn");
}

/** From the current folder if it lies in that, since reports name files as they were given. */
export function shortened(path: string): string {
  const way = relative(".", path);
  return way.startsWith("..") ? path : way;
}

/** The same for all paths to one file. */
export function keyOf(path: string): string {
  try {
    return realPath(resolve(path));
  } catch {
    return resolve(path);
  }
}

/** An open document keeps the encoding of its file, on which the meaning of a classic C grammar depends. */
export function readThrough(overlay: Overlay, path: string): Uint8Array {
  const text = overlay.get(keyOf(path));
  if (text === undefined) return readSource(path);
  let saved: Uint8Array;
  try {
    saved = readSource(path);
  } catch {
    saved = new Uint8Array();
  }
  return savingLike(saved)(text.replace(/\r\r?\n/g, "\n"));
}
