// Fuzzes repair in C under libFuzzer, AddressSanitizer and UBSan: with values that have destructors, and with a tree.
// For a long run, which is shared among those and the engines:
//   npx tsx test/fuzz/repair.js MINUTES
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sample } from "../../stage1/library/index.ts";
import { ENGINES, folderOf, generate, ROOT, SANITIZERS, STRICT_WARNINGS, succeed } from "../support/tools.js";
import { dictionaryOf, fuzzAtLength, runFuzzer } from "./libfuzzer.js";

const HERE = join(ROOT, "test/fuzz/repair");
const SPRIG = readFileSync(join(ROOT, "grammar/examples/tree/sprig.syn"), "utf8");

const GRAMMARS = {
  values: readFileSync(join(HERE, "values.syn"), "utf8"),
  tree: `${SPRIG}\n[ parser name = parser ]\n{\n#include "tree.h"\n}`,
};

export const TARGETS = Object.keys(GRAMMARS).flatMap((name) => ENGINES.map((engine) => ({ name, engine })));

const titleOf = ({ name, engine }) => `${name}, ${engine}`;

/** Gives how many inputs were tried, and libFuzzer's report if one failed. */
export function fuzzRepair({ name, engine }, ...flags) {
  const grammar = GRAMMARS[name];
  const corpus = sample(grammar, { count: 20 }).sentences.map((text, index) => [`corpus/${index}`, text]);
  const keywords = dictionaryOf(grammar);
  const cwd = folderOf(generate(grammar, { engine }), { ...Object.fromEntries(corpus), keywords });
  // A search makes millions of comparisons, and tracing those would leave time for few inputs.
  const sanitizers = ["-O1", "-fsanitize=fuzzer", ...SANITIZERS, "-fno-sanitize-coverage=trace-cmp"];
  succeed("clang", [...STRICT_WARNINGS, "-g", ...sanitizers, `-I${HERE}`, "grammar.c", "-o", "fuzzer"], { cwd });
  const options = [...flags, "-dict=keywords", "-max_len=150", "-verbosity=0"];
  return runFuzzer(join(cwd, "fuzzer"), titleOf({ name, engine }), options, { cwd, timeout: undefined });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) fuzzAtLength(TARGETS, titleOf, fuzzRepair);
