// `anagram test`, and `anagram trace --tree`.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anagram, compileTypeScript, folderWith } from "../support/tools.js";

const GRAMMAR = `[ scan {word} ]
[ disregard ' ' + '\\n' ]
[ start {item} ]
[ syntax tree ]
g $ -> item...
item -> word | '(', item:inner, ')' | '-'..., '!' | low | '?', high
low, high -> '#', word = 0;
word -> 'a-z'...`;

const CASES = `A comment.

=== one word
ab
---
g
  word "ab"

===== lines like ours [start: item]
---
!
-----
item

=== a choice [choose: high]
?#a

---
g
  item
    high
      word "a"

=== an error
(a
---
error 1:3: Expected ')', found the end of the text (the '(' at 1:1 is still open)
`;

function run(files, ...words) {
  const cwd = folderWith({ "g.syn": GRAMMAR, ...files });
  const { status, stdout, stderr } = anagram(words, { cwd });
  return { status, stdout, output: stdout + stderr, read: (name) => readFileSync(join(cwd, name), "utf8"), cwd };
}

test("cases pass, however their file is saved", () => {
  const variants = [
    CASES,
    `\ufeff${CASES.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\ufeff${CASES}`, "utf16le"),
    CASES.replace(/^(---|g|item)\n(?!!)/gm, "$1 \n").trimEnd(),
  ];
  for (const cases of variants) {
    const { status, output } = run({ "g.cases": cases }, "test", "g");
    assert.equal([status, output], [0, "4 passed, 0 failed\n"]);
  }
});

test("a failure shows its difference, and --update mends just that", () => {
  const stale = CASES.replace('word "ab"', 'word "a"')
    .replace(/---\nerror.*\n/, "")
    .replaceAll("\n", "\r\n");
  const failed = run({ "more/deep/x.cases": stale, "more/notes.txt": "=== no" }, "test", "g.syn", "more");
  assert.is(failed.status, 1);
  assert.match(
    failed.output,
    `x.cases:3:1: the case "one word" gives something else\n    g\n  -   word "a"\n  +   word "ab"\n`,
  );
  assert.match(failed.output, /"an error" expects nothing yet\n {2}\+ error 1:3: .*\n2 passed, 2 failed\n$/);
  const updated = run({ "x.cases": stale }, "test", "g.syn", "x.cases", "--update");
  assert.equal([updated.status, updated.output], [0, "2 passed, 2 updated\n"]);
  assert.is(updated.read("x.cases"), CASES.replaceAll("\n", "\r\n"));
});

test("--coverage lists the rules that no case uses", () => {
  const { output } = run({ "g.cases": CASES }, "test", "g", "--coverage");
  const unused = ["'(', item, ')'", "low"].map((rule) => `g.syn:6: never used: item -> ${rule}\n`);
  assert.is(output, `${unused.join("")}5 of 7 rules used\n4 passed, 0 failed\n`);
});

test("it fails without a case, and on a faulty one changes nothing", () => {
  for (const files of [{}, { "g.cases": "== not one\n" }]) {
    const { status, output } = run(files, "test", "g");
    assert.equal([status, output], [1, 'no case was found in g.cases; a case starts with a line "=== name"\n']);
  }
  assert.is(run({}, "test", "g", "absent.cases").status, 2);
  for (const heading of ["=== x [begin: item]", "=== x [start: word]", "==="]) {
    const cases = `=== fine\na\n${heading}\na\n`;
    const { status, output, read } = run({ "g.cases": cases }, "test", "g", "--update");
    assert.equal([status, read("g.cases")], [1, cases]);
    assert.match(output, /^g.cases:3:1: error: /);
  }
});

test("a mistyped heading is not written over", () => {
  const cases = "=== one\na\n---\ng\n\n===two\nb\n---\ng\n";
  const { status, output, read } = run({ "g.cases": cases }, "test", "g", "--update");
  assert.equal([status, read("g.cases")], [1, cases]);
  assert.match(output, /^g.cases:6:1: error: /);
});

test("a classic grammar gives its parse tree", () => {
  const { read } = run(
    { "c.syn": "eof = -1\ng $ -> pair, eof\npair -> 'a', 'b'", "c.cases": "=== x\nab" },
    "test",
    "c",
    "--update",
  );
  assert.match(read("c.cases"), /^=== x\nab\n---\ng\n {2}pair\n {4}'a' "a"\n/);
});

test("anagram test alone still builds test.syn", () => {
  const { status, cwd } = run({ "test.syn": GRAMMAR }, "test");
  assert.ok(status === 0 && existsSync(join(cwd, "test.c")));
});

test("trace --tree --json gives the tree of a TypeScript parser, and the edits, at any depth", () => {
  const set = ["repair errors", "syntax tree"];
  const traced = (text) => JSON.parse(run({ text }, "trace", "g", "text", "--tree", "--json", "--set", set[0]).stdout);
  const { value, errors } = compileTypeScript(GRAMMAR, { set }).tryParse("a ((b)");
  const { tree, edits } = traced("a ((b)");
  assert.equal([tree, edits], [value, errors.map((error) => error.edits)]);
  assert.is(traced("(".repeat(30_000)).tree.end, 30_000);
  assert.is(run({ "c.syn": "g $ -> 'a'" }, "trace", "c", "--tree", "--text", "a").status, 2);
});

test.run();
