// A TypeScript parser lets go of the chunks and tokens that it has no more use for, and of no others.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileTypeScript, folderWith, generate, succeed } from "./support/tools.js";
import { transformSync } from "esbuild";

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

test("60 MB of chunks that all end inside a word fit in a heap of 32 MB", () => {
  const [{ text }] = generate(GRAMMAR, { language: "typescript" });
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
});

test.run();
