import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { drawChart } from "./harness/chart.js";
import { holdContest } from "./harness/contest.js";
import { applyFilters, listFilters } from "./harness/filters.js";
import { formatContest, formatTargets, listFailures } from "./harness/report.js";
import { judge } from "./harness/targets.js";
import { findTools } from "./harness/tools.js";
import { KEPT_FOLDER, Workspace } from "./harness/workspace.js";
import { C } from "./suites/c-parsers.js";
import { FIRST_PARSE_CONTESTS } from "./suites/first-parse.js";
import { GENERATOR_CONTESTS } from "./suites/generator.js";
import { parsingContests } from "./suites/parsing.js";
import { SCALING_CONTESTS } from "./suites/scaling.js";
import { C_TREES, TYPESCRIPT_TREES } from "./suites/trees.js";
import { LARGE_HEAP, TYPESCRIPT } from "./suites/typescript-parsers.js";

const CONTESTS = [
  ...[C, TYPESCRIPT, LARGE_HEAP, C_TREES, TYPESCRIPT_TREES].flatMap(parsingContests),
  ...FIRST_PARSE_CONTESTS,
  ...GENERATOR_CONTESTS,
  ...SCALING_CONTESTS,
];

const OPTIONS = {
  json: { type: "string" },
  chart: { type: "string" },
  keep: { type: "boolean" },
  help: { type: "boolean", short: "h" },
};

const filterLines = Object.entries(listFilters(CONTESTS)).map(
  ([kind, ids]) => `  ${kind.padEnd(13)}${ids.filter((id) => !id.endsWith("-tenfold")).join(" ")}`,
);

const USAGE = `Usage: npm run bench -- [FILTER...] [--json FILE] [--chart FILE.svg] [--keep]

  --json FILE   save every sample and verdict
  --chart FILE  draw the speeds as an SVG bar chart
  --keep        build in ${KEPT_FOLDER} and leave it there; CFLAGS=-g helps a profiler

Filters, which may stop at a hyphen, as in "c json direct flex":
${filterLines.join("\n")}

large-heap runs only when named. It is the typescript suite with the garbage collector kept out of the way.
trees-c has npm fetch tree-sitter's JSON grammar when it first runs.

The exit status is 1 if a contestant does not build or gives a wrong answer. A missed target does not change it.`;

function readCommandLine() {
  try {
    const { values: options, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
    if (!options.help) return { options, chosen: applyFilters(CONTESTS, positionals), tools: findTools() };
    console.log(USAGE);
    process.exit(0);
  } catch (error) {
    console.error(error.message);
    process.exit(2);
  }
}

const { options, chosen, tools } = readCommandLine();
const processor = cpus()[0]?.model ?? "unknown processor";
const workspace = new Workspace(options.keep);
// An interrupt would otherwise skip the handler that removes the workspace.
process.on("SIGINT", () => process.exit(130));

console.log(`${processor}, Node ${tools.node}, ${tools.gcc}`);
console.log("The spread is half the range of the middle half of the samples.\n");
const contests = [];
for (const contest of chosen) {
  contests.push(await holdContest(contest, workspace));
  console.log(formatContest(contests.at(-1)));
}

const targets = judge(contests);
if (targets.length > 0) console.log(formatTargets(targets));
if (options.json) writeFileSync(options.json, `${JSON.stringify({ processor, tools, contests, targets }, null, 2)}\n`);
if (options.chart) writeFileSync(options.chart, drawChart(contests));
if (options.keep) console.log(`The programs and inputs are in ${KEPT_FOLDER}.`);

const failures = listFailures(contests);
for (const failure of failures) console.error(failure);
if (failures.length > 0) process.exitCode = 1;
