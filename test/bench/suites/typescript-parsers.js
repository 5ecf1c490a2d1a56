import { fork } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import peggy from "peggy";
import { generateParser } from "../harness/anagram.js";
import { benchPath, projectPath } from "../harness/workspace.js";

// Each `generate` takes a language and an output folder, and returns the text of a module that exports `parse`.

export const readSource = (language, name) => readFileSync(benchPath("typescript", language, name), "utf8");

export const GRAMMARS = {
  json: projectPath("test", "release", "grammars", "json.syn"),
  statements: benchPath("typescript", "statements", "anagram.syn"),
};

export const SCAN_GRAMMARS = Object.fromEntries(
  Object.keys(GRAMMARS).map((language) => [language, benchPath("typescript", language, "scanned.syn")]),
);

function anagram(id, label, flags, grammars = GRAMMARS) {
  const generate = (language, folder, grammar = grammars[language]) => {
    generateParser(grammar, folder, flags);
    return readFileSync(join(folder, `${basename(grammar, ".syn")}.ts`), "utf8");
  };
  return { id, label, ours: true, generate, isVariant: flags.length > 0 };
}

const fromPeggy = (language) => peggy.generate(readSource(language, "peggy.peggy"), { output: "source", format: "es" });

export const written = (id, label) => ({ id, label, generate: (language) => readSource(language, `${id}.js`) });

export function bundle(workspace, { id, generate, importsOutput = false }, language) {
  return workspace.once(["typescript", language, id], (folder) => {
    const outfile = join(folder, "parser.mjs");
    const resolveDir = importsOutput ? folder : benchPath("typescript", language);
    const stdin = { contents: generate(language, folder), loader: "ts", resolveDir };
    buildSync({ stdin, outfile, bundle: true, format: "esm", platform: "node", target: "node20", logLevel: "silent" });
    const { code } = transformSync(readFileSync(outfile), { minify: true });
    return { module: outfile, details: { codeBytes: Buffer.byteLength(code) } };
  });
}

function startWorker(module, nodeFlags) {
  const worker = fork(benchPath("typescript", "worker.js"), [module], { execArgv: nodeFlags });
  let waiting;
  worker.on("message", (answer) => waiting.resolve(answer));
  worker.on("error", (error) => waiting.reject(error));
  worker.on("exit", (status, signal) => waiting?.reject(new Error(`its process ended with ${signal ?? status}`)));
  const ask = (...request) =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject };
      worker.send(request);
    });
  return { ask, stop: () => worker.kill() };
}

export const TYPESCRIPT = {
  id: "typescript",
  label: "TypeScript",
  languages: Object.keys(GRAMMARS),
  parsers: [
    anagram("scan", "anagram scan grammar", [], SCAN_GRAMMARS),
    anagram("scan-repair", "anagram scan grammar, repairing", ["--set", "repair errors"], SCAN_GRAMMARS),
    anagram("anagram", "anagram classic", []),
    ...["direct", "tables"].map((engine) => anagram(engine, `anagram classic, ${engine}`, ["--engine", engine])),
    { id: "peggy", label: "Peggy", generate: fromPeggy },
    written("chevrotain", "Chevrotain"),
    written("hand-written", "hand-written"),
    { ...written("native", "JSON.parse"), languages: ["json"] },
  ],
  // A contestant takes ten seconds on each workload.
  withoutVariants: ["json-long-strings"],
  rounds: 7,
  warmUps: 3,
  // Long enough to take in both the parses that meet a full collection and those that do not.
  sampleSeconds: 1,
  // The young generation starts at Node's usual limit. Left to grow, it makes the same code run at one of two speeds.
  nodeFlags: ["--min-semi-space-size=16"],

  /** The samples come from one process, which stays warm between its turns. */
  start(workspace, parser, language) {
    const { module, details } = bundle(workspace, parser, language);
    const { ask, stop } = startWorker(module, this.nodeFlags);
    return {
      details,
      checksum: (file) => ask("checksum", file),
      time: (file) => ask("time", file, this.sampleSeconds),
      stop,
    };
  },
};

/**
 * Moving a large result out of the young generation can cost several times more than parsing it.
 * With one so large that results die in it, the time is the parser's own.
 */
export const LARGE_HEAP = {
  ...TYPESCRIPT,
  id: "large-heap",
  label: "TypeScript, large heap",
  nodeFlags: ["--min-semi-space-size=512", "--max-semi-space-size=512", "--expose-gc"],
  sampleSeconds: 0.2,
  onRequest: true,
};
