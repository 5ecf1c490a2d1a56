// The package is built and packed on this Node, and used on others. OTHER_NODES lists their executables, as PATH would.
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { transformSync } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { install, pack } from "../support/packing.js";
import { execute, succeed } from "../support/tools.js";

const NODES = process.env.OTHER_NODES?.split(delimiter).filter(Boolean) ?? [];
const EXAMPLES = "node_modules/anagram/grammar/examples";
const [CALCULATOR, JSON_GRAMMAR] = [`${EXAMPLES}/c/calculator.syn`, `${EXAMPLES}/typescript/json.syn`];
const PROJECT = {
  "package.json": '{ "private": true, "type": "module" }',
  "faulty.syn": "g $ -> 'a' 'b'",
  "library.js": `
    import { build, check, sample, trace } from "anagram";
    const grammar = "g $ -> 'a'";
    console.log(build(grammar).files[0].path, check("g -> 'a").ok, trace(grammar, "a").traces[0].accepted, sample(grammar).sentences[0]);`,
  "parser.js": `import { parse } from "./json.js"; console.log(JSON.stringify(parse(' {"é": [1.5, null]} ')));`,
};

let cwd;
const command = (...args) => ["node_modules/.bin/anagram", ...args];
const read = (path) => readFileSync(join(cwd, path), "utf8");

test.before(() => {
  if (NODES.length === 0) return;
  cwd = install([pack()], PROJECT);
  succeed(process.execPath, command("build", CALCULATOR, JSON_GRAMMAR, "-o", "here"), { cwd });
});

test("OTHER_NODES names another release of this Node, and a later Node", () => {
  const versions = NODES.map((node) => succeed(node, ["-p", "process.versions.node"]).trim());
  const others = versions.filter((version) => version !== process.versions.node).map((version) => parseInt(version));
  const own = parseInt(process.versions.node);
  assert.ok(others.includes(own) && others.some((major) => major > own), `it has [${versions}]; see .ci/run`);
});

NODES.forEach((node, index) => {
  const run = (args) => {
    const { status, signal, stdout, stderr } = execute(node, args, { cwd });
    assert.equal([status, signal, stderr], [0, null, ""]);
    return stdout;
  };

  test(`${node} builds the same parsers, and they run`, () => {
    const folder = `there${index}`;
    run(command("build", CALCULATOR, JSON_GRAMMAR, "-o", folder));
    for (const file of ["calculator.c", "calculator.h", "json.ts"])
      assert.ok(read(`${folder}/${file}`) === read(`here/${file}`), file);
    succeed("cc", [`${folder}/calculator.c`, "-o", "calculator", "-lm"], { cwd });
    assert.is(succeed("./calculator", [], { cwd, input: "2 * (17 + 4)\n" }), "42\n");
    writeFileSync(join(cwd, "json.js"), transformSync(read(`${folder}/json.ts`), { loader: "ts" }).code);
    assert.is(run(["parser.js"]), '{"é":[1.5,null]}\n');
  });

  test(`${node} runs the other commands`, () => {
    assert.match(run(command("trace", JSON_GRAMMAR, "--text", "[12]")), 'number "12"');
    assert.is(JSON.parse(run(command("trace", JSON_GRAMMAR, "--text", "[12]", "--json"))).exit, 1);
    for (const args of [command("sample", JSON_GRAMMAR), command("tables", CALCULATOR)])
      assert.is(run(args), succeed(process.execPath, args, { cwd }));
    assert.match(run(command("explore", JSON_GRAMMAR, "-o", "page.html")), "Wrote page.html");
    const { status, stderr } = execute(node, command("check", "faulty.syn"), { cwd });
    assert.equal([status, stderr.split("\n")[0]], [1, "faulty.syn:1:12: error: unexpected 'b'"]);
  });

  test(`${node} imports the library`, () => {
    assert.is(run(["library.js"]), "grammar.c false true a\n");
  });
});

test.run();
