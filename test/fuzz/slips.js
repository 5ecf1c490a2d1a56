// How often one slip gives one error: a token of a valid program is dropped, added or replaced. For the manual's figures:
//   npx tsx test/fuzz/slips.js [COUNT]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { sample, trace } from "../../stage1/library/index.ts";
import { createRandom } from "../scan/reference/random.js";
import { compileTypeScript, ROOT } from "../support/tools.js";

const read = (path) => readFileSync(join(ROOT, "grammar/examples", path), "utf8");
const OPTIONS = { language: "typescript", set: ["repair errors"] };

function example(path, programs) {
  const grammar = read(path);
  return { grammar, programs: () => programs?.map(read) ?? sample(grammar, { ...OPTIONS, count: 200 }).sentences };
}

export const LANGUAGES = {
  sprig: example("tree/sprig.syn", ["tree/stock.sprig"]),
  select: example("typescript/select.syn"),
  query: example("typescript/query.syn"),
};

function tokensOf(tree) {
  return tree.text ? [tree] : tree.children.flatMap(tokensOf);
}

/** The parser with repair, and so many programs with one slip each. Some of those are still valid. */
export function makeSlips({ grammar, programs }, count) {
  const [random, texts] = [createRandom(1), programs()];
  const tokenLists = trace(grammar, texts, OPTIONS).traces.map(({ tree }) => tokensOf(tree));
  const slips = Array.from({ length: count }, (_, index) => {
    const chosen = random.between(0, texts.length - 1);
    const [{ start, end }, other] = [random.pick(tokenLists[chosen]), random.pick(random.pick(tokenLists))];
    const [put, rest] = [
      ["", end],
      [other.text, start],
      [other.text, end],
    ][index % 3];
    return `${texts[chosen].slice(0, start)} ${put} ${texts[chosen].slice(rest)}`;
  });
  return { parser: compileTypeScript(grammar, OPTIONS), slips };
}

/** Of the faulty ones: how many there are, and the share that gets exactly one error. */
export function rateSlips({ parser, slips }) {
  const counts = slips.map((text) => parser.tryParse(text).errors.length).filter(Boolean);
  return { faulty: counts.length, share: counts.filter((count) => count === 1).length / counts.length };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, language] of Object.entries(LANGUAGES)) {
    const { faulty, share } = rateSlips(makeSlips(language, Number(process.argv[2] ?? 6000)));
    console.log(`${name}: ${(100 * share).toFixed(1)}% of ${faulty} faulty programs get exactly one error`);
  }
}
