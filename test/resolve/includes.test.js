import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, check, tables, trace } from "../../stage1/library/index.ts";
import { compileC, compileTypeScript, generate, ROOT } from "../support/tools.js";

/** The arguments of a library function. The first file is the grammar. */
function given(files, options) {
  const [[file, content]] = Object.entries(files);
  return [content, { file, readFile: (path) => files[path], ...options }];
}

const reportsOf = (files, options) =>
  check(...given(files, options)).diagnostics.map(
    ({ file, line, column, message }) => `${file}:${line}:${column} ${message}`,
  );

test("a file is read in the place of its statement, and once", () => {
  const { parse } = compileTypeScript(
    ...given({
      "src/main.syn": `{ const order: string[] = []; }
[ include "lib/a.syn" ]
{ order.push("main"); }
[
  INCLUDE /* again */ "./lib/../lib/a.syn"
  include "lib\\\\b.syn"
]
(string) all $ -> a:x, b:y = [x, y, ...order].join();`,
      "src/lib/a.syn": `[ include "b.syn" ]\n{ order.push("a"); }\n(number) a -> 'a' = 1;`,
      "src/lib/b.syn": `{ order.push("b"); }\n(number) b -> 'b' = 2;`,
    }),
  );
  assert.is(parse("ab"), "1,2,b,a,main");
});

test("settings that change how text is read pass into a file, and out of it", () => {
  const files = {
    "main.syn": `[ nest comments\n include "a.syn" ]\n(string) g $ -> 'a' = \`}\${/[;}]/.source}\`;`,
    "a.syn": "/* /* nested */ */ [ language = typescript ]",
  };
  const [{ path }] = generate(...given(files));
  assert.is(path, "main.ts");
  assert.is(compileTypeScript(...given(files)).parse("a"), "}[;}]");
  assert.equal(reportsOf({ ...files, "main.syn": `g $ -> 'a' = 1;\n[ nest comments\n include "a.syn" ]` }), [
    "a.syn:1:22 the language must be set before the first procedure, type or embedded code",
  ]);
});

test("procedures at the same offset of two files stay apart", () => {
  const files = {
    "main.syn": `[ include "a.syn" ]\n[ include "b.syn" ]\n(string) g $ -> a:x, b:y = x + y;`,
    "a.syn": `(string) a -> {'x' = "a";}:v = v;`,
    "b.syn": `(string) b -> {'x' = "b";}:v = v;`,
  };
  assert.is(compileTypeScript(...given(files)).parse("xx"), "ab");
});

for (const name of [
  "c/c11/c11",
  "classic/protocol",
  "classic/typedefs",
  "typescript/script",
  "typescript/select",
  "tree/sprig",
]) {
  test(`${name}.syn gives the same parser when it is cut into a tree of files`, () => {
    const text = readFileSync(join(ROOT, `grammar/examples/${name}.syn`), "utf8");
    // Before a left side, which no rule before it can go on with.
    const pieces = text.split(/(?<=\n\n)(?=(?:\(.*\) )?[a-z][a-z ]*\n +->)/);
    assert.ok(pieces.length > 3);
    const files = { "main.syn": pieces[0] };
    pieces.slice(1).forEach((piece, index) => {
      files[index % 3 === 0 ? "main.syn" : `${index - 1}.syn`] += `\n[ include "${index}.syn" ]\n`;
      files[`${index}.syn`] = piece;
    });
    const withoutPlaces = ({ text }) => text.replace(/^#line.*|\w+\.syn(:|, line )\d+/gm, "");
    assert.equal(generate(...given(files)).map(withoutPlaces), generate(text, { file: "main.syn" }).map(withoutPlaces));
  });
}

test("a file that is missing, and a circle, are errors at the statement", () => {
  const main = (path) => ({ "g/main.syn": `[ include "${path}" ]\ng $ -> 'a'` });
  assert.equal(reportsOf(main("../no.syn")), ["g/main.syn:1:11 cannot include no.syn: no such file"]);
  assert.equal(reportsOf(main("")), ["g/main.syn:1:11 this is not the name of a file"]);
  assert.equal(reportsOf(main("a\\new.syn")), ["g/main.syn:1:11 this is not the name of a file"]);
  assert.equal(reportsOf(main("main.syn")), ["g/main.syn:1:11 g/main.syn includes itself"]);
  assert.equal(
    reportsOf({
      "./main.syn": '[ include "a.syn" ]',
      "a.syn": '[ include "b.syn" ]',
      "b.syn": '\n[ include "main.syn" ]',
    }),
    ["b.syn:2:11 ./main.syn includes itself, through a.syn and b.syn"],
  );
  const withReader = (readFile) => reportsOf(main("a.syn"), { readFile })[0].replace(/.*a\.syn: /, "");
  assert.is(withReader(undefined), "the option readFile was not given");
  assert.is(
    withReader(async () => ""),
    "readFile must give a string or a Uint8Array",
  );
  assert.is(
    withReader(() => {
      throw new Error("offline");
    }),
    "offline",
  );
});

test("include is special only before a string, and only in a syntax file", () => {
  const grammar = "[ include a.syn ]\ng $ -> include\ninclude -> 'a'";
  const { ok, diagnostics } = check(grammar, { configuration: [{ file: "AnaGram.cfg", content: 'include "a.syn"' }] });
  assert.ok(ok);
  assert.equal(
    diagnostics.map(({ code }) => code),
    ["unknown-parameter", "unknown-parameter"],
  );
  assert.match(diagnostics[1].hint, 'include "NAME.syn"');
});

test("each file has its own syntax errors, and its own latest left side", () => {
  assert.equal(
    reportsOf({ "main.syn": `g $ -> 'a'\n[ include "a.syn" ]\nh -> 'toolong'`, "a.syn": "-> 'b'\nk -> {'c'" }).map(
      (text) => text.slice(0, 36),
    ),
    [
      "a.syn:1:1 this rule has no left side",
      "a.syn:2:6 this { is never closed",
      "main.syn:3:6 a character constant ho",
    ],
  );
});

test("a line that a report refers to comes with its file", () => {
  assert.equal(reportsOf({ "main.syn": `d = '0'\n[ include "a.syn" ]\ng $ -> d`, "a.syn": "d = '1'" }), [
    'a.syn:1:1 "d" is already defined, on line 1 of main.syn',
  ]);
  const [grammar, options] = given({
    "main.syn": `g $ -> {a | b}, 0\n[ include "a.syn" ]\nb -> 'x' = 2;`,
    "a.syn": "\n\na -> 'x' = 1;",
  });
  const conflict = check(grammar, options).diagnostics.find(({ code }) => code === "conflict");
  assert.match(
    conflict.details.join("\n"),
    /line 3 of a\.syn: a -> [^]*line 3 of main\.syn: b -> [^]*follows line 3 of a\.syn/,
  );
  const rules = tables(grammar, options).tables.rules.filter(({ text }) => text.endsWith("'x'"));
  assert.equal(
    rules.map(({ file, line }) => [file, line]),
    [
      ["a.syn", 3],
      ["main.syn", 3],
    ],
  );
  const { traces, coverage } = trace(grammar, "x", options);
  assert.is(traces[0].procedures[0].procedureFile, "a.syn");
  assert.equal(
    coverage.unused.map(({ file, line }) => [file, line]),
    [
      ["main.syn", 1],
      ["main.syn", 3],
    ],
  );
});

test("#line and comments name the included file", () => {
  const files = {
    "src/top.syn": `[ line numbers\n include "../lib/a.syn" ]\ng $ -> a, -1 + '\\n' = puts(__FILE__);`,
    "lib/a.syn": `\na -> 'a' = printf("%s:%d\\n", __FILE__, __LINE__);`,
  };
  assert.is(compileC(...given(files))("a\n"), "../lib/a.syn:2\ntop.syn\n");
  const set = ['line numbers path = "x/y/z.syn"'];
  assert.is(compileC(...given(files, { set }))("a\n"), "x/lib/a.syn:2\nx/y/z.syn\n");
  assert.match(generate(...given(files, { language: "typescript" }))[0].text, "/* ../lib/a.syn:2 */");
});

test("a classic C parser keeps the bytes of the file that has any beyond ASCII", () => {
  const legacy = Buffer.from(`a -> "é" = puts("é");`, "latin1");
  const main = (more) => `// é\n[ include "a.syn" ]\ng $ -> a, ${more}'\\n'`;
  assert.is(compileC(...given({ "top.syn": main(""), "a.syn": legacy }))("é\n"), "é\n");
  assert.equal(reportsOf({ "top.syn": main('"ü", '), "a.syn": legacy }), [
    "a.syn:1:7 this file is not UTF-8 and top.syn is, but their parser can have only one encoding",
  ]);
  const { ok, diagnostics } = check(
    ...given({ "top.syn": main('"ü", '), "a.syn": legacy }, { language: "typescript" }),
  );
  assert.equal([ok, diagnostics.map(({ file, code }) => `${file} ${code}`)], [true, ["a.syn legacy-encoding"]]);
});

test("includes nest 200 deep, and the size of all files together is limited", () => {
  const chain = (depth, filler = "") =>
    build(`[ include "1" ]\ng $ -> 'a'`, {
      readFile: (path) => (Number(path) < depth ? `[ include "${Number(path) + 1}" ]\n{${filler}}` : ""),
    }).diagnostics.map(({ message }) => message);
  assert.equal(chain(200), []);
  assert.equal(chain(Infinity), ["includes are nested more than 200 deep, which is the limit"]);
  assert.equal(chain(Infinity, " ".repeat(12e6)), [
    "with this file the grammar has more than 33,554,432 characters, which is the limit",
  ]);
});

test.run();
