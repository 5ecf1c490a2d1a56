// The explorer's page, in Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { chromium } from "playwright-core";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, folderWith, generate, succeed } from "../support/tools.js";

const SUMS = `eof = 0
top $
  -> sum, eof
sum
  -> term
  -> sum, '+', term
term
  -> '0-9'
  -> '(', sum, ')'
`;
const AMBIGUOUS = SUMS.replace("sum, '+', term", "sum, '+', sum");

let browser;
let page;

test.before(async () => {
  browser = await chromium.launch({ executablePath: succeed("sh", ["-c", "command -v chromium"]).trim() });
});
test.after(() => browser.close());

/** The first file is the grammar. Any script error, refusal by the page's policy, dialog or request fails the test. */
function pageTest(name, { files, flags = [] }, body) {
  test(name, async () => {
    const cwd = folderWith(files);
    succeed(process.execPath, [CLI, "explore", Object.keys(files)[0], "-o", "page.html", ...flags], { cwd });
    const address = pathToFileURL(join(cwd, "page.html")).href;
    const mishaps = [];
    page = await browser.newPage({ viewport: { width: 1366, height: 720 }, offline: true });
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("console", (message) => mishaps.push(message.text()));
    page.on("dialog", (dialog) => mishaps.push(dialog.message()) && dialog.dismiss());
    page.on(
      "request",
      (request) => request.url() === address || /^blob:/.test(request.url()) || mishaps.push(request.url()),
    );
    try {
      await page.goto(address);
      await analysed();
      await body();
      assert.not.match(await page.locator(".status").textContent(), "Internal error");
      assert.equal(mishaps, []);
    } finally {
      await page.close();
    }
  });
}

const analysed = () => page.waitForSelector("body[aria-busy=false]");
const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
const openTab = (name, list = "View") => page.getByRole("tablist", { name: list }).getByRole("tab", { name }).click();
const editor = (name) => page.getByRole("textbox", { name, exact: true });

/** Waits until the elements that match have these texts, or a text that the pattern finds. */
async function expectTexts(selector, expected) {
  const isPattern = expected instanceof RegExp;
  let texts;
  for (let attempt = 0; attempt < 300; attempt++, await setTimeout(50)) {
    texts = await page.locator(selector).allTextContents();
    if (isPattern ? expected.test(texts.join("\n")) : isDeepStrictEqual(texts, expected)) return;
  }
  assert.unreachable(`${selector} holds ${JSON.stringify(texts).slice(0, 500)}, and not ${expected}`);
}

async function replaceText(name, text) {
  await editor(name).press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

async function append(text) {
  await editor("Grammar").press("ControlOrMeta+End");
  await page.keyboard.insertText(text);
  await analysed();
}

/** Gives [name, bytes] for each file. */
async function downloads(button, count) {
  const found = [];
  const all = page.waitForEvent("download", (download) => found.push(download) === count);
  await press(button);
  await all;
  return Promise.all(
    found.map(async (download) => [download.suggestedFilename(), readFileSync(await download.path())]),
  );
}

const sums = { files: { "sums.syn": SUMS } };

pageTest("an edit is analysed, and the input traced again", sums, async () => {
  await replaceText("Input", "1+x");
  await expectTexts(".verdict", /^Rejected1:3: /);
  await append("  -> 'x',,");
  await expectTexts(".problem .where", ["10:10"]);
  await expectTexts(".grammar .cm-lintRange-error", [","]);
  assert.ok(await page.getByRole("button", { name: "Download parser" }).isDisabled());
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Backspace");
  await expectTexts(".verdict", ["Accepted"]);
  await expectTexts(".grammar summary", ["No problems"]);
  await expectTexts(".grammar .syntax-character", ["0", "'+'", "'0-9'", "'('", "')'", "'x'"]);
});

pageTest("an edit cancels the work in progress", sums, async () => {
  const stopped = page.workers()[0].waitForEvent("close");
  // Both in one task, so that the worker cannot have answered in between.
  await editor("Grammar").evaluate((content) => {
    [...document.querySelectorAll("button")].find((button) => button.textContent === "Sample").click();
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "term -> 'x'\n");
    content.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  await stopped;
  await analysed();
  await editor("Input").pressSequentially("x");
  await expectTexts(".input .cm-content", ["x"]);
  await expectTexts(".verdict", ["Accepted"]);
});

pageTest("a trace can be stepped, clicked and pointed at", sums, async () => {
  await replaceText("Input", "1+(2)");
  await expectTexts(".action", ["Accept"]);
  await page.locator(".tree .node", { hasText: "term" }).nth(1).hover();
  await expectTexts(".input .pointed", ["(2)"]);
  await expectTexts(".grammar .pointed", ["'(', sum, ')'"]);

  await press("First step");
  await expectTexts(".expected a", ["'0-9'", "'('"]);
  for (let count = 0; count < 3; count++) await press("Step forward");
  await expectTexts(".action", ["Reduce sum → term"]);
  await press("Next shift");
  await expectTexts(".stack .token", ["'+'", "sum", "start"]);
  await expectTexts(".active .rule:not(.enclosing)", ["sum → sum, '+' • term"]);
  await expectTexts(".input .read", ["1+"]);
  await page.getByRole("slider").press("ArrowLeft");
  await expectTexts(".stack .token", ["sum", "start"]);

  const { x, y, width, height } = await page.locator(".input .read").boundingBox();
  await page.mouse.click(x + 3 * width, y + height / 2);
  await expectTexts(".input .read", ["1+("]);
  await expectTexts(".active .rule", ["term → '(' • sum, ')'", "sum → sum, '+' • term"]);
  await press("Sample");
  await expectTexts(".action", ["Accept"]);
  assert.is.not(await editor("Input").textContent(), "1+(2)");
});

pageTest("a conflict shows two derivations, and its example", { files: { "sums.syn": AMBIGUOUS } }, async () => {
  await openTab("Conflicts");
  await expectTexts(".reading figcaption strong", ["shift '+'", "reduce to sum"]);
  const [left, right] = await Promise.all([0, 1].map((index) => page.locator(".reading").nth(index).boundingBox()));
  assert.ok(left.y === right.y && left.x + left.width <= right.x);
  await expectTexts(".competing > .bar", ["sum", "sum"]);
  await expectTexts(".example code", /^\d\+\d•\+\d$/);
  await press("Trace this example");
  await expectTexts(".input .cm-content", /^\d\+\d\+\d$/);
  await expectTexts(".input .read", /^\d\+\d$/);
  await expectTexts(".active .rule:not(.enclosing)", ["sum → sum • '+', sum", "sum → sum, '+', sum •"]);
});

const chain = Array.from({ length: 400 }, (_, at) => `name ${at} -> "k${at};", name ${(at + 1) % 400}?\n`);
const many = { files: { "many.syn": `top $ -> name 0\n${chain.join("")}` } };

pageTest("long lists are drawn as needed, searched, and linked", many, async () => {
  await openTab("Tables");
  await openTab("Rules", "Table");
  await expectTexts("th", ["#", "rule", "notes", "line"]);
  const drawn = await page.locator("tbody tr").count();
  assert.ok(drawn < 200);
  await page.locator("tbody tr").last().scrollIntoViewIfNeeded();
  await page.locator("tbody tr").nth(drawn).waitFor();
  await page.getByRole("searchbox", { name: "Search this table" }).fill("k350;");
  await expectTexts("td[data-column=rule]", ['name 350 → "k350;", name 351?']);
  await page.getByRole("link", { name: "name 350" }).click();
  await expectTexts("tr.wanted [data-column=token]", ["name 350"]);
  await expectTexts(".grammar .cm-line:has(.pointed)", ['name 350 -> "k350;", name 351?']);

  await openTab("Diagrams");
  await page.getByRole("searchbox", { name: "Search names" }).fill("name 300");
  await expectTexts(".railroad text", ['"k300;"', "name 301"]);
  await page.locator(".railroad .box-token").press("Enter");
  await expectTexts(".card.wanted h2", ["name 301"]);
});

const OLD = Buffer.from(`// caf\xe9\n${SUMS}{ /* d\xe9j\xe0 */ }\n`.replaceAll("\n", "\r\n"), "latin1");
const CONFIGURATION = "parser name = adder\n";
const old = { files: { "old.syn": OLD, "AnaGram.cfg": CONFIGURATION }, flags: ["--set", "pointer input"] };

pageTest("downloads keep the settings and the encoding", old, async () => {
  await append("// à\n");
  const edited = Buffer.concat([OLD, Buffer.from("// \xe0\r\n", "latin1")]);
  const [[name, bytes]] = await downloads("Download grammar", 1);
  assert.ok(name === "old.syn" && bytes.equals(edited));
  const configuration = [{ file: "AnaGram.cfg", content: CONFIGURATION }];
  const expected = generate(edited, { file: "old.syn", set: ["pointer input"], configuration });
  const files = new Map(await downloads("Download parser", 2));
  for (const { path, bytes } of expected) assert.ok(files.get(path).equals(bytes), path);
  assert.match(files.get("old.c").toString("latin1"), /d\xe9j\xe0/);
});

const faulty = { files: { "bad.syn": "top $ -> 'a' = `\n${1}`;\nnext -> )\n" }, flags: ["--language", "typescript"] };

pageTest("a grammar with errors opens, in its language", faulty, async () => {
  await expectTexts(".problem .where", ["3:9"]);
  await expectTexts(".trace .notice strong", ["The grammar has errors"]);
  await openTab("Diagrams");
  await expectTexts(".railroad text", ["'a'"]);
});

const HOSTILE = "</script><!--<script><img src=x onerror=alert(1)>$&\u2028";
const HOSTILE_GRAMMAR = `[language = typescript] // ${HOSTILE}\ntop $ -> many, -1\nmany -> "${HOSTILE}" | many, many\n`;
const hostile = {
  files: { "<img src=x onerror=alert(2)>\u2028$'.syn": HOSTILE_GRAMMAR },
  flags: ["--set", `line numbers path = "${HOSTILE}"`],
};

pageTest("hostile strings stay text", hostile, async () => {
  const shown = /<\/script><!--<script><img src=x onerror=alert/;
  await expectTexts("h1", ["<img src=x onerror=alert(2)>\\u2028$'.syn"]);
  await replaceText("Input", HOSTILE);
  await expectTexts(".verdict", ["Accepted"]);
  await expectTexts(".tree", shown);
  await openTab("Conflicts");
  await expectTexts(".reading", shown);
  await openTab("Diagrams");
  await expectTexts(".railroad title", shown);
  await openTab("Tables");
  for (const [table, column] of Object.entries({ Keywords: "keyword", States: "actions", Parameters: "value" })) {
    await openTab(table, "Table");
    await expectTexts(`td[data-column=${column}]`, shown);
  }
  assert.is(await page.locator("img:not(.cm-widgetBuffer)").count(), 0);
  assert.is(await page.locator("script").count(), 2);
  const [[, bytes]] = await downloads("Download grammar", 1);
  assert.is(bytes.toString(), HOSTILE_GRAMMAR);
  const policy = await page.locator("meta[http-equiv]").getAttribute("content");
  assert.match(policy, /^default-src 'none'; script-src 'sha256-[^ ]+';/);
});

test.run();
