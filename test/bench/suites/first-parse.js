// What a short-lived program sees: the parser has to be loaded, and V8 has compiled none of it.
import { run } from "../harness/commands.js";
import { benchPath } from "../harness/workspace.js";
import { MINIFIED_JSON, STATEMENTS } from "../inputs/workloads.js";
import { checkParser } from "./parsing.js";
import { bundle, TYPESCRIPT } from "./typescript-parsers.js";

const SIZE = 1e5;
const PARSERS = TYPESCRIPT.parsers.filter(({ id, isVariant }) => !isVariant && id !== "native");

async function prepare(workspace, parser, workload) {
  const input = workspace.input(workload, SIZE);
  const { module, details } = bundle(workspace, parser, workload.language);
  const checksums = await checkParser(workspace, TYPESCRIPT, parser, workload.language, input);
  const command = [process.execPath, benchPath("typescript", "first-parse.js"), module, input];
  return { details, checksums, measure: () => Number(run(command).stdout) };
}

export const FIRST_PARSE_CONTESTS = [MINIFIED_JSON, STATEMENTS].map((workload) => ({
  suite: "first-parse",
  workload: workload.id,
  title: `First parse of ${SIZE / 1000} KB: ${workload.label}`,
  unit: "ms",
  rounds: 11,
  charted: true,
  contestants: PARSERS.map((parser) => ({ ...parser, prepare: (workspace) => prepare(workspace, parser, workload) })),
}));
