// The thread that analyses grammars, so that the server can answer meanwhile.
import { parentPort } from "node:worker_threads";
import { UNTRIED, type Diagnostic } from "../../src/diagnostics/diagnostics.ts";
import { sampleTokens } from "../../src/inspect/token-samples.ts";
import { spellType } from "../../src/lower/types.ts";
import type { GrammarFlags } from "../cli/flags.ts";
import { destinationOf, loadGrammar } from "../cli/grammar-files.ts";
import { analyze, examine, type Analysis } from "../library/analysis.ts";
import { readThrough, type Overlay } from "./files.ts";

export interface Job {
  readonly file: string;
  readonly flags: GrammarFlags;
  readonly overlay: Overlay;
  /** As `anagram check`, and not as a build. */
  readonly thorough: boolean;
}

export interface TokenFacts {
  /** Absent where TypeScript infers it. */
  readonly type?: string;
  readonly sample?: string;
}

export interface Findings {
  readonly diagnostics: readonly Diagnostic[];
  /** By name. Absent if the grammar has errors. */
  readonly tokens?: ReadonlyMap<string, TokenFacts>;
}

function describeTokens({ syntax, compilation }: Analysis): Findings["tokens"] {
  if (!compilation) return undefined;
  const { grammar } = compilation.automaton;
  const samples = sampleTokens(syntax, grammar);
  const written = (grammar.written ?? grammar).tokens;
  return new Map(
    written.flatMap(({ id, aliases, type }) => {
      const spelled = type.kind === "written" ? spellType(type.text, grammar.settings.language) : undefined;
      return aliases.map((name) => [name, { type: spelled, sample: samples.get(id) }] as const);
    }),
  );
}

function run({ file, flags, overlay, thorough }: Job): Findings {
  const { content, options } = loadGrammar(file, flags, (path) => readThrough(overlay, path));
  const analysis = (thorough ? examine : analyze)(content, options, destinationOf(file));
  // Nobody need run the command that this hint names: a thorough job follows.
  const diagnostics = analysis.diagnostics.map((each) => (each.hint === UNTRIED ? { ...each, hint: undefined } : each));
  return { diagnostics, tokens: describeTokens(analysis) };
}

parentPort!.on("message", (job: Job) => parentPort!.postMessage(run(job)));
