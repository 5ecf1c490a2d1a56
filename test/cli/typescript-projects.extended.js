// --emit js, --source-map and check --types, with this checkout's compiler.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anagram, folderWith, succeed } from "../support/tools.js";
import { expectMappedTrace, expectPlainJavaScript, expectTypeErrors, PROJECT } from "../support/typescript-project.js";

const TYPESCRIPT = "[ language = typescript ]\n";

/** The status and the first line of each error. Whatever happens, the folder must stay as it was. */
function errorsOf(files, words) {
  const cwd = folderWith(files);
  const listing = () => readdirSync(cwd, { recursive: true }).sort();
  const before = listing();
  const { status, stderr } = anagram(words, { cwd });
  assert.equal(listing(), before);
  return [status, ...(stderr.match(/^\S+ error|^anagram: .*/gm) ?? [])];
}

for (const expect of [expectPlainJavaScript, expectTypeErrors]) {
  test(expect.name, () => {
    const cwd = folderWith(PROJECT);
    expect((words) => anagram(words, { cwd }), cwd);
  });
}

test("a map inside the module leads tsx to the grammar, and is all that differs", () => {
  const cwd = folderWith(PROJECT);
  const [plain, mapped] = [[], ["--source-map"]].map((flags) => {
    anagram(["src/sum.syn", ...flags], { cwd });
    return readFileSync(join(cwd, "src/sum.ts"), "utf8");
  });
  assert.is(mapped.replace(/^\/\/# sourceMappingURL=.*\n/m, ""), plain);
  expectMappedTrace(["--import", import.meta.resolve("tsx"), "main.js"], cwd, "sum.ts");
});

test("outside an ES package, plain JavaScript can be both required and imported", () => {
  const cwd = folderWith({ "package.json": "{}", "g.syn": `${TYPESCRIPT}(number) g $ -> 'a' = 42;` });
  anagram(["g.syn", "--emit", "js", "-o", "new/out"], { cwd });
  assert.equal(readdirSync(join(cwd, "new/out")).sort(), ["g.d.ts", "g.js"]);
  const program =
    'import("./new/out/g.js").then(({ parse }) => console.log(parse("a"), require("./new/out/g.js").parse("a")))';
  assert.is(succeed(process.execPath, ["-e", program], { cwd }), "42 42\n");
});

test("code that is no TypeScript is an error at its place, and nothing is written", () => {
  const files = { "g.syn": `${TYPESCRIPT}(number) g $ -> 'a' = 1 + * 2;` };
  assert.equal(errorsOf(files, ["g.syn", "--emit", "js", "-o", "out"]), [1, "g.syn:2:27: error"]);
});

test("a faulty type is reported where it is written, and a value of the wrong type at its rule", () => {
  const files = {
    "g.syn": `${TYPESCRIPT}(Map<string, Nod>) g $ -> b = new Map(); | 'x' = new Map();\n(number) b -> c\n(string) c -> 'c'@text = text;`,
  };
  assert.equal(errorsOf(files, ["check", "--types", "g.syn"]), [1, "g.syn:2:14: error", "g.syn:3:15: error"]);
});

test("the tsconfig.json above the output folder counts, and imports start from that folder", () => {
  const files = {
    "g.syn": `${TYPESCRIPT}{ import { list } from "./list.js"; }\n(number) g $ -> 'a' = list[0];`,
    "app/out/list.ts": "export const list = [1];",
    "app/other.ts": "export const wrong: string = 1;",
  };
  const compilerOptions = { strict: true, target: "es2022", module: "nodenext", outDir: "dist", composite: true };
  const check = (more) => {
    const project = JSON.stringify({ compilerOptions: { ...compilerOptions, ...more } });
    return errorsOf({ ...files, "app/tsconfig.json": project }, ["check", "--types", "g.syn", "-o", "app/out"]);
  };
  assert.equal(check({}), [0]);
  assert.equal(check({ noUncheckedIndexedAccess: true }), [1, "g.syn:3:23: error"]);
});

test("the project is the one that has the module, with its globals, its paths and its imports of the parser", () => {
  const compilerOptions = {
    ...{ strict: true, target: "es2022", module: "preserve", noUncheckedIndexedAccess: true },
    ...{ composite: true, declarationMap: true, paths: { "@/*": ["${configDir}/src/*"] } },
  };
  const files = {
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tools" }, { "path": "./app.json" }] }',
    "tools/tsconfig.json": "{}",
    "app.json": JSON.stringify({ compilerOptions, include: ["src"] }),
    "old/broken.d.ts": "declare (",
    "src/globals.ts": "export const wrong: string = 1;\ndeclare global { var LEVELS: number[] }",
    "src/g.ts": "an old build (",
    "src/h.anagram-7f.ts": "the draft of another run (",
    "src/helper.ts": 'import type { ParserControl } from "./g.js";\nexport const at = (p: ParserControl) => p.start;',
    "src/g.syn": `${TYPESCRIPT}{ import { at } from "@/helper"; }\n(string) g $\n -> 'a' = at(PCB);\n -> 'b' = LEVELS[0].toFixed();`,
  };
  const check = (more) => errorsOf({ ...files, ...more }, ["check", "--types", "src/g.syn"]);
  assert.equal(check({}), [1, "src/g.syn:4:11: error", "src/g.syn:5:11: error"]);
  assert.equal(check({ "src/other.ts": "let a = ;" }), [1, "src/other.ts:1:9: error"], "it has stopped the check");
});

test("JavaScript that would not load is not written", () => {
  for (const [type, code] of [
    ["commonjs", "const here = import.meta.url;"],
    ["commonjs", "await 1;"],
    ["module", "const a = 1, a = 2;"],
  ]) {
    const files = { "package.json": JSON.stringify({ type }), "g.syn": `${TYPESCRIPT}{\n${code}\n}\ng $ -> 'a'` };
    assert.equal(errorsOf(files, ["g.syn", "--emit", "js"]), [1, "g.syn:3:1: error"], code);
  }
});

test("an old module beside the JavaScript is pointed out", () => {
  const cwd = folderWith({ "g.syn": `${TYPESCRIPT}g $ -> 'a'`, "g.ts": "" });
  assert.match(anagram(["g.syn", "--emit", "js"], { cwd }).stderr, /^Remove g.ts: /);
});

test("a signal ends the command, and leaves no file behind", () => {
  const files = {
    "g.syn": `${TYPESCRIPT}g $ -> 'a'`,
    "node_modules/typescript/package.json": '{ "version": "6.0.0", "bin": { "tsc": "tsc.cjs" } }',
    "node_modules/typescript/tsc.cjs": "process.kill(process.ppid);",
  };
  assert.equal(errorsOf(files, ["check", "--types", "g.syn"]), [null]);
});

test("a grammar in C, and a compiler that is too old, are refused", () => {
  for (const words of [["--emit", "js"], ["--source-map"], ["check", "--types"]]) {
    const [status, message] = errorsOf({ "g.syn": "g $ -> 'a'" }, [...words, "g.syn"]);
    assert.is(status, 2);
    assert.match(message, "is for TypeScript, and g.syn is a grammar in C");
  }
  const files = {
    "g.syn": `${TYPESCRIPT}g $ -> 'a'`,
    "node_modules/typescript/package.json": '{ "version": "4.9.5" }',
  };
  assert.match(errorsOf(files, ["g.syn", "--emit", "js"])[1], "needs typescript 5.6 or later, and found 4.9.5");
});

test.run();
