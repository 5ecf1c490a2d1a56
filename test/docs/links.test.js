import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CODE_BLOCK, PAGES, readPage } from "../support/manual.js";
import { ROOT } from "../support/tools.js";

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
  assert.equal(PAGES.flatMap(brokenLinksOf), []);
});

test("each page is listed in the README of its folder, or else in the one above", () => {
  assert.ok(PAGES.length > 1);
  for (const page of PAGES.slice(1)) {
    const [, name] = /^docs\/classic\/(?!README)(.*)/.exec(page) ?? [];
    assert.match(readPage(name ? "docs/classic/README.md" : "README.md"), `(${name ?? page})`);
  }
});

test.run();
