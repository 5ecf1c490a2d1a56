// Holds all engines against one another on random grammars. For a long run:
//   npx tsx test/scan/agreement/random.js FIRST_SEED LAST_SEED [COMPILER]
import { fileURLToPath } from "node:url";
import { build } from "../../../stage1/library/index.ts";
import { ENGINES } from "../../support/tools.js";
import { randomInputs } from "../reference/inputs.js";
import { createRandom } from "../reference/random.js";
import { AS_C, requireAgreement } from "./comparison.js";
import { randomLoggingGrammar } from "./grammars.js";

/** Some inputs are repeated, to be long and deep, and some have what messages must escape. */
function casesFor({ model }, seed) {
  const random = createRandom(seed);
  const inputs = randomInputs(model, seed);
  const odd = () =>
    random.pick(["\0", "\r\n", "\u00ad", "😀", "\ufeff", '"', "'", "\\", "=", "==", "_a_", "_bc0_", "_"]);
  const stretch = (input, at = random.between(0, input.length)) =>
    input.slice(0, at) +
    input.slice(at, at + random.between(1, 4)).repeat(random.pick([40, 150, 300])) +
    input.slice(at);
  const spice = (input, at = random.between(0, input.length)) => input.slice(0, at) + odd() + input.slice(at);
  const more = inputs.map((input) => (random.chance(0.25) ? stretch(input) : spice(input)));
  // Near the end of a text, C reads a byte at a time.
  const padded = inputs.filter(() => random.chance(0.3)).map((input) => input + " ".repeat(20));
  return [...inputs, ...more, ...padded].map((input) => ({ input, isOther: random.chance(0.15) }));
}

/** Gives how many parses were compared, and how many of those gave a value with and without errors. */
export function compareRandomGrammars(seeds, buildsFor) {
  const totals = { parses: 0, accepted: 0, recovered: 0 };
  for (const seed of seeds) {
    const grammar = randomLoggingGrammar(seed);
    if (!build(grammar.text, { set: ["max conflicts = 0"], language: "typescript" }).ok) continue;
    for (const lines of requireAgreement(`seed ${seed}`, grammar, casesFor(grammar, seed), buildsFor(seed))) {
      totals.parses++;
      if (lines.at(-1) !== "value -") totals[lines.at(-2).startsWith("error") ? "recovered" : "accepted"]++;
    }
  }
  return totals;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [first, last, compiler = "cc"] = process.argv.slice(2);
  const seeds = Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
  console.log(compareRandomGrammars(seeds, () => ENGINES.map((engine) => ({ ...AS_C, compiler, engine }))));
}
