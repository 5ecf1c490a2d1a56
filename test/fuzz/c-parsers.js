// Fuzzes generated C parsers under libFuzzer, AddressSanitizer and UBSan. For a long run:
//   npx tsx test/fuzz/c-parsers.js MINUTES [FIRST_SEED]
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { C_VARIANTS } from "../emit/comparison.js";
import { spellGrammar } from "../emit/logging-parsers.js";
import { randomGrammar, randomInputs } from "../support/random-grammars.js";
import { automatonOf, folderOf, generate, succeed } from "../support/tools.js";
import { runFuzzer } from "./libfuzzer.js";

export const RECOVERIES = ["error token", "auto resynch"];

function recoveryOf(grammar) {
  return grammar.includes("auto resynch") ? "auto resynch" : /\berror\b/.test(grammar) ? "error token" : "none";
}

/** The first seed from `seed` on whose random grammar recovers in this way. */
export function seedWith(recovery, seed) {
  let found = seed;
  while (recoveryOf(randomGrammar(found)) !== recovery) found++;
  return found;
}

/** Gives how many inputs were tried, and libFuzzer's report if one failed. `limit` is one of its flags. */
export function fuzzParser(seed, mode, engine, limit) {
  const grammar = spellGrammar(randomGrammar(seed), mode);
  // A small stack, so that inputs overflow it.
  const options = {
    engine,
    set: ["max conflicts = 0", "parser stack size = 12", `error frame = ${seed % 2 ? "on" : "off"}`],
  };
  const corpus = randomInputs(automatonOf(grammar, options), seed, 30).map((input, index) => [
    `corpus/${index}`,
    input,
  ]);
  const cwd = folderOf(generate(grammar, options), Object.fromEntries(corpus));
  const sanitizers = ["-fsanitize=fuzzer,address,undefined", "-fno-sanitize-recover=all"];
  succeed("clang", ["-g", "-O0", "-DFUZZ", ...sanitizers, "grammar.c", "-o", "fuzzer"], { cwd });
  return runFuzzer(join(cwd, "fuzzer"), `seed ${seed}, ${mode} ${engine}`, [limit, `-seed=${seed}`, "-max_len=200"], {
    cwd,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [minutes = 20, firstSeed = 1] = process.argv.slice(2).map(Number);
  const SECONDS_EACH = 10;
  const totals = { parsers: 0, inputs: 0, findings: 0 };
  for (let seed = firstSeed; totals.parsers * SECONDS_EACH < minutes * 60; seed++) {
    seed = seedWith(RECOVERIES[totals.parsers % RECOVERIES.length], seed);
    const { runs, finding } = fuzzParser(
      seed,
      ...C_VARIANTS[totals.parsers++ % C_VARIANTS.length],
      `-max_total_time=${SECONDS_EACH}`,
    );
    totals.inputs += runs;
    if (finding) console.log(finding);
    totals.findings += Number(finding !== undefined);
  }
  console.log(totals);
  process.exitCode = Number(totals.findings > 0);
}
