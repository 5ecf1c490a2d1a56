// The bootstrap command, in a copy of the project.
import { appendFileSync, cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { GRAMMAR_PATH, PARSER_PATH } from "../../bootstrap/stages.ts";
import { execute, folderWith, ROOT } from "../support/tools.js";

const committed = readFileSync(join(ROOT, PARSER_PATH), "utf8");
const cwd = folderWith();
for (const name of ["bootstrap", "src", "stage0", "stage1", GRAMMAR_PATH, "package.json", "tsconfig.json"])
  cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
symlinkSync(join(ROOT, "node_modules"), join(cwd, "node_modules"));
const parser = join(cwd, PARSER_PATH);

const bootstrap = (...flags) => execute(process.execPath, ["--import", "tsx", "bootstrap/main.ts", ...flags], { cwd });

test("a deleted parser comes back the same", () => {
  rmSync(dirname(parser), { recursive: true });
  assert.is(bootstrap().status, 0);
  assert.ok(readFileSync(parser, "utf8") === committed);
});

test("a broken parser fails the check with a diff, and comes back the same", () => {
  const broken = committed.replace("export function tryParse(", "exprot function tryParse(");
  writeFileSync(parser, broken);
  const { status, stderr } = bootstrap("--check");
  assert.is(status, 1);
  assert.match(stderr, /^@@ .* @@\n(?: .*\n)+-exprot function tryParse\(.*\n\+export function tryParse\(/m);
  assert.match(stderr, /differ: run npm run bootstrap\n$/);
  assert.ok(readFileSync(parser, "utf8") === broken, "the check writes nothing");
  assert.is(bootstrap().status, 0);
  assert.ok(readFileSync(parser, "utf8") === committed);
});

test("a conflict in the notation's grammar stops the bootstrap", () => {
  appendFileSync(join(cwd, GRAMMAR_PATH), "union -> operand\n");
  const { status, stderr } = bootstrap();
  assert.is(status, 1);
  assert.match(stderr, /^grammar\/anagram\.syn:\d+:\d+: warning: .*\[conflict\]/m);
  assert.ok(readFileSync(parser, "utf8") === committed);
});

test.run();
