import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { readPage } from "../support/manual.js";
import { CLI, folderWith, loadModule, succeed } from "../support/tools.js";

const printed = (...args) => succeed(process.execPath, [CLI, ...args]);

test("--version prints the package's version", () => {
  assert.is(printed("--version"), `${JSON.parse(readPage("package.json")).version}\n`);
});

test("--help has examples, and the manual has the same commands and flags", () => {
  const manual = readPage("docs/command-line.md");
  const [, common] = /^## Commands$([^]*?)^### /m.exec(manual);
  const flagsIn = (text, pattern) => [...new Set(text.match(pattern))].sort();
  const commands = flagsIn(printed("--help").split("Options:")[0], /(?<=^ {2}anagram )\w+/gm);
  assert.equal(commands, flagsIn(common, /(?<=^\| `anagram )\w+/gm));
  assert.ok(commands.includes("build"));
  for (const command of commands) {
    const [flags, examples] = printed(command, "--help").split("Examples:");
    assert.match(examples, `anagram ${command} `);
    const [, own] = new RegExp(`^### ${command}$([^]*?)^##`, "m").exec(manual);
    const described = (command === "init" ? " --help --version" : common.match(/^\|.*/gm).join("\n")) + own;
    assert.equal(flagsIn(flags, /--[a-z-]+/g), flagsIn(described, /(?<=[` ])--[a-z][a-z-]+/g), command);
  }
});

const grammar = (value) => `[ language = typescript ]\n(number) grammar -> 'a' = ${value};\n`;

/** Runs `work` while a grammar is watched. */
async function watching(cwd, args, work) {
  const child = spawn(process.execPath, [CLI, "build", ...args, "--watch"], { cwd, timeout: 120_000 });
  const closed = once(child, "close");
  const lines = createInterface({ input: child.stderr })[Symbol.asyncIterator]();
  /** One save may be seen twice, so this reads on until the condition holds. */
  const until = async (pattern, condition = () => true) => {
    for (let line; !(line = await lines.next()).done;) if (pattern.test(line.value) && condition()) return;
    assert.unreachable(`it ended without printing ${pattern}`);
  };
  try {
    await until(/^Watching/);
    await work(until);
  } finally {
    child.kill();
    await closed;
  }
}

const valueOf = (...path) => loadModule(readFileSync(join(...path), "utf8")).parse("a");

test("--watch builds after each change, and keeps the last good parser", async () => {
  const cwd = folderWith({ "one.syn": grammar(1) });
  const save = (name, text) => writeFileSync(join(cwd, name), text);
  const value = () => valueOf(cwd, "out/one.ts");
  await watching(cwd, ["one.syn", "-o", "out"], async (until) => {
    assert.is(value(), 1);
    save("one.syn", grammar(2));
    await until(/^Built one.syn/, () => value() === 2);

    save("one.syn", "grammar -> 'too long'");
    await until(/^one.syn:1:12: error/);
    await until(/was not built/);
    assert.is(value(), 2);

    // As an editor does.
    save("one.tmp", grammar(3));
    renameSync(join(cwd, "one.tmp"), join(cwd, "one.syn"));
    await until(/^Built/, () => value() === 3);

    save("AnaGram.cfg", "engine = tables\n");
    await until(/^Built/, () => readFileSync(join(cwd, "out/one.ts"), "utf8").includes("(engine: tables)"));
  });
});

test("--watch follows includes, also one that is missing or is added later", async () => {
  const cwd = folderWith({ "one.syn": '[ include "a.syn" ]', "a.syn": grammar(1) });
  const save = (name, text) => writeFileSync(join(cwd, name), text);
  await watching(cwd, ["one.syn"], async (until) => {
    save("a.syn", '[ include "b.syn" ]');
    await until(/^a.syn:1:11: error: cannot include b.syn/);
    for (const value of [2, 3]) {
      save("b.syn", grammar(value));
      await until(/^Built/, () => valueOf(cwd, "one.ts") === value);
    }
  });
});

test("--watch follows symbolic links, also when they are redirected", async () => {
  const cwd = folderWith({ "far/a.syn": grammar(1), "far/b.syn": grammar(3), "far/settings": "" });
  symlinkSync("far/a.syn", join(cwd, "one.syn"));
  symlinkSync("far/settings", join(cwd, "anagram.cfg"));
  await watching(cwd, ["one.syn"], async (until) => {
    writeFileSync(join(cwd, "far/a.syn"), grammar(2));
    await until(/^Built/, () => valueOf(cwd, "one.ts") === 2);
    rmSync(join(cwd, "one.syn"));
    symlinkSync("far/b.syn", join(cwd, "one.syn"));
    await until(/^Built/, () => valueOf(cwd, "one.ts") === 3);
    writeFileSync(join(cwd, "far/b.syn"), grammar(4));
    await until(/^Built/, () => valueOf(cwd, "one.ts") === 4);
    writeFileSync(join(cwd, "far/settings"), "engine = tables\n");
    await until(/^Built/, () => readFileSync(join(cwd, "one.ts"), "utf8").includes("(engine: tables)"));
  });
});

for (const [from, file] of [
  [".", "a/b/one.syn"],
  ["a/b", "one.syn"],
]) {
  test(`--watch on ${file} goes on after its folder is made anew`, async () => {
    const top = folderWith({ "a/b/one.syn": grammar(1) });
    await watching(join(top, from), [file], async (until) => {
      rmSync(join(top, "a"), { recursive: true });
      await until(/^anagram: cannot read/);
      mkdirSync(join(top, "a/b"), { recursive: true });
      for (const value of [2, 3]) {
        writeFileSync(join(top, "a/b/one.syn"), grammar(value));
        await until(/^Built/, () => valueOf(top, "a/b/one.ts") === value);
      }
    });
  });
}

test.run();
