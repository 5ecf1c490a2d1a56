import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const TIME_LIMIT_SECONDS = 120;

/** Runs a program to its end, and throws what it said if it fails. */
export function run([program, ...parameters], options = {}) {
  const start = performance.now();
  const { error, status, signal, stdout, stderr } = spawnSync(program, parameters, {
    encoding: "utf8",
    timeout: TIME_LIMIT_SECONDS * 1000,
    maxBuffer: Infinity,
    ...options,
  });
  const seconds = (performance.now() - start) / 1000;
  if (error || status !== 0) {
    const reason = error?.message ?? signal ?? `exit status ${status}`;
    throw new Error(`${[program, ...parameters].join(" ")}: ${reason}\n${stderr ?? ""}${stdout ?? ""}`);
  }
  return { stdout, stderr, seconds };
}

/** Runs a program under GNU time, and also returns the most memory that it held. */
export function runWatchingMemory(command, folder, options) {
  const file = join(folder, "peak-memory.txt");
  const result = run(["time", "--format=%M", `--output=${file}`, ...command], options);
  return { ...result, peakBytes: Number(readFileSync(file, "utf8")) * 1024 };
}

/** Compiles a C file, and returns how long that took and the size of its code and data. */
export function compile(source, object, flags = []) {
  const extraFlags = process.env.CFLAGS?.match(/\S+/g) ?? [];
  const { seconds } = run(["gcc", "-O2", ...extraFlags, ...flags, "-c", source, "-o", object]);
  const [code, data] = run(["size", object]).stdout.match(/\d+/g).map(Number);
  return { compileSeconds: seconds, codeBytes: code + data };
}
