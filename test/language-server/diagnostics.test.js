import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withEditor } from "../support/language-client.js";
import { anagram, folderWith } from "../support/tools.js";

const SUMS = "[ scan {} ]\r\nsum $\r\n  -> '0-9'\r\n  -> sum, '+', sum";

test("a conflict comes with its example, and its fix removes it", () =>
  withEditor(folderWith({ "sums.syn": "what is on the disk does not count" }), async (editor) => {
    editor.open("sums.syn", SUMS);
    const [{ range, severity }] = await editor.shows("sums.syn", ["4 conflict"]);
    assert.equal([severity, range], [2, { start: { line: 3, character: 5 }, end: { line: 3, character: 18 } }]);
    const fixesAt = (place) => editor.ask("codeAction", "sums.syn", place, { context: { diagnostics: [] } });
    const { title, kind, edit, diagnostics } = await editor.until(async () => (await fixesAt("^  -> sum"))[0]);
    assert.equal([title, kind], ["Declare the customary precedence of '+'", "quickfix"]);
    assert.match(diagnostics[0].message, /^shift-reduce conflict.*\nExample: 1\+2•\+\n[^]*\nhint: declare this level/);
    assert.equal(await fixesAt("^sum $"), []);

    editor.replace("sums.syn", SUMS, editor.applied(edit)["sums.syn"]);
    assert.equal(await fixesAt("^  -> sum"), [], "a fix for the old text is no longer offered");
    await editor.shows("sums.syn", []);
    editor.replace("sums.syn", "'0-9'", "'0-9");
    await editor.shows("sums.syn", ["3 unterminated"]);
    editor.close("sums.syn");
    await editor.shows("sums.syn", []);
  }));

test("an included file is analysed as a part of its grammar, wherever that is in the workspace", () => {
  const files = {
    "app/src/top.syn": '[ include "../../lib/digits.syn" ]\ntop $ -> digit, other, 0\n',
    "lib/digits.syn": "digit = '0-9'\nother -> 'x'\n",
  };
  return withEditor(folderWith(files), async (editor) => {
    editor.open("lib/digits.syn");
    await editor.shows("app/src/top.syn", []);
    editor.replace("lib/digits.syn", "other", "spare");
    await editor.shows("app/src/top.syn", ["2 undefined-name"]);
    await editor.shows("lib/digits.syn", ["2 unused-token"]);
    editor.close("lib/digits.syn");
    await editor.shows("app/src/top.syn", []);
    await editor.shows("lib/digits.syn", []);
  });
});

test("a fix that edits a shared file is offered only if it suits every grammar that has the file", () => {
  const main = '[ include "e.syn" ]\ng $ -> e, 0\n';
  const files = { "a.syn": main, "e.syn": "e -> '0-9' | e, '-', e | '-', e\n" };
  const folder = folderWith(files);
  return withEditor(folder, async (editor) => {
    const fixes = () => editor.ask("codeAction", "e.syn", "^e ->", { context: { diagnostics: [] } });
    editor.open("e.syn");
    const { edit, diagnostics } = await editor.until(async () => (await fixes())[0]);
    assert.equal(Object.keys(editor.applied(edit)).sort(), ["a.syn", "e.syn"]);
    assert.not.match(diagnostics[0].message, folder);
    editor.open("b.syn", main);
    await editor.shows("b.syn", []);
    assert.equal(await fixes(), []);
  });
});

test("it goes on when its folder is removed, and when that is made anew", () => {
  const folder = folderWith();
  return withEditor(folder, async (editor) => {
    editor.open("top.syn", '[ include "a.syn" ]\ntop $ -> a, 0\n');
    await editor.shows("top.syn", ["1 include"]);
    rmSync(folder, { recursive: true });
    editor.replace("top.syn", "[", "\n[");
    assert.is((await editor.ask("documentSymbol", "top.syn"))[0].name, "top");
    mkdirSync(folder);
    writeFileSync(join(folder, "a.syn"), "a = 'a'");
    await editor.shows("top.syn", []);
  });
});

test("files that change on the disk are noticed", () => {
  const folder = folderWith({ "top.syn": '[ include "a.syn" ]\ntop $ -> a, 0\n' });
  return withEditor(folder, async (editor) => {
    editor.open("top.syn");
    await editor.shows("top.syn", ["1 include"]);
    writeFileSync(join(folder, "a.syn"), "a = 'a'");
    await editor.shows("top.syn", []);
    writeFileSync(join(folder, "AnaGram.cfg"), "\nno such thing");
    await editor.shows("AnaGram.cfg", ["2 unknown-parameter"]);
    rmSync(join(folder, "AnaGram.cfg"));
    await editor.shows("AnaGram.cfg", []);
  });
});

test("it answers during a long analysis, whose findings an edit then drops", () => {
  // Its states double with each element, so the analysis ends only at a limit.
  const heavy = `top $ -> any, top | 'a', ${Array(24).fill("any").join(", ")}, 0\nany = 'a' + 'b'\n`;
  return withEditor(folderWith({ "light.syn": "top $ -> 'a'" }), async (editor) => {
    editor.open("light.syn");
    await editor.shows("light.syn", []);
    editor.open("heavy.syn", heavy);
    // Long enough for the analysis to have begun.
    for (let count = 0; count < 20; count++) {
      assert.equal(editor.spell(await editor.ask("definition", "heavy.syn", "^any, top")), ["heavy.syn:2:1"]);
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    editor.replace("heavy.syn", "any, top | 'a'", "missing");
    await editor.shows("heavy.syn", ["1 undefined-name"]);
    const codes = editor.published.flatMap(([, diagnostics]) => diagnostics.map(({ code }) => code));
    assert.equal([...new Set(codes)], ["undefined-name"]);
  });
});

test("a document keeps the encoding of its file, and needs no file", () => {
  const text = "top $ -> 'é', 0\n";
  return withEditor(folderWith({ "old.syn": Buffer.from(text, "latin1") }), async (editor) => {
    editor.open("old.syn", `${text}\n// edited`);
    editor.open("untitled:Untitled-1", text);
    await editor.shows("old.syn", []);
    await editor.shows("untitled:Untitled-1", ["1 invalid-character"]);
  });
});

test("the common flags hold for every grammar", async () => {
  const folder = folderWith({ "g.syn": "(string[]) top $ -> 'a' = [];\nspare -> 'b'" });
  const expecting = (expected, flags) =>
    withEditor(folder, (editor) => (editor.open("g.syn"), editor.shows("g.syn", expected)), { flags });
  await expecting(["1 invalid-type"], [`--clientProcessId=${process.pid}`]);
  await expecting([], ["--language", "typescript", "--ignore", "unused-token"]);
  await expecting(["1 invalid-setting"], ["--language", "typescript", "--set", "engine = 3"]);
});

test("the server ends with its input, and without --stdio it does not start", () => {
  assert.is(anagram(["lsp", "--stdio"], { input: "" }).stderr, "");
  const { status, stderr } = anagram(["lsp"]);
  assert.equal([status, stderr], [2, "anagram: an editor starts the server with: anagram lsp --stdio\n"]);
});

test.run();
