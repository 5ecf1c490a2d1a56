// What each optimisation gains: every benchmark parser is built with it and without it, and the two are compared.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getOrCreate, range } from "../../src/support/collections.ts";
import { filesWithout, PASSES } from "../support/passes.js";
import { run } from "./harness/commands.js";
import { quantile } from "./harness/contest.js";
import { benchPath, Workspace } from "./harness/workspace.js";
import { INPUT_SIZE, SPEED_WORKLOADS, WORKLOADS } from "./inputs/workloads.js";
import { buildCParser, C, C_VARIANTS, sourcesOf } from "./suites/c-parsers.js";
import { bundle, GRAMMARS, SCAN_GRAMMARS, TYPESCRIPT } from "./suites/typescript-parsers.js";

/** Counting instructions is slow, but exact on a short input too. */
const COUNTED_SIZE = 3e5;
const C_PAIRS = 31;
/** V8 does not compile a parser alike in every process, so each is started several times. */
const PROCESSES = 3;
const TYPESCRIPT_PAIRS = 4;
/** V8 has compiled a parser after this many parses. As many more are counted. */
const COUNTED_PARSES = 10;

const workspace = new Workspace(false);
process.on("SIGINT", () => process.exit(130));

/** A contestant of the benchmark, built without these passes. `text` is its source. */
function contestant(grammar, { id, options, flags }, without) {
  const files = filesWithout(readFileSync(grammar), { ...options, file: "anagram.syn" }, without);
  const generate = (_, folder) => {
    for (const { path, text } of files) writeFileSync(join(folder, path), text);
    return flags ? join(folder, files[0].path) : files[0].text;
  };
  return { id: [id, ...without].join(" without "), flags, generate, text: files[0].text };
}

/** The ratios of back-to-back samples. Who goes first alternates. */
async function pairedRatios([on, off], file, pairs) {
  const ratios = [];
  for (const pair of range(pairs)) {
    const [first, second] = pair % 2 ? [on, off] : [off, on];
    const ratio = (await first.time(file)) / (await second.time(file));
    ratios.push(first === off ? ratio : 1 / ratio);
  }
  return ratios;
}

function countInstructions(command) {
  const flags = ["--tool=cachegrind", "--cache-sim=no", `--cachegrind-out-file=${join(workspace.root, "counts")}`];
  const { stderr } = run(["valgrind", ...flags, ...command]);
  return Number(/I +refs: +([\d,]+)/.exec(stderr)[1].replaceAll(",", ""));
}

const counts = new Map();

/** The instructions of a long run less those of a short one, which leaves out starting and compiling. */
function countDifference(short, long) {
  return getOrCreate(counts, long.join(), () => countInstructions(long) - countInstructions(short));
}

function countC(parser, workload) {
  const command = [buildCParser(workspace, parser, workload.language).program, workspace.input(workload, COUNTED_SIZE)];
  // With a time of 0 it parses once more.
  return countDifference(command, [...command, "0"]);
}

function countTypeScript(parser, workload) {
  const { module } = bundle(workspace, parser, workload.language);
  const command = [process.execPath, "--predictable", ...TYPESCRIPT.nodeFlags, benchPath("typescript", "repeat.js")];
  const parsing = (times) => [...command, module, workspace.input(workload, COUNTED_SIZE), String(times)];
  return countDifference(parsing(COUNTED_PARSES), parsing(2 * COUNTED_PARSES));
}

async function compareC(parsers, workload) {
  const [on, off] = parsers.map((parser) => countC(parser, workload));
  const started = parsers.map((parser) => C.start(workspace, parser, workload.language));
  const ratios = await pairedRatios(started, workspace.input(workload, INPUT_SIZE), C_PAIRS);
  return {
    instructions: off / on,
    time: quantile(ratios, 0.5),
    size: started[1].details.codeBytes / started[0].details.codeBytes,
  };
}

async function compareTypeScript(parsers, workload) {
  const [suite, file, ratios] = [{ ...TYPESCRIPT, sampleSeconds: 0.25 }, workspace.input(workload, INPUT_SIZE), []];
  for (let round = 0; round < PROCESSES; round++) {
    const started = parsers.map((parser) => suite.start(workspace, parser, workload.language));
    await pairedRatios(started, file, suite.warmUps);
    ratios.push(...(await pairedRatios(started, file, TYPESCRIPT_PAIRS)));
    for (const { stop } of started) stop();
  }
  const [on, off] = parsers.map((parser) => countTypeScript(parser, workload));
  return { instructions: off / on, time: quantile(ratios, 0.5) };
}

const SUITES = {
  "c-scan": {
    variants: [{ id: "scan", flags: [] }],
    workloads: SPEED_WORKLOADS.filter(({ language }) => C.languages.includes(language)),
    grammarOf: (language) => join(sourcesOf(workspace, language), "scanned.syn"),
    compare: compareC,
  },
  "typescript-scan": {
    variants: [{ id: "scan" }],
    grammarOf: (language) => SCAN_GRAMMARS[language],
    compare: compareTypeScript,
  },
  c: { variants: C_VARIANTS, grammarOf: (language) => benchPath("c", language, "anagram.syn"), compare: compareC },
  typescript: {
    variants: [
      // Statements are too large for direct code: V8 keeps compiling it anew, which drowns any other difference.
      { id: "direct", options: { engine: "direct" }, only: "json" },
      { id: "tables", options: { engine: "tables" } },
    ],
    grammarOf: (language) => GRAMMARS[language],
    compare: compareTypeScript,
  },
};

const filters = process.argv.slice(2);
const unknown = filters.filter((filter) => !PASSES.includes(filter) && !Object.hasOwn(SUITES, filter));
if (unknown.length > 0) {
  console.error(
    `Usage: npm run bench:passes -- [${Object.keys(SUITES).join("|")}] [PASS...]\nThe passes are: ${PASSES.join(", ")}`,
  );
  process.exit(2);
}
const chosen = (names) =>
  names.some((name) => filters.includes(name)) ? names.filter((name) => filters.includes(name)) : names;

console.log("How much more each parser takes without a pass. Those that a pass does not change are left out.");
for (const pass of chosen(PASSES)) {
  for (const suite of chosen(Object.keys(SUITES))) {
    const { variants, workloads = WORKLOADS, grammarOf, compare } = SUITES[suite];
    for (const variant of variants) {
      for (const workload of workloads.filter(
        ({ language }) => grammarOf(language) && language === (variant.only ?? language),
      )) {
        const parsers = [[], [pass]].map((without) => contestant(grammarOf(workload.language), variant, without));
        if (parsers[0].text === parsers[1].text) continue;
        const costs = Object.entries(await compare(parsers, workload));
        const spelled = costs.map(([measure, ratio]) => `${measure} ${((ratio - 1) * 100).toFixed(1)}%`);
        console.log(`${pass}: ${suite}, ${variant.id}, ${workload.id}: ${spelled.join(", ")}`);
      }
    }
  }
}
