// The C11 example's program: what it accepts, its trees and its errors.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderWith } from "../support/tools.js";
import { compileExample, SAMPLE } from "./c11/building.js";
import { FAULTY, INVALID, unmarked, VALID } from "./c11/snippets.js";

let program;
test.before(() => {
  program = compileExample("cc", ["-std=c99", "-O0"]);
});

const run = (text, ...args) => execute(program, [...args, "f.c"], { cwd: folderWith({ "f.c": text }) });
const placesIn = (stderr) => stderr.match(/^f\.c:\d+:\d+(?=: \S)/gm);
const marksIn = (text) =>
  text.split("\n").flatMap((line, index) => (line.includes("•") ? [`f.c:${index + 1}:${line.indexOf("•") + 1}`] : []));

/** The text that each node of these kinds covers, in preorder. */
function covered(kinds, text, ...args) {
  const nodes = run(text, "--tree", ...args).stdout.matchAll(new RegExp(`^ *(?:${kinds}) (\\d+)-(\\d+)`, "gm"));
  return [...nodes].map(([, start, end]) => text.slice(start, end));
}

test("valid C is accepted", () => {
  for (const text of [...VALID, SAMPLE]) {
    const { status, stdout, stderr } = run(text);
    assert.equal([status, stdout, stderr], [0, "", ""], `${text}\n${stderr}`);
  }
});

test("invalid C is rejected at the right place", () => {
  for (const text of INVALID) {
    const { status, stderr } = run(unmarked(text));
    assert.equal([status, placesIn(stderr)?.[0]], [1, ...marksIn(text)], `${text}\n${stderr}`);
  }
});

test("a tree has ranges in bytes, which leave out white space", () => {
  assert.is(
    run("/* é */ typedef int T;\nT *f(T T) { return T * 2 ; } // end", "--tree").stdout,
    `TRANSLATION_UNIT 9-52
  DECLARATION 9-23
    SPECIFIERS 9-20
      KEYWORD 9-16 typedef
      KEYWORD 17-20 int
    DECLARED_NAME 21-22 T
  FUNCTION_DEFINITION 24-52
    SPECIFIERS 24-25
      TYPEDEF_NAME 24-25 T
    POINTER_DECLARATOR 26-33
      FUNCTION_DECLARATOR 27-33
        DECLARED_NAME 27-28 f
        PARAMETER_TYPE_LIST 28-33
          PARAMETER_DECLARATION 29-32
            SPECIFIERS 29-30
              TYPEDEF_NAME 29-30 T
            DECLARED_NAME 31-32 T
    COMPOUND_STATEMENT 34-52
      RETURN_STATEMENT 36-50
        BINARY_EXPRESSION 43-48
          IDENTIFIER 43-44 T
          PUNCTUATOR 45-46 *
          INTEGER_CONSTANT 47-48 2
`,
  );
});

test("operators group as the standard says", () => {
  const groups = (text) => covered("\\w+_EXPRESSION", text, "--expression").slice(1);
  assert.equal(groups("a - b - c * -d++"), ["a - b", "c * -d++", "-d++", "d++"]);
  assert.equal(groups("a = b = c ? d : e ? f : g"), ["b = c ? d : e ? f : g", "c ? d : e ? f : g", "e ? f : g"]);
  const rising = "a || b && c | d ^ e & f == g < h << i + j * k";
  assert.equal(
    groups(rising),
    [..."bcdefghij"].map((name) => rising.slice(rising.indexOf(name))),
  );
});

test("ambiguities are settled as the standard says", () => {
  assert.equal(covered("IF_STATEMENT", "void f() { if (a) if (b) ; else ; }")[1], "if (b) ; else ;");
  assert.equal(covered("ATOMIC_TYPE_SPECIFIER", "_Atomic (int) a; _Atomic int b;"), ["_Atomic (int)"]);
  assert.equal(covered("DECLARED_NAME", "typedef int T; int f(int (T), int (x));"), ["T", "f", "x"]);
  assert.equal(covered("BIT_FIELD", "typedef int T; struct { const T : 1; int T : 2; } s;"), [": 1", "T : 2"]);
  assert.equal(covered("CAST_EXPRESSION|CALL", "typedef int T; int a = (T)(b) + (c)(d);"), ["(T)(b)", "(c)(d)"]);
  assert.equal(covered("EXPRESSION_STATEMENT", "typedef int T; void f() { T * a; b * c; }"), ["b * c;"]);
});

test("recovery finds each error, and keeps the scopes right", () => {
  const text = unmarked(FAULTY);
  assert.equal(placesIn(run(text).stderr), marksIn(FAULTY));
  assert.equal(covered("ERROR", text), [
    "void f(int T, int +) { T = 1; }",
    "T = ;",
    "T = 1 }",
    "for (int T = 0;;) T T;",
    "1, ]}",
    "int x y; int z; }",
  ]);
});

test("the program goes on after a file that is faulty or missing", () => {
  const cwd = folderWith({ "a.c": "int a\n  b;", "c.c": "typedef int T;", "d.c": "T d;" });
  const { status, stderr } = execute(program, ["a.c", "b.c", "c.c", "d.c"], { cwd });
  assert.is(status, 1);
  assert.equal(stderr.split("\n"), [
    "a.c:2:3: Expected ';', ',' or '=', found 'b'",
    "b.c: No such file or directory",
    "d.c:1:1: Unknown type name",
    "",
  ]);
});

test.run();
