// A grammar of several files in the explorer.
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  append,
  downloads,
  editor,
  expectTexts,
  openTab,
  page,
  pageTest,
  reload,
  replaceText,
} from "../support/explorer-page.js";

const files = {
  "top.syn": 'eof = 0\n[ include "sums.syn" ]\ntop $\n  -> sum, eof\n',
  "sums.syn": "sum\r\n  -> '0-9'\r\n  -> sum, '+', sum\r\n",
};
const SHOWN = "[aria-label=File] [aria-selected=true]";

pageTest("a problem and a link lead into the included file", { files }, async () => {
  await expectTexts(SHOWN, ["top.syn"]);
  await page.getByRole("link", { name: /sums\.syn:3:6/ }).click();
  await expectTexts(SHOWN, ["sums.syn"]);
  await expectTexts(".grammar .pointed", /sum/);
  await openTab("Diagrams");
  await page.getByTitle("Show in the grammar").getByText("top").click();
  await expectTexts(SHOWN, ["top.syn"]);
  await page.goBack();
  await expectTexts(SHOWN, ["sums.syn"]);
});

pageTest("an included file is edited, kept and downloaded", { files }, async () => {
  await openTab("sums.syn", "File");
  await append("[ left {'+'} ]\n");
  await expectTexts(".grammar summary", ["No problems"]);
  assert.is(await reload(), false);
  await expectTexts(".edits:not([hidden])", /^sums\.synEdited/);
  await replaceText("Input", "1+2");
  await openTab("sums.syn", "File");
  const [[name, bytes]] = await downloads("Download this file", 1);
  assert.equal([name, String(bytes)], ["sums.syn", `${files["sums.syn"]}[ left {'+'} ]\r\n`]);

  await editor("Grammar").press("ControlOrMeta+Home");
  await page.keyboard.insertText('[ include "new.syn" ]\n');
  await expectTexts(".problem", /cannot include new\.syn: it is not in this page/);
});

test.run();
