import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withEditor } from "../support/language-client.js";
import { folderWith } from "../support/tools.js";

const FILES = {
  "top.syn": `[
  language = typescript
  include "lib/common.syn"
  scan {whole number}
  disregard ' '
  precedence {sign}
]
(number[]) list $
  -> "😀", pair(whole number, item):both = both; // whole number
(unknown) item -> '-', whole   number, precedence(sign) | "\`\`\`"
`,
  "lib/common.syn": `digit = '0-9'\r
whole /* of any size */ number\r
  -> digit...\r
([first part, { second: second }]) pair(first part, second) -> first part:a, ',', second:b = [a, { second: b }];\r
`,
  "other/second.syn":
    '[ language = typescript\n include "../lib/common.syn" ]\ngrammar -> pair(whole number, digit), eof\neof = -1\n',
};

const request = (name, work, files = FILES) =>
  test(name, () =>
    withEditor(folderWith(files), (editor) => {
      editor.open("top.syn");
      return work(editor);
    }),
  );

request("definitions, across includes", async (editor) => {
  const definition = async (file, place) => editor.spell(await editor.ask("definition", file, place));
  for (const place of ["pair(^whole", "pair(whole^ ", "whole   number^"])
    assert.equal(await definition("top.syn", place), ["lib/common.syn:2:1"]);
  assert.equal(await definition("top.syn", "p^air"), ["lib/common.syn:4:36"]);
  assert.equal(await definition("top.syn", "(s^ign"), ["top.syn:6:15"]);
  assert.equal(await definition("top.syn", "lib/^common"), ["lib/common.syn:1:1"]);
  assert.equal(await definition("lib/common.syn", "-> first ^part"), ["lib/common.syn:4:41"]);
  for (const place of ["// whole ^number", "= b^oth", "prec^edence(", "lang^uage"])
    assert.equal(await definition("top.syn", place), []);
});

request("references, in every grammar that shares the file", async (editor) => {
  const references = async (includeDeclaration) =>
    editor.spell(await editor.ask("references", "top.syn", "{whole^", { context: { includeDeclaration } }));
  const uses = ["top.syn:4:9", "top.syn:9:17", "top.syn:10:24", "other/second.syn:3:17"];
  assert.equal(await references(false), uses);
  assert.equal(await references(true), ["lib/common.syn:2:1", ...uses]);
});

request("a name with spaces is renamed everywhere, and comments stay", async (editor) => {
  assert.is((await editor.ask("prepareRename", "top.syn", "whole ^  number")).placeholder, "whole number");
  assert.equal(editor.applied(await editor.ask("rename", "top.syn", "{whole^", { newName: " big  integer" })), {
    "top.syn": FILES["top.syn"].replace(/(?<!\/\/ )whole +number/g, "big integer"),
    "lib/common.syn": FILES["lib/common.syn"].replace(
      "whole /* of any size */ number",
      "big integer /* of any size */",
    ),
    "other/second.syn": FILES["other/second.syn"].replace("whole number", "big integer"),
  });
});

request("a template's parameter is renamed in its type too, but not in code", async (editor) => {
  const edit = await editor.ask("rename", "lib/common.syn", "^second:b", { newName: "item" });
  assert.is(
    editor.applied(edit)["lib/common.syn"].split("\r\n")[3],
    "([first part, { second: item }]) pair(first part, item) -> first part:a, ',', item:b = [a, { second: b }];",
  );
});

request("a renaming that would change the meaning is refused", async (editor) => {
  const refusal = (file, place, newName) =>
    editor.ask("rename", file, place, { newName }).then(
      () => "done",
      ({ message }) => message,
    );
  assert.match(await refusal("top.syn", "^item ->", "digit"), "in use already");
  assert.match(await refusal("top.syn", "^item ->", "2nd"), "A name is words");
  assert.match(await refusal("top.syn", "^item ->", "error"), "is the error token");
  assert.match(await refusal("top.syn", "^pair", "separated"), "in use already");
  assert.match(await refusal("top.syn", "^precedence(", "level"), "not defined here");
  assert.match(await refusal("lib/common.syn", "^digit", "grammar"), "in use already");
  assert.match(await refusal("lib/common.syn", "^second:b", "first part"), "in use already");
  assert.match(await refusal("other/second.syn", "^grammar", "whole"), "is the grammar token");
  assert.match(await refusal("other/second.syn", "^eof", "end"), "is the eof token");
  assert.is(await refusal("top.syn", "^list $", "grammar"), "done");
  const save = (file, text) => writeFileSync(join(editor.folder, file), text);
  save("third.syn", '[ ~backtrack include "lib/common.syn" ]');
  assert.match(await refusal("top.syn", "{whole^", "integer"), "third.syn has an error on line 1");
  save("third.syn", '[ include "lib/common.syn" ]\r\r\ng $ -> whole number');
  assert.match(await refusal("top.syn", "{whole^", "integer"), "It has CR CR LF");
  editor.replace("top.syn", "(unknown)", "(Map<string, x>) one(x) -> x = new Map();\n(unknown)");
  assert.match(await refusal("top.syn", "one(^x", "string"), "has a meaning in the template's type");
  editor.replace("top.syn", "'-',", "'-' ,,");
  assert.match(await refusal("top.syn", "{whole^", "integer"), "top.syn has an error on line 11");
});

request("a file that two paths lead to is edited once", async (editor) => {
  symlinkSync("lib", join(editor.folder, "link"));
  writeFileSync(join(editor.folder, "third.syn"), '[ include "link/common.syn" ]\ng $ -> whole number');
  const edited = editor.applied(await editor.ask("rename", "top.syn", "{whole^", { newName: "integer" }));
  assert.equal(Object.keys(edited).sort(), ["lib/common.syn", "other/second.syn", "third.syn", "top.syn"]);
});

request("it answers while the file has syntax errors, also in the faulty line", async (editor) => {
  editor.replace("top.syn", "'-',", "'-' ,, {");
  await editor.shows("top.syn", ["10 syntax"]);
  for (const place of ["pair(whole^", "whole   nu^mber"])
    assert.equal(editor.spell(await editor.ask("definition", "top.syn", place)), ["lib/common.syn:2:1"]);
  assert.equal(
    (await editor.ask("documentSymbol", "top.syn")).map(({ name }) => name),
    ["list", "item"],
  );
  assert.match((await editor.ask("hover", "top.syn", "^list")).contents.value, "(number[]) list\n");
});

request("the outline has a file's own definitions", async (editor) => {
  const symbols = await editor.ask("documentSymbol", "lib/common.syn");
  assert.equal(
    symbols.map(({ name, detail, range }) => [name, detail, range.start.line, range.end.line]),
    [
      ["digit", undefined, 0, 0],
      ["whole number", undefined, 1, 2],
      ["pair", "[first part, { second: second }]", 3, 3],
    ],
  );
});

request("hover shows the type, the rules and a sample", async (editor) => {
  await editor.shows("top.syn", []);
  const hover = async (file, place) => (await editor.ask("hover", file, place))?.contents.value;
  assert.match(
    await hover("top.syn", "{whole^"),
    /^```anagram\n\(string\) whole number\n {2}-> digit\.\.\.\n\/\/ For example: "\d+"\n```$/,
  );
  assert.match(
    await hover("top.syn", "^list"),
    /\n {2}-> "😀", pair\(whole number, item\)\n\/\/ For example: "😀 \d+ , (- \d+|```)"/u,
  );
  assert.match(await hover("top.syn", "^item ->"), /^````anagram\n[^]*-> "```"\n[^]*\n````$/);
  assert.match(await hover("lib/common.syn", "^digit"), "digit = '0-9'");
  assert.is(await hover("top.syn", "lang^uage"), undefined);
});

request("completion knows where it is", async (editor) => {
  /** Types a text in the place of another, and gives the items there, each after the text that it replaces. */
  const typing = async (old, place) => {
    const text = place.replace("^", "");
    editor.replace("top.syn", old, text);
    const items = await editor.ask("completion", "top.syn", place);
    const lines = editor.textOf("top.syn").split("\n");
    editor.replace("top.syn", text, old);
    return items.map(
      ({ textEdit: { range, newText } }) =>
        `${lines[range.start.line].slice(range.start.character, range.end.character)}>${newText}`,
    );
  };
  const offers = async (old, place, wanted, unwanted = []) => {
    const items = await typing(old, place);
    assert.equal(
      [wanted.filter((item) => !items.includes(item)), unwanted.filter((item) => items.includes(item))],
      [[], []],
      place,
    );
  };
  await offers(
    "'-',",
    "'-', whole nu^,",
    ["whole nu>whole number", "whole nu>pair", "whole nu>separated"],
    ["whole nu>whole nu", "whole nu>second", "whole nu>engine"],
  );
  await offers("'-',", "'-', [ {di^ ", ["di>digit"], ["di>disregard"]);
  await offers(
    "disregard ' '",
    "  repair e^",
    ["repair e>repair errors", "repair e>lexeme", "repair e>include"],
    ["repair e>digit", "repair e>sticky", "repair e>line numbers"],
  );
  await offers("disregard ' '", "disregard wh^", ["wh>whole number"]);
  await offers("disregard ' '", 'reserve keywords {"a"} in wh^', ["wh>whole number"]);
  await offers("disregard ' '", "lexeme {item,\n    ^}", [">digit"], [">engine"]);
  await offers("disregard ' '", "engine = ^", [">tables"], [">digit"]);
  await offers("disregard ' '", "~case^", ["case>case sensitive"], ["case>engine", "case>lexeme"]);
  await offers('"```"\n', '"```"\n\n[ sy^\n\n', ["sy>syntax tree"]);
  await offers('"```"\n', '"```"\n\n\n^', [">digit"]);
  for (const [old, place] of [
    ["= both;", "= bo^;"],
    ["= both;", "= f(bo^"],
    ["// whole", "// di^"],
    ['"😀"', '"di^"'],
    [":both", ":di^"],
    ["number[]", "nu^[]"],
  ])
    assert.equal(await typing(old, place), [], place);
});

test.run();
