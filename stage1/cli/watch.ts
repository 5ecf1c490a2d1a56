// Looks at the files again and again, by name. The system's notices of changes are about a file or folder as it was
// found, so they stop when an editor replaces the file, a link is redirected, or a folder is made anew.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { configurationFiles } from "./grammar-files.ts";
import { attempt, errorCode } from "./terminal.ts";

const INTERVAL_MILLISECONDS = 100;

/** Differs after any change to a grammar or its configuration. */
function fingerprint(grammar: string, home: string): string {
  try {
    // The current folder may have been made anew too.
    process.chdir(home);
    const describe = (file: string): string => {
      const { ino, size, mtimeMs, ctimeMs } = statSync(file);
      return [file, ino, size, mtimeMs, ctimeMs].join();
    };
    return [grammar, ...configurationFiles(grammar)].map(describe).join();
  } catch (error) {
    return errorCode(error);
  }
}

/** Calls `rebuild` with each grammar that has changed and then come to rest, as saving may take several writes. */
export function watchGrammars(files: readonly string[], rebuild: (file: string) => void): void {
  for (const folder of files.map(dirname)) attempt(`cannot watch ${folder}`, () => statSync(folder));
  const home = process.cwd();
  const watched = files.map((file) => ({ file, seen: fingerprint(file, home), changed: false }));
  const look = (): void => {
    for (const entry of watched) {
      const now = fingerprint(entry.file, home);
      if (entry.changed && now === entry.seen) rebuild(entry.file);
      entry.changed = now !== entry.seen;
      entry.seen = now;
    }
  };
  setInterval(look, INTERVAL_MILLISECONDS);
}
