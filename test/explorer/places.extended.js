// The explorer's page keeps the user's place: in the grammar, in the trace, and across links.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  AMBIGUOUS,
  analysed,
  append,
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
import { ROOT } from "../support/tools.js";

const long = { files: { "sums.syn": SUMS + "// filler\n".repeat(200) } };
const NESTED = `${"(".repeat(30)}1${")".repeat(30)}`;

const scrollOf = (selector) => page.locator(selector).evaluate(({ scrollTop }) => scrollTop);
const frames = () =>
  page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));

/** Waits until the worker has answered all that it was asked, and the browser has seen what is under the pointer. */
async function settled() {
  await analysed();
  for (let round = 0; round < 8; round++) await page.workers().at(-1).evaluate("0").then(frames);
}

function isCursorInView() {
  return page.locator(".grammar .cm-scroller").evaluate((scroller) => {
    const [line, view] = [scroller.querySelector(".cm-lineNumbers .cm-activeLineGutter"), scroller].map((each) =>
      each?.getBoundingClientRect(),
    );
    return line !== undefined && line.top >= view.top && line.bottom <= view.bottom;
  });
}

for (const target of [".tree .node", ".active .rule"]) {
  pageTest(`a pointer that rests on ${target} does not scroll the grammar`, long, async () => {
    await replaceText("Input", "1+2");
    await expectTexts(".action", ["Accept"]);
    await settled();
    await page.locator(target).first().hover();
    await append("// more");
    await settled();
    assert.ok(await isCursorInView());
    await page.mouse.move(0, 0);
    await page.locator(target).first().hover();
    await expectSoon(isCursorInView, false);
  });
}

pageTest(
  "in a narrow window, pointing does not scroll the page",
  { ...long, viewport: { width: 400, height: 700 } },
  async () => {
    await replaceText("Input", "1+2");
    await expectTexts(".action", ["Accept"]);
    await settled();
    await page.evaluate(() => scrollTo(0, 1e6));
    const before = await scrollOf("html");
    await page.locator(".tree .node").first().hover();
    await expectTexts(".grammar .pointed", /sum/);
    await settled();
    assert.is(await scrollOf("html"), before);
  },
);

pageTest("the list of problems does not grow over the line being typed", long, async () => {
  await append("a -> ,\nb -> ,\nc -> ,\nd -> ,");
  await expectTexts(".grammar summary", ["4 errors"]);
  await expectSoon(isCursorInView, true);
});

pageTest("an edit keeps the place in the trace, even by way of an error or a shorter parse", long, async () => {
  await replaceText("Input", "(1+2)+3+4");
  await expectTexts(".action", ["Accept"]);
  await press("First step");
  for (let count = 0; count < 6; count++) {
    await press("Next shift");
    await expectTexts(".input .read", ["(1+2)+".slice(0, count + 1)]);
  }
  await press("Step back");
  await expectTexts(".action", ["Reduce sum → term"]);
  await page.locator(".twisty").first().click();
  await expectTexts("[role=treeitem]", ["sum›term"]);
  const [counter] = await page.locator(".counter").allTextContents();
  for (const grammar of [`${SUMS},`, SUMS.replace("'('", "'['"), `first -> 'x'\n${SUMS}`]) {
    await replaceText("Grammar", grammar);
    await settled();
  }
  await expectTexts(".counter", [counter]);
  await expectTexts(".action", ["Reduce sum → term"]);
  await expectTexts("[role=treeitem]", ["sum›term"]);
});

pageTest("an edit leaves the tree and the tables scrolled as they were", long, async () => {
  const mend = async () => {
    await append(",");
    await page.keyboard.press("Backspace");
    await settled();
  };
  await replaceText("Input", NESTED);
  await expectTexts(".action", ["Accept"]);
  for (const [view, selector] of Object.entries({ Trace: ".tree", Tables: ".tables .long-list" })) {
    await openTab(view);
    if (view === "Tables") await openTab("Parameters", "Table");
    await settled();
    await page.locator(selector).evaluate((list) => (list.scrollTop = 200));
    await mend();
    assert.is(await scrollOf(selector), 200, view);
  }
});

async function traceNested() {
  await replaceText("Input", NESTED);
  await expectTexts(".action", ["Accept"]);
  for (let count = 0; count < 31; count++) await page.keyboard.press("ArrowLeft");
  await expectTexts(".input .read", ["(".repeat(30)]);
}

pageTest("each step shows the top of the stack", long, async () => {
  await traceNested();
  const panels = [".stack .content", ".active .content"];
  for (const panel of panels) await page.locator(panel).evaluate((content) => (content.scrollTop = 200));
  await press("Step back");
  await expectSoon(() => Promise.all(panels.map(scrollOf)), [0, 0]);
});

pageTest("each panel is one stop for Tab, and the arrow keys reach its links", long, async () => {
  await traceNested();
  await page.getByRole("slider").focus();
  for (let count = 0; count < 5; count++) await page.keyboard.press("Tab");
  assert.is(await page.locator(":focus").getAttribute("role"), "tree");
  for (const key of ["Shift+Tab", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expectTexts(".expected :focus", ["'('"]);
  await page.keyboard.press("Enter");
  await expectTexts("tr.wanted [data-column=token]", ["'('"]);
});

pageTest("Back and the browser's buttons retrace the links", long, async () => {
  const back = page.getByRole("button", { name: "Back", exact: true });
  const search = page.getByRole("searchbox", { name: "Search this table" });
  await editor("Grammar").press("ControlOrMeta+End");
  await page.locator(".stack .state a").click();
  await expectTexts("tr.wanted [data-column='#']", ["0"]);
  await search.fill("state 2");
  await expectTexts("tbody tr:first-child [data-column='#']", ["2"]);
  await page.getByRole("link", { name: "sum", exact: true }).first().click();
  await expectTexts("tr.wanted [data-column=token]", ["sum"]);
  await expectSoon(async () => (await scrollOf(".grammar .cm-scroller")) < 100, true);
  await page.goBack();
  await expectTexts("tbody tr:first-child [data-column='#'] mark", ["2"]);
  await expectSoon(async () => (await scrollOf(".grammar .cm-scroller")) > 1000, true);
  await back.click();
  await expectTexts("nav [aria-selected=true]", ["Trace"]);
  assert.ok(await back.isDisabled());
  await page.goForward();
  await expectTexts("nav [aria-selected=true]", ["Tables"]);
  assert.is(await search.inputValue(), "state 2");

  await openTab("Diagrams");
  await page.getByRole("searchbox", { name: "Search names" }).fill("top");
  await expectTexts(".cards h2", ["top"]);
  await page.locator(".railroad .box-token").click();
  await expectTexts(".card.wanted h2", ["sum"]);
  await back.click();
  await expectTexts(".cards h2", ["top"]);
});

pageTest("Back returns the input that an example replaced", { files: { "sums.syn": AMBIGUOUS } }, async () => {
  await replaceText("Input", "(7)");
  await openTab("Conflicts");
  await press("Trace this example");
  await expectTexts(".input .cm-content", /^\d\+\d\+\d$/);
  await press("Back");
  await expectTexts("nav [aria-selected=true]", /^Conflicts/);
  await expectTexts(".input .cm-content", ["(7)"]);
});

const REPETITION = { files: { "g.syn": readFileSync(join(ROOT, "test/explain/misreadings/sticky_repetition.syn")) } };

pageTest("input that the parser misreads gets a card, with its cure, and can be traced", REPETITION, async () => {
  await openTab("Conflicts");
  await expectTexts(".card h2", ['the keyword "or" is found inside name']);
  assert.match(await page.locator(".card").textContent(), "[ sticky {'a-z'...} ]");
  await press("Trace this example");
  await expectSoon(() => editor("Input").textContent(), "aor");
});

test.run();
