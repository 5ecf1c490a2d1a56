// A TypeScript project with a grammar in two files, and what must hold of it with any release of the compiler.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as assert from "uvu/assert";
import { execute, succeed } from "./tools.js";

export const PROJECT = {
  "package.json": '{ "private": true, "type": "module" }',
  "src/sum.syn": `[
  language = typescript
  scan {number}
  include "parts/number.syn"
]
{
import { twice } from "./twice.js";
export function refuse(reason: string): never {
  throw new Error(reason);
}
}
(number) sum $
  -> number
  -> sum:a, '+', number:b = a + twice(b);
`,
  "src/parts/number.syn": `(number) number\r\n  -> '0-9'...@digits ={\r\n\t/* 😀 */ return Number(digits) || refuse("zero");\r\n  }\r\n`,
  "src/twice.js": "export const twice = (n) => 2 * n;\n",
  "src/twice.d.ts": "export function twice(n: number): number;\n",
  "main.js": 'import { parse } from "./src/sum.js";\nconsole.log(parse(process.argv[2]));\n',
};

/** Node, run with these words, must fail on a zero with a trace through both files and then through the parser's own code. */
export function expectMappedTrace(words, cwd, parser) {
  const { stderr } = execute(process.execPath, ["--enable-source-maps", ...words, "1+0"], { cwd });
  const places = [...stderr.matchAll(/^ +at .*?\/src\/([\w./]+:\d+:\d+)/gm)].map(([, place]) => place);
  assert.equal(places.slice(0, 2), ["sum.syn:9:9", "parts/number.syn:3:36"], stderr);
  assert.equal([...new Set(places.slice(2).map((place) => place.split(":")[0]))], [parser], stderr);
}

/** `run` runs the command line in `cwd`, which has the project. */
export function expectPlainJavaScript(run, cwd) {
  assert.is(run(["build", "src/sum.syn", "--emit", "js", "--source-map"]).stderr, "");
  const written = readdirSync(join(cwd, "src")).filter((name) => !/^(twice|parts)/.test(name));
  assert.equal(written.sort(), ["sum.d.ts", "sum.js", "sum.js.map", "sum.syn"]);
  assert.is(succeed(process.execPath, ["main.js", "2+20"], { cwd }), "42\n");
  assert.match(
    readFileSync(join(cwd, "src/sum.d.ts"), "utf8"),
    "export declare function refuse(reason: string): never;",
  );
  expectMappedTrace(["main.js"], cwd, "sum.js");
}

export function expectTypeErrors(run, cwd) {
  const check = () => {
    const { status, stdout } = run(["check", "--types", "--json", "src/sum.syn"]);
    const places = JSON.parse(stdout).diagnostics.map(
      ({ file, line, column, message }) => `${file}:${line}:${column} ${/TS\d+/.exec(message)}`,
    );
    return [status, ...places];
  };
  assert.equal(check(), [0]);
  for (const [file, right, wrong] of [
    ["src/sum.syn", "twice(b)", "twice(`${b}`)"],
    ["src/parts/number.syn", "(digits)", "(digit)"],
  ])
    writeFileSync(
      join(cwd, file),
      PROJECT[file].replace(right, () => wrong),
    );
  assert.equal(check(), [1, "src/parts/number.syn:3:25 TS2552", "src/sum.syn:14:39 TS2345"]);
}
