// Looks at the files again and again, by name. The system's notices of changes are about a file or folder as it was
// found, so they stop when an editor replaces the file, a link is redirected, or a folder is made anew.
import { statSync } from "node:fs";
import { dirname } from "node:path";
import { attempt, errorCode } from "./failures.ts";
import { configurationFiles } from "./grammar-files.ts";

const INTERVAL_MILLISECONDS = 100;

/** The result, or else the code of the error: either tells of a change. */
function outcomeOf(look: () => unknown): string {
  try {
    return String(look());
  } catch (error) {
    return errorCode(error);
  }
}

export function stampOf(file: string): string {
  return outcomeOf(() => {
    const { ino, size, mtimeMs, ctimeMs } = statSync(file);
    return [ino, size, mtimeMs, ctimeMs];
  });
}

/** The files that one reading of a grammar has asked for, found or not, and how each was just before. */
export class Inputs {
  private readonly grammar: string;
  private readonly configuration: string;
  private readonly stamps = new Map<string, string>();

  constructor(grammar: string) {
    this.grammar = grammar;
    this.configuration = this.listConfiguration();
    this.note(grammar);
  }

  note(file: string): void {
    if (!this.stamps.has(file)) this.stamps.set(file, stampOf(file));
  }

  /** Empty if all are as they were. Otherwise it differs after each further change. */
  changes(): string {
    const configuration = this.listConfiguration();
    const stamps = [...this.stamps].map(([file, stamp]) => ({ file, stamp, now: stampOf(file) }));
    const changed = stamps.flatMap(({ file, stamp, now }) => (now === stamp ? [] : `${file} ${now}`));
    return [...(configuration === this.configuration ? [] : [`[${configuration}]`]), ...changed].join();
  }

  private listConfiguration(): string {
    return outcomeOf(() => configurationFiles(this.grammar));
  }
}

/** Gives a function that goes back into the current folder, for when that has been removed and made anew. */
export function rememberFolder(): () => void {
  const home = process.cwd();
  return () => void outcomeOf(() => process.chdir(home));
}

/** Builds each grammar, and again when it has changed and then come to rest, as saving may take several writes. */
export function watchGrammars(files: readonly string[], build: (file: string, inputs: Inputs) => void): void {
  for (const folder of files.map(dirname)) attempt(`cannot watch ${folder}`, () => statSync(folder));
  const returnToFolder = rememberFolder();
  const buildOnce = (file: string) => {
    const inputs = new Inputs(file);
    build(file, inputs);
    return { file, inputs, seen: "" };
  };
  let watched = files.map(buildOnce);
  const look = (): void => {
    returnToFolder();
    watched = watched.map(({ file, inputs, seen }) => {
      const now = inputs.changes();
      return now !== "" && now === seen ? buildOnce(file) : { file, inputs, seen: now };
    });
  };
  setInterval(look, INTERVAL_MILLISECONDS);
}
