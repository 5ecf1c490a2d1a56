// "chained gotos", by which TypeScript tables take several moves at once. That may not be seen in a result or an error.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../../src/support/collections.ts";
import { loadInRealm } from "../../support/realms.js";

const PASS = "chained gotos";

const LANGUAGE = String.raw`
[ language = typescript ]
[ default token type = string ]
[ disregard space ]
[ lexeme {name, number, quoted} ]
[ distinguish keywords {'a-z'} ]
eof = -1
(void) space -> ' ' + '\n' | "//", ~(eof + '\n')?..., '\n'
(void) name -> 'a-z', 'a-z'?...
(void) quoted -> '"', [~(eof + '"' + '\\') | '\\', ~eof]..., '"'
number -> '0-9'...@whole = whole; | '0-9'...@whole, '.', '0-9'...@part = part + "/" + whole;
grammar -> statements, eof
statements -> statement | statements:a, statement:b = a + ";" + b;
statement -> "say", either:value, ';' = value; | error, ';' = "error";
either -> both | either:a, "||", both:b = "(" + a + " or " + b + ")";
both -> sum | both:a, '|', sum:b = "(" + a + " bits " + b + ")";
sum -> product | sum:a, '+', product:b = "(" + a + " plus " + b + ")";
product -> operand | product:a, '/', operand:b = "(" + a + " over " + b + ")";
operand -> number | name@text = "<" + text + ">"; | quoted@text = text; | '(', either:inner, ')' = inner;`;

const TEXT = String.raw`say rate  + 12.50/(says |x)||"a\" b" ; // so
say 7 // much
/ z;`;

/** How often the parser reads its action and goto tables, with the pass and without it. */
function countLookUps() {
  return [[], [PASS]].map((without) => {
    const { tryParse, callsOf } = loadInRealm(LANGUAGE, "tables", { without, profiled: true });
    assert.is(tryParse("say 1||2|3||4+5;").value, "((1 or (2 bits 3)) or (4 plus 5))");
    return callsOf("ag_actionOf", "ag_gotoOf");
  });
}

function outcomeOf({ value, errors }) {
  return JSON.stringify([value, errors.map(({ message, offset, expected }) => [message, offset, expected])]);
}

/** The text cut short, with one character less, and with each of some more, at every place. */
const DAMAGED = range(TEXT.length + 1).flatMap((at) => {
  const [before, after] = [TEXT.slice(0, at), TEXT.slice(at)];
  return [before, before + after.slice(1), ...[...' a1."/|;#'].map((character) => before + character + after)];
});

test("it saves look-ups", () => {
  const [on, off] = countLookUps();
  assert.ok(on * 1.2 < off, `${on} look-ups against ${off}`);
});

test("results and errors stay the same, wherever the text is damaged or a chunk ends", () => {
  const [on, off] = [[], [PASS]].map((without) => loadInRealm(LANGUAGE, "tables", { without }));
  assert.is(on.parse(TEXT), String.raw`((<rate> plus (50/12 over (<says> bits <x>))) or "a\" b");(7 over <z>)`);
  for (const text of DAMAGED) assert.is(outcomeOf(on.tryParse(text)), outcomeOf(off.tryParse(text)), text);
  for (const at of range(TEXT.length)) {
    const parser = on.createParser();
    for (const chunk of [TEXT.slice(0, at), TEXT.slice(at)]) parser.push(chunk);
    assert.is(outcomeOf(parser.tryEnd()), outcomeOf(off.tryParse(TEXT)));
  }
});

test("the limit on depth is met at the same place", () => {
  const [on, off] = [[], [PASS]].map((without) => loadInRealm(LANGUAGE, "tables", { without }));
  const outcomes = (parser) => range(20).map((limit) => outcomeOf(parser.tryParse(TEXT, { maxDepth: limit + 1 })));
  assert.equal(outcomes(on), outcomes(off));
  assert.ok(new Set(outcomes(on)).size > 5);
});

test("a chain stops for a keyword, even where its last rule leads straight to another", () => {
  const grammar = `
    [ language = typescript ]
    [ default token type = string ]
    eof = -1
    grammar -> item, eof
    item -> '#', top:inner = inner;
    top -> equality
    equality -> sum | equality:a, "==", sum:b = a + " is " + b;
    sum -> product | sum, '+', product
    product -> operand | product, '*', operand
    operand -> 'a-z'@letter = letter;`;
  assert.is(loadInRealm(grammar, "tables").tryParse("#a==b").value, "a is b");
});

test.run();
