// A build that fails, for whatever reason, leaves every file as it was.
import { chmodSync, existsSync, linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../../stage1/library/index.ts";
import { errorsOf, warningsOf } from "../support/diagnostics.js";
import { anagram, CLI, execute, folderWith, succeed } from "../support/tools.js";

const GRAMMAR = "g $ -> 'a'\n";
const BUILT = { "g.syn": GRAMMAR, "g.c": "old parser", "g.h": "old header" };
const naming = (parameter, path) => `[ ${parameter} file name = ${JSON.stringify(path)} ]\n${GRAMMAR}`;
const shell = (script, cwd) => execute("sh", ["-c", script, process.execPath, CLI], { cwd });

function contentsOf(folder) {
  return readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => [name, lstatSync(join(folder, name)).isFile() && readFileSync(join(folder, name), "utf8")]);
}

function assertRefused(cwd, expectedStatus, message, run = () => anagram(["g.syn"], { cwd })) {
  const before = contentsOf(cwd);
  const { status, stderr } = run();
  assert.is(status, expectedStatus, stderr);
  if (expectedStatus === 2) assert.is(stderr, `anagram: ${message}\n`);
  else assert.match(stderr, message);
  assert.equal(contentsOf(cwd), before);
}

test("outputs are replaced by new files, which keep the old ones' mode", () => {
  const cwd = folderWith(BUILT);
  chmodSync(join(cwd, "g.c"), 0o640);
  linkSync(join(cwd, "g.c"), join(cwd, "kept"));
  assert.is(anagram(["g.syn"], { cwd }).status, 0);
  assert.equal(readdirSync(cwd).sort(), ["g.c", "g.h", "g.syn", "kept"]);
  assert.is(readFileSync(join(cwd, "kept"), "utf8"), "old parser");
  assert.is(readFileSync(join(cwd, "g.c"), "utf8"), build(GRAMMAR, { file: "g.syn" }).files[0].text);
  assert.is(statSync(join(cwd, "g.c")).mode & 0o777, 0o640);
});

test("an error in one grammar of two", () => {
  const cwd = folderWith({ ...BUILT, "h.syn": "h $ -> 'a' 'b'" });
  assertRefused(cwd, 1, "h.syn:1:12: error:", () => anagram(["g.syn", "h.syn"], { cwd }));
});

test("a disk that fills up", () => {
  const cwd = folderWith(BUILT);
  const message = (path) => `cannot write ${path}: the file would be too large`;
  assertRefused(cwd, 2, message("g.c"), () => shell('ulimit -f 1; exec "$0" "$1" g.syn', cwd));
  assertRefused(cwd, 2, message("new/deep/g.c"), () => shell('ulimit -f 1; exec "$0" "$1" g.syn -o new/deep', cwd));
});

test("a folder where the header should go", () => {
  const cwd = folderWith({ "g.syn": GRAMMAR, "g.c": "old parser", "g.h/note": "" });
  assertRefused(cwd, 2, "cannot write g.h: it is a folder");
});

test("a folder or a header that cannot be written", () => {
  const cwd = folderWith({ ...BUILT, "cli.cjs": readFileSync(CLI) });
  // The superuser may write anywhere, so the command gives that up once it is in the folder.
  const script = `if (process.getuid() === 0) process.setuid(65534); process.argv.splice(1, 0, "cli.cjs"); require("./cli.cjs");`;
  const run = () => execute(process.execPath, ["-e", script, "g.syn"], { cwd });
  chmodSync(join(cwd, ".."), 0o755);
  for (const name of ["g.c", "g.h"]) chmodSync(join(cwd, name), 0o666);
  chmodSync(cwd, 0o555);
  try {
    assertRefused(cwd, 2, "cannot write g.c: permission denied", run);
  } finally {
    chmodSync(cwd, 0o777);
  }
  chmodSync(join(cwd, "g.h"), 0o444);
  assertRefused(cwd, 2, "cannot write g.h: permission denied", run);
});

test("an output that is the syntax file, by name or by a link", () => {
  assertRefused(folderWith({ "g.syn": naming("parser", "#.syn") }), 1, "names the syntax file itself");
  for (const link of [symlinkSync, linkSync]) {
    const cwd = folderWith({ "g.syn": GRAMMAR });
    link(join(cwd, "g.syn"), join(cwd, "g.h"));
    assertRefused(cwd, 2, "cannot write g.h: it is a syntax file that was given");
  }
});

test("two grammars that name the same output", () => {
  const cwd = folderWith({ ...BUILT, "h.syn": naming("header", "g.h") });
  assertRefused(cwd, 2, "cannot write g.h: two outputs have this name", () => anagram(["g.syn", "h.syn"], { cwd }));
});

test("a name outside the output folder needs --allow-outside", () => {
  const cwd = folderWith({ "in/g.syn": naming("header", "sub\\..\\..\\#.h") });
  assertRefused(cwd, 1, "1:3: error: ../g.h lies outside the output folder", () => anagram(["in/g.syn"], { cwd }));
  assert.is(anagram(["in/g.syn", "--allow-outside"], { cwd }).status, 0);
  assert.ok(existsSync(join(cwd, "g.h")));
  assert.match(readFileSync(join(cwd, "in/g.c"), "utf8"), '#include "../g.h"');
  assert.match(errorsOf(naming("parser", "/elsewhere/g.c"))[0], "1:3 /elsewhere/g.c lies outside the output folder");
});

test("so does a link that leads outside", () => {
  const cwd = folderWith({ "in/g.syn": naming("header", "link/#.h"), "out/note": "" });
  symlinkSync("../out", join(cwd, "in/link"));
  const message = "cannot write in/link/g.h: a link leads outside the output folder; pass --allow-outside to follow it";
  assertRefused(cwd, 2, message, () => anagram(["in/g.syn"], { cwd }));
});

test("a path through a link and back up leads where the system takes it", () => {
  const cwd = folderWith({ "far/in/note": "", "far/k.syn": GRAMMAR, "far/AnaGram.cfg": 'header file name = "#.hh"' });
  symlinkSync("far/in", join(cwd, "link"));
  for (const args of [["build"], ["build", "-o", "link/../out"], ["explore"]])
    assert.is(anagram([...args, "link/../k.syn"], { cwd }).status, 0);
  assert.equal(readdirSync(cwd).sort(), ["far", "link"]);
  assert.equal(readdirSync(join(cwd, "far")).sort(), ["AnaGram.cfg", "in", "k.c", "k.hh", "k.html", "k.syn", "out"]);
  assert.equal(readdirSync(join(cwd, "far/out")).sort(), ["k.c", "k.hh"]);
});

test("a parser finds a header that is outside a linked folder", () => {
  const cwd = folderWith({ "far/in/note": "", "g.syn": naming("header", "../#.h") });
  symlinkSync("far/in", join(cwd, "link"));
  assert.is(anagram(["g.syn", "-o", "link", "--allow-outside"], { cwd }).status, 0);
  succeed("cc", ["-fsyntax-only", "link/g.c"], { cwd });
});

test("another build may make the output folder at the same moment", () => {
  const rival = `const fs = require("node:fs"), make = fs.mkdirSync;
    fs.mkdirSync = (folder, options) => (make(folder), make(folder, options));`;
  const cwd = folderWith({ "g.syn": GRAMMAR, "rival.cjs": rival });
  succeed(process.execPath, ["--require", "./rival.cjs", CLI, "g.syn", "-o", "out/gen"], { cwd });
  assert.equal(readdirSync(join(cwd, "out/gen")).sort(), ["g.c", "g.h"]);
});

test("of a DOS path the last part is used", () => {
  for (const path of ["c:\\work\\#.cpp", "C:#.cpp", "\\\\server\\share\\#.cpp"]) {
    assert.is(build(naming("parser", path)).files[0].path, "grammar.cpp");
    assert.equal(warningsOf("dos-path", naming("parser", path)), [
      "1:3 this is a DOS path, so only its last part is used: #.cpp",
    ]);
  }
});

test("a closed pipe ends the command quietly", () => {
  const script = 'mkfifo pipe; exec 3<>pipe 4>pipe 3<&-; exec "$0" "$1" check g.syn >&4';
  const { status, stderr } = shell(script, folderWith(BUILT));
  assert.equal([status, stderr], [0, ""]);
});

(existsSync("/dev/full") ? test : test.skip)("standard output on a full disk", () => {
  const cwd = folderWith(BUILT);
  const run = () => shell('exec "$0" "$1" check g.syn >/dev/full', cwd);
  assertRefused(cwd, 2, "cannot write to standard output: the disk is full", run);
});

test.run();
