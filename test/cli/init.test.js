import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anagram, execute, folderWith, SANITIZERS, STRICT_WARNINGS, succeed } from "../support/tools.js";

const SUMS = { "2 * (17 + 4)": "42", "8 - 2 - 1.25": "4.75", "1 + 9 / 2 / 3": "2.5" };

function expectCalculator(command, words, cwd) {
  for (const [text, value] of Object.entries(SUMS))
    assert.is(succeed(command, [...words, text], { cwd }), `${value}\n`);
  const { status, stdout, stderr } = execute(command, [...words, "1 + * 2"], { cwd });
  assert.equal([status, stdout, stderr], [1, "", "input:1:5: Expected expression, found '*'\n1 + * 2\n    ^\n"]);
}

function start(name, ...flags) {
  const cwd = folderWith();
  assert.is(anagram(["init", ...flags, name], { cwd }).status, 0);
  assert.is(anagram(["test", name], { cwd }).stdout, "3 passed, 0 failed\n");
  assert.is(anagram(["build", name, "--strict"], { cwd }).status, 0);
  return cwd;
}

test("the start in C passes its cases, and computes", () => {
  const cwd = start("my_sums.syn");
  succeed("cc", [...STRICT_WARNINGS, ...SANITIZERS, "my_sums.c", "my_sums-main.c", "-o", "main"], { cwd });
  expectCalculator(join(cwd, "main"), [], cwd);
});

test("so does that in TypeScript", () => {
  const cwd = start("my-sums", "--language", "typescript");
  expectCalculator(process.execPath, ["--import", import.meta.resolve("tsx"), "my-sums-main.ts"], cwd);
});

test("nothing is written if a file is there that it or its commands would replace", () => {
  for (const file of ["a.syn", "a.cases", "a-main.c", "a.c", "a.h", "a-main"]) {
    const cwd = folderWith({ [file]: "mine" });
    const { status, stderr } = anagram(["init", "a"], { cwd });
    assert.equal([status, stderr], [2, `anagram: nothing was written, since this folder already has ${file}\n`]);
    assert.equal([readdirSync(cwd), readFileSync(join(cwd, file), "utf8")], [[file], "mine"]);
  }
  const cwd = folderWith();
  symlinkSync("elsewhere", join(cwd, "a.ts"));
  assert.is(anagram(["init", "a", "--language", "typescript"], { cwd }).status, 2);
  assert.equal(readdirSync(cwd), ["a.ts"]);
});

test("a name that would not compile, or that a shell would misread, is refused", () => {
  const cwd = folderWith();
  for (const words of [[], [""], ["a b"], ["../a"], ["$&"], ["2nd"], ["my-sums"], ["ag"]]) {
    const { status, stderr } = anagram(["init", ...words], { cwd });
    assert.equal([status, readdirSync(cwd)], [2, []], words.join());
    assert.match(stderr, /^anagram: .*\bname\b.*\n$/);
  }
});

test("a call that built init.syn or lsp.syn still does", () => {
  const cwd = folderWith(Object.fromEntries(["init", "lsp", "other"].map((name) => [`${name}.syn`, "g $ -> 'a'"])));
  for (const words of [["init", "other"], ["lsp"]]) assert.is(anagram(words, { cwd }).status, 0);
  for (const name of ["init", "lsp", "other"]) assert.ok(existsSync(join(cwd, `${name}.c`)), name);
  assert.is(anagram(["init", "fresh"], { cwd }).status, 0);
  assert.ok(existsSync(join(cwd, "fresh.cases")));
});

test.run();
