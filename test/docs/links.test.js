import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CODE_BLOCK, readPage } from "../support/manual.js";
import { ROOT } from "../support/tools.js";

const PAGES = readdirSync(join(ROOT, "docs")).flatMap((file) => (file.endsWith(".md") ? `docs/${file}` : []));

const proseOf = (page) => readPage(page).replace(CODE_BLOCK, "");

function anchorsOf(page) {
  const titles = proseOf(page).match(/(?<=^#+ ).*/gm);
  return titles.map((title) => title.toLowerCase().replace(/[^\w -]/g, "")).map((title) => title.replaceAll(" ", "-"));
}

function brokenLinksOf(page) {
  const text = proseOf(page).replace(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    const found = existsSync(join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
    return found ? [] : `${page}: ${link}`;
  });
}

test("the manual's links lead to files and headings that exist", () => {
  assert.equal(["README.md", ...PAGES].flatMap(brokenLinksOf), []);
});

test("the README lists every page", () => {
  assert.ok(PAGES.length > 0);
  for (const page of PAGES) assert.match(readPage("README.md"), `(${page})`);
});

test.run();
