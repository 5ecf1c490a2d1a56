// The three stages of the bootstrap. Nothing here imports the committed parser, so all of it works without one.
import { transform } from "esbuild";
import { Reporter } from "../src/diagnostics/diagnostics.ts";
import { formatDiagnostics } from "../src/diagnostics/format.ts";
import { createSource } from "../src/diagnostics/source.ts";
import { compile, type Job } from "../src/pipeline.ts";
import { readSubset } from "../stage0/reader.ts";
import { NO_SETTINGS, readSyntaxFile, type NotationParser } from "../stage1/reader/index.ts";
import { BootstrapError } from "./error.ts";

export const GRAMMAR_PATH = "grammar/anagram.syn";
export const PARSER_PATH = "stage1/reader/generated/anagram.ts";

function generate(read: Job["read"], grammar: Uint8Array | string): string {
  const reporter = new Reporter();
  const destination = { sourcePath: `/${GRAMMAR_PATH}`, directory: "/stage1/reader/generated", allowOutside: false };
  const job = { read, settings: NO_SETTINGS, destination };
  const { compilation } = compile(createSource(GRAMMAR_PATH, grammar), job, reporter);
  // The grammar is held to having no warnings either.
  if (!compilation || reporter.diagnostics.length > 0)
    throw new BootstrapError(formatDiagnostics(reporter.diagnostics));
  return compilation.emission.files()[0].text;
}

/** The parser imports only types, so it can be loaded from memory. */
export async function loadParser(text: string): Promise<NotationParser> {
  const { code } = await transform(text, { loader: "ts", format: "esm" });
  const module = (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)) as {
    tryParse: NotationParser;
  };
  return module.tryParse;
}

export async function regenerate(parserText: string, grammar: Uint8Array | string): Promise<string> {
  const parser = await loadParser(parserText);
  return generate((source, reporter) => readSyntaxFile(parser, source, NO_SETTINGS, reporter), grammar);
}

/** A comes from stage0, B from stage1 running on A, and C from stage1 running on B. */
export async function runStages(grammar: Uint8Array | string): Promise<{ A: string; B: string; C: string }> {
  const A = generate(readSubset, grammar);
  const B = await regenerate(A, grammar);
  return { A, B, C: await regenerate(B, grammar) };
}
