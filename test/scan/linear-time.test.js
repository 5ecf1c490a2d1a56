// Scanning takes linear time. What is counted is reads of the text, and questions to the tables.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { syntaxOf } from "../../src/interpret/language.ts";
import { ag_Lookout } from "../../src/interpret/runtime/lookout.ts";
import { range } from "../../src/support/collections.ts";
import { automatonOf, compileTypeScript, ENGINES } from "../support/tools.js";
import { scanGrammar } from "./grammars.js";

function countReads(work) {
  const { charCodeAt, codePointAt } = String.prototype;
  let reads = 0;
  const counting = (read) =>
    function (at) {
      reads++;
      return read.call(this, at);
    };
  Object.assign(String.prototype, { charCodeAt: counting(charCodeAt), codePointAt: counting(codePointAt) });
  try {
    work();
  } finally {
    Object.assign(String.prototype, { charCodeAt, codePointAt });
  }
  return reads;
}

for (const [title, grammar, inputOf] of [
  [
    "a pattern that backs up all the way",
    scanGrammar(["scan {t}"], "g $ -> [t | 'a']...", "t -> 'a'..., 'b'"),
    (size) => "a".repeat(size),
  ],
  [
    "white space that does",
    scanGrammar(["scan {}", "disregard space"], "g $ -> '<'...", "space -> '<', ~'>'?..., '>'"),
    (size) => "<".repeat(size),
  ],
  [
    "a long match that cannot come",
    scanGrammar(["scan {t}"], "g $ -> [x, '<']..., '>' | '!', x, t", "x -> 'a' | 'a', '?'", "t -> '<', ~'>'?..., '>'"),
    (size) => `${"a<".repeat(size / 2)}>`,
  ],
  [
    "keywords at the start of one long word",
    scanGrammar(["scan {t}", "lexeme {g}"], "g $ -> \"a\"... | '!', t", "t -> 'a'..."),
    (size) => "a".repeat(size),
  ],
]) {
  test(title, () => {
    for (const engine of ENGINES) {
      const { parse } = compileTypeScript(grammar, { engine });
      const [small, large] = [2000, 20_000].map((size) => countReads(() => parse(inputOf(size))));
      assert.ok(small > 2000 && large < 11 * small, `${engine}: ${small} and ${large} reads`);
    }
  });
}

test("questions to the stack about a right-recursive list", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '"],
    "g $ -> '[', list, \"to\" | '(', list, ')'",
    "list -> name, list?",
    "name -> 'a-z'...",
  );
  const automaton = automatonOf(grammar);
  const syntax = syntaxOf(automaton);
  const [open, name, keyword] = ["'('", "name", '"to"'].map(
    (label) => automaton.grammar.tokens.find((token) => token.label === label).id,
  );
  const countGotos = (size) => {
    let gotos = 0;
    const states = [0];
    const lookout = new ag_Lookout({ ...syntax, goto: (...cell) => (gotos++, syntax.goto(...cell)) }, states);
    let state = syntax.action(0, open) >> 2;
    for (const depth of range(size)) {
      state = syntax.action((states[depth + 1] = state), name) >> 2;
      assert.is(lookout.fateOf(keyword, depth + 2, state), 0);
    }
    return gotos;
  };
  const [small, large] = [2000, 20_000].map(countGotos);
  assert.ok(small > 2000 && large < 11 * small, `${small} and ${large} gotos`);
  for (const engine of ENGINES) {
    const { tryParse } = compileTypeScript(grammar, { engine });
    assert.equal(
      [`(${"to ".repeat(100_000)})`, `[${"a ".repeat(100)}to`].map((input) => tryParse(input).ok),
      [true, true],
    );
  }
});

test("an answer is forgotten when the stack below it changes", () => {
  const grammar = scanGrammar(
    ["scan {name}", "disregard ' '"],
    "g $ -> {'[', list, \"to\" | '(', list, ')'}...",
    "list -> name, list?",
    "name -> 'a-z'...",
  );
  const names = "a ".repeat(100);
  for (const engine of ENGINES)
    assert.ok(compileTypeScript(grammar, { engine }).tryParse(`(a) (${names}to) [${names}to (${names}to)`).ok, engine);
});

test.run();
