// What the explorer's page keeps in the browser.
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  analysed,
  append,
  editor,
  expectSoon,
  expectTexts,
  explore,
  page,
  pageTest,
  press,
  reload,
  replaceText,
  SUMS,
  visit,
} from "../support/explorer-page.js";

const sums = { files: { "sums.syn": SUMS } };
const NEWER = `// newer\n${SUMS}`;

const expectGrammar = (text) => expectTexts(".grammar .cm-line", text.split("\n"));
const expectBadge = (...texts) => expectTexts(".edits:visible .badge", texts);

pageTest(
  "edits outlast a refused download and a reload, and can be discarded",
  { ...sums, acceptDownloads: false },
  async () => {
    await expectBadge();
    await append("// mine");
    await press("Download grammar");
    assert.not.ok(await reload());
    await expectGrammar(`${SUMS}// mine`);
    await expectBadge("Edited");
    await press("Discard edits");
    await expectBadge();
    await page.keyboard.press("ControlOrMeta+z");
    await expectGrammar(`${SUMS}// mine`);
    await press("Discard edits");
    await reload();
    await expectGrammar(SUMS);
    await expectTexts(".offers p", []);
  },
);

pageTest(
  "the trace's input and settings, and the theme, outlast a reload",
  { files: { "two.syn": "top $ -> one, '1' | two, '2'\none, two -> 'x' = choose();\n" } },
  async () => {
    await replaceText("Input", "'x' '2'");
    await page.getByRole("checkbox", { name: "Token names" }).check();
    await page.getByRole("textbox", { name: "Reduction choices" }).fill("two");
    await press("Switch between light and dark");
    await reload();
    await expectTexts(".input .cm-content", ["'x' '2'"]);
    await expectTexts(".verdict", ["Accepted"]);
    assert.is(await page.locator("html").getAttribute("data-theme"), "dark");
  },
);

pageTest("a draft of an older file is offered, and never opened unasked", sums, async () => {
  await append("// old draft");
  explore({ "sums.syn": NEWER });
  await reload();
  await expectGrammar(NEWER);
  await expectBadge();
  await expectTexts(".offers p", /another version of this file\.$/);
  await append("// new draft");
  await reload();
  await expectGrammar(`${NEWER}// new draft`);
  await press("Open draft");
  await expectGrammar(`${SUMS}// old draft`);
  await expectBadge("Edited");
  await press("Open draft");
  await expectGrammar(`${NEWER}// new draft`);
  await press("Discard draft");
  await reload();
  await expectGrammar(`${NEWER}// new draft`);
  await expectTexts(".offers p", []);
});

pageTest("a draft is forgotten once it has become the file", sums, async () => {
  await append("// mine");
  await expectBadge("Edited");
  explore({ "sums.syn": `${SUMS}// mine` });
  await reload();
  await expectBadge();
  await expectTexts(".offers p", []);
  assert.is(await page.evaluate(() => localStorage.length), 0);
});

pageTest("another grammar's page shows neither the draft nor the input", sums, async () => {
  await append("// mine");
  await replaceText("Input", "1+2");
  await expectBadge("Edited");
  for (const address of [explore({ "sums.syn": SUMS }, [], "other.html"), explore({ "other.syn": SUMS })]) {
    await visit(address);
    await expectGrammar(SUMS);
    await expectTexts(".offers p, .input .cm-line:not(:has(.cm-placeholder))", []);
  }
});

pageTest("two tabs keep a draft each", sums, async () => {
  const first = page;
  await visit(first.url());
  await first.getByRole("textbox", { name: "Grammar" }).pressSequentially("// first\n");
  await expectSoon(() => page.evaluate(() => Object.values(localStorage)), /\/\/ first\\n/);
  await append("// second");
  await first.close();
  await reload();
  await expectGrammar(`${SUMS}// second`);
  await press("Open draft");
  await expectGrammar(`// first\n${SUMS}`);
});

function refuseStorage() {
  Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("refused", "SecurityError");
    },
  });
}

function fillStorage() {
  for (let size = 1 << 23; size >= 1; size /= 2) {
    try {
      localStorage.setItem(`filler ${size}`, "x".repeat(size));
    } catch {
      // A smaller one may still fit.
    }
  }
}

for (const [fault, prepare] of Object.entries({ refused: refuseStorage, full: fillStorage })) {
  pageTest(
    `where storage is ${fault}, the page works, and warns before edits are lost`,
    { ...sums, prepare, acceptDownloads: false },
    async () => {
      await replaceText("Input", "1+2");
      await press("Switch between light and dark");
      await expectTexts(".verdict", ["Accepted"]);
      assert.not.ok(await reload());
      await append("// mine");
      await press("Download grammar");
      assert.ok(await reload());
      await append("// mine");
      await expectBadge("Edited, not kept");
    },
  );
}

pageTest("stored values that are damaged are ignored", sums, async () => {
  for (const junk of ["{", "null", '{"text": 1}']) {
    await append("// mine");
    await editor("Input").pressSequentially("1");
    await analysed();
    await expectBadge("Edited");
    await page.evaluate((junk) => Object.keys(localStorage).forEach((key) => localStorage.setItem(key, junk)), junk);
    assert.ok(await reload());
    await expectGrammar(SUMS);
  }
});

test.run();
