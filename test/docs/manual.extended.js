import { test } from "uvu";
import * as assert from "uvu/assert";
import { followPage } from "../support/manual.js";

for (const name of [
  "errors",
  "trees",
  "c-parsers",
  "classic-c-parsers",
  "typescript-parsers",
  "command-line",
  "library",
]) {
  test(`the commands in docs/${name}.md print what it says`, () => assert.ok(followPage(`docs/${name}.md`) > 0));
}

test.run();
