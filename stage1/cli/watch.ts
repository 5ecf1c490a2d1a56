import { watch } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { groupBy } from "../../src/support/collections.ts";
import { CONFIGURATION_NAME, configurationFolders } from "./grammar-files.ts";
import { attempt, printNote } from "./terminal.ts";

/** Saving a file is often several changes in a row. */
const SETTLE_MILLISECONDS = 60;

/** Calls `rebuild` with each grammar that has changed. Folders are watched, as editors save by replacing the file. */
export function watchGrammars(files: readonly string[], rebuild: (file: string) => void): void {
  const timers = new Map<string, NodeJS.Timeout>();
  const places = files.flatMap((file) =>
    configurationFolders(file).map((folder) => ({ file, folder: resolve(folder) })),
  );
  for (const [folder, watched] of groupBy(places, (place) => place.folder)) {
    const onChange = (_: string, name: string | null): void => {
      for (const { file } of watched) {
        const isGrammar = name === basename(file) && folder === resolve(dirname(file));
        if (name !== null && !isGrammar && name.toLowerCase() !== CONFIGURATION_NAME) continue;
        clearTimeout(timers.get(file));
        timers.set(file, setTimeout(rebuild, SETTLE_MILLISECONDS, file));
      }
    };
    attempt(`cannot watch ${folder}`, () => watch(folder, onChange)).on("error", () =>
      printNote(`anagram: cannot watch ${folder} any longer`),
    );
  }
}
