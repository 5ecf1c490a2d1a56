// Drives the explorer's page in Chromium.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, folderWith, succeed, which } from "./tools.js";

export const SUMS = `eof = 0
top $
  -> sum, eof
sum
  -> term
  -> sum, '+', term
term
  -> '0-9'
  -> '(', sum, ')'
`;
export const AMBIGUOUS = SUMS.replace("sum, '+', term", "sum, '+', sum");

let browser, context, folder, mishaps, dialogs;
export let page;

test.before(async () => {
  browser = await chromium.launch({ executablePath: which("chromium") });
});
test.after(() => browser.close());

/** Writes the page of the first file, in `folder`, and gives its address. */
export function explore(files, flags = [], name = "page.html") {
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  succeed(process.execPath, [CLI, "explore", Object.keys(files)[0], "-o", name, ...flags], { cwd: folder });
  return pathToFileURL(join(folder, name)).href;
}

/** Opens a page in a new tab of the same browser, and makes that `page`. */
export async function visit(address) {
  page = await context.newPage();
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => mishaps.push(message.text()));
  page.on("dialog", (dialog) => dialogs.push(dialog.type()) && dialog.accept());
  page.on(
    "request",
    (request) => request.url() === address || /^blob:/.test(request.url()) || mishaps.push(request.url()),
  );
  await page.goto(address);
  await analysed();
  return page;
}

/**
 * The first file is the grammar. `prepare` runs in each page before its own script. Any script error, refusal by the
 * page's policy, dialog or request fails the test.
 */
export function pageTest(name, { files, flags, prepare, ...options }, body) {
  test(name, async () => {
    [folder, mishaps, dialogs] = [folderWith(), [], []];
    context = await browser.newContext({ viewport: { width: 1366, height: 720 }, offline: true, ...options });
    try {
      if (prepare) await context.addInitScript(prepare);
      await visit(explore(files, flags));
      await body();
      assert.not.match(await page.locator(".status").textContent(), "Internal error");
      assert.equal([...mishaps, ...dialogs], []);
    } finally {
      await context.close();
    }
  });
}

/** Gives whether the page warned that something would be lost. */
export async function reload() {
  await page.reload();
  await analysed();
  return dialogs.splice(0).includes("beforeunload");
}

export const analysed = () => page.waitForSelector("body[aria-busy=false]");
export const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
export const openTab = (name, list = "View") =>
  page.getByRole("tablist", { name: list }).getByRole("tab", { name }).click();
export const editor = (name) => page.getByRole("textbox", { name, exact: true });

/** Waits until `read` gives this value, or texts in which this pattern is found. */
export async function expectSoon(read, expected) {
  let actual;
  for (let attempt = 0; attempt < 300; attempt++, await setTimeout(50)) {
    actual = await read();
    if (expected instanceof RegExp ? expected.test(actual.join("\n")) : isDeepStrictEqual(actual, expected)) return;
  }
  assert.unreachable(`found ${JSON.stringify(actual).slice(0, 500)}, and not ${expected}`);
}

export const expectTexts = (selector, expected) => expectSoon(() => page.locator(selector).allTextContents(), expected);

export async function replaceText(name, text) {
  await editor(name).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function append(text) {
  await editor("Grammar").press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
  await analysed();
}

/** Gives [name, bytes] for each file. */
export async function downloads(button, count) {
  const found = [];
  const all = page.waitForEvent("download", (download) => found.push(download) === count);
  await press(button);
  await all;
  return Promise.all(
    found.map(async (download) => [download.suggestedFilename(), readFileSync(await download.path())]),
  );
}
