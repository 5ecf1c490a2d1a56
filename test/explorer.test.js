// The explore command, and what the page asks of its worker. test/extended/explorer.test.js has the page itself.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { TABLE_NAMES } from "../src/explain/tables.ts";
import { savingLike } from "../stage1/explorer/page/saving.ts";
import { STYLES } from "../stage1/explorer/protocol.ts";
import { createService } from "../stage1/explorer/worker/service.ts";
import { tables, trace } from "../stage1/index.ts";
import { anagram, CLI, folderWith } from "./support/tools.js";

const LISTS = `[ disregard ' '
  lexeme {word} ]
eof = 0
letter = 'a-z' + 128..255
top $ -> item, eof
item -> word:w = f(w /* why */); | '(', item?..., ')' | "NIL"
(int) word -> letter | word, letter
[ sticky {word} ]
`;

function serviceFor(grammar) {
  const service = createService();
  const report = service.analyze({ content: Buffer.from(grammar), options: { file: "test.syn" } });
  return { ...service, report, run: (text, options) => service.trace({ text, tokens: false, choose: [], ...options }) };
}

const textOf = (phrase) => phrase.map((part) => part.text ?? part).join("");

test("the page is the same wherever it is made, and holds no path", () => {
  const pages = [0, 1].map(() => {
    const folder = folderWith({ "lists.syn": LISTS, "AnaGram.cfg": "tab spacing = 4\n" });
    assert.is(anagram(["explore", join(folder, "lists")]).status, 0);
    return readFileSync(join(folder, "lists.html"), "utf8");
  });
  assert.ok(pages[0] === pages[1]);
  assert.match(pages[0], /@codemirror\/view[^]*Permission is hereby granted/);
});

test("the command line's bundle has the licences of its packages, and none of the page's code", () => {
  const bundle = readFileSync(CLI, "utf8");
  assert.match(bundle, /\byargs:\n[^]*Permission is hereby granted/);
  assert.not.ok(/cm-editor|createElement/.test(bundle));
});

test("a grammar with errors gets its page, and fails only under --strict", () => {
  const cwd = folderWith({ "bad.syn": "top $ -> 'a',,\n" });
  const { status, stderr } = anagram(["explore", "bad.syn", "-o", "out/page.html"], { cwd });
  assert.is(status, 0);
  assert.match(stderr, /^bad\.syn:1:\d+: error:/);
  assert.ok(existsSync(join(cwd, "out/page.html")));
  assert.is(anagram(["explore", "bad.syn", "--strict"], { cwd }).status, 1);
});

test("a wrong call writes nothing", () => {
  const cwd = folderWith({ "lists.syn": LISTS });
  for (const words of [["missing.syn"], ["lists.syn", "--set", "tab spacing = x"], ["lists.syn", "-o", "lists.syn"]]) {
    assert.is(anagram(["explore", ...words], { cwd }).status, 2, words.join(" "));
  }
  assert.not.ok(existsSync(join(cwd, "lists.html")));
  assert.is(readFileSync(join(cwd, "lists.syn"), "utf8"), LISTS);
});

test("an edited grammar is saved as the original was", () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const cases = [
    [Buffer.from("é\n"), "éa\n", Buffer.from("éa\n")],
    [Buffer.from("\ufeffé\r\n"), "é\na\n", Buffer.from("\ufeffé\r\na\r\n")],
    [Buffer.from("é\r\n\x1a", "latin1"), "é\n", Buffer.from("é\r\n\x1a", "latin1")],
    [Buffer.from("é\n", "latin1"), "é€\n", Buffer.from("é\x80\n", "latin1")],
    [Buffer.from("é\n", "latin1"), "é語\n", Buffer.from("é語\n")],
    [utf16("é\r\n"), "語\n", utf16("語\r\n")],
    [utf16("é\n").swap16(), "語\n", utf16("語\n").swap16()],
  ];
  for (const [original, edited, expected] of cases) assert.equal([...savingLike(original)(edited)], [...expected]);
});

test("highlights follow the syntax tree, and go on past errors", () => {
  const grammar = `${LISTS}oops -> ,, "late" // end\n`;
  const { starts, styles } = serviceFor(grammar).report.highlights;
  const styleAt = (piece) => STYLES[styles[starts.findLastIndex((start) => start <= grammar.indexOf(piece))]];
  assert.equal(
    ["disregard", "top", "item,", "'a-z'", '"NIL"', "w =", "f(", "why", "|", '"late"', "// end"].map(styleAt),
    ["setting", "head", "name", "character", "keyword", "parameter", "code", "comment", "mark", "keyword", "comment"],
  );
});

test("diagrams show the rules as written, even in a grammar with errors", () => {
  const { diagrams, report } = serviceFor(`a -> b?, {"x" | b, c}..., [c | 'y']/...\na ->\nb -> )\nc = 'p' + 'q'\n`);
  const spell = ({ kind, text, parts, body, alternating }) => {
    if (kind === "loop") return `${alternating ? "alternate" : "repeat"}<${spell(body)}>`;
    return text ?? (kind === "branches" ? `(${parts.map(spell).join("|")})` : parts.map(spell).join(" "));
  };
  assert.not.ok(report.details);
  assert.equal(
    diagrams("", 0, 9).items.map(({ name, track, users }) => [name, spell(track), users]),
    [
      ["a", `((|b) repeat<("x"|b c)> (|alternate<(c|'y')>)|)`, []],
      ["c", "('p'|'q')", ["a"]],
    ],
  );
});

test("the tables have the rows of `anagram tables`, and each link leads to its row", () => {
  const { table } = serviceFor(LISTS);
  const expected = tables(LISTS, { file: "test.syn" }).tables;
  for (const name of TABLE_NAMES) {
    const { total, items } = table(name, "", 0, 1000);
    assert.is(total, expected[name].length, name);
    for (const link of items.flat(3).filter((part) => part.table)) {
      assert.is(textOf(table(link.table, "", link.row, 1).items[0][0][0]), String(link.row));
    }
  }
  assert.equal(
    table("rules", "ITEM -> '('", 0, 9).items.map((row) => textOf(row[1][0])),
    ["item → '(', item?..., ')'"],
  );
});

test("the steps are those of `anagram trace`", () => {
  const { run, move } = serviceFor(LISTS);
  const expected = [];
  trace(LISTS, "(a NIL)", { onStep: ({ action, offset }) => expected.push([action, Math.min(offset, 7)]) });
  assert.equal(run("(a NIL)"), { outcome: "accepted", problems: [], steps: expected.length });
  const moments = expected.map((_, index) => move({ step: index + 1 }));
  assert.equal(
    moments.map(({ action, offset }) => [action[0].trim().toLowerCase(), offset]),
    expected,
  );
});

test("a moment has the enclosing rules, and all that may come next", () => {
  const { run, move } = serviceFor(LISTS);
  run("((NIL))");
  const { rules, expected } = move({ offset: 5 });
  assert.equal(
    rules.map(({ phrase, enclosing }) => [textOf(phrase), enclosing]),
    [
      ["item → '(', item?... • ')'", false],
      ["item → '(' • item?..., ')'", true],
      ["(start) → ' '?... • top", true],
    ],
  );
  assert.equal(expected.map(({ text }) => text).sort(), ['"NIL"', "'('", "')'", "word"]);
});

test("places in the input count characters, although a C parser reads bytes", () => {
  const { run, move, treeRows, toggleTreeRow } = serviceFor(LISTS);
  const text = "(é😀 語x)";
  run(text);
  move({ step: Infinity });
  const { items, total } = treeRows(0, 99);
  const words = items.flatMap(({ nodes }) => nodes).filter(({ label }) => label === "word");
  assert.equal(
    words.map(({ input }) => text.slice(input.start, input.end)),
    ["é😀", "語x"],
  );
  toggleTreeRow(0);
  assert.equal([total > 1, treeRows(0, 99).total], [true, 1]);
  const [problem] = run("(é😀 !").problems;
  assert.is(problem.offset, 5);
  assert.match(textOf(move(problem).action), /^Syntax error/);
});

test("a grammar without characters is traced by the names of its tokens", () => {
  const { run, move, sample, report } = serviceFor("top $ -> left mark, left, right mark\n");
  assert.ok(report.details.tokenInput);
  const text = "left mark  left, right_mark";
  assert.is(run(text, { tokens: true }).outcome, "accepted");
  assert.equal(
    move({ offset: 18 }).stack.map(({ input }) => text.slice(input.start, input.end)),
    ["left, ", "left mark  ", ""],
  );
  assert.is(run(sample(1, true), { tokens: true }).outcome, "accepted");
  assert.match(run("lift", { tokens: true }).problems[0].message, /did you mean "left"/);
});

test("choices decide semantically determined productions", () => {
  const { run, report } = serviceFor("top $ -> one, '1' | two, '2'\none, two -> 'x' = choose();\n");
  assert.ok(report.details.hasChoices);
  assert.equal(
    [[], ["two"], ["three"]].map((choose) => run("x2", { choose }).outcome),
    ["rejected", "accepted", "unread"],
  );
});

test("a keyword anomaly also has the reading that the parser takes", () => {
  const grammar = `top $ -> '1', name, "end", 0 | '2', name, '.', 0\nname -> word\nword -> 'a-z' | word, 'a-z'\n`;
  const [{ readings }] = serviceFor(grammar).report.details.explanations.anomalies;
  assert.equal(
    readings.map(({ taken }) => taken),
    [true, false],
  );
  const [{ text, mark, tree }] = readings;
  assert.equal(
    tree.children.map(({ label, start, end, competing }) => [label, start, end, competing ?? false]),
    [
      ["'2'", 0, 1, false],
      ["name", 1, mark, true],
      ["syntax error", mark, text.length, false],
    ],
  );
});

test.run();
