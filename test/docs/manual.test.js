// The manual is true: its examples run, and its lists are complete.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PARAMETERS } from "../../src/syntax/parameters.ts";
import * as library from "../../stage1/library/index.ts";
import { blocksOf, followPage, PAGES, readPage } from "../support/manual.js";
import { anagram, compileTypeScript, folderWith, ROOT, succeed } from "../support/tools.js";

// The other pages are followed in manual.extended.js.
test("the commands in the README print what it says", () => assert.ok(followPage("README.md") > 0));

test("the tutorial starts from the grammar that init writes", () => {
  const { text } = blocksOf("docs/tutorial.md").find(({ file }) => file === "calc.syn");
  assert.is(readPage("grammar/starter/starter.syn").replace(/^\/\/.*\n/gm, ""), text);
});

test("the README's first command prints 42", () => {
  const cwd = folderWith();
  for (const folder of ["dist", "grammar"]) symlinkSync(join(ROOT, folder), join(cwd, folder));
  const [, afterInstalling] = /^npm ci && (.*)/.exec(blocksOf("README.md")[0].text);
  assert.is(succeed("sh", ["-c", afterInstalling], { cwd }), "42\n");
});

test("a whole grammar has no warning but those that its page shows", () => {
  const problems = PAGES.flatMap((page) =>
    blocksOf(page)
      .filter(({ language, file }) => language === "syn" && file)
      .flatMap(({ text, file }) => library.check(text, { file }).diagnostics)
      .filter(({ code }) => !new RegExp(`\\[${code}\\]|--ignore ${code}`).test(readPage(page)))
      .map(({ message }) => `${page}: ${message}`),
  );
  assert.equal(problems, []);
});

/** Adds what a fragment leaves out: its kind, a grammar token, and a rule for each name that it only uses. */
function completed(fragment, isClassic) {
  const kind = !isClassic ? "[ scan {} ]\n" : /\beof\b/.test(fragment) ? "" : "eof = -1\n";
  const heads = [...fragment.matchAll(/^(?:\(.*?\) +)?([a-z][a-z ]*?)(?:, [a-z ]+?)? *(?:->|\n +->)/gm)];
  const rules = ["'#'", ...heads.map(([, name], index) => `"#${index}", ${name}`)];
  let text = `${fragment}\n${kind}whole text $ -> ${rules.join(" | ")}\n`;
  const missing = library
    .check(text)
    .diagnostics.flatMap(({ message }) => /^"(.*)" is not defined/.exec(message)?.[1] ?? []);
  for (const name of new Set(missing)) text += `${isClassic ? "" : `[ scan {${name}} ]\n`}${name} -> "<${name}>"\n`;
  return text;
}

test("each fragment of a grammar builds, once it is completed", () => {
  const options = { readFile: () => "number -> '0-9'" };
  const problems = PAGES.flatMap((page) =>
    blocksOf(page)
      .filter(({ language, file }) => language === "syn" && !file)
      .map(({ text }) => completed(text, /classic|architecture/.test(page)))
      .flatMap((text) => library.build(text, options).diagnostics)
      .filter(({ severity, code }) => severity === "error" || /^(unknown|undefined)/.test(code))
      .map(({ message, sourceLine }) => `${page}: ${sourceLine}: ${message}`),
  );
  assert.equal(problems, []);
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
  const listed = ["docs/parameters.md", "docs/classic/parameters.md"]
    .map(readPage)
    .join("")
    .split(/^## /m)
    .flatMap((section) =>
      [...section.matchAll(/^\| `(.*?)` +\| (.*?) +\|/gm)].map(([, name, cell]) => {
        const [heading] = section.split("\n");
        return [name, heading, ...(heading === "Obsolete" ? [] : [cell.split(";")[0].replace(/[`"]/g, "")])];
      }),
    );
  // PARAMETERS has the default of a classic C parser.
  const shown = { "parser stack size": "1000000" };
  const known = Object.entries(PARAMETERS).map(([name, { obsolete, targets, initial }]) => {
    const spelled = { true: "on", false: "off", "": "none" }[initial] ?? String(initial);
    return obsolete ? [name, "Obsolete"] : [name, targets ? "For C" : "For both languages", shown[name] ?? spelled];
  });
  assert.equal(listed.toSorted(), known.toSorted());
});

test("everything that is exported is described", () => {
  const scanned = compileTypeScript("[ scan {} ]\ngrammar -> 'a'");
  const classic = Object.entries(compileTypeScript("grammar -> 'a'")).filter(([name]) => !(name in scanned));
  const exporters = {
    library,
    "typescript-parsers": scanned,
    "classic/typescript-parsers": Object.fromEntries(classic),
  };
  for (const [page, exporter] of Object.entries(exporters)) {
    assert.ok(Object.keys(exporter).length > 0);
    for (const name of Object.keys(exporter)) assert.match(readPage(`docs/${page}.md`), new RegExp(`\`${name}[\`(]`));
  }
});

test.run();
