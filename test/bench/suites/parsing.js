import { statSync } from "node:fs";
import { collectChecksums } from "../harness/checksums.js";
import { INPUT_SIZE, SPEED_WORKLOADS } from "../inputs/workloads.js";

// A platform is C, TYPESCRIPT or one that is made from them.
// Its `start` builds a parser and returns { details, checksum, time, stop? }.

export const workloadsOf = (platform, workloads) =>
  workloads.filter(({ language }) => platform.languages.includes(language));

/** Starts a parser for timing alone, and warms it up on an input. */
export async function startWarm(workspace, platform, parser, language, input) {
  const running = platform.start(workspace, parser, language);
  try {
    for (let count = 0; count < platform.warmUps; count++) await running.time(input);
    return running;
  } catch (error) {
    running.stop?.();
    throw error;
  }
}

/** The corner cases get a process of their own, since V8 compiles slower code for a parser that has met them. */
export function checkParser(workspace, platform, parser, language, input) {
  const checker = platform.start(workspace, parser, language);
  return collectChecksums(workspace, language, input, checker.checksum).finally(checker.stop);
}

async function prepare(workspace, platform, parser, workload) {
  const { language } = workload;
  const input = workspace.input(workload, INPUT_SIZE);
  const checksums = await checkParser(workspace, platform, parser, language, input);
  const { details, time, stop } = await startWarm(workspace, platform, parser, language, input);
  const megabytes = statSync(input).size / 1e6;
  return { details, checksums, stop, measure: async () => megabytes / (await time(input)) };
}

/** The speed of each of a platform's parsers on each workload. */
export const parsingContests = (platform) =>
  workloadsOf(platform, SPEED_WORKLOADS).map((workload) => ({
    suite: platform.id,
    workload: workload.id,
    title: `${platform.label}: ${workload.label}`,
    unit: "MB/s",
    rounds: platform.rounds,
    charted: true,
    onRequest: platform.onRequest,
    contestants: platform.parsers
      .filter(({ languages = [workload.language] }) => languages.includes(workload.language))
      .filter(({ isVariant }) => !isVariant || !platform.withoutVariants?.includes(workload.id))
      .map((parser) => ({ ...parser, prepare: (workspace) => prepare(workspace, platform, parser, workload) })),
  }));
