// The example of a syntax tree with its two tools, and the files of cases in grammar/examples.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, execute, folderWith, ROOT, STRICT_WARNINGS, succeed } from "../support/tools.js";
import { typeCheck } from "../support/type-check.js";

const EXAMPLES = join(ROOT, "grammar/examples");
const TSX = join(ROOT, "node_modules/tsx/dist/cli.mjs");
const read = (name) => readFileSync(join(EXAMPLES, "tree", name), "utf8");
const lines = (text) => text.trimEnd().split("\n");

const SAMPLE = read("stock.sprig");
const CUT_OFF = SAMPLE.slice(0, SAMPLE.indexOf("high) / 2"));
const CUT_OFF_ERROR = `input:41:25: Expected expression, found the end of the text
    let middle = (low + 
                        ^
`;
const SLIPS = 'module m;\n\nf(a: T) { g(@a, "open\n); }\nrecord';

function copyOfExample() {
  const cwd = folderWith();
  cpSync(join(EXAMPLES, "tree"), cwd, { recursive: true });
  return cwd;
}

let folder;

/** The folder in which both tools have been built. */
function built() {
  if (folder) return folder;
  const cwd = copyOfExample();
  for (const language of ["c", "typescript"])
    succeed(process.execPath, [CLI, "build", "sprig.syn", "--strict", "--language", language], { cwd });
  succeed("cc", [...STRICT_WARNINGS, "-std=c99", "sprig.c", "outline.c", "-o", "outline"], { cwd });
  return (folder = cwd);
}

function runOn(text, command, ...args) {
  writeFileSync(join(built(), "input"), text);
  return execute(command, [...args, "input"], { cwd: built() });
}

const outline = (text) => runOn(text, "./outline");
const highlight = (text) => runOn(text, process.execPath, TSX, "highlight.ts");

const STYLES = {
  32: "string",
  33: "constant",
  34: "function",
  35: "keyword",
  36: "type",
  41: "stray",
  90: "comment",
  94: "property",
};

/** The lines of a coloured text, with each coloured piece as <style text>. */
const marked = (painted) =>
  lines(painted.replace(/\x1b\[(\d+)m(.*?)\x1b\[0m/g, (_, code, text) => `<${STYLES[code]} ${text}>`));

test("sprig.syn runs as its opening comment says", () => {
  const grammar = read("sprig.syn");
  const commands = [...grammar.slice(0, grammar.indexOf("\n\n")).matchAll(/^\/\/ {3}(.*)/gm)].map(([, line]) => line);
  const script = ['anagram() { "$NODE" "$CLI" "$@"; }', 'npx() { shift; "$NODE" "$TSX" "$@"; }', ...commands];
  const env = { ...process.env, NODE: process.execPath, CLI, TSX };
  const printed = stripVTControlCharacters(succeed("sh", ["-ec", script.join("\n")], { cwd: copyOfExample(), env }));
  assert.ok(printed.includes(`function main\n${SAMPLE}`));
  assert.match(printed, /^(\d+) of \1 rules used$/m);
});

test("the outline of the sample", () => {
  const { status, stdout, stderr } = outline(SAMPLE);
  assert.equal([status, stderr], [0, ""]);
  assert.equal(
    lines(stdout).filter((line) => !/ (field|variant|parameter) /.test(line)),
    [
      "   3  module shop.stock",
      "   5    import std.io",
      "   6    import std.text.format",
      "   8    constant LOW_WATER",
      "   9    pub constant TAX_RATE",
      "  11    pub record Item",
      "  19    pub record Supplier",
      "  24    pub enum Event",
      "  31    enum Outcome",
      "  37    function find",
      "  53    function adjust",
      "  65    pub function apply",
      "  87    pub function worth",
      "  98    pub function to_order",
      " 109    function main",
    ],
  );
  for (const line of ["  16      field supplier", "  33      variant Refused", "  87      parameter with_tax"])
    assert.ok(lines(stdout).includes(line), line);
});

test("the outline of a sample that is cut off has all that came before", () => {
  const { status, stdout, stderr } = outline(CUT_OFF);
  const whole = outline(SAMPLE).stdout;
  assert.equal([status, stdout, stderr], [1, whole.slice(0, whole.indexOf("  53")), CUT_OFF_ERROR]);
});

test("the outline of a text with a lost keyword and a lost name", () => {
  assert.equal(lines(outline(SLIPS).stdout), [
    "   1  module m",
    "   3    function f",
    "   3      parameter a",
    "   5    record ?",
  ]);
  assert.is(outline("").stdout, "   1  module ?\n");
});

test("the highlighter passes tsc's strictest checks", () => {
  const files = {
    "highlight.ts": read("highlight.ts"),
    "sprig.ts": readFileSync(join(built(), "sprig.ts"), "utf8"),
    "node.d.ts": `/// <reference path=${JSON.stringify(join(ROOT, "node_modules/@types/node/index.d.ts"))} />`,
  };
  assert.is(typeCheck(files), "");
});

test("the colours of the sample", () => {
  const { status, stdout, stderr } = highlight(SAMPLE);
  assert.equal([status, stripVTControlCharacters(stdout), stderr], [0, SAMPLE, ""]);
  const shown = marked(stdout).map((line) => line.trim());
  for (const line of [
    "<comment    and says what to order before it runs out. */>",
    "<keyword import> std.text.format <keyword as> fmt;",
    "<keyword pub> <keyword const> <constant TAX_RATE>: <type Float> = <constant 0.19>;",
    "<property supplier>: <type Supplier>?, <comment // None for what we make ourselves.>",
    "<keyword fn> <function find>(items: [<type Item>], code: <type String>) -> <type Int> {",
    '<keyword return> Outcome.<function Refused>(<string "no item \\""> + code + <string "\\"">);',
    ".<constant Sold>(_, <constant 0>) => {}",
    "codes.<function push>(item.<property code>);",
  ])
    assert.ok(shown.includes(line), line);
});

test("a sample that is cut off keeps its colours", () => {
  const { status, stdout, stderr } = highlight(CUT_OFF);
  assert.equal([status, stripVTControlCharacters(stdout), stderr], [1, CUT_OFF, `\n${CUT_OFF_ERROR}`]);
  assert.ok(highlight(SAMPLE).stdout.startsWith(stdout));
});

test("the highlighter marks what repair deletes, and shows nothing that it inserts", () => {
  assert.equal(marked(highlight(SLIPS).stdout), [
    "<keyword module> m;",
    "",
    '<function f>(a: <type T>) { <function g>(<stray @>a, <stray "open>',
    "); }",
    "<keyword record>",
  ]);
});

test("both tools take a very deep tree", () => {
  const text = `module m; fn f() { ${"if a { ".repeat(50_000)}x = 1${" + 1".repeat(100_000)}`;
  const listed = outline(text);
  assert.equal([listed.status, listed.stdout], [1, "   1  module m\n   1    function f\n"]);
  const painted = highlight(text);
  assert.ok(stripVTControlCharacters(painted.stdout) === text, painted.stderr);
  assert.is(painted.stderr, `\n${listed.stderr}`);
});

test("every file of cases passes", () => {
  const files = readdirSync(EXAMPLES, { recursive: true }).filter((file) => file.endsWith(".cases"));
  assert.ok(files.length >= 4);
  for (const file of files)
    succeed(process.execPath, [CLI, "test", file.replace(/cases$/, "syn"), file], { cwd: EXAMPLES });
});

test.run();
