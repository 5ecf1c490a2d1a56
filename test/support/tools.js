// Running the command line, compilers and generated parsers, in folders that go away afterwards.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import * as assert from "uvu/assert";
import { analyze } from "../../stage1/library/analysis.ts";
import { build } from "../../stage1/library/index.ts";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");
export const ENGINES = ["direct", "tables"];
export const STRICT_WARNINGS = ["-Wall", "-Wextra", "-pedantic", "-Werror"];
export const SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

let scratch;

/** A new folder with these files, given as { name: content }. */
export function folderWith(files = {}) {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "anagram-test-"));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  }
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A new folder with generated files, and these others. */
export function folderOf(generated, others = {}) {
  return folderWith({ ...others, ...Object.fromEntries(generated.map(({ path, bytes }) => [path, bytes])) });
}

/** Gives { status, stdout, stderr }. */
export function execute(command, args, options = {}) {
  const result = spawnSync(command, args, { encoding: "utf8", timeout: 240_000, maxBuffer: 1 << 28, ...options });
  if (result.error && result.error.code !== "EPIPE") throw result.error;
  return result;
}

/** Gives the standard output of a command that must succeed. */
export function succeed(command, args, options) {
  const { status, stdout, stderr } = execute(command, args, options);
  assert.is(status, 0, `${[command, ...args].join(" ")}\n${stdout}${stderr}`.slice(0, 4000));
  return stdout;
}

/** The path of a command that must be installed. */
export function which(command) {
  return succeed("sh", ["-c", `command -v ${command}`]).trim();
}

export function anagram(args, options) {
  return execute(process.execPath, [CLI, ...args], options);
}

function requireSound({ ok, diagnostics }) {
  assert.ok(ok, diagnostics.map(({ line, message }) => `${line}: ${message}`).join("\n"));
}

export function automatonOf(grammar, options) {
  const analysis = analyze(grammar, options);
  requireSound(analysis);
  return analysis.compilation.automaton;
}

/** The generated files of a grammar without errors. */
export function generate(grammar, options) {
  const result = build(grammar, options);
  requireSound(result);
  return result.files;
}

/** Builds and compiles a C grammar that has a main. Gives a function from standard input to standard output. */
export function compileC(grammar, { compiler = "cc", flags = [], files = {}, ...options } = {}) {
  const generated = generate(grammar, options);
  const cwd = folderOf(generated, files);
  succeed(compiler, [...STRICT_WARNINGS, ...flags, generated[0].path, "-o", "parser"], { cwd });
  const run = (input = "") =>
    succeed(join(cwd, "parser"), [], { cwd, input: Buffer.from(input, "latin1"), encoding: "buffer" }).toString(
      "latin1",
    );
  return Object.assign(run, { folder: cwd });
}

/** Runs the text of a TypeScript module that imports nothing, and gives its exports. */
export function loadModule(text) {
  const module = { exports: {} };
  new Function("module", transformSync(text, { loader: "ts", format: "cjs" }).code)(module);
  return module.exports;
}

/** The exports of a TypeScript grammar's parser. */
export function compileTypeScript(grammar, options) {
  return loadModule(generate(grammar, { language: "typescript", ...options })[0].text);
}
