// The server and the extension in real editors, from the tarball.
import { spawn } from "node:child_process";
import { on } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { withEditor } from "../support/language-client.js";
import { blocksOf } from "../support/manual.js";
import { env, install, pack } from "../support/packing.js";
import { execute, folderWith, ROOT, succeed, which } from "../support/tools.js";

const FILES = {
  "package.json": "{}",
  "top.syn": `[ include "numbers.syn" ]\nsum $\n  -> whole number\n  -> sum, '+', sum\n`,
  "numbers.syn": "[ scan {whole number} ]\n\nwhole number -> '0-9'...\n",
};

const tarball = pack();
const withPath = (folder) => ({ ...env, PATH: folder + delimiter + env.PATH });

test("the installed command serves, and no other command needs the server's files", async () => {
  const cwd = install([tarball], FILES);
  const command = [join(cwd, "node_modules/.bin/anagram")];
  const work = async (editor) => (editor.open("top.syn"), editor.shows("top.syn", ["4 conflict"]));
  await withEditor(cwd, work, { command });

  const dist = join(cwd, "node_modules/anagram/dist");
  assert.not.match(readFileSync(join(dist, "cli.cjs"), "utf8"), "textDocument/");
  for (const file of ["language-server.cjs", "analysis-worker.cjs"]) rmSync(join(dist, file));
  for (const word of ["build", "check", "tables", "explore"]) succeed(command[0], [word, "top.syn"], { cwd });
  assert.is(execute(command[0], ["lsp", "--stdio"], { cwd }).status, 2);
});

test("Neovim, set up as the manual says, shows a conflict, fixes it, finds a definition and renames", () => {
  const { text } = blocksOf("docs/editors.md").find(({ file }) => file === "init.lua");
  const cwd = install([tarball], { ...FILES, "init.lua": text });
  const words = ["--headless", "--clean", "-n", "-u", join(ROOT, "test/language-server/neovim.lua"), "-c", "lua Run()"];
  const seen = succeed("nvim", words, { cwd, env: { ...withPath(join(cwd, "node_modules/.bin")), HOME: cwd } });
  assert.equal(JSON.parse(seen), { diagnostic: [4, "conflict"], definition: ["numbers.syn", 3] });
  assert.match(readFileSync(join(cwd, "top.syn"), "utf8"), /-> plain count\n[^]*left \{'\+'\}/);
  assert.is(
    readFileSync(join(cwd, "numbers.syn"), "utf8"),
    FILES["numbers.syn"].replaceAll("whole number", "plain count"),
  );
});

/** Runs `work` on a page that shows VS Code with the extension, and with top.syn of this folder open. */
async function inVsCode(vsix, folder, work) {
  const settings = { "workbench.startupEditor": "none", "chat.disableAIFeatures": true };
  const home = folderWith({ "User/settings.json": JSON.stringify(settings) });
  const command = which("code-server");
  // It needs the Node that was installed with it, and is given no gallery, so that it asks no other host.
  const options = { env: { ...withPath(dirname(command)), HOME: home, EXTENSIONS_GALLERY: "{}" } };
  const places = ["--user-data-dir", home, "--extensions-dir", join(home, "extensions")];
  succeed(command, [...places, "--install-extension", vsix], options);
  const offline = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
  const server = spawn(command, [...places, ...offline, "--auth", "none", "--bind-addr", "127.0.0.1:0"], options);
  const browser = await chromium.launch({ executablePath: which("chromium") });
  try {
    let address;
    for await (const [line] of on(createInterface(server.stdout), "line", { close: ["close"] }))
      if ((address = /http:\/\/[\d.:]+/.exec(line)?.[0])) break;
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    await page.goto(`${address}/?${new URLSearchParams({ folder })}`);
    await page.getByRole("treeitem", { name: "top.syn" }).dblclick();
    await work(page);
  } finally {
    await browser.close();
    // The command may be a script. What that has started is ended by the test runner, and must not hold this file up.
    server.kill();
    for (const stream of server.stdio) stream.destroy();
  }
}

test("the extension is packed by one script, and works in VS Code with its own server", async () => {
  const installed = join(install([tarball], FILES), "node_modules/anagram");
  succeed("npm", ["run", "vsix"], { cwd: installed, env });
  await inVsCode(join(installed, "anagram.vsix"), folderWith(FILES), async (page) => {
    const lines = page.locator(".view-line");
    await page.locator(".squiggly-warning").waitFor();
    // Only highlighting makes a word an element of its own.
    await lines.getByText(/^include$/).waitFor();

    await lines.filter({ hasText: "'+'" }).click();
    await page.keyboard.press("Control+/");
    await lines.filter({ hasText: /\/\/\s->\ssum/ }).waitFor();
    await page.locator(".squiggly-warning").waitFor({ state: "detached" });

    await lines.getByText(/whole\snumber/).click();
    await page.keyboard.press("F12");
    await lines.filter({ hasText: "'0-9'" }).waitFor();
  });
});

test.run();
