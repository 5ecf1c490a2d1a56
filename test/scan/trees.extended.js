// The properties of trees and repairs, on random grammars and on every prefix of a file.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { sample } from "../../stage1/library/index.ts";
import { LANGUAGES, makeSlips } from "../fuzz/slips.js";
import { compileTypeScript, ENGINES, generate } from "../support/tools.js";
import { typeCheck } from "../support/type-check.js";
import { requireSameTrees } from "./trees/comparison.js";
import { checkRandomTrees, randomTreeGrammar, requireRanges } from "./trees/properties.js";

test("on random grammars, every tree has its type, and the module declares nothing that it does not use", () => {
  const files = range(16).flatMap((seed) => {
    const { text } = randomTreeGrammar(seed);
    const options = {
      language: "typescript",
      engine: ENGINES[seed % 2],
      set: ["max conflicts = 0", "parser stack size = 600"],
    };
    const { tryParse } = compileTypeScript(text, options);
    const trees = sample(text, { ...options, count: 8 }).sentences.flatMap((own) =>
      [own, own.slice(1)].flatMap((input) => tryParse(input).value ?? []),
    );
    const module = generate(text, options)[0].text;
    return [[`${seed}.ts`, `${module}\nexport const trees: SyntaxTree[] = ${JSON.stringify(trees)};`]];
  });
  assert.is(typeCheck(Object.fromEntries(files)), "");
});

test("on random grammars, C and TypeScript agree, ranges hold their parts, and edits give the same tree", () => {
  const buildsFor = (seed) => [
    { engine: ENGINES[(seed >> 1) % 2], ...(seed % 5 === 0 && { compiler: "c++", flags: ["-x", "c++"] }) },
  ];
  const { trees, repairs } = checkRandomTrees(range(24), buildsFor);
  assert.ok(trees > 800 && repairs > 200, `${trees} trees and ${repairs} repairs`);
});

test("every prefix of a file gives a tree, the same in C", () => {
  const { grammar, programs } = LANGUAGES.sprig;
  const [text] = programs();
  const parser = compileTypeScript(grammar);
  const prefixes = range(text.length + 1).map((length) => text.slice(0, length));
  for (const prefix of prefixes) assert.is(parser.tryParse(prefix).value.kind, "module");
  const some = [...prefixes.filter((_, length) => length % 41 === 0), ...makeSlips(LANGUAGES.sprig, 60).slips];
  requireSameTrees(grammar, some, [{}]).results.forEach(({ value }, at) =>
    requireRanges(parser, value, some[at], some[at]),
  );
});

test.run();
