// Takes a damaged grammar through every command. Each must end in its result or in diagnostics that point into the files,
// and the parsers must do what `trace` does.
import { deepStrictEqual } from "node:assert";
import { rmSync } from "node:fs";
import { codeIn, statementsOf } from "../../src/syntax/tree.ts";
import { analyze, OPTIONS_FILE, readOnly } from "../../stage1/library/analysis.ts";
import { build, check, formatDiagnostics, sample, tables, trace } from "../../stage1/library/index.ts";
import { ENGINES, execute, folderOf, loadModule, STRICT_WARNINGS } from "../support/tools.js";
import { MAIN } from "./grammar-mutation.js";

const SAMPLES = 6;
const SLOW_SECONDS = 10;
const SYNTAX_ERROR = 2;
const STACK_OVERFLOW = 4;
/** In C, an empty block whose value is used ends the parse in this way. */
const NO_VALUE = 3;

/** Each input follows its length. Prints the exit flag, and the place and message of each error. */
const DRIVER = String.raw`#include <stdio.h>
#define drop(value) ((void) (value))
#include "grammar.c"
int main(void) {
  static grammar_pcb_type pcb;
  size_t length;
  while (scanf("%zu", &length) == 1 && getchar() == '\n') {
    char *text = (char *) malloc(length);
    if (fread(text, 1, length, stdin) != length) return 2;
    printf("%d", grammar_parse(&pcb, text, length));
    for (size_t at = 0; at < pcb.error_count; at++) printf(" %d:%d %s", pcb.errors[at].line, pcb.errors[at].column, pcb.errors[at].message);
    putchar(0);
    free(text);
  }
  grammar_free(&pcb);
  return 0;
}
`;

export const createCounts = () => ({
  mutants: 0,
  read: 0,
  built: 0,
  "built scan grammars": 0,
  "built with includes": 0,
  "parsers generated": 0,
  "samples traced": 0,
  "damaged samples traced": 0,
  "TypeScript parsers loaded": 0,
  "C parsers compiled": 0,
  "C parsers run": 0,
  "parses compared": 0,
});

/** The first line of a fault is the same for all mutants that show it. */
function demand(condition, fault, details = "") {
  if (!condition) throw new Error(`${fault}\n${details}`);
}

function requireSame(actual, expected, fault, input) {
  try {
    deepStrictEqual(actual, expected);
  } catch ({ message }) {
    demand(false, fault, `on ${JSON.stringify(input)}\n${message}`);
  }
}

function requirePlace(files, { file, line, column, endLine, endColumn }, code) {
  if (file === OPTIONS_FILE) return;
  const lines =
    files
      .get(file)
      ?.toString("latin1")
      .split(/\r\n?|\n/) ?? [];
  // The last line is given a line end, if it has none.
  const isInside = (row, at) =>
    row >= 1 && at >= 1 && row <= lines.length + 1 && at <= (lines[row - 1] ?? "").length + 2;
  const isForward = endLine > line || (endLine === line && endColumn >= column);
  const isValid = files.has(file) && isInside(line, column) && isInside(endLine, endColumn) && isForward;
  demand(isValid, `a diagnostic has no valid place: ${code}`, `${file}:${line}:${column} to ${endLine}:${endColumn}`);
}

/** Gives a function that runs one of the library's commands on the mutant, and examines its diagnostics. */
function commandsOn(files, language) {
  return (command, options = {}, ...inputs) => {
    const before = process.cpuUsage();
    const result = command(files.get(MAIN), ...inputs, { language, readFile: (path) => files.get(path), ...options });
    const seconds = process.cpuUsage(before).user / 1e6;
    demand(seconds < SLOW_SECONDS, `${command.name} is slow`, `${seconds} s`);
    const { ok, diagnostics } = result;
    demand(
      ok !== diagnostics.some(({ severity }) => severity === "error"),
      `${command.name} is neither ok nor an error`,
    );
    for (const diagnostic of diagnostics) {
      const edits = (diagnostic.fixes ?? []).flatMap((fix) => fix.edits);
      for (const place of [diagnostic, ...edits]) requirePlace(files, place, diagnostic.code);
    }
    const printed = formatDiagnostics(diagnostics);
    demand(!/(?![\t\n])\p{Cc}/u.test(printed), "a control character is printed", JSON.stringify(printed));
    return result;
  };
}

/** Whether all that the grammar has of the target language is known to compile, and to do nothing. */
function isHarmless(syntax, language) {
  const names = [
    ...statementsOf(syntax, "destructor").map(({ name }) => name.text),
    ...statementsOf(syntax, "rename macro").map(({ to }) => to.text),
    ...statementsOf(syntax, "setting").flatMap(({ name, value }) =>
      /(type|name|alignment|pcb)$/.test(name.text) ? (value.text ?? name.text) : [],
    ),
  ];
  const harmless = language === "c" ? /^(|int|long|drop)$/ : /^(|int|long|drop|number|0)$/;
  return [...codeIn(syntax).map(({ text }) => text.trim()), ...names].every((text) => harmless.test(text));
}

function damage(sentence, others, { pick, between }) {
  const characters = [...sentence];
  const added = [...pick([...others, " \n", "é😀", "(\"'/*"])];
  const from = between(0, added.length);
  characters.splice(between(0, characters.length), between(0, 3), ...added.slice(from, from + between(0, 4)));
  return characters.join("");
}

function runTypeScript({ text }, { inputs, traces, start, hasTree }, counts) {
  const { tryParse } = loadModule(text);
  counts["TypeScript parsers loaded"]++;
  const described = (errors) =>
    errors.map(({ offset, line, column, message, end, edits }) => ({ offset, line, column, message, end, edits }));
  const plain = (value) => JSON.parse(JSON.stringify(value ?? null));
  traces.forEach((traced, index) => {
    if (traced.exit === STACK_OVERFLOW) return;
    const { ok, value, errors } = tryParse(inputs[index], { start });
    const expected = (own) => own.slice(0, 100).map((error) => error.expected);
    requireSame(
      plain([ok, described(errors), expected(errors), hasTree && value]),
      plain([traced.accepted, described(traced.errors), expected(traced.errors), hasTree && traced.syntaxTree]),
      "TypeScript disagrees with the trace",
      { input: inputs[index], start },
    );
    counts["parses compared"]++;
  });
}

/** The parser of a classic grammar is only compiled, since its interface depends on the settings. */
function runC(generated, { inputs, traces, isScanning }, counts) {
  const cwd = folderOf(generated, { "main.c": DRIVER });
  try {
    const target = isScanning ? ["main.c", "-o", "parser"] : ["-fsyntax-only", "-Ddrop=(void)", generated[0].path];
    const compiled = execute("cc", ["-std=c99", ...STRICT_WARNINGS, ...target], { cwd });
    demand(compiled.status === 0, `C does not compile: ${/\[-W.*\]/.exec(compiled.stderr) ?? ""}`, compiled.stderr);
    counts["C parsers compiled"]++;
    if (!isScanning) return;
    const input = inputs.map((text) => `${Buffer.byteLength(text)}\n${text}`).join("");
    const { status, stdout } = execute("./parser", [], { cwd, input, timeout: 20_000 });
    demand(status === 0, "the C parser crashes", JSON.stringify(inputs));
    counts["C parsers run"]++;
    const results = stdout.split("\0");
    traces.forEach(({ exit, errors }, index) => {
      if (exit === STACK_OVERFLOW || parseInt(results[index]) === NO_VALUE || !inputs[index].isWellFormed()) return;
      const code = errors.length > 0 ? SYNTAX_ERROR : exit;
      const expected = [code, ...errors.map(({ line, column, message }) => `${line}:${column} ${message}`)].join(" ");
      requireSame(results[index], expected, "C disagrees with the trace", inputs[index]);
      counts["parses compared"]++;
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Samples the grammar, and traces those sentences and damaged ones. */
function traceSamples(run, grammar, language, random, counts) {
  const isScanning = grammar.scanning !== undefined;
  const hasTree = isScanning && grammar.settings["syntax tree"];
  const starts = language === "typescript" ? (grammar.scanning?.starts ?? []).map(({ name }) => name) : [];
  const start = starts.length > 0 && random.chance(0.5) ? random.pick(starts) : undefined;
  const { sentences } = run(sample, { count: SAMPLES, seed: random.between(1, 1000), token: start });
  const damaged = grammar.tokenInput ? [] : ["", ...sentences.map((each) => damage(each, sentences, random))];
  const inputs = [...sentences, ...damaged];
  const { traces } = run(trace, { start, tree: hasTree }, inputs);
  // A token that is sampled by itself may have other conflicts than it has in the whole grammar.
  const rejected = start ? undefined : sentences.find((_, index) => !traces[index].accepted);
  demand(rejected === undefined, "trace rejects a sample", `${language}: ${JSON.stringify(rejected)}`);
  counts["samples traced"] += sentences.length;
  counts["damaged samples traced"] += damaged.length;
  return { inputs, traces: grammar.tokenInput ? [] : traces, start, hasTree, isScanning };
}

/** Adds what it did to the counts, and throws at a fault. `compiling` is the share of C parsers to compile. */
export function tryMutant({ files, random }, counts, { compiling = 0 } = {}) {
  counts.mutants++;
  const reached = new Set();
  const reach = (stage) => reached.has(stage) || (reached.add(stage), counts[stage]++);
  const examined = random.pick(["c", "typescript"]);
  const compiled = random.chance(compiling) ? random.pick(ENGINES) : undefined;
  for (const language of ["c", "typescript"]) {
    const run = commandsOn(files, language);
    if (run(readOnly).ok) reach("read");
    const { ok, syntax, compilation } = run(analyze);
    for (const command of language === examined ? [check, tables] : [])
      demand(run(command).ok === ok, `${command.name} disagrees about whether there is an error`);
    if (!ok) continue;
    const { grammar } = compilation.automaton;
    const parsers = ENGINES.map((engine) => run(build, { engine }).files);
    demand(
      parsers.every((generated) => generated.length > 0),
      "an engine gives no parser",
    );
    counts["parsers generated"] += parsers.length;
    reach("built");
    if (grammar.scanning) reach("built scan grammars");
    if (files.size > 1) reach("built with includes");

    const traced = traceSamples(run, grammar, language, random, counts);
    if (!isHarmless(syntax, language)) continue;
    if (language === "typescript") for (const [module] of parsers) runTypeScript(module, traced, counts);
    else if (compiled) runC(parsers[ENGINES.indexOf(compiled)], traced, counts);
  }
}
