import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, formatDiagnostics } from "../../stage1/library/index.ts";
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
  ["help.syn", ["build", "help"], ["help.c", "help.h"]],
  ["check.syn", ["-b", "check"], ["check.c", "check.h"]],
  ["check.syn", ["--", "check"], ["check.c", "check.h"]],
  ["007.syn", ["007"], ["007.c", "007.h"]],
  ["false.syn", ["--strict=true", "false"], ["false.c", "false.h"]],
  ["g.syn", ["--set", "parser name = check", "g"], ["g.c", "g.h"]],
  ["g.syn", ["g", "-o", "help"], ["help/g.c", "help/g.h"]],
  ["g.syn", ["g", "-o", "1e3"], ["1e3/g.c", "1e3/g.h"]],
  ["g.syn", ["g", "-o=a", "-o./b"], ["b/g.c", "b/g.h"]],
  ["g.syn", ["g", "--output='a'"], ["'a'/g.c", "'a'/g.h"]],
  ["g.syn", ["g", "--output=--strict"], ["--strict/g.c", "--strict/g.h"]],
  ["g.syn", ["g", `--set=parser file name = "a b.c"`], ["a b.c", "g.h"]],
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
  [["trace", "-", "g.syn"], "a grammar cannot come from standard input"],
  [["trace", "g.syn", "-", "-"], "standard input can be read only once"],
  [["build", "help"], "cannot read help: no such file or folder"],
  [["g.syn", "--strict=1"], "--strict takes no value, or else true or false"],
  [["g.syn", "--strict="], "--strict takes no value, or else true or false"],
  [["check", "g.syn", "--json=yes"], "--json takes no value, or else true or false"],
  [["g.syn", "--no-strict"], "Unknown argument: --no-strict"],
  [["g.syn", "--_=x"], "Unknown argument: --_=x"],
  [["g.syn", "-output=x"], "Unknown argument: -output=x"],
  [["g.syn", "--json"], "Unknown argument: json"],
  [["sample", "g.syn", "extra"], "Unknown argument: extra"],
  [["trace", "g.syn", "--file", "input"], "Unknown argument: --file"],
  [["g.syn", "-o", "--strict"], '-o needs a value; if "--strict" is that, write --output=--strict'],
  [["g.syn", "-o", "--stirct"], "-o needs a value"],
  [["-o", "--", "g.syn"], "-o needs a value"],
  [["explore", "g.syn", "-o", "-"], "-o needs a value"],
  [["g.syn", "--output="], "-o needs a path"],
  [["trace", "g.syn", "--text", "--json"], '--text needs a value; if "--json" is that, write --text=--json'],
  [["trace", "g.syn", "--choose", "--text", "a"], "--choose needs a value"],
  [["sample", "g.syn", "--count="], "the count must be a whole number"],
]) {
  test(`anagram ${args.join(" ")} is a wrong call`, () => {
    const { status, stderr, written } = run({ "g.syn": GRAMMAR }, args);
    assert.equal([status, written], [2, []]);
    assert.match(stderr, `anagram: ${message}`);
    assert.match(stderr, /^.*\n$/);
  });
}

const ECHO = { "g.syn": "[ language = typescript ]\ng $ -> (0..255)?..." };

/** The texts that `trace` was given. */
function traced(args, files = {}) {
  const { status, stdout, stderr } = anagram(["trace", "g.syn", ...args], {
    cwd: folderWith({ ...ECHO, ...files }),
    input: "piped",
  });
  assert.is(status, 0, stderr);
  return stdout.match(/^g .*/gm).map((line) => JSON.parse(/".*"$/.exec(line)?.[0] ?? '""'));
}

test("a value is taken exactly as given", () => {
  const texts = [
    '"a"',
    "'a'",
    '""',
    "-1.5e3",
    "",
    " ",
    "007",
    "0x10",
    "-",
    "--",
    "--x",
    "-a",
    "a=b",
    "=",
    "true",
    "help",
    "a\nb",
  ];
  assert.equal(traced(texts.flatMap((text) => ["--text", text])), texts);
  const joined = [...texts, "--json", "-h"];
  assert.equal(traced([...joined.map((text) => `--text=${text}`), "--strict"]), joined);
});

test("so is the name of an input, and - is standard input", () => {
  const names = ["007", "1.50", "-1", '"a"', "true", "check", "help"];
  const files = Object.fromEntries([...names, "-", "--json"].map((name) => [name, name]));
  assert.equal(traced(["-", ...names], files), ["piped", ...names]);
  assert.equal(traced(["help", "-", "--", "-", "--json"], files), ["help", "piped", "-", "--json"]);
});

test("a switch may be given true or false, unless that could be a file", () => {
  const files = { "g.syn": "g $ -> 'z-a'" };
  const calls = [
    ["--strict=true"],
    ["--strict", "true"],
    ["--strict=false"],
    ["--strict", "false"],
    ["--strict", "--strict=false"],
  ];
  assert.equal(
    calls.map((flags) => run(files, ["check", "g.syn", ...flags]).status),
    [1, 1, 0, 0, 0],
  );
  const { status, stderr } = run({ ...files, "false.syn": GRAMMAR }, ["check", "g.syn", "--strict", "false"]);
  assert.equal([status, stderr], [2, 'anagram: "false" could be a file; write ./false or --strict=false\n']);
});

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

test("the caret allows for wide characters, and for those without a width", () => {
  for (const [text, width] of [
    ["ー。、「」", 10],
    ["\u3000￥😀", 6],
    ["ｶﾀｶﾅ", 4],
    ["e\u0301\u200b", 1],
    ["\u1112\u1161\u11ab", 2],
    ["🇳🇴", 2],
  ]) {
    const { diagnostics } = check(`g $ -> "${text}" "${text}"`);
    assert.is(
      formatDiagnostics(diagnostics).split("\n")[2],
      `      | ${" ".repeat(10 + width)}^${"~".repeat(width + 1)}`,
      text,
    );
  }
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
