// The tests in this folder hold the product to what its first release did, and each expected value is that release's.
// So they must pass on it too. To run them on another checkout that has been built, name its folder:
//
//   ANAGRAM_CHECKOUT=../first-release node test/run.js release/
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as assert from "uvu/assert";
import { execute, folderOf, ROOT, succeed } from "../support/tools.js";

export const CHECKOUT = resolve(process.env.ANAGRAM_CHECKOUT ?? ROOT);
export const manifest = JSON.parse(readFileSync(join(CHECKOUT, "package.json"), "utf8"));
export const library = await import(pathToFileURL(join(CHECKOUT, manifest.exports["."].default)).href);

/** The arguments with which Node runs one of the package's commands. */
export function callOf(line) {
  const [command, ...words] = line.match(/'[^']*'|\S+/g).map((word) => word.replace(/^'(.*)'$/, "$1"));
  return [join(CHECKOUT, manifest.bin[command]), ...words];
}

/** Runs a line such as "anagram check list --set 'tab spacing = 4'". */
export function run(line, options) {
  return execute(process.execPath, callOf(line), options);
}

export function stored(name) {
  return readFileSync(new URL(`grammars/${name}`, import.meta.url));
}

export function filesOf(grammar, options) {
  const { ok, diagnostics, files } = library.build(grammar, options);
  assert.ok(ok, library.formatDiagnostics(diagnostics));
  return files;
}

/** Gives a function from the program's input to its output. `files` are further sources and headers. */
export function compileC(grammar, { compiler = "cc", flags = [], files = {}, ...options }) {
  const generated = filesOf(grammar, options);
  const cwd = folderOf(generated, files);
  const sources = [generated[0].path, ...Object.keys(files).filter((name) => name.endsWith(".c"))];
  succeed(compiler, [...sources, ...flags, "-o", "program"], { cwd });
  return (input = "") => execute(join(cwd, "program"), [], { cwd, input }).stdout;
}

function cutTo(actual, expected) {
  if (typeof expected === "function") return actual?.constructor === expected ? expected : actual;
  if (!(actual instanceof Object && expected instanceof Object)) return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => cutTo(item, expected[index]));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, cutTo(actual[key], expected[key])]));
}

/** Equality, except that objects may have gained fields. A constructor, such as `Number`, stands for any of its values. */
export function assertKept(actual, expected, message) {
  assert.equal(cutTo(actual, expected), expected, message);
}

export const LIST = `eof = -1
list $ -> item, [',', item]..., eof = puts("a list");
item -> '0-9' | "none"
`;

export const CHOICE = `text $ -> odd, '!' | even, '?'
odd, even -> 'x' = choose();
`;
