// The first release's commands, exit codes and JSON. The rest of its flags are in command-line.extended.js.
import { test } from "uvu";
import { assertCalls } from "./calls.js";

test("each spelling of build works, even for a grammar with the name of a newer command", () => {
  assertCalls({
    "anagram build list.syn": { wrote: "list.c list.h" },
    "anagram -b lsp.syn -o out": { wrote: "out/lsp.c out/lsp.h" },
    "agcl test": { wrote: "test.c test.h" },
    "anagram init": { wrote: "init.c init.h" },
  });
});

test("the exit status tells a faulty grammar from a wrong call", () => {
  assertCalls({
    "anagram build list wrong": { status: 1, stderr: /^wrong\.syn:1:11: error: / },
    "anagram build missing.syn": { status: 2 },
  });
});

test("JSON keeps its fields", () => {
  const summary = {
    tokens: 11,
    rules: 9,
    states: 5,
    conflicts: 0,
    resolvedConflicts: 0,
    keywordAnomalies: 0,
    engine: "direct",
  };
  assertCalls({
    "anagram check list wrong --json": {
      status: 1,
      json: [
        { diagnostics: [], summary },
        { diagnostics: [{ severity: "error", code: "invalid-character", file: "wrong.syn", line: 1, column: 11 }] },
      ],
    },
    "anagram trace list input.txt --text 1,,2 --coverage --json": {
      status: 1,
      json: [
        { procedures: [[2, 1, 5]], errors: [], exit: 1 },
        { procedures: [], errors: [[1, 3, "Missing item"]], exit: 2 },
        { coverage: { rules: 4, unused: [{ rule: Number, text: 'item -> "none"', line: 3 }] } },
      ],
    },
    "anagram sample choice --count 1 --json": { json: ["x!"] },
  });
});

test.run();
