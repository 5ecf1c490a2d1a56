// A long run of the grammar fuzzer: npx tsx test/fuzz/grammars.js [--minutes N] [--seed S] [--out FOLDER]
// The first mutant that shows each fault is saved in the folder.
import { mkdirSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runInNewContext } from "node:vm";
import { createMutant, tryMutant } from "./grammar-mutation.js";

const HANG_SECONDS = 60;

const option = (value) => ({ type: "string", default: value });
const { minutes, seed, out } = parseArgs({
  options: { minutes: option("20"), seed: option("1"), out: option(join(tmpdir(), "anagram-fuzz")) },
}).values;

const faults = new Set();
let [mutants, parsers, failures] = [0, 0, 0];
for (const end = Date.now() + minutes * 60_000; Date.now() < end; mutants++) {
  const number = Number(seed) + mutants;
  const mutant = createMutant(number);
  try {
    // Only a script's time limit can interrupt a loop.
    parsers += runInNewContext("run()", { run: () => tryMutant(mutant) }, { timeout: HANG_SECONDS * 1000 });
  } catch (error) {
    failures++;
    const fault = /^.*Error.*\n.*/m.exec(error.stack)?.[0] ?? error.message;
    if (faults.has(fault)) continue;
    faults.add(fault);
    mkdirSync(out, { recursive: true });
    writeFileSync(join(out, `${number}.syn`), mutant.bytes);
    console.log(`${join(out, `${number}.syn`)} (engine: ${mutant.engine})\n${fault}`);
  }
}
console.log(
  `${mutants} mutants, ${2 * mutants} builds, ${parsers} parsers, ${failures} failures of ${faults.size} kinds`,
);
process.exitCode = failures > 0 ? 1 : 0;
