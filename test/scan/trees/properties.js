// What holds of every syntax tree and every repair, checked on random grammars. For a long run:
//   npx tsx test/scan/trees/properties.js FIRST_SEED LAST_SEED [COMPILER]
import { fileURLToPath } from "node:url";
import * as assert from "uvu/assert";
import { build } from "../../../stage1/library/index.ts";
import { automatonOf, ENGINES } from "../../support/tools.js";
import { randomInputs } from "../reference/inputs.js";
import { keyword, list, many, noneOf, oneOf } from "../reference/model.js";
import { printGrammar, randomGrammar } from "../reference/random-grammars.js";
import { createRandom } from "../reference/random.js";
import { requireSameTrees } from "./comparison.js";

export function applyEdits(text, errors) {
  const edits = errors.flatMap((error) => error.edits);
  return edits.reduceRight((edited, edit) => edited.slice(0, edit.offset) + edit.text + edited.slice(edit.end), text);
}

/** Throws unless the repaired tree is the other, but for offsets, comments and the text of what is missing. */
export function requireSameShape(repaired, clean, title) {
  const shapeOf = (own, model) => {
    if (typeof own !== "object") return own;
    if (Array.isArray(own)) return own.map((item, index) => shapeOf(item, model?.[index]));
    const ignored = ["start", "end", "missing", "comments", ...(model?.missing ? ["text"] : [])];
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

/** Edits can be made in the text only if white space can part any two tokens, and no token's text is also another's. */
function withPlainTokens(model) {
  const patterns = model.scanned.map((name, index) => [name, [[oneOf("$#@&"[index]), list(oneOf("xyz"))]]]);
  const space = [[oneOf(" ")], [keyword("%%"), many(noneOf("%")), oneOf("%")]];
  return { ...model, patterns: Object.fromEntries(patterns), space, lexemes: [], spaced: [], reserved: [] };
}

/** The bindings of a random grammar become labels. It recovers by repair, by the error token, or not at all. */
export function randomTreeGrammar(seed) {
  const [random, isPlain] = [createRandom(seed), seed % 2 === 0];
  const model = isPlain ? withPlainTokens(randomGrammar(seed)) : randomGrammar(seed);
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
  return { model, text, isPlain, repairs: recovery === "repair" };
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

/** Gives how many trees were checked, and how many repairs were made in the text. */
export function checkRandomTrees(seeds, buildsFor) {
  const totals = { trees: 0, repairs: 0 };
  for (const seed of seeds) {
    const { model, text, isPlain, repairs } = randomTreeGrammar(seed);
    if (!build(text, { language: "typescript" }).ok) continue;
    // A conflict, however it is resolved, can lead the parser into a place that no sentence goes through.
    const canFinish = automatonOf(text, { language: "typescript" }).conflicts.length === 0;
    const inputs = inputsFor(model, seed);
    const { parser, results } = requireSameTrees(text, inputs, buildsFor(seed), SET);
    results.forEach(({ value, errors }, at) => {
      const title = `seed ${seed} on ${JSON.stringify(inputs[at])}\n${text}`;
      if (value) requireRanges(parser, value, inputs[at], title);
      totals.trees += Number(value !== undefined);
      if (repairs && canFinish) assert.ok(value, title);
      if (!repairs || !isPlain || !value || errors.length === 0) return;
      const edited = parser.tryParse(applyEdits(inputs[at], errors));
      assert.equal(edited.errors, [], title);
      requireSameShape(value, edited.value, title);
      totals.repairs++;
    });
  }
  return totals;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [first, last, compiler = "cc"] = process.argv.slice(2);
  const seeds = Array.from({ length: last - first + 1 }, (_, index) => Number(first) + index);
  console.log(checkRandomTrees(seeds, () => ENGINES.map((engine) => ({ compiler, engine }))));
}
