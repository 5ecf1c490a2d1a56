import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anagram, folderWith, succeed } from "../support/tools.js";

const including = (...paths) => `${paths.map((path) => `[ include "${path}" ]\n`).join("")}g $ -> a, 0\n`;
const firstLine = ({ status, stderr }) => [status, stderr.split("\n")[0]];

test("paths start from the including file, and #line from where the build runs", () => {
  const cwd = folderWith({
    "src/g.syn": including("../lib/a.syn"),
    "lib/a.syn": '[ include "b.syn" ]',
    "lib/b.syn": "\na -> 'a' = 1;",
  });
  assert.is(anagram(["src/g.syn", "-o", "out", "--set", "line numbers"], { cwd }).stderr, "");
  assert.match(readFileSync(join(cwd, "out/g.c"), "utf8"), '#line 2 "lib/b.syn"');
  anagram(["src/g.syn", "-o", "out"], { cwd });
  assert.match(readFileSync(join(cwd, "out/g.c"), "utf8"), "/* ../lib/b.syn, line 2 */");
  assert.match(anagram(["tables", "src/g.syn", "rules"], { cwd }).stdout, /lib\/b\.syn:2 +a -> 'a'/);
  const traced = anagram(["trace", "src/g.syn", "--text", "a", "--json"], { cwd });
  assert.equal(JSON.parse(traced.stdout).procedures, [[2, 1, 2, "lib/b.syn"]]);
});

test("links are followed as the system follows them, and do not include a file twice", () => {
  const cwd = folderWith({
    "far/deep/g.syn": including("../a.syn", "same.syn"),
    "far/a.syn": "a = 'a'",
    "a.syn": "wrong",
  });
  symlinkSync("far/deep", join(cwd, "near"));
  symlinkSync("../a.syn", join(cwd, "far/deep/same.syn"));
  assert.equal(firstLine(anagram(["check", "near/g.syn"], { cwd })), [0, ""]);
});

test("what cannot be included is an error in the grammar", () => {
  const cwd = folderWith({
    "missing.syn": including("no.syn"),
    "folder.syn": including("."),
    "pipe.syn": including("pipe"),
    "loop.syn": including("loop"),
  });
  succeed("mkfifo", ["pipe"], { cwd });
  symlinkSync("loop", join(cwd, "loop"));
  for (const [file, problem] of Object.entries({
    "missing.syn": "no.syn: no such file or folder",
    "folder.syn": ".: it is a folder",
    "pipe.syn": "pipe: it is not a regular file",
    "loop.syn": "loop: its symbolic links form a loop",
  }))
    assert.equal(firstLine(anagram([file], { cwd })), [1, `${file}:1:11: error: cannot include ${problem}`]);
});

test("an included file is never overwritten", () => {
  const cwd = folderWith({ "g.syn": including("g.h"), "g.h": "a = 'a'" });
  for (const call of [["g.syn"], ["explore", "g.syn", "-o", "g.h"], ["g.syn", "-o", "out", "--depfile", "g.h"]])
    assert.match(anagram(call, { cwd }).stderr, "anagram: cannot write g.h: ");
  assert.is(readFileSync(join(cwd, "g.h"), "utf8"), "a = 'a'");
});

test("--depfile lists the grammar, its configuration and its includes", () => {
  const cwd = folderWith({
    "src/g.syn": including("a b#$.syn"),
    "src/h.syn": including("a b#$.syn"),
    "src/a b#$.syn": "a = 'a'",
    "src/AnaGram.cfg": "",
  });
  assert.is(anagram(["src/g.syn", "src/h.syn", "-o", "out", "--depfile", "deps/g.d"], { cwd }).status, 0);
  assert.fixture(
    readFileSync(join(cwd, "deps/g.d"), "utf8"),
    String.raw`out/g.c out/g.h: src/g.syn src/AnaGram.cfg src/a\ b\#$$.syn
out/h.c out/h.h: src/h.syn src/AnaGram.cfg src/a\ b\#$$.syn
src/AnaGram.cfg:
src/a\ b\#$$.syn:
`,
  );
});

test("no depfile is written after an error, or if Make would misread it", () => {
  const cwd = folderWith({ "wrong.syn": including("no.syn"), "g.syn": including("a;b"), "a;b": "a = 'a'" });
  assert.is(anagram(["wrong.syn", "--depfile", "g.d"], { cwd }).status, 1);
  assert.equal(firstLine(anagram(["g.syn", "--depfile", "g.d"], { cwd })), [
    2,
    "anagram: a depfile cannot name a;b, as that holds the character ;",
  ]);
  assert.not(["g.d", "g.c"].some((file) => existsSync(join(cwd, file))));
});

test.run();
