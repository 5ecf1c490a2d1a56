import { execute } from "../support/tools.js";

/** Fuzzes from the folder "corpus". Gives how many inputs were tried, and the end of libFuzzer's report if one failed. */
export function runFuzzer(program, title, flags, options) {
  const { status, stderr } = execute(program, [...flags, "-timeout=10", "-print_final_stats=1", "corpus"], options);
  const runs = Number(/number_of_executed_units: (\d+)/.exec(stderr)?.[1] ?? 0);
  return { runs, finding: status === 0 ? undefined : `${title}:\n${stderr.slice(-8000)}` };
}

/** A dictionary of a grammar's keywords, which it writes just as libFuzzer does. */
export function dictionaryOf(grammar) {
  return [...new Set(grammar.match(/"[^\s"'\\]+"/g))].join("\n");
}

/** Shares the minutes of the command line among the targets, and reports on each. */
export function fuzzAtLength(targets, titleOf, fuzz) {
  const seconds = Math.ceil((60 * Number(process.argv[2] ?? 20)) / targets.length);
  for (const target of targets) {
    const { runs, finding } = fuzz(target, `-max_total_time=${seconds}`);
    console.log(finding ?? `${titleOf(target)}: ${runs} inputs, no finding`);
    if (finding) process.exitCode = 1;
  }
}
