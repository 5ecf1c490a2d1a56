// The explore command, and what the page asks of its worker. page.extended.js has the page itself.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { TABLE_NAMES } from "../../src/inspect/tables.ts";
import { STYLES } from "../../stage1/explorer/protocol.ts";
import { createService } from "../../stage1/explorer/worker/service.ts";
import { tables, trace } from "../../stage1/library/index.ts";
import { savingLike } from "../../stage1/library/saving.ts";
import { anagram, CLI, folderWith } from "../support/tools.js";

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
  const report = service.analyze({ files: [{ file: "test.syn", content: Buffer.from(grammar) }] });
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
  const { starts, styles } = serviceFor(grammar).report.highlights.get("test.syn");
  const styleAt = (piece) => STYLES[styles[starts.findLastIndex((start) => start <= grammar.indexOf(piece))]];
  assert.equal(
    ["disregard", "top", "item,", "'a-z'", '"NIL"', "w =", "f(", "why", "|", '"late"', "// end"].map(styleAt),
    ["setting", "head", "name", "character", "keyword", "parameter", "code", "comment", "mark", "keyword", "comment"],
  );
});

function spellTrack({ kind, text, parts, body, alternating }) {
  if (body) return `${kind === "group" ? kind : alternating ? "alternate" : "repeat"}<${spellTrack(body)}>`;
  return text ?? (kind === "branches" ? `(${parts.map(spellTrack).join("|")})` : parts.map(spellTrack).join(" "));
}

const diagramsOf = (grammar) =>
  serviceFor(grammar)
    .diagrams("", 0, 9)
    .items.map(({ name, track }) => `${name}: ${spellTrack(track)}`);

test("diagrams show the rules as written, even in a grammar with errors", () => {
  const { diagrams, report } = serviceFor(`a -> b?, {"x" | b, c}..., [c | 'y']/...\na ->\nb -> )\nc = 'p' + 'q'\n`);
  assert.not.ok(report.details);
  assert.equal(
    diagrams("", 0, 9).items.map(({ name, track, users }) => [name, spellTrack(track), users]),
    [
      ["a", `((|b) repeat<("x"|b c)> (|alternate<(c|'y')>)|)`, []],
      ["b", "syntax error on line 3", ["a"]],
      ["c", "('p'|'q')", ["a"]],
    ],
  );
});

test("a branch of an alternating sequence stays one branch, however it forks", () => {
  assert.equal(diagramsOf("a -> {{'a' | 'b'} | 'c'}/...\nb -> ['a'? | 'c']/...\nc -> {{'a' | 'b'} | 'c'}...\n"), [
    "a: alternate<(group<('a'|'b')>|'c')>",
    "b: (|alternate<(group<(|'a')>|'c')>)",
    "c: repeat<('a'|'b'|'c')>",
  ]);
});

test("a rule that cannot be read leaves a mark in its diagram, and in no other", () => {
  const grammar = "a -> 'x'\n  -> 'y',, 'z'\nb -> 'x',\n  'y' 'z'\nc -> 'x'\nd = ,\ne -> 'x' | {'y'\n";
  assert.equal(diagramsOf(grammar), [
    "a: ('x'|syntax error on line 2)",
    "b: syntax error on line 4",
    "c: 'x'",
    "e: syntax error on line 7",
  ]);
  assert.equal(
    serviceFor(grammar).report.unreadLines.map(({ line }) => line),
    [2, 4, 6, 7],
  );
  assert.equal(diagramsOf(`a -> 'x'\n  -> ${"{".repeat(5000)}\n`), ["a: ('x'|syntax error on line 2)"]);
});

const LABELS = `top $ -> long label, labels, label, "->", 0
long label -> 'a', label
labels -> 'b', label
label -> 'c' | 'd', 'e'
`;

test("a search finds a row by its number first, and then the rows that refer to it", () => {
  const { table } = serviceFor(LABELS);
  const numbers = (name, query) => table(name, query, 0, 99).items.map((row) => textOf(row[0][0]));
  for (const [name, noun] of Object.entries({ states: "state", rules: "rule", tokens: "token" })) {
    for (const number of numbers(name, "")) {
      for (const query of [`${noun} ${number}`, number, `#${number}`])
        assert.is(numbers(name, query)[0], number, query);
    }
  }
  assert.equal(numbers("states", "state 1").slice(0, 2), ["1", "0"]);
  assert.equal(table("keywords", "state 1", 0, 9).elsewhere, ["states"]);
  assert.equal(table("states", "rule 4", 0, 9).elsewhere, ["rules"]);
});

test("a search puts whole names before whole words, and those before parts of words", () => {
  const { table, diagrams } = serviceFor(LABELS);
  const found = (name, query) => table(name, query, 0, 99).items.map((row) => textOf(row[1][0]));
  assert.equal(found("tokens", "Label"), ["label", "long label", "labels"]);
  assert.equal(
    diagrams("label", 0, 9).items.map(({ name }) => name),
    ["label", "long label", "labels"],
  );
  for (const query of ["label ->", "label->", " label  → "])
    assert.equal(found("rules", query), ["label → 'c'", "label → 'd', 'e'", "long label → 'a', label"]);
  assert.equal(found("rules", "->'d','e'"), ["label → 'd', 'e'"]);
  assert.equal(found("keywords", '"->"'), ['"->"']);
  assert.equal(found("rules", "l.b(["), []);
  assert.equal(table("rules", "label -> 'a'", 0, 9).hits[0][1], [[{ start: 5, end: 16 }]]);
});

test("a conflict's row has the line of the rule in progress, and not that of a shorthand's first use", () => {
  const grammars = [
    "top $ -> a | b\na -> 'p', 'x'?, 'q'\n\nb -> 'r', 'x'?, 'x'\n",
    "top $ -> a | b, 'x'\na -> 'p', 'x'...\n\nb -> 'r', ['y', 'x'...]\n",
    "top $ -> a, 'z' | b, 'x'\na -> 'p', 'x'?...\n\nb -> 'r', 'x'?...\n",
    "top $ -> a | 'r', b, 'k'\na -> 'p', 'x'?, 'q'\nb -> 'x'?, 'q'\n  -> 'x'?, 'x'\n",
    "top $ -> a | b\na -> 'p', {'x' | 'y'}\nb -> 'r', 'x', 'z'\n  -> 'r', {'x' | 'y'}, 'z'\n",
    "top $ -> 'a'\n  -> 'b',\n     'c',\n     'x'?, 'x'\n",
  ];
  for (const grammar of grammars) {
    const rows = serviceFor(grammar).table("conflicts", "", 0, 99).items;
    assert.equal([...new Set(rows.map((row) => row.at(-1)[0][0].line))], [4], grammar);
  }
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

function actionsOf(grammar, text, options) {
  const { run, move } = serviceFor(grammar);
  const { steps } = run(text, options);
  const actions = Array.from({ length: steps }, (_, index) => textOf(move({ step: index + 1 }).action));
  return actions.filter((action) => !action.startsWith("Reduce"));
}

const HEX = `eof = 0
letter = 'a-z' + 128..255
top $ -> {item, ';' | error, ';'}..., eof
item -> letter | '#', 'a-f' + '0-9' | "if" | '\\n'
`;

test("a step names the character that is read, and the set that it is read as", () => {
  assert.equal(
    actionsOf(HEX, "c;#c;if;\n;").filter((action) => action !== "Shift ';'"),
    [
      "Shift 'c' as letter",
      "Shift '#'",
      "Shift 'c' as 'a-f' + '0-9'",
      'Shift "if"',
      "Shift '\\n'",
      "Shift the end of input as eof",
      "Accept",
    ],
  );
  assert.equal(actionsOf(HEX, "é;").slice(0, 5), [
    "Shift 'é' (byte 1 of 2) as letter",
    "Syntax error at 'é' (byte 2 of 2)",
    "Resume after the error",
    "Shift error",
    "Discard 'é' (byte 2 of 2)",
  ]);
  assert.equal(actionsOf(HEX, "?;")[0], "Syntax error at '?'");
  assert.equal(actionsOf("top $ -> left mark, right\n", "left mark right", { tokens: true }), [
    "Shift left_mark",
    "Shift right",
    "Accept",
  ]);
  const { run, move } = serviceFor(HEX);
  run("c;");
  assert.is(move({ step: 1 }).stack[0].token.text, "letter");
});

test("an error has the command line's list of what was expected, and recovery does not end in Accept", () => {
  const cwd = folderWith({ "hex.syn": HEX });
  const printed = anagram(["trace", "hex.syn", "--text", "#;?;"], { cwd }).stderr.match(/(?<=^ +)expected .*/gm);
  const { outcome, problems } = serviceFor(HEX).run("#;?;");
  assert.equal([outcome, printed.length], ["rejected", 2]);
  assert.equal(
    problems.flatMap(({ details }) => details),
    printed,
  );
  assert.is(actionsOf(HEX, "#;?;").at(-1), "Finish, after recovering from 2 syntax errors");
});

test("a parse that reduces without end is stopped", () => {
  const { run } = serviceFor(
    "[ language = typescript\n  max conflicts = 0 ]\ntop $ -> [list, '!']..., -1\nlist -> item?...\nitem -> list = f();\nitem -> 'a-z', 'c'?...\n",
  );
  const { outcome, steps, problems } = run("a!");
  assert.equal([outcome, steps < 103_000], ["stopped", true]);
  assert.is(problems[0].message, "1:2: the parse has not ended after 102,000 steps");
});

test("a sample is not blank, unless every sentence is", () => {
  const { sample } = serviceFor("[ disregard ' ' ]\ntop $ -> list, 0\nlist -> | 'a'\n");
  for (let seed = 1; seed <= 40; seed++) assert.is(sample(seed, false).trim(), "a", `seed ${seed}`);
  assert.is(serviceFor("eof = 0\ntop $ -> eof\n").sample(1, false), "");
});

test("a sample is accepted with the reduction choices", () => {
  const { run, sample } = serviceFor(
    "top $ -> item, item, item\nitem -> one, '1' | two, '2'\none, two -> 'x' = f();\n",
  );
  const choose = ["two", "one", "two"];
  assert.is(sample(1, false, choose), "x2x1x2");
  assert.is(run("x2x1x2", { choose }).outcome, "accepted");
  assert.is(sample(1, false, ["three"]), "x1x1x1");
});

test("the enclosing rules are found from the white space after a set", () => {
  const { run, move } = serviceFor("[ disregard ' ' ]\ntop $ -> '1', 'a-c', '.' | '2', 'a-z', '.'");
  run("2x .");
  const { rules } = move({ offset: 2 });
  assert.ok(rules.some(({ phrase }) => textOf(phrase) === "top → '2' • 'a-z', '.'"));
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

test("a trace shows repairs as steps, and ends with the syntax tree", () => {
  const settings = ["syntax tree", "repair errors", "scan {name}", "disregard ' '"].map((setting) => `[ ${setting} ]`);
  const service = serviceFor(
    [...settings, "call $ -> name:callee, '(', name:argument, ')'", "name -> 'a-z'..."].join("\n"),
  );
  const { outcome, problems, steps } = service.run("f( ) ?");
  assert.equal([outcome, problems.map(({ message }) => message)], ["rejected", ["1:4: Expected name, found ')'"]]);
  assert.equal(problems[0].details, ["expected name", 'repair: insert "a", delete "?"']);
  const actions = Array.from({ length: steps + 1 }, (_, step) => textOf(service.move({ step }).action));
  assert.ok(actions.includes("Insert name") && actions.includes("Delete a token"), actions.join());
  const rows = service.treeRows(0, 10).items.map(({ nodes }) => nodes.map(({ label }) => label).join());
  assert.equal(rows, ["call", "callee: name", "argument: name (missing)"]);
});

test.run();
