// The explorer's page, in Chromium.
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  AMBIGUOUS,
  analysed,
  append,
  downloads,
  editor,
  expectSoon,
  expectTexts,
  openTab,
  page,
  pageTest,
  press,
  replaceText,
  SUMS,
} from "../support/explorer-page.js";
import { generate } from "../support/tools.js";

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

const WORDS = `[ language = typescript ]
[ scan {word} ]
[ disregard ' ' ]
list $ -> "of", separated(word, ',')
word -> '\\p{L}'...
`;

pageTest("a scan grammar with Unicode properties is traced", { files: { "words.syn": WORDS } }, async () => {
  await replaceText("Input", "of größe, of");
  await expectTexts(".verdict", ["Accepted"]);
  await replaceText("Input", "of größe 1");
  await expectTexts(".verdict", /^Rejected1:10: /);
  await expectTexts(".grammar summary", ["No problems"]);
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
  await expectTexts(".railroad text", ["'a'", "syntax error on line 3"]);
  await expectTexts(".unread", ["The diagrams lack what could not be read on line 3."]);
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

const RECOVERING = SUMS.replace("-> sum, eof", "-> {sum | error}, ';', eof");

pageTest("a syntax error says what was expected", { files: { "sums.syn": RECOVERING } }, async () => {
  await replaceText("Input", "1+;");
  await expectTexts(".verdict .detail", ["expected '0-9' or '('"]);
  await expectTexts(".action", ["Finish, after recovering from 1 syntax error"]);
});

pageTest(
  "a search shows and marks hits in the part of a cell that is left out",
  { files: { "wide.syn": `top $ -> item, 0\n${chain.map((_, at) => `item -> "k${at};", 'x'\n`).join("")}` } },
  async () => {
    const search = page.getByRole("searchbox", { name: "Search this table" });
    await openTab("Tables");
    await search.fill("rule 390");
    await expectTexts("tbody mark", ["390"]);
    await page.locator(".elsewhere").getByRole("link", { name: "Rules" }).click();
    await expectTexts("td[data-column='#'] mark", ["390"]);
    await openTab("States", "Table");
    await search.fill('on "k390;"');
    await expectTexts("tbody mark", ["on ", '"k390;"']);
    await openTab("Diagrams");
    await page.getByRole("searchbox", { name: "Search names" }).fill("TE");
    await expectTexts(".cards mark", ["te"]);
  },
);

const OPERATORS = `top $ -> multiplicative expression of some length, 0
multiplicative expression of some length
  -> '0-9'
${[..."+*/"].map((sign) => `  -> multiplicative expression of some length, '${sign}', multiplicative expression of some length\n`).join("")}`;

for (const width of [1366, 400]) {
  const operators = { files: { "operators.syn": OPERATORS }, viewport: { width, height: 720 } };
  pageTest(`a conflict's card has all its rules and whole labels, ${width} pixels wide`, operators, async () => {
    await openTab("Conflicts");
    await expectTexts(".bar", /expression of some length/);
    const isCut = (each) => each.scrollWidth > each.clientWidth;
    const parts = await page.locator(".bar, .bar *, .conflicts, html").all();
    assert.not.ok((await Promise.all(parts.map((part) => part.evaluate(isCut)))).includes(true));
    await expectTexts(".others .rule", /^[^\n]*'\*'[^\n]*\(line.5\)\n[^\n]*'\/'[^\n]*\(line.6\)$/);
  });
}

/** Gives every report a warning with no card, and hints of two lines. */
function addWarning() {
  const { set } = Object.getOwnPropertyDescriptor(Worker.prototype, "onmessage");
  Object.defineProperty(Worker.prototype, "onmessage", {
    set(handle) {
      set.call(this, (event) => {
        const { diagnostics, details } = event.data.answer ?? {};
        diagnostics?.push({ ...diagnostics[0], message: "other", example: "1+2)3", hint: "one\ntwo" });
        if (details) details.explanations.conflicts[0].cure = "three\nfour";
        handle(event);
      });
    },
  });
}

pageTest(
  "any warning's example can be traced, and hints keep their lines",
  { files: { "sums.syn": AMBIGUOUS }, prepare: addWarning },
  async () => {
    assert.is(await page.locator(".problem .hint").last().innerText(), "one\ntwo");
    await page.getByRole("button", { name: "Trace its example" }).last().click();
    await expectTexts(".input .cm-content", ["1+2)3"]);
    await expectTexts(".action", ["Syntax error at ')'"]);
    await press("Trace its example");
    await expectTexts(".active .rule:not(.enclosing)", ["sum → sum • '+', sum", "sum → sum, '+', sum •"]);
    await openTab("Conflicts");
    assert.is(await page.locator(".card .hint").innerText(), "three\nfour");
  },
);

pageTest(
  "Sample heeds the reduction choices",
  { files: { "two.syn": "top $ -> one, '1' | two, '2'\none, two -> 'x' = choose();\n" } },
  async () => {
    await page.getByRole("textbox", { name: "Reduction choices" }).fill("two");
    await press("Sample");
    await expectTexts(".input .cm-content", ["x2"]);
    await expectTexts(".verdict", ["Accepted"]);
  },
);

pageTest("Ctrl+S downloads with Caps Lock, and with a layout that has no S", sums, async () => {
  const isTaken = (keys) =>
    !dispatchEvent(new KeyboardEvent("keydown", { code: "KeyS", ctrlKey: true, cancelable: true, ...keys }));
  const names = [];
  page.on("download", (download) => names.push(download.suggestedFilename()));
  for (const key of ["s", "S", "ы"]) assert.ok(await page.evaluate(isTaken, { key }), key);
  await expectSoon(() => names, ["sums.syn", "sums.syn", "sums.syn"]);
  // The same key in Dvorak's layout, with AltGr in the Polish one, and with Shift.
  for (const keys of [{ key: "o" }, { key: "ś", altKey: true }, { key: "S", shiftKey: true }])
    assert.not.ok(await page.evaluate(isTaken, keys), keys.key);
});

test.run();
