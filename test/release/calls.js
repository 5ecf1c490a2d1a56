import { readdirSync } from "node:fs";
import { folderWith } from "../support/tools.js";
import { assertKept, CHOICE, LIST, run } from "./product.js";

const FILES = {
  ...Object.fromEntries(["list", "test", "init", "lsp", "-odd", "sub/list"].map((name) => [`${name}.syn`, LIST])),
  "DOS.SYN": LIST,
  "choice.syn": CHOICE,
  "spare.syn": `${LIST}spare -> 'x'\n`,
  "wrong.syn": "bits $ -> '01'\n",
  "sub/anagram.CFG": 'header file name = "../outer.h"\n',
  "input.txt": "1,2",
};

/**
 * Runs each line in a new folder, with "1,," on standard input. Its outcome has the exit `status`, the files that it
 * `wrote`, the lines of its output as `json`, and patterns for `stdout` and `stderr`. By default it succeeds and writes none.
 */
export function assertCalls(calls) {
  for (const [line, outcome] of Object.entries(calls)) {
    const cwd = folderWith(FILES);
    const result = run(line, { cwd, input: "1,," });
    const actual = {
      status: result.status,
      wrote: readdirSync(cwd, { recursive: true })
        .filter((name) => name.includes(".") && !(name in FILES))
        .sort()
        .join(" "),
      json: outcome.json && result.stdout.match(/.+/g)?.map((text) => JSON.parse(text)),
    };
    const expected = { status: 0, wrote: "", ...outcome };
    for (const stream of ["stdout", "stderr"].filter((stream) => stream in outcome)) {
      expected[stream] = String(outcome[stream]);
      actual[stream] = outcome[stream].test(result[stream]) ? expected[stream] : result[stream];
    }
    assertKept(actual, expected, `${line}\n${result.stderr}`);
  }
}
