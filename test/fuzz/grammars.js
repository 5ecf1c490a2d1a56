// A long run of the grammar fuzzer:
//   npx tsx test/fuzz/grammars.js [--minutes N] [--mutants N] [--seed S] [--compile SHARE] [--out FOLDER]
// Each mutant that shows a fault is saved in the folder, under its seed. `--seed S --mutants 1` tries one again.
import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { runInNewContext } from "node:vm";
import { createMutant } from "./grammar-mutation.js";
import { createCounts, tryMutant } from "./mutant-trial.js";

const HANG_SECONDS = 120;

const option = (value) => ({ type: "string", default: value });
const { minutes, mutants, seed, compile, out } = parseArgs({
  options: {
    minutes: option("20"),
    mutants: option("Infinity"),
    seed: option("1"),
    compile: option("0.15"),
    out: option(join(tmpdir(), "anagram-fuzz")),
  },
}).values;

function save(folder, files) {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

const counts = createCounts();
const faults = new Map();
for (const end = Date.now() + minutes * 60_000; Date.now() < end && counts.mutants < Number(mutants);) {
  const number = Number(seed) + counts.mutants;
  const mutant = createMutant(number);
  try {
    // Only a script's time limit can interrupt a loop.
    const run = () => tryMutant(mutant, counts, { compiling: Number(compile) });
    runInNewContext("run()", { run }, { timeout: HANG_SECONDS * 1000, displayErrors: false });
  } catch (error) {
    const [fault] = error.message.split("\n");
    faults.set(fault, (faults.get(fault) ?? 0) + 1);
    save(join(out, String(number)), [...mutant.files, ["fault.txt", error.stack]]);
    console.log(`${join(out, String(number))}: ${fault}`);
  }
}
for (const [what, count] of [...Object.entries(counts), ...faults]) console.log(`${String(count).padStart(8)} ${what}`);
process.exitCode = faults.size > 0 ? 1 : 0;
