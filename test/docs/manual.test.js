// The manual is true: its examples run, and its lists are complete.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PARAMETERS } from "../../src/syntax/parameters.ts";
import * as library from "../../stage1/library/index.ts";
import { blocksOf, followPage, readPage } from "../support/manual.js";
import { anagram, compileTypeScript, folderWith, ROOT, succeed } from "../support/tools.js";

const pagesOf = (names) => ["README.md", ...names.map((name) => `docs/${name}.md`)];

// The slower pages are followed in manual.extended.js.
for (const page of pagesOf(["tutorial", "notation"])) {
  test(`the commands in ${page} print what it says`, () => assert.ok(followPage(page) > 0));
}

test("the README's first command prints 42", () => {
  const cwd = folderWith();
  for (const folder of ["dist", "grammar"]) symlinkSync(join(ROOT, folder), join(cwd, folder));
  const [, afterInstalling] = /^npm ci && (.*)/.exec(blocksOf("README.md")[0].text);
  assert.is(succeed("sh", ["-c", afterInstalling], { cwd }), "42\n");
});

test("whole grammars have no warning but the tutorial's conflicts, and fragments are well formed", () => {
  const names = [
    "tutorial",
    "notation",
    "errors",
    "trees",
    "classic-grammars",
    "parameters",
    "c-parsers",
    "classic-c-parsers",
    "typescript-parsers",
    "command-line",
  ];
  const problems = pagesOf(names).flatMap((page) =>
    blocksOf(page)
      .filter(({ language }) => language === "syn")
      .flatMap(({ text, file }) =>
        library
          .check(text, { file })
          .diagnostics.filter(({ code }) => file || /^(syntax|unterminated|unknown|invalid|null)/.test(code)),
      )
      .map(({ code, message }) => `${page}: ${code === "conflict" ? code : message}`),
  );
  assert.equal([...new Set(problems)], ["docs/tutorial.md: conflict"]);
});

test("the grammar that the architecture follows has that state and that code", () => {
  const page = readPage("docs/architecture.md");
  const [grammar, state, code] = ["syn", "text", "c"].map(
    (language) => new RegExp(`\`\`\`${language}\n([^\`]*)`).exec(page)[1],
  );
  const tables = anagram(["tables", "sum.syn", "states"], { cwd: folderWith({ "sum.syn": grammar }) }).stdout;
  const linesOf = (text) =>
    text
      .split("\n")
      .flatMap((line) => (/^\s*(\/\*.*)?$/.test(line) ? [] : line.trim()))
      .join("\n");
  assert.match(linesOf(tables), linesOf(state));
  assert.match(linesOf(library.build(grammar).files[0].text), linesOf(code));
});

test("every parameter is listed once, under the right heading and with its default", () => {
  const listed = readPage("docs/parameters.md")
    .split(/^## /m)
    .flatMap((section) =>
      [...section.matchAll(/^\| `(.*?)` +\| (.*?) +\|/gm)].map(([, name, cell]) => {
        const [heading] = section.split("\n");
        return [name, heading, ...(heading === "Obsolete" ? [] : [cell.split(";")[0].replace(/[`"]/g, "")])];
      }),
    );
  const known = Object.entries(PARAMETERS).map(([name, { obsolete, targets, initial }]) => {
    const spelled = { true: "on", false: "off", "": "none" }[initial] ?? String(initial);
    return obsolete ? [name, "Obsolete"] : [name, targets ? "For C" : "For both languages", spelled];
  });
  assert.equal(listed.toSorted(), known.toSorted());
});

test("everything that is exported is described", () => {
  const exporters = { library, "typescript-parsers": compileTypeScript("grammar -> 'a'") };
  for (const [page, exporter] of Object.entries(exporters)) {
    assert.ok(Object.keys(exporter).length > 0);
    for (const name of Object.keys(exporter)) assert.match(readPage(`docs/${page}.md`), new RegExp(`\`${name}[\`(]`));
  }
});

test.run();
