import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anagram, folderWith } from "../support/tools.js";

const GRAMMAR = "g $ -> 'a'\n";

function run(files, args, env = {}) {
  const cwd = folderWith(files);
  const result = anagram(args, { cwd, env: { ...process.env, NO_COLOR: "", FORCE_COLOR: "0", ...env } });
  const written = readdirSync(cwd, { recursive: true }).filter((name) => /\.\w+$/.test(name) && !(name in files));
  return { ...result, written: written.sort(), read: (name) => readFileSync(join(cwd, name), "utf8") };
}

for (const [file, args, written] of [
  ["g.syn", ["-b", "g"], ["g.c", "g.h"]],
  ["G.SYN", ["G"], ["G.c", "G.h"]],
  ["my.lang.syn", ["build", "my.lang"], ["my.lang.c", "my.lang.h"]],
  ["sub/g.syn", ["--strict", "sub/g.syn"], ["sub/g.c", "sub/g.h"]],
  ["g.syn", ["-o", "check", "g.syn"], ["check/g.c", "check/g.h"]],
  ["-g.syn", ["build", "--", "-g.syn"], ["-g.c", "-g.h"]],
]) {
  test(`anagram ${args.join(" ")} builds ${file}`, () => {
    const result = run({ [file]: GRAMMAR }, args);
    assert.equal([result.status, result.written], [0, written]);
  });
}

for (const [args, message] of [
  [[], "expected a command or a syntax file"],
  [["build"], "expected a syntax file"],
  [["biuld", "g.syn"], '"biuld" is neither a command nor a file; did you mean "build"?'],
  [["g.syn", "-o"], "-o needs a value"],
  [["g.syn", "--no-output"], "Unknown argument"],
  [["g.syn", "--engine", "fast"], 'engine cannot be "fast", but only "auto", "direct", "tables"'],
  [["g.syn", "--ignore", "conflcit"], 'no warning has the code "conflcit"; did you mean "conflict"?'],
  [["g.syn", "other.syn"], "cannot read other.syn: no such file or folder"],
  [["check", "."], "cannot read .: it is a folder"],
  [["check", "-"], "a grammar cannot come from standard input"],
]) {
  test(`anagram ${args.join(" ")} is a wrong call`, () => {
    const { status, stderr, written } = run({ "g.syn": GRAMMAR }, args);
    assert.equal([status, written], [2, []]);
    assert.match(stderr, `anagram: ${message}`);
    assert.match(stderr, /^.*\n$/);
  });
}

test("a faulty --set is a wrong call", () => {
  const { status, stderr } = run({ "g.syn": GRAMMAR }, ["g.syn", "--set", "backtrack = 3"]);
  assert.is(status, 2);
  assert.match(stderr, '--set:1:13: error: "backtrack" takes on or off');
});

test("settings win in the order: --set, the file, its folder's AnaGram.cfg, the current folder's", () => {
  const { written, read } = run(
    {
      "anagram.CFG": 'parser name = outer\r\nheader file name = "lost.h"\r\nparser file name = "lost.c"\r\n',
      "sub/AnaGram.cfg": '[\n  header file name = "#.hpp"\n  parser file name = "lost.cc"\n]',
      "sub/g.syn": `[ parser file name = ".\\\\#.cpp"\n  enum constant name = "lost_%" ]\n${GRAMMAR}`,
    },
    ["sub/g.syn", "--set", 'enum constant name = "$_is_%"'],
  );
  assert.equal(written, ["sub/g.cpp", "sub/g.hpp"]);
  assert.match(read("sub/g.hpp"), /\bouter_is_g\b/);
});

test("an error in AnaGram.cfg is reported there", () => {
  const { status, stderr } = run({ "AnaGram.cfg": "// Ours.\nsticky {g}\n", "g.syn": GRAMMAR }, ["g.syn"]);
  assert.is(status, 1);
  assert.match(stderr, "AnaGram.cfg:2:9: error: only parameters can be set here");
});

const FAULTY = { "g.syn": "g $ ->\t\"日\" 'b' // \x1b[2J\u202e\n" };

test("an error shows its line and a caret, and nothing of the file acts on the terminal", () => {
  const { status, stdout, stderr, written } = run(FAULTY, ["g.syn"]);
  assert.equal([status, stdout, written], [1, "", []]);
  assert.equal(stderr.split("\n"), [
    "g.syn:1:12: error: unexpected 'b'",
    "    1 | g $ ->\t\"日\" 'b' // \\x1b[2J\\u202e",
    "      |       \t     ^~~",
    "  hint: a comma is missing before this",
    "",
  ]);
});

test("nor does a file's name", () => {
  assert.match(run({ "\x1b[2J.syn": GRAMMAR }, ["check", "\x1b[2J.syn"]).stdout, /^\\x1b\[2J\.syn: /);
  assert.match(run({}, ["\x1b[2J.syn"]).stderr, "cannot read \\x1b[2J.syn");
});

test("FORCE_COLOR asks for colour, and NO_COLOR wins over it", () => {
  assert.match(run(FAULTY, ["g.syn"], { FORCE_COLOR: "1" }).stderr, "\x1b[1;31merror:\x1b[0m");
  assert.not.match(run(FAULTY, ["g.syn"], { FORCE_COLOR: "1", NO_COLOR: "1" }).stderr, "\x1b");
});

test("a warning fails the build only under --strict, and then not if it is ignored", () => {
  const outcome = (...flags) => {
    const { status, stderr, written } = run({ "g.syn": "g $ -> 'z-a'" }, ["g.syn", ...flags]);
    return [status, stderr.includes("[reversed-range]"), written.length];
  };
  assert.equal(outcome(), [0, true, 2]);
  assert.equal(outcome("--strict"), [1, true, 0]);
  assert.equal(outcome("--strict", "--ignore", "reversed-range"), [0, false, 2]);
});

test.run();
