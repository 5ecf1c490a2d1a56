// Follows a page of the manual as a reader would. What follows a code block's opening fence says what to do with it:
//
//   syn file=calc.syn    save it, whatever the language
//   console              run each line that starts with "$ ", and expect the lines after it; "..." stands for any lines
//   console extended     the same, but only in the extended tests, as it needs more than Node and a compiler
import { chmodSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import * as assert from "uvu/assert";
import { CLI, execute, folderWith, ROOT } from "./tools.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true }).flatMap((file) =>
    file.endsWith(".md") ? `docs/${file}` : [],
  ),
];

export const readPage = (page) => readFileSync(join(ROOT, page), "utf8");

export const CODE_BLOCK = /^```(\w*)(.*)\n([^]*?)^```$/gm;

export function blocksOf(page) {
  return [...readPage(page).matchAll(CODE_BLOCK)].map(([, language, notes, text]) => ({
    language,
    text,
    file: /\bfile=(\S+)/.exec(notes)?.[1],
    extended: /\bextended\b/.test(notes),
  }));
}

/** An empty project that has this checkout installed. */
function createProject() {
  const scripts = { anagram: `exec "${process.execPath}" "${CLI}" "$@"`, npx: 'exec "$@"' };
  const tools = folderWith();
  for (const [name, script] of Object.entries(scripts)) {
    writeFileSync(join(tools, name), `#!/bin/sh\n${script}\n`);
    chmodSync(join(tools, name), 0o755);
  }
  const cwd = folderWith({ "package.json": '{ "type": "module" }' });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/anagram"));
  const PATH = [tools, join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);
  return { cwd, env: { ...process.env, PATH, NO_COLOR: "1", FORCE_COLOR: undefined } };
}

function runCommand(command, expected, project) {
  const { status, stdout } = execute("sh", ["-c", `exec 2>&1; ${command}`], project);
  const parts = expected.split(/^\.\.\.\n/m).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  if (!new RegExp(`^${parts.join("(?:.*\\n)*")}$`).test(stdout)) assert.fixture(stdout, expected, command);
  if (/^(\.\.\.\n)?$/.test(expected)) assert.is(status, 0, `${command}\n${stdout}`);
}

/** Gives the number of commands that it ran. */
export function followPage(page, { extended = false } = {}) {
  const project = createProject();
  let count = 0;
  for (const block of blocksOf(page)) {
    if (block.file) {
      mkdirSync(dirname(join(project.cwd, block.file)), { recursive: true });
      writeFileSync(join(project.cwd, block.file), block.text);
    }
    if (block.language !== "console" || block.extended !== extended) continue;
    for (const [, command, expected] of block.text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      runCommand(command, expected, project);
      count++;
    }
  }
  return count;
}
