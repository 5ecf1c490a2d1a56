// Every flag of the first release's command line.
import { spawn } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folderWith } from "../support/tools.js";
import { assertCalls } from "./calls.js";
import { callOf, LIST, run } from "./product.js";

const WARNINGS =
  `compile-command conflict cyclic-token dangling-comma dos-path empty-set eof-loop keyword-anomaly legacy-encoding
  name-clash never-ending-token never-reduced no-effect no-white-space-after parameters-without-procedure parser-name reversed-range
  type-mismatch undefined-name unknown-parameter unreachable-token unused-token`.split(/\s+/);

test("the flags of every command", () => {
  assertCalls({
    "anagram list --language typescript": { wrote: "list.ts" },
    "anagram check list --engine tables --json": { json: [{ summary: { engine: "tables" } }] },
    "anagram check list --engine=auto --language=c": {
      stdout: /^list\.syn: 11 tokens, 9 rules, 5 states; no conflicts; engine: direct$/m,
    },
    [`anagram list --set 'parser file name = "a.c"' --set 'header file name = "b.h"'`]: { wrote: "a.c b.h" },
    "anagram spare": { wrote: "spare.c spare.h", stderr: /^spare\.syn:4:1: warning: / },
    "anagram check spare --strict": { status: 1 },
    [`anagram check spare --strict --ignore ${WARNINGS.join(" --ignore ")}`]: { stderr: /^$/ },
    "anagram --version": { stdout: /^\d+\.\d+\.\d+\n$/ },
    "anagram -h": { stdout: /anagram explore/ },
    "anagram help sample": { stdout: /--seed/ },
    "anagram trace --help": { stdout: /--choose/ },
  });
});

test("wrong calls", () => {
  const calls = [
    "",
    "bogus",
    "check",
    "list --bogus",
    "list --engine bogus",
    "list --ignore bogus",
    "list --set 'tab spacing = wide'",
    "tables list bogus",
    "trace list missing.txt",
    "sample list --count many",
  ];
  assertCalls(Object.fromEntries(calls.map((call) => [`anagram ${call}`, { status: 2 }])));
});

test("build", () => {
  assertCalls({
    "anagram list.syn DOS --output a/b": { wrote: "a/b/DOS.c a/b/DOS.h a/b/list.c a/b/list.h" },
    "anagram build -- -odd.syn": { wrote: "-odd.c -odd.h" },
    "anagram sub/list": { status: 1 },
    "anagram sub/list --allow-outside": { wrote: "outer.h sub/list.c" },
  });
});

test("grammars with the names of newer commands", () => {
  assertCalls({
    "anagram lsp": { wrote: "lsp.c lsp.h" },
    "anagram test.syn init.syn": { wrote: "init.c init.h test.c test.h" },
    "anagram init list --language typescript": { wrote: "init.ts list.ts" },
    "anagram -o out test": { wrote: "out/test.c out/test.h" },
    "anagram -b test lsp": { wrote: "lsp.c lsp.h test.c test.h" },
    "anagram check test": { stdout: /^test\.syn: / },
  });
});

test("tables, trace, sample and explore", () => {
  const step = { action: "shift", text: "'x'", stack: ["'x'"], depth: 1, offset: 1 };
  assertCalls({
    "anagram tables list keywords --json": {
      json: [{ keywords: [{ token: Number, label: '"none"', reserved: false, line: 3 }] }],
    },
    "anagram tables list --json": {
      json: [
        {
          tokens: Array,
          rules: Array,
          states: Array,
          sets: Array,
          partition: Array,
          keywords: Array,
          conflicts: [],
          resolved: [],
          anomalies: [],
          parameters: Array,
        },
      ],
    },
    "anagram tables list rules": { stdout: /item -> "none"/ },
    "anagram trace list": { status: 1, stderr: /^<stdin>:1:3: error: Missing item/ },
    [`anagram trace list --tokens --text '"none"'`]: { stdout: /^list/ },
    "anagram trace choice --text x? --choose even odd --steps --json": {
      json: [{ exit: 1, steps: [step, {}, {}, {}, { action: "accept" }] }],
    },
    "anagram sample list": { stdout: /^([\d,none]+\n){10}$/ },
    "anagram sample list --token item --count 20 --seed 7": { stdout: /^((\d|none)\n){20}$/ },
    "anagram sample choice --tokens --count 1": { stdout: /^'x' '!'\n$/ },
    "anagram explore wrong": { wrote: "wrong.html" },
    "anagram explore wrong --strict --output page.html": { status: 1, wrote: "page.html" },
    "anagram explore list -o page.html": { wrote: "page.html" },
  });
});

test("FORCE_COLOR and NO_COLOR", () => {
  const cwd = folderWith({ "wrong.syn": "bits $ -> '01'" });
  const coloured = (env) => run("anagram check wrong", { cwd, env }).stderr.includes("\x1b[");
  assert.equal([{}, { FORCE_COLOR: "1" }, { NO_COLOR: "1" }].map(coloured), [false, true, false]);
});

test("--watch builds again when AnaGram.cfg changes", async () => {
  const cwd = folderWith({ "list.syn": LIST, "AnaGram.cfg": "" });
  const appears = async (name) => {
    for (let tries = 0; tries < 600 && !existsSync(join(cwd, name)); tries++) await setTimeout(100);
    assert.ok(existsSync(join(cwd, name)), name);
  };
  const child = spawn(process.execPath, callOf("anagram build list --watch"), { cwd, stdio: "ignore" });
  try {
    await appears("list.c");
    writeFileSync(join(cwd, "AnaGram.cfg"), "language = typescript\n");
    await appears("list.ts");
  } finally {
    child.kill();
  }
});

test("test.syn can be the first of several grammars", () => {
  assertCalls({ "agcl test list": { wrote: "list.c list.h test.c test.h" } });
});

test.run();
