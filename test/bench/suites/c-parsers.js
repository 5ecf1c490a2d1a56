import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PRINTED_LANGUAGES, printSources } from "../generator/c-sources.js";
import { generateParser } from "../harness/anagram.js";
import { compile, run } from "../harness/commands.js";
import { benchPath } from "../harness/workspace.js";

/** Those that have a source file for each contestant. */
const SMALL_LANGUAGES = ["json", "statements", "csv"];
const LANGUAGES = [...SMALL_LANGUAGES, ...PRINTED_LANGUAGES];

const MAIN_PARSERS = ["scan", "direct"];

// Each `generate` takes the folder of a language's sources and an output folder, and returns the C file to compile.

function anagram({
  id,
  label,
  options: { engine, set = [] },
  flags,
  grammar = "anagram",
  languages = SMALL_LANGUAGES,
}) {
  const generate = (sources, folder) => {
    const settings = set.flatMap((setting) => ["--set", setting]);
    generateParser(join(sources, `${grammar}.syn`), folder, [...settings, ...(engine ? ["--engine", engine] : [])]);
    return join(folder, `${grammar}.c`);
  };
  return {
    id,
    label: `anagram ${label}`,
    ours: true,
    generate,
    flags,
    languages,
    isVariant: !MAIN_PARSERS.includes(id),
  };
}

function flexAndBison(sources, folder) {
  const options = ["--fast", "--8bit", "--align", "--batch", "--never-interactive", "--nodefault", "--noyywrap"];
  run(["flex", ...options, "--backup", "-o", "scanner.c", join(sources, "flex.l")], { cwd: folder });
  if (!readFileSync(join(folder, "lex.backup"), "utf8").startsWith("No backing up")) {
    throw new Error("the flex scanner backs up, which slows it");
  }
  run(["bison", "-Werror", "-o", "bison.c", join(sources, "bison.y")], { cwd: folder });
  return join(folder, "bison.c");
}

function re2cAndLemon(sources, folder) {
  run(["re2c", "--bit-vectors", "-I", sources, "-o", join(folder, "scanner.c"), benchPath("c", "scanner.re")]);
  // Lemon cannot include one grammar in another.
  const parts = [benchPath("c", "common.lemon"), join(sources, "lemon.y")].map((file) => readFileSync(file, "utf8"));
  writeFileSync(join(folder, "lemon.y"), parts.join("\n"));
  run(["lemon", "-q", "lemon.y"], { cwd: folder });
  return join(folder, "lemon.c");
}

const GET_INPUT = ["pointer input = off"];

const variant = (id, label, inputMode, options) => ({
  id,
  label: `classic, ${label}`,
  options,
  flags: [`-DINPUT_${inputMode}`],
});

export const C_VARIANTS = [
  variant("direct", "direct", "POINTER", { engine: "direct" }),
  variant("tables", "tables", "POINTER", { engine: "tables" }),
  variant("get-input-direct", "GET_INPUT direct", "MEMORY", { set: GET_INPUT, engine: "direct" }),
  variant("get-input-tables", "GET_INPUT tables", "MEMORY", { set: GET_INPUT, engine: "tables" }),
  variant("event-driven", "event driven", "EVENTS", { set: [...GET_INPUT, "event driven = on"] }),
];

const scanned = (id, label, engine, set) => ({
  id,
  label,
  options: { engine, set },
  grammar: "scanned",
  languages: engine ? SMALL_LANGUAGES : LANGUAGES,
});

const C_PARSERS = [
  ...[
    scanned("scan", "scan grammar"),
    scanned("scan-tables", "scan grammar, tables", "tables"),
    scanned("scan-repair", "scan grammar, repairing", undefined, ["repair errors"]),
    scanned("scan-tables-repair", "scan grammar, tables, repairing", "tables", ["repair errors"]),
  ].map(anagram),
  ...C_VARIANTS.map(anagram),
  { id: "flex-bison", label: "flex + Bison", generate: flexAndBison },
  { id: "re2c-lemon", label: "re2c + Lemon", generate: re2cAndLemon },
  {
    id: "hand-written",
    label: "hand-written",
    generate: (sources) => join(sources, "hand-written.c"),
    languages: SMALL_LANGUAGES,
  },
  {
    id: "simdjson",
    label: "simdjson",
    generate: (sources) => join(sources, "simdjson.cpp"),
    languages: ["json"],
    // The part of On-Demand that is in its header uses only the instructions that the compiler is given.
    flags: ["-O3", "-march=native", "-DNDEBUG"],
    libraries: ["-lsimdjson", "-lstdc++"],
  },
];

export const STREAMING_PARSER = {
  ...anagram(variant("stream", "GET_INPUT", "STREAM", { set: GET_INPUT })),
  main: "stream",
};

const compileMain = (workspace, main) =>
  workspace.once(["c", main], (folder) => {
    const object = join(folder, "main.o");
    compile(benchPath("c", `${main}.c`), object);
    return object;
  });

export const sourcesOf = (workspace, language) =>
  PRINTED_LANGUAGES.includes(language)
    ? workspace.once(["c", language, "sources"], (folder) => printSources(language, folder))
    : benchPath("c", language);

export function buildCParser(workspace, { id, generate, flags = [], libraries = [], main = "main" }, language) {
  return workspace.once(["c", language, id], (folder) => {
    const [object, program] = [join(folder, "parser.o"), join(folder, "parser")];
    const source = generate(sourcesOf(workspace, language), folder);
    const details = compile(source, object, ["-I", benchPath("c"), "-I", folder, ...flags]);
    run(["gcc", compileMain(workspace, main), object, ...libraries, "-o", program]);
    if (libraries.length > 0) details.note = "without the size of its library";
    return { program, details };
  });
}

const SAMPLE_SECONDS = 0.05;

export const C = {
  id: "c",
  label: "C",
  languages: LANGUAGES,
  parsers: C_PARSERS,
  rounds: 11,
  warmUps: 0,

  /** Each sample is a new process, so that no one lucky layout of memory decides the result. */
  start(workspace, parser, language) {
    const { program, details } = buildCParser(workspace, parser, language);
    const answer = (...parameters) =>
      run([program, ...parameters])
        .stdout.trim()
        .split("\n");
    const time = (file) => {
      const [checksum, seconds] = answer(file, String(SAMPLE_SECONDS));
      if (checksum === "rejected") throw new Error(`wrongly rejects ${file}`);
      return Number(seconds);
    };
    return { details, time, checksum: (file) => answer(file)[0] };
  },
};
