// The passes by which TypeScript tables take several moves at once. None may be seen in a result or an error.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../../src/support/collections.ts";
import { loadInRealm } from "../../support/realms.js";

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
function countLookUps(pass) {
  return [[], [pass]].map((without) => {
    const { tryParse, callsOf } = loadInRealm(LANGUAGE, "tables", { without, profiled: true });
    const { value, errors } = tryParse(TEXT);
    assert.is(errors.length, 0);
    assert.is(value, String.raw`((<rate> plus (50/12 over (<says> bits <x>))) or "a\" b");(7 over <z>)`);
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

for (const pass of ["whole words", "chained gotos"]) {
  test(`${pass}: it saves look-ups`, () => {
    const [on, off] = countLookUps(pass);
    assert.ok(on * 1.2 < off, `${on} look-ups against ${off}`);
  });

  test(`${pass}: results and errors stay the same, wherever the text is damaged or a chunk ends`, () => {
    const [on, off] = [[], [pass]].map((without) => loadInRealm(LANGUAGE, "tables", { without }));
    for (const text of DAMAGED) assert.is(outcomeOf(on.tryParse(text)), outcomeOf(off.tryParse(text)), text);
    for (const at of range(TEXT.length)) {
      const parser = on.createParser();
      for (const chunk of [TEXT.slice(0, at), TEXT.slice(at)]) parser.push(chunk);
      assert.is(outcomeOf(parser.tryEnd()), outcomeOf(off.tryParse(TEXT)));
    }
  });

  test(`${pass}: the limit on depth is met at the same place`, () => {
    const [on, off] = [[], [pass]].map((without) => loadInRealm(LANGUAGE, "tables", { without }));
    const outcomes = (parser) => range(20).map((limit) => outcomeOf(parser.tryParse(TEXT, { maxDepth: limit + 1 })));
    assert.equal(outcomes(on), outcomes(off));
    assert.ok(new Set(outcomes(on)).size > 5);
  });
}

/** Where a shortcut must end early, or not be taken: rules, a text and its value. */
const CASES = {
  "a word does not pass a character whose value is read": [
    `grammar -> '#', 'a-z':letter, 'a-z', eof = String(letter);`,
    "#bc",
    "98",
  ],
  "a word does not pass the start of a second text": [
    `[ disregard ' ' ]
    [ lexeme {name} ]
    (void) name -> '#' | name, 'a-z', '0-9' | '#', '!'...@marks, '?' = void marks;
    grammar -> name@text, eof = text;`,
    "#a1b2  ",
    "#a1b2",
  ],
  "a word does not take a start inside it for the end of its text": [
    `[ disregard ' ' ]
    [ lexeme {name} ]
    (void) name -> '#', 'a-z'... | '#', '!'...@marks = void marks;
    grammar -> name@text, '.' = text;`,
    "#ab.",
    "#ab",
  ],
  "a word keeps the end of a set of which only some members skip white space": [
    `[ disregard ' ' ]
    [ lexeme {name} ]
    newline = '\\n'
    (void) name -> 'a-z'...
    grammar -> newline, ' ' + ';'@first, name, eof = first;`,
    "\n ab",
    " ",
  ],
  "a chain stops for a keyword, even where its last rule leads straight to another": [
    `grammar -> item, eof
    item -> '#', top:inner = inner;
    top -> equality
    equality -> sum | equality:a, "==", sum:b = a + " is " + b;
    sum -> product | sum, '+', product
    product -> operand | product, '*', operand
    operand -> 'a-z'@letter = letter;`,
    "#a==b",
    "a is b",
  ],
};

for (const [title, [rules, text, value]] of Object.entries(CASES)) {
  test(title, () => {
    const grammar = `[ language = typescript ]\n[ default token type = string ]\neof = -1\n${rules}`;
    assert.is(loadInRealm(grammar, "tables").tryParse(text).value, value);
  });
}

test.run();
