// A compiler repeats the paths in #line as they stand, so they must be right from where the build ran.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, execute, folderWith, succeed } from "../../support/tools.js";

const GRAMMAR = "(int) g $ -> 'a' =undeclared;\n";
const NUMBERED = `[ line numbers ]\n${GRAMMAR}`;

function parserOf(cwd, args, parser) {
  succeed(process.execPath, [CLI, ...args], { cwd });
  return readFileSync(join(cwd, parser), "utf8");
}

const namesIn = (parser) => [...new Set(parser.match(/(?<=^#line \d+ ").*(?=")/gm))];

for (const [source, flags, parser] of [
  ["m.syn", [], "m.c"],
  ["m.syn", ["-o", "gen"], "gen/m.c"],
  ["sub/m.syn", [], "sub/m.c"],
  ["sub/m.syn", ["-o", "."], "m.c"],
  ["sub/m.syn", ["-o", "gen/", "--set", 'parser file name = "c/#.c"'], "gen/c/m.c"],
]) {
  test(`after anagram ${[source, ...flags].join(" ")}, the compiler names files that are there`, () => {
    const cwd = folderWith({ [source]: NUMBERED });
    assert.equal(namesIn(parserOf(cwd, [source, ...flags], parser)), [source, parser]);
    assert.match(
      execute("cc", ["-fsyntax-only", parser], { cwd }).stderr,
      new RegExp(`^${source}:2:.*undeclared`, "m"),
    );
  });
}

test("absolute paths are written as relative ones", () => {
  const top = folderWith({ "m.syn": NUMBERED, "build/note": "" });
  const cwd = join(top, "build");
  assert.equal(namesIn(parserOf(cwd, [join(top, "m.syn"), "-o", cwd], "m.c")), ["../m.syn", "m.c"]);
});

test("without line numbers, it does not matter where the build runs", () => {
  const cwd = folderWith({ "sub/m.syn": GRAMMAR });
  assert.is(parserOf(cwd, ["sub/m.syn"], "sub/m.c"), parserOf(join(cwd, "sub"), ["m.syn"], "m.c"));
});

test.run();
