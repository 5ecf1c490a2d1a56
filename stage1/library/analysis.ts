// What every command starts with: the options of a run, made into a job for the pipeline.
import { Reporter, type Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import type { Source } from "../../src/diagnostics/source.ts";
import { lastPart, type Destination } from "../../src/emit/output-paths.ts";
import { compile, type Result } from "../../src/pipeline.ts";
import { tryParse } from "../reader/generated/anagram.ts";
import { loadSource, readSettings, readSyntaxFile } from "../reader/index.ts";

export interface GrammarOptions {
  /** The syntax file's name, for diagnostics and for the names of the parser and its files. The default is grammar.syn. */
  readonly file?: string;
  readonly language?: "c" | "typescript";
  readonly engine?: "auto" | "direct" | "tables";
  /** Settings such as "parser stack size = 500". They win over the syntax file. */
  readonly set?: readonly string[];
  /** The contents of AnaGram.cfg files. The syntax file wins over them, and a later one over an earlier. */
  readonly configuration?: readonly { readonly file: string; readonly content: string | Uint8Array }[];
  /** Codes of warnings to leave out. */
  readonly ignore?: readonly string[];
  /** Warnings make the run fail. */
  readonly strict?: boolean;
  /** Called between the steps of the work. */
  readonly onProgress?: (step: string) => void;
}

export interface Analysis extends Result {
  /** There is no error, nor under `strict` a warning. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** The file name in diagnostics about `set`, `language` and `engine`. */
export const OPTIONS_FILE = "--set";

/** What a build needs, and the warnings that come cheaply. */
export function analyze(content: string | Uint8Array, options?: GrammarOptions, destination?: Destination): Analysis {
  return run(content, options, destination, false);
}

/** Also searches for sentences that the parser misreads, and tries cures. That can take seconds. */
export function examine(content: string | Uint8Array, options?: GrammarOptions, destination?: Destination): Analysis {
  return run(content, options, destination, true);
}

function run(
  content: string | Uint8Array,
  options: GrammarOptions = {},
  destination: Destination | undefined,
  thorough: boolean,
): Analysis {
  const { file = "grammar.syn", language, engine, set = [], configuration = [], ignore = [], onProgress } = options;
  const reporter = new Reporter();
  const settingsIn = (name: string, text: string | Uint8Array) =>
    readSettings(tryParse, loadSource(name, text, reporter), reporter);
  const flags = Object.entries({ language, engine }).flatMap(([name, value]) => (value ? [`${name} = ${value}`] : []));
  const settings = {
    defaults: configuration.flatMap((entry) => settingsIn(entry.file, entry.content)),
    overrides: [...set, ...flags].flatMap((text) => settingsIn(OPTIONS_FILE, text)),
  };
  const read = (source: Source, own: Reporter) => readSyntaxFile(tryParse, source, settings, own);
  const beside = { sourcePath: `/${lastPart(file.replaceAll("\\", "/"))}`, directory: "/", allowOutside: false };
  const job = { read, settings, destination: destination ?? beside, thorough, onProgress };
  const result = compile(loadSource(file, content, reporter), job, reporter);

  const diagnostics = reporter.diagnostics
    .filter(({ severity, code }) => severity === "error" || !ignore.includes(code))
    .sort(
      (a, b) =>
        Number(a.file === file) - Number(b.file === file) ||
        (a.file === b.file ? a.line - b.line || a.column - b.column : 0),
    );
  return { ...result, ok: !reporter.failed && !(options.strict && diagnostics.length > 0), diagnostics };
}
