// A TypeScript parser lets go of the chunks and tokens that it has no more use for, and of no others.
import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileTypeScript, folderWith, generate, succeed } from "../../support/tools.js";

const GRAMMAR = String.raw`
eof = -1
grammar -> list, eof
list -> | list, entry
list -> list, '#', 'a-z'...@word, '\n' = void found.push(word);
entry -> '<', ~(eof + '>')...@text, '>', '.'... , ';' = void found.push(text, PCB.locate(PCB.start).line);
{ export const found: unknown[] = []; }
`;

test("text that is still needed outlasts any number of chunks or tokens", () => {
  const { createParser, parseTokens, found } = compileTypeScript(GRAMMAR);
  const long = "one\ntwo ".repeat(100);
  const text = `#abc\n`.repeat(100) + `<${long}>${".".repeat(500)};#z\n`;
  const parser = createParser();
  for (const character of text) parser.push(character);
  parser.end();
  assert.equal(found.splice(0), [...Array(100).fill("abc"), long, 101, "z"]);
  parseTokens([...text].map((character, line) => ({ code: character.charCodeAt(0), text: character, line })));
  assert.equal(found.slice(99), ["abc", long, 500, "z"]);
});

function streamInSmallHeap(grammar) {
  const [{ text }] = generate(grammar, { language: "typescript" });
  const main = String.raw`
    const parser = createParser();
    let count = 0;
    parser.push("#");
    for (let chunk = 0; chunk < 6000; chunk++) {
      parser.push(("w".repeat(97) + "\n#w").repeat(100));
      count += found.splice(0).length;
    }
    console.log(count);`;
  const cwd = folderWith({ "main.mjs": transformSync(text + main, { loader: "ts" }).code });
  assert.is(succeed(process.execPath, ["--max-old-space-size=32", "main.mjs"], { cwd }), "600000\n");
}

test("60 MB of chunks that all end inside a word fit in a heap of 32 MB", () => streamInSmallHeap(GRAMMAR));

test("a rule's span holds on to its lines, but not to its text", () => {
  streamInSmallHeap(GRAMMAR.replace("list, eof", "list, eof = void found.push(PCB);"));
});

/** The first slice of a string that was made by joining copies it. A new length tells such a string. */
const COUNTING = `
  const lengths = new Set();
  for (const type of [String, Array]) {
    const { slice } = type.prototype;
    type.prototype.slice = function (...range) {
      const part = slice.apply(this, range);
      if (type === Array) work.steps += part.length;
      else work.steps++;
      if (type === String && !lengths.has(this.length)) work.copied += this.length;
      if (type === String) lengths.add(this.length);
      return part;
    };
  }`;

const letters = (count) => Array.from({ length: count }, (_, index) => "abcdefg"[(index * index) % 7]).join("");

/** Rules that ask for long texts, or for texts far back; and an input of a given size. */
const REACHING_BACK = {
  "a growing prefix": ["all -> letter | all@text, letter = see(text);", letters],
  "a growing suffix": ["all -> letter | letter, all@text = see(text);", letters],
  "nested texts": ["all -> '.' | letter, all@text, ')' = see(text);", (n) => `${letters(n)}.${")".repeat(n)}`],
  "one long text": ["all -> letter...@text = see(text);", letters],
  "ever earlier texts": ["all -> '.' | letter@text, all = see(text);", (n) => `${letters(n)}.`],
};

const FEEDS = {
  "chunks of 64": ({ createParser }, text) => {
    const parser = createParser();
    for (const chunk of text.match(/.{1,64}/g)) parser.push(chunk);
    parser.end();
  },
  tokens: ({ parseTokens }, text) => parseTokens([...text].map((one) => ({ code: one.charCodeAt(0), text: one }))),
};

for (const [shape, [rules, inputOf]] of Object.entries(REACHING_BACK)) {
  for (const [way, feed] of Object.entries(FEEDS)) {
    test(`${shape} in ${way}: the texts are right, and the work grows with the input`, () => {
      const grammar = `grammar -> all, -1\nletter = 'a-z'\n${rules}\n{ declare function see(text: string): void; }\n`;
      const [{ text }] = generate(grammar, { language: "typescript" });
      const { code } = transformSync(text, { loader: "ts", format: "cjs" });
      const run = (parse, size) => {
        const [module, work, seen] = [{}, { steps: 0, copied: 0 }, []];
        runInNewContext(COUNTING + code, { module, work, see: (part) => seen.push(part) });
        parse(module.exports, inputOf(size));
        return { ...work, seen };
      };
      const [small, large] = [2000, 16_000].map((size) => run(feed, size));
      assert.equal(small.seen, run(({ parse }, input) => parse(input), 2000).seen);
      // Eight times the input would be 64 times the work if that were quadratic.
      assert.ok(large.steps < 16 * small.steps, `${small.steps} steps, then ${large.steps}`);
      assert.ok(large.copied < 40 * inputOf(16_000).length, `${large.copied} codes copied`);
    });
  }
}

test.run();
