// The package as someone outside the checkout gets it, and what they go on to do with it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { transformSync } from "esbuild";
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { followPage } from "../support/manual.js";
import { env, install, pack } from "../support/packing.js";
import { generate, ROOT, succeed, which } from "../support/tools.js";

const PROJECT = {
  "package.json": '{ "private": true, "type": "module" }',
  "one.syn": "(int) grammar -> 'a' = 1;\n",
  "two.syn": "[ language = typescript ]\n(number) grammar -> 'b' = 2;\n",
  "use.ts": `
    import { build, check, trace, type Diagnostic, type GeneratedFile } from "anagram";
    const files: readonly GeneratedFile[] = build("grammar -> 'a'", { language: "typescript" }).files;
    const diagnostics: readonly Diagnostic[] = check("grammar -> 'a").diagnostics;
    const accepted: boolean | undefined = trace("grammar -> 'a'", "a").traces[0]?.accepted;
    // @ts-expect-error
    export const wrong = () => build("", { language: "cobol" });
    console.log(files[0]?.path, diagnostics[0]?.severity, accepted);`,
};

function checkInstallation(source) {
  const cwd = install([source], PROJECT);

  const shipped = readdirSync(join(cwd, "node_modules/anagram"), { recursive: true });
  for (const file of ["dist/cli.cjs", "dist/index.js", "README.md"]) assert.ok(shipped.includes(file), file);
  assert.equal(
    shipped.filter((file) => /^(test|src|stage\d|bootstrap)\b|\.test\./.test(file)),
    [],
  );

  // With --no, npx never fetches a package of the same name.
  const npx = (...args) => succeed("npx", ["--no", "--", ...args], { cwd, env });
  npx("anagram", "build", "two.syn");
  npx("agcl", "one.syn");
  npx("anagram", "explore", "one.syn");
  for (const file of ["one.c", "one.h", "one.html", "two.ts"]) assert.ok(existsSync(join(cwd, file)), file);

  const tsc = [join(ROOT, "node_modules/typescript/bin/tsc"), "use.ts", "two.ts", "--strict", "--target", "es2022"];
  succeed(process.execPath, [...tsc, "--module", "esnext", "--moduleResolution", "bundler", "--noEmit"], { cwd });
  succeed(process.execPath, [...tsc, "--module", "nodenext"], { cwd });
  assert.is(succeed(process.execPath, ["use.js"], { cwd }), "grammar.ts error true\n");
}

test("installed from npm pack's tarball", () => {
  checkInstallation(pack());
});

test("installed from a git URL", () => {
  const head = succeed("git", ["rev-parse", "HEAD"], { cwd: ROOT }).trim();
  checkInstallation(`git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}#${head}`);
});

test("the recipes for Make, CMake and npm scripts", () => {
  assert.is(followPage("docs/command-line.md", { extended: true }), 4);
});

test("a generated parser runs in a browser", async () => {
  const [{ text }] = generate(readFileSync(join(ROOT, "test/release/grammars/json.syn")));
  const browser = await chromium.launch({ executablePath: which("chromium") });
  try {
    const page = await browser.newPage();
    const outcome = await page.evaluate(
      async (code) => {
        const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
        const { parse, tryParse, createParser } = await import(url);
        const parser = createParser();
        for (const chunk of ["[tr", "ue]"]) parser.push(chunk);
        return [parse('{"é": [1.5, null]}'), parser.end(), tryParse("[1,]").errors[0].column];
      },
      transformSync(text, { loader: "ts" }).code,
    );
    assert.equal(outcome, [{ é: [1.5, null] }, [true], 4]);
  } finally {
    await browser.close();
  }
});

test.run();
