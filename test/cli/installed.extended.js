// Starting a language, and fitting it into a build, in a project that has installed the tarball.
import { rmSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf } from "../support/manual.js";
import { env, install, pack } from "../support/packing.js";
import { execute, succeed } from "../support/tools.js";
import { expectPlainJavaScript, expectTypeErrors, PROJECT } from "../support/typescript-project.js";

const tarball = pack();
/** With --no, npx never fetches a package of the same name. */
const npxIn = (cwd) => (words) => execute("npx", ["--no", "--", "anagram", ...words], { cwd, env });

for (const [language, tools] of Object.entries({ c: [], typescript: ["tsx"] })) {
  test(`the commands that init prints for ${language} work`, () => {
    const cwd = install([tarball, ...tools], { "package.json": '{ "type": "commonjs" }' });
    const commands = npxIn(cwd)(["init", "--language", language, "calc"]).stdout.match(/(?<=^ {2}).*/gm);
    assert.is(commands[0], "npx anagram test calc.syn");
    assert.is(succeed("sh", ["-ec", commands.join("\n")], { cwd, env }), "3 passed, 0 failed\n42\n");
  });
}

test("typescript is not installed unasked, and only what needs it says so", () => {
  const npx = npxIn(install([tarball], PROJECT));
  assert.is(npx(["src/sum.syn", "--source-map"]).status, 0);
  for (const words of [
    ["build", "--emit", "js"],
    ["check", "--types"],
  ]) {
    const { status, stderr } = npx([...words, "src/sum.syn"]);
    const message = `${words.slice(1).join(" ")} needs the package typescript, which this project does not have`;
    assert.equal([status, stderr], [2, `anagram: ${message}; run: npm install --save-dev typescript\n`]);
  }
});

for (const release of ["5.6", "7"]) {
  test(`plain JavaScript, source maps and type checks with the project's typescript ${release}`, () => {
    const cwd = install([tarball, `typescript@${release}`], PROJECT);
    for (const expect of [expectPlainJavaScript, expectTypeErrors]) expect(npxIn(cwd), cwd);
  });
}

const RECIPES = Object.fromEntries(blocksOf("docs/command-line.md").map(({ file, text }) => [file, text]));
const including = (text) => `[ scan {} ]\n${text}\nlist $ -> item\n`;

for (const [name, command, program] of [
  ["Make", "make", "program"],
  ["CMake with Make", "cmake -B build && cmake --build build", "build/program"],
  ["CMake with Ninja", "cmake -B build -G Ninja && cmake --build build", "build/program"],
]) {
  test(`the recipe for ${name} follows includes and the configuration`, () => {
    const cwd = install([tarball], {
      ...Object.fromEntries(["main.c", "Makefile", "CMakeLists.txt"].map((file) => [file, RECIPES[file]])),
      "package.json": "{}",
      "list.syn": including('[ include "my parts/item.syn" ]'),
      "my parts/item.syn": "item -> 'a'",
      "AnaGram.cfg": "",
    });
    const PATH = [join(cwd, "node_modules/.bin"), env.PATH].join(delimiter);
    const parser = join(cwd, program, "../list.c");
    const accepts = (input) => {
      succeed("sh", ["-c", command], { cwd, env: { ...env, PATH } });
      return execute(join(cwd, program), [], { input }).status === 0;
    };
    const save = (file, text) => writeFileSync(join(cwd, file), text);
    assert.ok(accepts("a"));
    const built = statSync(parser).mtimeMs;
    assert.equal([accepts("b"), statSync(parser).mtimeMs], [false, built]);
    save("my parts/item.syn", "item -> 'b'");
    assert.equal([accepts("b"), accepts("B")], [true, false]);
    save("AnaGram.cfg", "~case sensitive");
    assert.ok(accepts("B"));
    rmSync(join(cwd, "my parts"), { recursive: true });
    save("list.syn", including("item -> 'C'"));
    assert.ok(accepts("C"));
  });
}

test.run();
