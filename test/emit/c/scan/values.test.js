// Values in the C parser of a scan grammar: their types, and who frees them.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { range } from "../../../../src/support/collections.ts";
import { check } from "../../../../stage1/library/index.ts";
import { execute, folderOf, generate } from "../../../support/tools.js";
import { assertPrints, C99, CPP11, sections } from "./programs.js";

const reported = (...lines) => check(lines.join("\n")).diagnostics.map(({ code, message }) => `${code}: ${message}`);

/** A thing is a letter. Freeing it prints that in upper case, and a procedure that takes one prints it as it is. */
const owning = (...rules) => `{ typedef struct { int letter; } thing; }
${sections("scan {letter}", "disregard ' '", "destructor drop {thing}")}
{
#define drop(own) printf("%c", own.letter ? own.letter - 32 : '0')
#define take(own) printf("%c", own.letter ? own.letter : '-')
static thing make(int letter) { thing made = {letter}; return made; }
}
(thing) letter -> 'a-z'@text = make(*text.start);
${rules.join("\n")}`;

function assertOwning(rules, outcomes) {
  const statements = Object.keys(outcomes).map(
    (input) => `printf("{%d} ", grammar_parse(&pcb, "${input}", ${input.length}));`,
  );
  for (const language of [C99, CPP11])
    assertPrints(owning(...rules), statements.join("\n"), Object.values(outcomes).join(" ") + " ", language);
}

test("a value that is neither bound nor passed on is destroyed", () => {
  const rules = [
    "g $ -> '1', letter, letter:b, letter = take(b); | '2', pair:p = take(p); | '3', letter... | '4', first:f = take(f);",
    "-> '5', {letter | '.'}, [letter, letter]:o = take(o);",
    "(thing) pair -> letter?, '.', letter",
    "(thing) first -> separated(letter, ',')",
  ];
  assertOwning(rules, {
    "1abc": "bAC{1}",
    "2a.b": "Ba{1}",
    "2.b": "B-{1}",
    "3abc": "ABC{1}",
    "4a,b,c": "BCa{1}",
    "5abc": "bAC{1}",
    "5.": "-{1}",
  });
});

test("so are those that recovery pops, and those left at a failure, but no zero that the parser made", () => {
  const rules = [
    "g $ -> item...",
    "(thing) item -> letter, none, letter, ';' | error, ';'",
    "(thing) none -> | '!', letter:l = l;",
  ];
  assertOwning(rules, { "ab; c!d?; ef;": "BADCFE{2}", ab: "BA{2}" });
});

test("a procedure that fails owns what it binds, and its result is destroyed unless that is zero", () => {
  const rules = [
    "g $ -> letter, item",
    "(thing) item -> '1', letter:a, letter = take(a), AG_FAIL(\"\", 0), make(0); | '2', letter:a = AG_FAIL(\"\", 0), a;",
    "-> '3', letter:a ={ take(a); }",
  ];
  assertOwning(rules, { x1ab: "aBX{5}", x2a: "AX{5}", x3a: "aX{3}" });
});

test("an immediate action only borrows", () => {
  assertOwning(["g $ -> letter:a, ['.', letter], letter?:b, ';', !take(a), take(b);, '!'"], {
    "a;!": "a-A{1}",
    "a.bc;": "acCBA{2}",
  });
});

test("a rule with many optional parts hands each to its procedure", () => {
  const parts = range(10).map((digit) => (digit === 8 ? "['8', letter]" : `part('${digit}')?:p${digit}`));
  const taken = range(10).flatMap((digit) => (digit === 8 ? [] : `take(p${digit})`));
  const rules = [`g $ -> ${parts.join(", ")} = ${taken.join(", ")};`, "(thing) part(mark) -> mark, letter:l = l;"];
  assertOwning(rules, { "0a5b8c9d": "Ca----b--d{1}", "9z": "--------z{1}", "": "---------{1}", "1a7b9": "BA{2}" });
});

test("the result is the caller's once it is taken, and is otherwise destroyed with the block", () => {
  const statements = 'parse("a"); parse("b"); { thing result = grammar_value(&pcb); take(result); } parse("c");';
  assertPrints(owning("(thing) g $ -> letter"), statements, "<1>A<1>b<1>C");
});

test("a value that is passed on is converted", () => {
  const grammar = `{ typedef enum { PLUS = '+' } sign; }
    ${sections("scan {digits, word}", "disregard ' '")}
    { typedef grammar_text_type slice; }
    g $ -> real:a, real:b, operator:c, word?:d, {word | '!', word}@e = printf("%g %g %c %d %d", a, b, c, (int) d.length, (int) e.length);
    (double) real -> digits | 'x'
    (sign) operator -> '+'
    (unsigned char) digits -> '0-9'...@text = (unsigned char) text.length;
    (slice) word -> 'A-Z'...`;
  for (const language of [C99, CPP11]) assertPrints(grammar, 'parse("123 x + AB ! C");', "3 120 + 2 3<1>", language);
  assert.equal(reported(grammar), []);
});

test("branches of different types are converted each in its way", () => {
  const grammar = `${sections("scan {whole, half}")}
    g $ -> [real:r = printf("%g ", r);]...
    (double) real -> {whole | half | 'x'}
    (long) whole -> '1' = 1;
    (float) half -> '2' = 0.5f;`;
  assertPrints(grammar, 'parse("12x");', "1 0.5 120 <1>");
  const borrowing = `${sections("default token type = double")}
    ${grammar.replace(/g \$.*/, `(void) g $ -> [{whole | half | 'x'}:r, !printf("%g ", r);, ';']...`)}`;
  assertPrints(borrowing, 'parse("1;2;x;");', "1 0.5 120 <1>");
});

test("the default type is not forced on an optional part, and a result of that type is converted too", () => {
  const grammar = `${sections("scan {name, number}", "default token type = long")}
    g $ -> size
    (size_t) size -> number:n, name?:unit = n * unit.length;
    name -> 'a-z'...
    number -> '0-9'@digit = *digit.start - '0';`;
  assertPrints(grammar, 'parse("7mm"); printf("%ld", grammar_value(&pcb));', "<1>14");
  assert.equal(reported(grammar), []);
});

test("a template has the type of a choice that is its argument", () => {
  const grammar = `${sections("scan {}")}
    g $ -> within({half | within(third?)}):x = printf("%g", x);
    (x) within(x) -> '(', x:inner, ')' = inner;
    (double) half -> 'h' = 0.5;
    (double) third -> 't' = 0.25;`;
  assertPrints(grammar, 'parse("(h)"); parse("((t))"); parse("(())");', "0.5<1>0.25<1>0<1>");
});

test("the value of white space is destroyed", () => {
  const rules = [
    sections("disregard comment"),
    "g $ -> '.'",
    "(thing) comment -> '#', 'a-z'@text ={ return make(*text.start); }",
  ];
  assertOwning(rules, { "#a .#b": "AB{1}" });
});

test("a code does not become an object by an explicit constructor", () => {
  const cwd = folderOf(generate(`{\n#include <vector>\n}\n${sections("scan {}")}\n(std::vector<int>) g $ -> '[', ']'`));
  assert.match(execute("c++", ["-fsyntax-only", "-x", "c++", "grammar.c"], { cwd }).stderr, /error: .*conversion/);
});

test("a block that returns nothing is an error where the value is used", () => {
  const grammar = `${sections("scan {}")}\n(int) g $ -> 'a-z':c ={ if (c == 'a') return 1; }`;
  assertPrints(grammar, 'parse("a"); parse("b");', "<1><3 0-0 The procedure at grammar.syn:2 has returned no value>");
});

test("a scanned token whose type cannot hold its text gives zero", () => {
  const grammar = `${sections("scan {name}")}\n(int) name -> 'a-z'...\n(int) g $ -> name:n = n + 1;`;
  assertPrints(grammar, `parse("abc");\nprintf("%d", grammar_value(&pcb));`, "<1>1");
});

test("mistakes with types are reported", () => {
  const scan = sections("scan {name}") + "\nname -> 'a-z'...";
  assert.equal(reported(scan, "(int) g $ -> name | other", "other -> '!'"), [
    'type-mismatch: "g" has the type int, but gets zero for the grammar_text_type of "name"',
    'type-mismatch: "g" has the type int, but gets zero, as "other" is void',
  ]);
  assert.equal(reported(scan, "g $ -> name", "(int) name"), [
    'type-mismatch: "name" has the type int, but this rule gives its text',
  ]);
  assert.equal(reported(scan, '(int) g $ -> name ={ puts(""); }'), [
    "type-mismatch: this procedure must give a value, but has no return",
  ]);
  assert.equal(reported(scan, "[ destructor f {T *} ]", "(const T *) g $ -> t", "(T *) t -> name = 0;"), [
    'type-mismatch: "g" has the type const T *, but no destructor for the T * of "t"',
  ]);
  assert.equal(reported(scan, "(T &) g $ -> name = t;"), ["invalid-type: a value cannot be a reference"]);
  assert.match(reported(scan, "g $ -> name...:all = 0;")[0], "void-value");
  assert.match(reported(scan, "g $ -> {name | '!'}:one = 0;")[0], "void-value");
  assert.equal(reported(scan, "g $ -> a | '!', b", "a, b -> name = 0;", "(int) a"), [
    'invalid-type: "a" and "b" share this rule, and so must have the same type',
  ]);
});

test("the destructor statement", () => {
  const grammar = "(node *) g $ -> 'a' = 0;";
  const withSettings = (...settings) => reported(sections(...settings), grammar);
  assert.equal(withSettings("scan {}", "Destructor tree::drop\n{\nnode*,\n}"), []);
  assert.equal(withSettings("scan {}", "destructor f {struct node *}"), [
    "no-effect: no token has the type struct node *, so its destructor is never called",
  ]);
  assert.equal(withSettings("scan {}", "destructor f {node *}", "destructor g {node*}"), [
    "invalid-setting: node* already has a destructor",
  ]);
  assert.equal(withSettings("destructor f {node *}"), ['no-effect: "destructor" has an effect only in a scan grammar']);
  for (const other of ["destructor", "destructor = 3", "destructor calls"])
    assert.match(withSettings(other)[0], "unknown-parameter");
});

test.run();
