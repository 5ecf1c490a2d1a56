// What every command starts with: the options of a run, made into a job for the pipeline.
import { Reporter, type Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import { sourcesOf } from "../../src/diagnostics/places.ts";
import type { Source } from "../../src/diagnostics/source.ts";
import type { Destination } from "../../src/emit/output-paths.ts";
import type { OuterSettings } from "../../src/lower/settings.ts";
import { compile, type Job, type Result } from "../../src/pipeline.ts";
import type { Files } from "../../src/resolve/includes.ts";
import { besideFile, isAbsolute, lastPart, relativePath, withSlashes } from "../../src/support/paths.ts";
import type { Dialect } from "../../src/syntax/foreign-code.ts";
import { statementsOf } from "../../src/syntax/tree.ts";
import { tryParse } from "../reader/generated/anagram.ts";
import { dialectAfterAll, loadSource, readSettings, readSyntaxFile } from "../reader/index.ts";

export interface GrammarOptions {
  /** The syntax file's name, for diagnostics and for the names of the parser and its files. The default is grammar.syn. */
  readonly file?: string;
  readonly language?: "c" | "typescript";
  readonly engine?: "auto" | "direct" | "tables";
  /** Settings such as "parser stack size = 500". They win over the syntax file. */
  readonly set?: readonly string[];
  /** The contents of AnaGram.cfg files. The syntax file wins over them, and a later one over an earlier. */
  readonly configuration?: readonly { readonly file: string; readonly content: string | Uint8Array }[];
  /**
   * Gives the content of an included file, whose path has been joined to the folder of the including file. If there is
   * none, it gives undefined or throws.
   */
  readonly readFile?: (path: string) => string | Uint8Array | undefined;
  /** Codes of warnings to leave out. */
  readonly ignore?: readonly string[];
  /** Warnings make the run fail. */
  readonly strict?: boolean;
  /** Called between the steps of the work. */
  readonly onProgress?: (step: string) => void;
}

/** With what only the package's own tools can say. */
export interface AnalysisOptions extends GrammarOptions {
  /** In place of joining paths as text, which is wrong where there are symbolic links. */
  readonly resolveInclude?: Files["resolve"];
}

export interface Analysis extends Result {
  /** There is no error, nor under `strict` a warning. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly settings: OuterSettings;
}

type Content = string | Uint8Array;

/** The file name in diagnostics about `set`, `language` and `engine`. */
export const OPTIONS_FILE = "--set";
const DEFAULT_FILE = "grammar.syn";

/** Only the syntax tree, and what went wrong in reading it. */
export function readOnly(content: Content, options?: AnalysisOptions): Analysis {
  return run(content, options, (source, job, reporter) => ({ syntax: job.read(source, reporter) }));
}

/** What a build needs, and the warnings that come cheaply. */
export function analyze(content: Content, options?: AnalysisOptions, destination?: Destination): Analysis {
  return run(content, options, compile, destination);
}

/** Also searches for sentences that the parser misreads, and tries cures. That can take seconds. */
export function examine(content: Content, options?: AnalysisOptions, destination?: Destination): Analysis {
  const thoroughly: typeof compile = (source, job, reporter) => compile(source, { ...job, thorough: true }, reporter);
  return run(content, options, thoroughly, destination);
}

/** As it is at the end of the grammar, even if that has errors. */
export function dialectOf({ syntax, settings }: Analysis): Dialect {
  return dialectAfterAll([...settings.defaults, ...statementsOf(syntax, "setting"), ...settings.overrides]);
}

/** First come files outside the grammar, then the included ones, and last the one that was asked about. */
export function byFileAndLine(main: Source): (a: Diagnostic, b: Diagnostic) => number {
  const order = [...sourcesOf(main).slice(1), main].map(({ file }) => file);
  return (a, b) =>
    a.file === b.file ? a.line - b.line || a.column - b.column : order.indexOf(a.file) - order.indexOf(b.file);
}

export function joinInclude(path: string, from: string): string {
  return besideFile(withSlashes(from), withSlashes(path));
}

/** `known` are files that need not be loaded again, or that have been edited. */
function includableFiles(main: string, { readFile, resolveInclude }: AnalysisOptions, known: readonly Source[]): Files {
  const join: Files["resolve"] = (path, from) => {
    const file = joinInclude(path, from);
    return file === joinInclude(main, "") ? main : file;
  };
  const load: Files["load"] = (file, reporter) => {
    if (!readFile) throw new Error("the option readFile was not given");
    const content = readFile(file);
    if (typeof content !== "string" && !(content instanceof Uint8Array))
      throw new Error(content ? "readFile must give a string or a Uint8Array" : "no such file");
    return loadSource(file, content, reporter);
  };
  return {
    resolve: resolveInclude ?? join,
    load: (file, reporter) => known.find((source) => source.file === file) ?? load(file, reporter),
  };
}

/** As if the parser were to stand beside the syntax file. */
export function besideGrammar(file: string, allowOutside = false): Destination {
  const main = withSlashes(file);
  const pathOf = (included: string): string =>
    isAbsolute(included) && !isAbsolute(main) ? included : `/${relativePath(main, included)}`;
  const destination = { sourcePath: `/${lastPart(main)}`, directory: "/", allowOutside };
  return { ...destination, ofInclude: (included) => ({ ...destination, sourcePath: pathOf(included) }) };
}

function run(
  content: Content,
  options: AnalysisOptions = {},
  work: typeof compile,
  destination = besideGrammar(options.file ?? DEFAULT_FILE),
): Analysis {
  const { file = DEFAULT_FILE, language, engine, set = [], configuration = [], ignore = [], onProgress } = options;
  const reporter = new Reporter();
  const settingsIn = (name: string, text: Content) =>
    readSettings(tryParse, loadSource(name, text, reporter), reporter);
  const flags = Object.entries({ language, engine }).flatMap(([name, value]) => (value ? [`${name} = ${value}`] : []));
  const settings = {
    defaults: configuration.flatMap((entry) => settingsIn(entry.file, entry.content)),
    overrides: [...set, ...flags].flatMap((text) => settingsIn(OPTIONS_FILE, text)),
  };
  const read: Job["read"] = (source, own, known = []) =>
    readSyntaxFile(tryParse, source, settings, own, includableFiles(file, options, known));
  const result = work(loadSource(file, content, reporter), { read, settings, destination, onProgress }, reporter);

  const diagnostics = reporter.diagnostics
    .filter(({ severity, code }) => severity === "error" || !ignore.includes(code))
    .sort(byFileAndLine(result.syntax.source));
  return { ...result, settings, ok: !reporter.failed && !(options.strict && diagnostics.length > 0), diagnostics };
}
