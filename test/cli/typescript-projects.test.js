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
