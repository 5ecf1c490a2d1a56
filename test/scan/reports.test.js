// What the tools say about scan grammars.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../src/support/collections.ts";
import { createService } from "../../stage1/explorer/worker/service.ts";
import { check, sample, tables, trace } from "../../stage1/library/index.ts";
import { anagram, folderWith } from "../support/tools.js";
import { scanGrammar } from "./grammars.js";
import { printGrammar, randomGrammar } from "./reference/random-grammars.js";

const NAME = "name -> 'a-z', 'a-z' + '0-9'?...";
const words = (settings, ...rules) => scanGrammar(["scan {name}", "disregard ' '", ...settings], ...rules, NAME);
const warningsOf = (grammar) => check(grammar).diagnostics.map(({ code, example }) => [code, example]);

for (const [title, grammar, ...warnings] of [
  [
    "a token that an earlier one always beats",
    words(["scan {hex}"], "g $ -> '=', {name | hex}", "hex -> 'x', '0-9'"),
    ["dead-token", "= x1"],
  ],
  ["the same in the right order", scanGrammar(["scan {hex, name}"], "g $ -> name | hex", "hex -> 'x', '0-9'", NAME)],
  [
    "the same where only merged lookaheads meet",
    words(["scan {hex}"], "g $ -> '<', x, name | '>', x, hex", "x -> '!', '!'?", "hex -> 'x', '0-9'"),
  ],
  [
    "a token that is only a keyword",
    words(["scan {plus}"], 'g $ -> name, {plus | "+"}', "plus -> '+'"),
    ["dead-token", "a +"],
  ],
  [
    "a token that a character and another token share out",
    words(["scan {odd}"], "g $ -> '=', {name | '0-9' | odd}", "odd -> '0-9' | 'x', 'a-z'..."),
    ["dead-token", "= 1"],
  ],
  [
    "a token whose only text is reserved",
    words(["scan {odd}", "reserve keywords in odd"], "g $ -> \"++\", name | '=', odd", "odd -> '+', '+'"),
    ["dead-token", undefined],
  ],
  [
    "a nested comment that starts as an operator does",
    words(["disregard c"], "g $ -> name, '/', name", "c -> '/', '*', ['x' | c]..., '*', '/'"),
    ["dead-token", "a /"],
  ],
  [
    "a token with a type and no procedure",
    words(["scan {n}"], "g $ -> name, '=', n", "(number) n -> '0-9'..."),
    ["type-mismatch", undefined],
  ],
  ["a character that is a keyword too", words([], "g $ -> name | '+', '1' | \"+\", '2'"), ["dead-token", "+"]],
  [
    "a token that can be empty",
    words(["scan {digits}"], "g $ -> name, '=', digits", "digits -> '0-9'?..."),
    ["empty-token", ""],
  ],
  [
    "a string that can hold its own quote",
    words(["scan {string}"], "g $ -> name, string", `string -> '"', ~'\\n'?..., '"'`),
    ["runaway-token", '"" a ""'],
  ],
  [
    "a comment that ends in two characters, and not in a keyword",
    words(["disregard space"], "g $ -> name", `space -> '\\t' | "/*", ~eof?..., '*', '/'`),
    ["runaway-token", "/**/ a /**/"],
  ],
  [
    "strings with doubled quotes, or that join, and a comment to the line's end",
    words(
      ["scan {string}", "disregard space"],
      "g $ -> name, string",
      `string -> separated({'"', [~'"' | '"', '"']..., '"'}, ' '...)`,
      "space -> '#', ~'\\n'?...",
    ),
  ],
  [
    "a run of blanks over a line end",
    words(["disregard space"], "g $ -> name, '\\n'", "space -> '\\t' + '\\n'..."),
    ["covered-terminal", "a\n\n"],
  ],
  [
    "a comment over a line end",
    words(["disregard space"], "g $ -> name, '\\n'", "space -> '#', ~'\\n'?..., '\\n'"),
    ["covered-terminal", "a#\n"],
  ],
  [
    "comments that start as operators do",
    words(
      ["disregard space"],
      "g $ -> name, '/', '*', '\\n'",
      'space -> \'\\n\' | "//", ~\'\\n\'?... | "/*", ~eof?..., "*/"',
    ),
  ],
  ["keywords that hide a name", words([], 'g $ -> {"if" | "do"}?, name, "to", name'), ["unreserved-keyword", "if"]],
  ["a keyword that the rules allow for a name", words([], "g $ -> \"key\"?, id, '=', id", 'id -> name | "key"')],
  [
    "names with nothing to part them",
    scanGrammar(["scan {name}"], "g $ -> name, name", NAME),
    ["inseparable-tokens", "aa"],
  ],
  [
    "a keyword and a name likewise",
    scanGrammar(["scan {name}"], 'g $ -> "let", name', NAME),
    ["inseparable-tokens", "leta"],
  ],
  [
    "a token that runs over white space",
    words(["scan {text}"], "g $ -> name, ':', text, ';'", "text -> ~'\\n'..."),
    ["inseparable-tokens", "A ;"],
  ],
]) {
  test(`warnings: ${title}`, () => assert.equal(warningsOf(grammar), warnings));
}

const DANGLING_ELSE = words(["reserve keywords in name"], 's $ -> name | "if", name, "then", s, ["else", s]');

test("a conflict is shown in real text, and its hint ends it", () => {
  const [{ example, hint }, ...others] = check(DANGLING_ELSE).diagnostics;
  assert.equal([example, others], ["if a then if b then c else", []]);
  assert.equal(check([DANGLING_ELSE, ...hint.match(/\[ .*? \]/g)].join("\n")).diagnostics, []);
});

test("the hint for operators takes a choice apart, and gives a prefix a level of its own", () => {
  const rules = ["e $ -> name", "-> e, {'+' | '-' | '*'}, e", "-> '-', e"];
  const [{ hint }] = check(words([], ...rules)).diagnostics;
  const cured = words(
    [],
    ...rules.with(2, `${rules[2]}, ${/precedence\(.*\)/.exec(hint)}`),
    ...hint.match(/\[ .*? \]/g),
  );
  assert.equal(check(cured).diagnostics, []);
  assert.equal(
    trace(cured, "-a * b + c").traces[0].tree.children.map(({ end }) => end),
    [6, 8, 10],
  );
});

test("operators in a choice with procedures are told how to keep their levels", () => {
  const [{ details }] = check(words([], "e $ -> name | e, {'+' = 1; | '*' = 2;}, e")).diagnostics;
  assert.match(details.at(-1), "In a choice without procedures");
});

test("a named list that must be ended too early is explained, and both cures work", () => {
  const grammar = (list) => words([], `g $ -> names, [',', "..."]`, list);
  assert.match(
    check(grammar("names -> separated(name, ',')")).diagnostics[0].details.at(-1),
    "as a definition, names = ",
  );
  for (const list of ["names = separated(name, ',')", "names -> name | names, ',', name"])
    assert.equal(check(grammar(list)).diagnostics, []);
});

test("a conflict that only another start or a nested comment has gets its example", () => {
  const other = words(["start {list}"], "g $ -> name", "list -> name | list, ',', list");
  const nested = words(["disregard c"], "g $ -> name", "c -> '<', part, '>'", "part -> 'x' | c | part, part");
  assert.equal([other, nested].flatMap(warningsOf), [
    ["conflict", "a , b ,"],
    ["conflict", "<xxx"],
  ]);
});

test("the examples of random conflicts reach them, and random samples are accepted", () => {
  let [examples, sentences] = [0, 0];
  for (const seed of range(40)) {
    const grammar = printGrammar(randomGrammar(seed));
    const states = new Set(tables(grammar, { table: "conflicts" }).tables.conflicts.map(({ state }) => state));
    for (const { example } of check(grammar).diagnostics.filter(
      (each) => each.code === "conflict" && each.example !== undefined,
    )) {
      let isReached = states.has(0);
      trace(grammar, example, { onStep: ({ state }) => (isReached ||= states.has(state)) });
      assert.ok(isReached, `seed ${seed}: ${example}`);
      examples++;
    }
    const samples = sample(grammar, { count: 3 }).sentences;
    assert.ok(
      trace(grammar, samples).traces.every(({ accepted }) => accepted),
      `seed ${seed}`,
    );
    sentences += samples.length;
  }
  assert.ok(examples > 15 && sentences > 100, `${examples} examples, ${sentences} sentences`);
});

const LIST = words(["start {item}"], "g $ -> '[', separated(item, ',')?, ']'", "item -> {name | \"#\"}, '!'? | g");

test("trace shows a scanned token as a leaf, counts a rule once, and takes a start", () => {
  const cwd = folderWith({ "list.syn": LIST });
  const run = (...flags) => anagram(["trace", "list.syn", ...flags], { cwd });
  assert.is(run("--text", "[ab, #!]").stdout, `g\n  '['\n  item > name "ab"\n  ','\n  item\n    "#"\n    '!'\n  ']'\n`);
  assert.is(run("--text", "[ab]", "--coverage").stdout, "list.syn:6: never used: item -> g\n2 of 3 rules used\n");
  assert.is(run("--text", "ab", "--start", "item").stdout, 'item > name "ab"\n');
  assert.equal([run("--text", "ab", "--start", "g").status, run("--text", "name", "--tokens").status], [2, 2]);
});

test("tables and sample spell a scanned token", () => {
  const row = tables(LIST).tables.tokens.find(({ label }) => label === "name");
  assert.equal([row.kind, row.type, row.example], ["scanned", "string", "a"]);
  assert.ok(sample(LIST, { token: "name" }).sentences.every((text) => /^[a-z][a-z\d]*$/.test(text)));
  assert.equal(sample(LIST).coverage.unused, []);
});

test("the explorer steps through whole tokens, and draws templates", () => {
  const service = createService();
  service.analyze({ files: [{ file: "list.syn", content: Buffer.from(`${LIST}\nitem -> two('+')\ntwo(x) -> x, x`) }] });
  const { outcome, steps } = service.trace({ text: "[ abc ]", tokens: false, choose: [] });
  const actions = range(steps).map((step) =>
    service
      .move({ step })
      .action.map((part) => part.text ?? part)
      .join(""),
  );
  assert.equal(
    [outcome, actions.filter((action) => action.startsWith("Shift"))],
    ["accepted", ["Shift '['", 'Shift name "abc"', "Shift ']'", "Shift end of input"]],
  );
  assert.equal(
    service
      .move({ step: 2 })
      .expected.map(({ text }) => text)
      .sort(),
    ["'!'", "','", "']'"],
  );
  const [list, item] = service.diagrams("", 0, 9).items.map(({ track }) => track);
  assert.equal([list.parts[1].parts[1].between.text, item.parts.at(-1).diagram], ["','", "two"]);
});

const CLASSIC = "[ language = typescript ]\n[ disregard ' ' ]\neof = -1\n";

for (const [title, rules, input, removed = ""] of [
  ["a keyword inside a name", `[ lexeme {name} ]\ng $ -> name, ["or", name], eof\n${NAME}`, "color or floor"],
  ["a name that is no lexeme", `g $ -> name, name, eof\n${NAME}`, "ab cd"],
  [
    "a number that needs two characters of lookahead",
    "[ lexeme {number} ]\ng $ -> number, ['.', 'a-z'], eof\nnumber -> '0-9'..., ['.', '0-9'...]",
    "1.a",
  ],
  [
    "a keyword at the start of a name",
    `[ lexeme {name} ]\ng $ -> "do"?, name, eof\n${NAME}`,
    "dome",
    "[ distinguish lexemes ]",
  ],
]) {
  test(`the hint in a classic grammar shows the scan statement: ${title}`, () => {
    const hints = check(`${CLASSIC}${removed}\n${rules}`).diagnostics.map(({ hint }) => hint ?? "");
    const [, statement, rest] = /add the statement (scan \{.*?\})(.*)/.exec(hints.join("\n"));
    assert.is(rest, removed && ", and remove distinguish lexemes");
    const cured = `${CLASSIC}[ ${statement} ]\n${rules}`;
    assert.equal([check(cured).summary.conflicts, trace(cured, input).traces[0].accepted], [0, true]);
  });
}

test("it is not shown for a conflict that a scanner has too", () => {
  const { diagnostics } = check(
    `${CLASSIC}[ lexeme {name} ]\ng $ -> e, eof\ne -> name | '-', e | '-', e, '!'\n${NAME}`,
  );
  assert.equal(
    diagnostics.map(({ hint }) => /scan/.test(hint)),
    [false],
  );
});

test.run();
