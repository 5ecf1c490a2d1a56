// What every command starts with: read a grammar, compile it, and find what is wrong with it.
import { checkCaseFolding } from "../src/check/case-folding.ts";
import { reportWarnings } from "../src/check/index.ts";
import { lastPart, type Destination } from "../src/emit/output-paths.ts";
import { explainGrammar, type Explanations } from "../src/explain/index.ts";
import { inquire } from "../src/explain/inquiry.ts";
import type { Automaton } from "../src/lalr/automaton.ts";
import { automatonOf, compile, type Compilation } from "../src/pipeline.ts";
import { Reporter, type Diagnostic } from "../src/syntax/diagnostics.ts";
import { createSource } from "../src/syntax/source.ts";
import type { SyntaxFile } from "../src/syntax/tree.ts";
import { tryParse } from "./generated/anagram.ts";
import { loadSource, readSettings, readSyntaxFile } from "./reader.ts";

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

export interface Analysis {
  /** There is no error, nor under `strict` a warning. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** As far as it could be read. */
  readonly syntax: SyntaxFile;
  /** Absent if there is an error. */
  readonly compilation?: Compilation;
  readonly explanations?: Explanations;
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
  inquires: boolean,
): Analysis {
  const { file = "grammar.syn", language, engine, set = [], configuration = [], ignore = [], onProgress } = options;
  const reporter = new Reporter();
  const read = (name: string, text: string | Uint8Array) =>
    readSettings(tryParse, loadSource(name, text, reporter), reporter);
  const flags = Object.entries({ language, engine }).flatMap(([name, value]) => (value ? [`${name} = ${value}`] : []));
  const settings = {
    defaults: configuration.flatMap((entry) => read(entry.file, entry.content)),
    overrides: [...set, ...flags].flatMap((text) => read(OPTIONS_FILE, text)),
  };
  onProgress?.("reading");
  const syntax = readSyntaxFile(tryParse, loadSource(file, content, reporter), settings, reporter);
  const beside = { sourcePath: `/${lastPart(file.replaceAll("\\", "/"))}`, directory: "/", allowOutside: false };
  const compiled = reporter.failed
    ? undefined
    : compile(syntax, { settings, destination: destination ?? beside, onProgress }, reporter);
  const compilation = reporter.failed ? undefined : compiled;
  const rebuild = (text: string): Automaton | undefined => {
    const own = new Reporter();
    const source = { ...createSource(file, text), encoding: syntax.source.encoding };
    const changed = readSyntaxFile(tryParse, source, settings, own);
    return own.failed ? undefined : automatonOf(changed, settings, own);
  };
  const inquiry = inquires && compilation ? inquire(syntax, compilation.automaton, rebuild, onProgress) : undefined;
  if (compilation) reportWarnings(syntax, compilation.automaton, reporter, inquiry?.isHarmless);
  if (compilation && inquires) {
    // Grammars that draw these must still pass `build --strict`.
    checkCaseFolding(syntax, compilation.automaton.grammar, reporter);
    compilation.emission.checkDialect?.(reporter);
  }
  const explanations = compilation && explainGrammar(compilation.automaton, reporter, inquiry, onProgress);

  const diagnostics = reporter.diagnostics
    .filter(({ severity, code }) => severity === "error" || !ignore.includes(code))
    .sort(
      (a, b) =>
        Number(a.file === file) - Number(b.file === file) ||
        (a.file === b.file ? a.line - b.line || a.column - b.column : 0),
    );
  return {
    ok: !reporter.failed && !(options.strict && diagnostics.length > 0),
    diagnostics,
    syntax,
    compilation,
    explanations,
  };
}
