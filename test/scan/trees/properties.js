// What holds of every syntax tree and every repair, checked on random grammars. For a long run:
//   npx tsx test/scan/trees/properties.js FIRST_SEED LAST_SEED [COMPILER]
import { fileURLToPath } from "node:url";
import * as assert from "uvu/assert";
import { build } from "../../../stage1/library/index.ts";
import { ENGINES } from "../../support/tools.js";
import { randomInputs } from "../reference/inputs.js";
import { printGrammar, randomGrammar } from "../reference/random-grammars.js";
import { createRandom } from "../reference/random.js";
import { requireSameTrees } from "./comparison.js";

export function applyEdits(text, errors) {
  const edits = errors.flatMap((error) => error.edits);
  return edits.reduceRight((edited, edit) => edited.slice(0, edit.offset) + edit.text + edited.slice(edit.end), text);
}

/** Throws unless the repaired tree is the other, but for offsets and for the text of what is missing. */
export function requireSameShape(repaired, clean, title) {
  const shapeOf = (own, model) => {
    if (typeof own !== "object") return own;
    if (Array.isArray(own)) return own.map((item, index) => shapeOf(item, model?.[index]));
    const ignored = ["start", "end", "missing", ...(model?.missing ? ["text"] : [])];
    const members = Object.entries(own).filter(([key]) => !ignored.includes(key));
    return Object.fromEntries(members.map(([key, member]) => [key, shapeOf(member, model?.[key])]));
  };
  assert.equal(shapeOf(repaired, repaired), shapeOf(clean, repaired), title);
}

/** Throws unless each node's range holds its parts one after another, and each leaf has its text. */
export function requireRanges({ partsOf }, root, text, title) {
  for (const pending = [root, ...root.comments]; pending.length > 0;) {
    const node = pending.pop();
    const bounds = [0, node.start, ...partsOf(node).flatMap(({ start, end }) => [start, end]), node.end, text.length];
    assert.equal(
      bounds,
      bounds.toSorted((a, b) => a - b),
      title,
    );
    // The parts are sorted by their offsets, so their arrays show that this is the order in which they were read.
    for (const list of Object.values(node).filter((member) => Array.isArray(member) && member !== node.comments)) {
      const nodes = list.filter((part) => typeof part === "object");
      assert.equal(
        nodes,
        partsOf(node).filter((part) => nodes.includes(part)),
        title,
      );
    }
    if (!node.children) assert.is(node.text, text.slice(node.start, node.end), title);
    pending.push(...partsOf(node));
  }
}

/** The bindings of a random grammar become labels. It recovers by repair, by the error token, or not at all. */
export function randomTreeGrammar(seed) {
  const [model, random] = [randomGrammar(seed), createRandom(seed)];
  const name = () => random.pick(model.nonterminals).name;
  const recovery = random.pick(["repair", "repair", "repair", "error", "none"]);
  const rules = printGrammar(model)
    .replace(/^ *language = typescript\n|^\{ const span.*\n|\(unknown\) | = \[\d.*?\];|@p\d+/gm, "")
    .replace(/:p\d+/g, () => random.pick(["", "", ":a", ":b", ":c"]))
    .replace(/^(space\n(?: +->.*\n)*)( +->.*\n)/m, "$1  -> remark\nremark\n$2");
  const text = [
    rules,
    "[ syntax tree ]",
    recovery === "repair" ? "[ repair errors ]" : "",
    recovery === "error" ? `${name()} -> error, ';' | '(', error:c, ')'?` : "",
    random.chance(0.4) ? `[ hidden {${name()}} ]` : "",
  ].join("\n");
  return { model, text, repairs: recovery === "repair" };
}

function inputsFor(model, seed) {
  const [random, inputs] = [createRandom(seed), randomInputs(model, seed)];
  const odd = () => random.pick(["\0", "\r\n", "\t", "😀", "é", '"', "/*", "(*", "?"]);
  const spliced = inputs.map((input) => {
    const at = random.between(0, input.length);
    return input.slice(0, at) + random.pick([odd(), random.pick(inputs), ""]) + input.slice(at + random.between(0, 2));
  });
  return [...inputs, ...spliced, inputs.slice(0, 30).join(" ")];
}

const SET = ["parser stack size = 600", "max conflicts = 0"];

/** Counts the trees, the repairs, those that gave no tree, and those whose edited text was read in another way. */
export function checkRandomTrees(seeds, buildsFor, onMisreading = () => {}) {
  const totals = { trees: 0, repairs: 0, abandoned: 0, misread: 0 };
  for (const seed of seeds) {
    const { model, text, repairs } = randomTreeGrammar(seed);
    const { ok, diagnostics } = build(text, { language: "typescript" });
    if (!ok) continue;
    const inputs = inputsFor(model, seed);
    const { parser, results } = requireSameTrees(text, inputs, buildsFor(seed), SET);
    results.forEach(({ value, errors }, at) => {
      const title = `seed ${seed} on ${JSON.stringify(inputs[at])}\n${text}`;
      if (value) requireRanges(parser, value, inputs[at], title);
      totals.trees += Number(value !== undefined);
      if (!repairs || errors.length === 0) return;
      totals.repairs++;
      if (!value) return (totals.abandoned++, onMisreading(title, "abandoned", diagnostics));
      try {
        requireSameShape(value, parser.parse(applyEdits(inputs[at], errors)), title);
      } catch (error) {
        totals.misread++;
        onMisreading(title, JSON.stringify(applyEdits(inputs[at], errors)) + error.message.slice(0, 60), diagnostics);
      }
    });
  }
  return totals;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [first, last, compiler = "cc"] = process.argv.slice(2);
  const seeds = Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
  console.log(checkRandomTrees(seeds, () => ENGINES.map((engine) => ({ compiler, engine }))));
}
