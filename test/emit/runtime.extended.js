// The run times are real source, and a parser gets just the parts of them that its grammar uses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { printRuntimeFiles, RUNTIME_FILES_PATH } from "../../bootstrap/runtime-files.ts";
import { RUNTIME_FILES } from "../../src/generated/runtime-files.ts";
import { range } from "../../src/support/collections.ts";
import { randomGrammar } from "../support/random-grammars.js";
import { loadInRealm } from "../support/realms.js";
import { ENGINES, generate, ROOT, succeed } from "../support/tools.js";
import { typeCheck } from "../support/type-check.js";
import { spellGrammar } from "./logging-parsers.js";

test("the generator has the run time as it stands", () => {
  assert.ok(readFileSync(join(ROOT, RUNTIME_FILES_PATH), "utf8") === printRuntimeFiles(), "run npm run bootstrap");
});
const C_SOURCE = Object.entries(RUNTIME_FILES).flatMap(([file, text]) => (file.startsWith("c/") ? text : []));
const C_FEATURES = [...new Set(C_SOURCE.join().match(/(?<=\bWITH_)\w+/g))];

const flagsWith = (standIns) => [
  ..."-fsyntax-only -Wall -Wno-unused -Werror -I. -include".split(" "),
  join(ROOT, standIns),
];

/** The compiler gets every feature but these, and one way of reading input. */
const C_MIXTURES = {
  "pointer input": ["STREAM", "EVENTS", "DIRECT_CODE", "RESYNCH"],
  GET_INPUT: ["POINTER", "EVENTS", "EARLY_TRACKING", "DIRECT_CODE", "GUARDED_READS"],
  events: ["POINTER", "STREAM", "EARLY_TRACKING", "DIRECT_CODE", "CONTINUATION"],
};

for (const [title, absent] of Object.entries(C_MIXTURES)) {
  test(`the C run time compiles as it stands: ${title}`, () => {
    const cwd = join(ROOT, "src/emit/c/runtime");
    const flags = flagsWith("test/emit/c/stand-ins.h");
    const allBut = (...others) =>
      C_FEATURES.filter((name) => ![...absent, ...others, "MAIN", "TOKEN_INPUT"].includes(name)).map(
        (name) => `-DWITH_${name}`,
      );
    succeed("cc", [...flags, ...allBut("WRAPPERS"), "parser.c"], { cwd });
    succeed("c++", [...flags, ...allBut(), "-x", "c++", "parser.c"], { cwd });
  });
}

test("the C run time of scan grammars compiles as it stands", () => {
  const cwd = join(ROOT, "src/emit/c/runtime/scan");
  const flags = flagsWith("test/emit/c/scan/stand-ins.h");
  const features = C_FEATURES.map((name) => `-DWITH_${name}`);
  succeed("cc", [...flags, ...features, "parser.c"], { cwd });
  succeed("c++", [...flags, ...features, "-x", "c++", "parser.c"], { cwd });
});

const SETTINGS = [[], ["~diagnose errors"], ["traditional engine"]];

test("a TypeScript parser declares nothing that it does not use, and lacks nothing", () => {
  const files = range(24).flatMap((seed) =>
    ENGINES.map((engine) => {
      const set = ["max conflicts = 0", ...SETTINGS[seed % SETTINGS.length]];
      return [
        `${engine}-${seed}.ts`,
        generate(spellGrammar(randomGrammar(seed + 1), "typescript"), { engine, set })[0].text,
      ];
    }),
  );
  assert.is(typeCheck(Object.fromEntries(files)), "");
});

test("no mark of the run time is left in a parser", () => {
  for (const mode of ["pointer", "stream", "event", "typescript"]) {
    for (const seed of range(10)) {
      const files = generate(spellGrammar(randomGrammar(seed + 1), mode), { set: ["max conflicts = 0"] });
      for (const { text } of files)
        assert.not.match(text, /WITH_|\$[A-Z_]|\/[/*] @|^import |extern const int|declare const/m);
    }
  }
});

test("every function in the parser of a small grammar has a use", () => {
  const grammar = readFileSync(join(ROOT, "test/release/grammars/csv.syn"));
  const { parse, tryParse, createParser, parseTokens, uncalled } = loadInRealm(grammar, "direct", { profiled: true });
  const text = `a,"b""c"\r\n\n,\t\n"${"long ".repeat(4000)}",d`;
  const parser = createParser();
  for (const character of text) parser.push(character);
  assert.equal(parser.end(), parse(text));
  assert.ok(parser.tryEnd().ok);
  assert.is(parse("").length, 0);
  assert.is(parseTokens([{ code: 97, text: "a" }])[0][0], "a");
  assert.is(tryParse('"a"b').errors[0].message, "Unexpected plain character");
  assert.match(tryParse(text, { maxDepth: 1 }).errors[0].message, "Nested too deeply");
  assert.equal(uncalled(), []);
});

test.run();
