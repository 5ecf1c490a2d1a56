import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, followPage, PAGES } from "../support/manual.js";

const hasCommands = (page) => blocksOf(page).some(({ language }) => language === "console");

// The README is followed in manual.test.js.
for (const page of PAGES.slice(1).filter(hasCommands)) {
  test(`the commands in ${page} print what it says`, () => assert.ok(followPage(page) > 0));
}

test.run();
