import { execute } from "../support/tools.js";

/** Fuzzes from the folder "corpus". Gives how many inputs were tried, and the end of libFuzzer's report if one failed. */
export function runFuzzer(program, title, flags, options) {
  const { status, stderr } = execute(program, [...flags, "-timeout=10", "-print_final_stats=1", "corpus"], options);
  const runs = Number(/number_of_executed_units: (\d+)/.exec(stderr)?.[1] ?? 0);
  return { runs, finding: status === 0 ? undefined : `${title}:\n${stderr.slice(-8000)}` };
}
