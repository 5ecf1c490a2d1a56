// The grammars in grammar/examples, run as their opening comments say.
import { deepStrictEqual } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../stage1/library/index.ts";
import {
  CLI,
  compileTypeScript,
  ENGINES,
  execute,
  folderWith,
  ROOT,
  STRICT_WARNINGS,
  succeed,
} from "../support/tools.js";

const EXAMPLES = join(ROOT, "grammar/examples");
const read = (path) => readFileSync(join(EXAMPLES, path), "utf8");

/** A copy of a folder of examples, with one of them built. */
function built(folder, name) {
  const cwd = folderWith({ "package.json": '{ "type": "module" }' });
  cpSync(join(EXAMPLES, folder), cwd, { recursive: true });
  succeed(process.execPath, [CLI, "build", `${name}.syn`], { cwd });
  return cwd;
}

/** A function from standard input to [exit status, standard output, standard error]. */
function runner(command, ...args) {
  const run = (input) => {
    const { status, stdout, stderr } = execute(command, args, { input });
    return [status, stdout, stderr];
  };
  return Object.assign(run, { command });
}

function compiled(folder, name, ...others) {
  const cwd = built(folder, name);
  succeed("cc", [...STRICT_WARNINGS, `${name}.c`, ...others, "-o", name], { cwd });
  return runner(join(cwd, name));
}

test("no example has a warning, and all but those in classic/ are scan grammars", () => {
  const grammars = readdirSync(EXAMPLES, { recursive: true }).filter((file) => file.endsWith(".syn"));
  assert.ok(grammars.length >= 7);
  for (const file of grammars) {
    assert.equal(check(read(file), { file }).diagnostics, [], file);
    assert.is(/^ *scan \{/m.test(read(file)), !file.startsWith("classic"), file);
  }
});

test("the calculator", async () => {
  const run = compiled("c", "calculator", "-lm");
  assert.equal(run("2^10 - 24\n- 2 ^ 2\n\nx = 1.25\n8 / x / 2\n2^3^2\n"), [0, "1000\n-4\n3.2\n512\n", ""]);
  assert.equal(run("1 + * 2\n(1 + 2) * 3\n"), [1, "9\n", "1:5: Expected expression, found '*'\n"]);

  const typing = spawn(run.command, [], { timeout: 60_000 });
  typing.stdin.write("6 * 7\n");
  const [answer] = await Promise.race([once(typing.stdout, "data"), once(typing, "exit")]);
  typing.stdin.end();
  assert.is(String(answer), "42\n", "a line is answered before the next one comes");
});

test("the shell reads here-documents after the rest of their line", () => {
  const run = compiled("c", "shell");
  const lines = (...all) => all.map((line) => `${line}\n`).join("");
  assert.equal(run(lines("a <<A <<B | b |", "<< |", "A", "B ", "B", "", "c > d", "e")), [
    0,
    lines("command: a <<A <<B", "command: b", "A: << |", "B: B ", "command: c > d", "command: e"),
    "",
  ]);
  assert.equal(run("a <<A\nA"), [0, "command: a <<A\n", ""]);
  for (const text of ["a <<A", "a <<A\nAA\n"]) assert.is(run(text)[2], "1:5: Unterminated here-document\n");
  assert.match(run("a <<A\n1\nA\n| b")[2], /^4:1: Expected/);
});

test("settings nest by their indentation", () => {
  const { read: parse } = compileTypeScript(read("typescript/nested.syn"));
  const plain = (value) =>
    value instanceof Map ? Object.fromEntries([...value].map(([k, v]) => [k, plain(v)])) : value;
  const text = "# start\n\na:\n  b: # why\n\n# between\n     c: [1,\n x]\nd:\n e: 2";
  for (const ending of ["", "\n", "\n  ", "\n   # end"]) {
    for (const lineEnd of ["\n", "\r\n"])
      assert.equal(plain(parse((text + ending).replaceAll("\n", lineEnd))), { a: { b: { c: [1, "x"] } }, d: { e: 2 } });
  }
  assert.equal(plain(parse("\n")), {});
  for (const [faulty, line, column] of [
    ["a:\n  b: 1\n c: 2", 3, 2],
    ["a: 1\n b: 2", 2, 2],
    ["a:\nb: 1", 2, 1],
    ["a: 1 b: 2", 1, 6],
  ])
    assert.throws(
      () => parse(faulty),
      (error) => error.line === line && error.column === column,
      faulty,
    );
});

test("the protocol", () => {
  const run = compiled("classic", "protocol");
  assert.equal(run("PUT 7 8\r\nquit\nget\r\nget 7\nPut 7 0\n\nGET 7\nQUIT\n"), [
    0,
    "STORED\nVALUE quit\nget\nSTORED\nVALUE \nBYE\n",
    "",
  ]);
  assert.equal(run("GET x\n"), [1, "ERROR Missing digit\n", ""]);
  assert.equal(run("PUT 1 65\n"), [1, "ERROR Value too long\n", ""]);
});

test("the language with type names", () => {
  const run = compiled("classic", "typedefs");
  assert.equal(run("size * p; typedef int size; /* now */ size * p; { integer = (1 + p) ; }"), [
    0,
    "expression size * p\ntype size\nvariable p\nexpression integer = (1 + p)\n",
    "",
  ]);
  assert.equal(run("p + ;\nint x y;\nchar c;"), [1, "1:5: Unexpected ';'\n2:7: Unexpected letter\nvariable c\n", ""]);
});

test("the parser with a separate scanner", () => {
  const run = compiled("classic", "turtle", "turtle-scanner.c");
  assert.equal(run("repeat 3 [ forward 10 left ] forward 4"), [0, "0 east, 6 north\n", ""]);
  assert.equal(run("right repeat 1000 [ repeat 1000 [ forward 2 ] ]"), [0, "0 east, -2000000 north\n", ""]);
  assert.equal(run("left\nforward left"), [1, "", "line 2: Missing number\n"]);
  assert.equal(run("jump"), [1, "", "line 1: Missing command\n"]);
});

test("CSV gives back the rows that were written", () => {
  const { parse, tryParse } = compileTypeScript(read("typescript/csv.syn"));
  assert.equal(parse(""), []);
  assert.equal(parse('a,,"b ""c"""\r\n\n,\n""'), [["a", "", 'b "c"'], [""], ["", ""], [""]]);
  for (const text of ['a"b', '"a"b', '"open', "a\rb"]) assert.not(tryParse(text).ok, text);

  const field = fc.string({ unit: fc.constantFrom(...'ab ,"\r\n\0é😀') });
  const quoted = (text) => (/[,"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const property = fc.property(fc.array(fc.array(field, { minLength: 1 })), (rows) => {
    deepStrictEqual(parse(rows.map((row) => `${row.map(quoted).join(",")}\r\n`).join("")), rows);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("the scripting language's tree", () => {
  const { parse, tryParse } = compileTypeScript(read("typescript/script.syn"));
  const number = (value) => ({ kind: "number", value });
  assert.equal(parse("#print 1; else\n letter = -1 * 2.5; # if"), [
    {
      kind: "assignment",
      name: { text: "letter", line: 2, column: 2 },
      value: { kind: "binary", operator: "*", left: { kind: "negation", operand: number(1) }, right: number(2.5) },
    },
  ]);
  const { value, errors } = tryParse("let = 1; print 1 < 2 < 3; print 1, 2;");
  assert.equal(value, [{ kind: "faulty" }, { kind: "faulty" }, { kind: "print", values: [number(1), number(2)] }]);
  assert.equal(
    errors.map(({ column }) => column),
    [5, 22],
  );
});

test("the scripting language's interpreter", () => {
  const run = runner(process.execPath, "--import", "tsx", join(built("typescript", "script"), "run-script.ts"));
  const script = "let n = 1; while n < 9 { print n, -n; n = n * 3; } if n == 8 { print 0; } else { print m; }";
  assert.equal(run(script), [1, "1 -1\n3 -3\n", "1:88: m is not declared\n"]);
});

for (const engine of ENGINES) {
  let json;

  /** Tells whether the text is JSON. */
  const agree = (text) => {
    json ??= compileTypeScript(read("typescript/json.syn"), { engine });
    const result = json.tryParse(text);
    let expected;
    try {
      expected = JSON.parse(text);
    } catch {
      assert.not(result.ok, `accepted ${JSON.stringify(text)}`);
      return false;
    }
    assert.ok(result.ok, `rejected ${JSON.stringify(text)}`);
    // The first sees prototypes and -0, and the second the order of members.
    deepStrictEqual(result.value, expected);
    assert.is(JSON.stringify(result.value), JSON.stringify(expected));
    return true;
  };

  test(`JSON on the ${engine} engine agrees with JSON.parse in the corners`, () => {
    const valid = String.raw`{"__proto__":{"a":1}} {"__proto__":1,"b":2,"__proto__":[]} {"a":1,"2":0,"b":2,"a":3} -0 -0.0e-0
      1e400 5e-324 9007199254740993 0.1234567890123456789012 "\ud800" "\udc00\ud83d\ude00" "\/\b\f\n\r\t\"\\" "\\u0041"`;
    const invalid = String.raw`01 - 1. .5 +1 1e 0x1 NaN [1,] {"a":1,} {a:1} 'a' "\x41" "\u12" "\a" "a tru nulll [1]] [`;
    for (const text of [...valid.split(/\s+/), '" \ud800\x7f\uffff "', " \t\r\n1\n"]) assert.ok(agree(text), text);
    for (const text of [...invalid.split(" "), "", "1 2", "- 1", '"\n"', "1\0", "1\x1a", "\f1"])
      assert.not(agree(text), text);
  });

  test(`JSON on the ${engine} engine agrees with JSON.parse on generated and mutated texts`, () => {
    const texts = fc
      .tuple(fc.jsonValue({ stringUnit: "binary", maxDepth: 4 }), fc.constantFrom("", " ", "\t", "\r\n"))
      .map(([value, indent]) => JSON.stringify(value, null, indent));
    const insertions = fc.constantFrom(
      "",
      ...'{}[],:"\\/ubn0019.eE+- \n\0\x1f\ud800',
      "\\u00e9",
      "null",
      '"__proto__":',
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), insertions), { minLength: 1, maxLength: 3 });
    const edit = (text, [place, removed, inserted]) =>
      text.slice(0, place % (text.length + 1)) + inserted + text.slice((place % (text.length + 1)) + removed);
    const counts = { true: 0, false: 0 };
    const property = fc.property(texts, edits, (text, changes) => {
      assert.ok(agree(text));
      counts[agree(changes.reduce(edit, text))]++;
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
    assert.ok(counts.true > 50 && counts.false > 500, JSON.stringify(counts));
  });
}

test.run();
