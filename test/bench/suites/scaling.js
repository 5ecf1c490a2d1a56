import { closeSync, openSync } from "node:fs";
import { runWatchingMemory } from "../harness/commands.js";
import { HOSTILE_WORKLOADS } from "../inputs/hostile.js";
import { WORKLOADS } from "../inputs/workloads.js";
import { buildCParser, C, STREAMING_PARSER } from "./c-parsers.js";
import { forC, forTypeScript } from "./hostile-grammars.js";
import { startWarm, workloadsOf } from "./parsing.js";
import { LARGE_HEAP, TYPESCRIPT } from "./typescript-parsers.js";

const SMALL_SIZE = 1e6;
/** A hostile input has an error every few characters, and TypeScript keeps them all. */
const SMALL_HOSTILE_SIZE = 2e4;
const SCALED_PARSERS = ["direct", "tables", "event-driven"];
/** In C, the parser of a scan grammar has a driver of its own. */
const SCAN_PARSERS = ["scan", "scan-tables"];

/** A parser as two contestants: on a small input, and on one ten times its size. */
const atBothSizes = ({ id, label }, workload, prepare, small = workload.rules ? SMALL_HOSTILE_SIZE : SMALL_SIZE) =>
  [
    [id, small],
    [`${id}-tenfold`, 10 * small],
  ].map(([sizedId, size]) => ({
    id: sizedId,
    label: `${label}, ${size / 1e6} MB`,
    ours: true,
    prepare: (workspace) => prepare(workspace, workspace.input(workload, size)),
  }));

const contest = (workload, title, unit, contestants) => ({
  suite: workload.rules ? "hostile" : "scaling",
  workload: workload.id,
  title: `${title}: ${workload.label}`,
  unit,
  rounds: workload.rounds ?? 15,
  contestants,
});

function timeContest(platform, workload, adapt = (parser) => parser) {
  const contestantsFor = (parser) =>
    atBothSizes(parser, workload, async (workspace, input) => {
      const { time, stop } = await startWarm(workspace, platform, parser, workload.language, input);
      return { stop, measure: async () => (await time(input)) * 1000 };
    });
  const parsers = platform.parsers.filter(({ id }) =>
    (platform === C && workload.isScanned ? SCAN_PARSERS : SCALED_PARSERS).includes(id),
  );
  return contest(workload, `Time, ${platform.label}`, "ms", parsers.map(adapt).flatMap(contestantsFor));
}

function memoryContest(workload) {
  const contestants = atBothSizes(STREAMING_PARSER, workload, (workspace, input) => {
    const { program } = buildCParser(workspace, STREAMING_PARSER, workload.language);
    const measure = () => {
      const descriptor = openSync(input);
      try {
        return runWatchingMemory([program], workspace.root, { stdio: [descriptor] }).peakBytes / 1024;
      } finally {
        closeSync(descriptor);
      }
    };
    return { measure };
  });
  return contest(workload, "Memory, C", "KiB", contestants);
}

export const SCALING_CONTESTS = [
  ...[C, LARGE_HEAP].flatMap((platform) =>
    workloadsOf(platform, WORKLOADS).map((workload) => timeContest(platform, workload)),
  ),
  ...workloadsOf(C, WORKLOADS).map(memoryContest),
  ...HOSTILE_WORKLOADS.flatMap((workload) => [
    timeContest(C, workload, (parser) => forC(parser, workload)),
    timeContest({ ...TYPESCRIPT, sampleSeconds: 0.05, warmUps: 1 }, workload, (parser) =>
      forTypeScript(parser, workload),
    ),
  ]),
];
