// Fuzzes the C11 example under libFuzzer, AddressSanitizer and UBSan. For a long run, half of it on each engine:
//   npx tsx test/fuzz/c11.js MINUTES
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileDriver, EXAMPLE, SAMPLE } from "../grammar/c11/building.js";
import { FAULTY, INVALID, unmarked, VALID } from "../grammar/c11/snippets.js";
import { ENGINES, folderWith } from "../support/tools.js";
import { dictionaryOf, fuzzAtLength, runFuzzer } from "./libfuzzer.js";

/** Gives how many inputs were tried, and libFuzzer's report if one failed, which ends with that input in Base64. */
export function fuzzC11(engine, ...flags) {
  const keywords = dictionaryOf(readFileSync(join(EXAMPLE, "c11.syn"), "utf8"));
  const corpus = [...VALID, ...INVALID, FAULTY, SAMPLE].map((text, index) => [`corpus/${index}`, unmarked(text)]);
  const cwd = folderWith({ ...Object.fromEntries(corpus), keywords });
  const program = compileDriver("fuzzer.c", engine, "fuzzer,address,undefined");
  return runFuzzer(program, engine, [...flags, "-dict=keywords", "-max_len=250", "-verbosity=0"], {
    cwd,
    timeout: undefined,
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) fuzzAtLength(ENGINES, String, fuzzC11);
