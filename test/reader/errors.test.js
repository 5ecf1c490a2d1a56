import { test } from "uvu";
import * as assert from "uvu/assert";
import { errorsOf } from "../support/diagnostics.js";

/** Each case is a grammar, and then all of its errors. */
function testErrors(title, cases) {
  for (const [grammar, ...errors] of cases)
    test(`${title}: ${JSON.stringify(grammar)}`, () => assert.equal(errorsOf(grammar), errors));
}

testErrors("an unterminated thing is reported where it starts", [
  ["g $ -> {'a' | 'b'\nh -> 'c'", "1:8 this { is never closed"],
  ["g $ -> {'a' | 'b'\n\nh -> 'c'", "1:8 this { is never closed"],
  ["g $ -> 'x', ['a' | 'b'\n  -> 'c'", "1:13 this [ is never closed"],
  ["g $ -> ('a' + 'b'", "1:8 this ( is never closed"],
  ["g $ -> ('a'\n  + 'b'\nh -> 'c'", "1:8 this ( is never closed"],
  ["g $ -> ('a'\n  -> 'c'", "1:8 this ( is never closed"],
  ["g $ -> {'a']", "1:8 this { is never closed"],
  ["(int g $ -> 'a' =f(1);\nh -> 'b'", "1:1 this ( is never closed"],
  ["g $ -> 'a' ={ f();\n  -> 'b' ={ g(); }", "1:13 this block of code is never closed | add the missing }"],
  ["g $ -> 'a' ={ f(\"); }\n  -> 'b' ={ g(); }", "1:17 this string is never closed"],
  ["g $ -> {'a' /* x\nh -> 'b'", "1:13 this comment is never closed"],
  ["g $ -> 'a' =f( /* x\n  -> 'b'", "1:16 this comment is never closed"],
  ["[ nest comments ]\n/* /* */\ng $ -> 'a'", "2:1 this comment is never closed"],
  ["[ default token type = int /* x ]\ng $ -> 'a'", "1:28 this comment is never closed"],
  ["g $ -> '\\'", "1:8 this character constant is not closed on its line"],
  ["g $ -> \"a”, 'b'", '1:8 this keyword is not closed on its line | it has a curly double quote; write " there'],
  [
    "[ pointer input\n\neof = 0\ng $ -> 'a'\n  -> 'c'",
    "1:1 this configuration section is not closed before line 4 | add the missing ]",
  ],
  [
    "[ pointer input\n[ ~backtrack ]\ng $ -> 'a'",
    "1:1 this configuration section is not closed before line 2 | add the missing ]",
  ],
  ["[ pointer input\n{\nint x;\n}", "1:1 this configuration section is not closed before line 2 | add the missing ]"],
  ["[ unheard of = 1 /* x\n]\ng $ -> 'a'", "1:18 this comment is never closed"],
  ["[ pointer input", "1:1 this configuration section is never closed | add the missing ]"],
  ["[ left {'a'\n  right {'b'}\n]\ng $ -> 'a'", "1:8 this { is never closed"],
  ["[ left {'a',", "1:8 this { is never closed"],
  ["[ wrapper {a ]\ng $ -> 'a'", "1:11 this { is never closed"],
  ["[ extend pcb { int x; ]\ng $ -> 'a'", "1:14 this block of code is never closed | add the missing }"],
]);

testErrors("an incomplete statement is reported at its last mark", [
  ["g $ -> 'a',", "1:11 this statement is incomplete"],
  [
    "g $ -> 'a',\n\nh -> 'b'",
    "1:11 this statement is incomplete | a statement cannot go on after a blank line or a form feed",
  ],
  [
    "g $ -> ('a'\n\n  + 'b')",
    "1:11 this statement is incomplete | a statement cannot go on after a blank line or a form feed",
  ],
  [
    "[ left {'a'} ]\ng $ -> {'a'\n\n  , 'b'}",
    "2:11 this statement is incomplete | a statement cannot go on after a blank line or a form feed",
  ],
  [
    "g $ -> 'a',\f'b'",
    "1:11 this statement is incomplete | a statement cannot go on after a blank line or a form feed",
  ],
  [
    "g $ -> 'a', // one\n// two\nh -> 'b'",
    "1:11 this statement is incomplete | it runs on into the next statement; remove this mark, or add what should follow it",
  ],
  [
    "g $ -> 'a' |\n  -> 'b'",
    "1:12 this statement is incomplete | it runs on into the next statement; remove this mark, or add what should follow it",
  ],
  [
    "x = 'a' +\ny = 'b'\ng $ -> x",
    "1:9 this statement is incomplete | it runs on into the next statement; remove this mark, or add what should follow it",
  ],
  ["g $ -> 'a' =\n  -> 'b' =1;", "1:12 expected an expression or a block after ="],
]);

testErrors("one mistake draws one error", [
  [
    "g $ -> 'a' =f(1,\n  2);\n  -> 'b' =g();",
    "1:13 this procedure does not end with a semicolon on its line | end it with ; or write a longer procedure as a block: ={ ... }",
  ],
  [
    "g $ -> {'a' =f() | 'b'}\nh -> 'c'",
    "1:14 this procedure does not end with a semicolon on its line | end it with ; or write a longer procedure as a block: ={ ... }",
  ],
  [
    "g $ -> 'a' {\n  f();\n\n  p->q = 1;\n}\nh -> 'b'",
    "1:12 unexpected '{' | a procedure starts with =, and elements are separated by commas",
  ],
  ["g $ -> 'a' 'b' ={\n  x;\n\n  y;\n}", "1:12 unexpected 'b' | a comma is missing before this"],
  ["g $ -> {'a' 'b',\n  'c'}", "1:13 unexpected 'b' | a comma is missing before this"],
  [
    "g $ -> '\\u41'",
    "1:8 \\u needs four hexadecimal digits, or any number of them in braces | write \\u00e9 or \\u{1F600}",
  ],
  ["g $ -> '\\u{110000}'", "1:9 Unicode ends at \\u{10FFFF}"],
  [
    'g $ -> "\\p{L}"',
    "1:8 \\p needs the name of a Unicode property, and quotes of its own | write a set such as '\\p{L}' + '_'",
  ],
  ["[ reserve keywords except {\"a\"} ]\ng $ -> 'a'", '1:3 expected: reserve keywords except {"word"} in NAME'],
  ["[ reserve keywords {\"a\"} of name ]\ng $ -> 'a'", '1:26 expected "in", or the end of the line'],
  [
    "'a' -> 'b'\n  -> 'c'",
    "1:1 unexpected 'a' | expected a production, a definition, a configuration section or embedded code",
  ],
  ["-> 'a'\n-> 'b'\ng $ -> 'a'", "1:1 this rule has no left side | name its token before the arrow"],
  ["[ left {'a',\n  'b' 'c',\n  'd'\n}\n]\ng $ -> 'a'", "2:7 unexpected 'c' | a comma is missing before this"],
  ["[ pointer input ];\ng $ -> 'a'", "1:18 unexpected ';' | only a short procedure ends with a semicolon"],
  ["[ pointer input ] g $ -> 'a'", "1:19 unexpected 'g' | expected the end of the line"],
]);

testErrors("several mistakes are all reported", [
  [
    "g $ -> a 'b'\na -> 'x' | | 'y'\n  -> \"z\nb -> 'c' =f()\nc -> 'd':1",
    "1:10 unexpected 'b' | a comma is missing before this",
    "2:12 unexpected '|' | a null rule cannot follow a bar; put it first",
    "3:6 this keyword is not closed on its line",
    "4:11 this procedure does not end with a semicolon on its line | end it with ; or write a longer procedure as a block: ={ ... }",
    "5:10 unexpected '1' | expected a name",
  ],
  [
    "[ ;\n  left 'a'\n  pointer input, ~backtrack\n]\ng $ -> 'a'*",
    "1:3 unexpected ';' | expected a setting",
    "2:8 unexpected 'a' | expected '{'",
    "3:16 unexpected ',' | each setting needs a line of its own",
    "5:11 unexpected '*' | any number of x is written x?..., and at least one x...",
  ],
  [
    "// A note.\n#include <x.h>\ng $ -> 'a' 'b'",
    "2:1 unexpected '#' | code goes between braces, and a comment starts with //",
    "3:12 unexpected 'b' | a comma is missing before this",
  ],
  [
    "[ pointer input = 1\n  parser stack size = 'a'\n]\n(int[2]) g $ -> x\nx = x",
    '1:19 "pointer input" takes on or off',
    '2:23 "parser stack size" takes an integer from 1 to 10,000,000',
    "4:2 int[2] cannot be used as a C type here | give an array, function or structure type a name with typedef, in the prologue",
    '5:1 "x" is defined in terms of itself',
  ],
]);

testErrors("habits from other notations get a hint", [
  ["g $ : 'a' ;", "1:5 unexpected ':' | the right side of a production starts with ->"],
  ["g $ -> 'a'\n  | 'b'", "2:3 unexpected '|' | start the line with ->, or put the bar at the end of the line before"],
  [
    "g $ -> ('a' | 'b')",
    "1:13 unexpected '|' | parentheses are for character sets; a choice or a sequence goes between braces",
  ],
  ["g $ -> 'a':x? =0;", "1:13 unexpected '?' | the parameter comes last, as in x?:name"],
  [
    "g $ -> 'a-z0-9'",
    "1:8 a character constant holds one character, or a range such as 'a-z' | join ranges with +: 'a-z' + '0-9'",
  ],
  [
    "g $ -> 'if'",
    "1:8 a character constant holds one character, or a range such as 'a-z' | a keyword goes in double quotes: \"if\"",
  ],
  [
    "g $ -> ''",
    "1:8 a character constant holds one character, or a range such as 'a-z' | a single quote is written '\\''",
  ],
  ["g $ -> 09", "1:9 unexpected '9' | a number that starts with 0 is octal"],
  [
    "x = 'a' | 'b'\ng $ -> x",
    "1:9 unexpected '|' | a definition names one element; put a choice or a sequence between braces",
  ],
  ["[ disregard a, b ]\ng $ -> 'a'", "1:14 unexpected ',' | write a disregard statement for each token"],
  ["[ parser file name = a.c ]\ng $ -> 'a'", "1:23 unexpected '.' | a file name goes in double quotes"],
  ["[ default token type ]\ng $ -> 'a'", "1:22 unexpected ']' | expected '='"],
  [
    "(string[]) g $ -> 'a'",
    "1:2 string[] cannot be used as a C type here | if this grammar is for TypeScript, start it with [ language = typescript ]",
  ],
]);

testErrors("pasted and invisible characters are named", [
  [
    "g $ ->\u00a0'a'",
    "1:7 unexpected character: this is a non-breaking space (U+00A0) | replace it with a plain space",
  ],
  ["g $ -> ‘a’", "1:8 unexpected character: this is a curly single quote (U+2018) | replace it with '"],
  ["g $ -> “a”", '1:8 unexpected character: this is a curly double quote (U+201C) | replace it with "'],
  ["g $ → 'a'", "1:5 unexpected character: this is an arrow character (U+2192) | replace it with ->"],
  ["g $ -> 'a'…", "1:11 unexpected character: this is an ellipsis character (U+2026) | replace it with ..."],
  ["g $ -> 'a' – 'b'", "1:12 unexpected character: this is a typographic dash (U+2013) | replace it with -"],
  ["g $ -> a\u200bb", "1:9 unexpected character: this is an invisible character (U+200B) | delete it"],
  ["g $ -> café", "1:11 unexpected character 'é' (U+00E9) | a name is made of ASCII letters, digits and underscores"],
  ["g $ -> 'a'\u0000", "1:11 unexpected character U+0000"],
  [
    "g $ -> 'é'",
    "1:8 'é' is 2 bytes, but a character constant holds one | write the keyword \"é\", or the sequence 0xc3, 0xa9",
  ],
]);

testErrors("what reads well but means nothing is refused", [
  ['g $ -> "\\x"', "1:8 \\x needs a hexadecimal digit"],
  ["g $ -> 'a'..'b-c'", "1:13 expected one character here, not a range"],
  ["g $ -> 99999999999", "1:8 this number is too large: the limit is 1,073,741,808"],
  ["g $ -> []", "1:8 brackets cannot hold a null rule | leave it out: brackets make a choice optional"],
  [
    "g $ -> {| 'a'}/...",
    "1:8 an alternating sequence cannot hold a null rule | leave it out: brackets make a choice optional",
  ],
  ["() g $ -> 'a'", "1:2 expected a type between the parentheses"],
  ["(int) g $ -> 'a' =1;\n(long) g -> 'b' =2;", '2:2 "g" was given the type int on line 1 | a token has one type'],
  [
    "g $ -> k + 'b'\nk = \"a\"",
    '1:8 "k" is a keyword, which cannot be part of a character set | to accept one or the other, write a choice: {a | b}',
  ],
  ["g $ -> ~h\nh -> 'a'", '1:9 "h" is not a character set | only a name that = defines as a set can be part of a set'],
  ["g $ -> x\nx = y\ny = z + 'a'\nz = x", '2:1 "x" is defined in terms of itself, through "y" and "z"'],
  ["g $ -> x\nx = 'a'\nx -> 'b'", '3:1 "x" has a definition, on line 2, so it cannot have rules'],
  ["g $ -> 'a':x, 'b':x =0;", '1:19 this rule already has a parameter "x"'],
  [
    "g $ -> h:x =0;\nh -> 'a'",
    '1:10 h is void, so it has no value for "x" | give it a type, as in (int) h, or bind its text with @x',
  ],
  ["[ enum {a, a} ]\ng $ -> a", '1:12 "a" is already defined, on line 1'],
  ["[ ~left ]\ng $ -> 'a'", '1:3 "left" is not a switch, so ~ cannot turn it off'],
  ["[ ~default token type ]\ng $ -> 'a'", '1:3 "default token type" takes a type'],
  ["[ parser stack size = 0 ]\ng $ -> 'a'", '1:23 "parser stack size" takes an integer from 1 to 10,000,000'],
  ["[ rename makro A B ]\ng $ -> 'a'", "1:10 expected: rename macro OLD NEW"],
  ["[ reserve keywords {'a'} ]\ng $ -> 'a'", '1:21 "reserve keywords" takes keywords, in double quotes'],
  [
    "[ grammar token = progam ]\nprogram -> 'a'",
    '1:3 the grammar token "progam" has no rules | did you mean "program"?',
  ],
  [
    "[ auto resynch ]\ng $ -> 'a'",
    '1:3 error recovery stops at the token "eof", but there is none | define it, as in eof = -1, or name another with [ eof token = NAME ]',
  ],
  [
    "{}\n[ language = typescript ]\ng $ -> 'a'",
    "2:3 the language must be set before the first procedure, type or embedded code",
  ],
  [
    "// Nothing.",
    '1:1 there is no grammar token | name a token "grammar", or mark one with $, as in: program $ -> ...',
  ],
]);

test("an unknown parameter hides no error in a configuration file", () => {
  const errors = (content) => errorsOf("g $ -> 'a'", { configuration: [{ file: "AnaGram.cfg", content }] });
  assert.equal(errors("unheard of = 1 /* x\nbacktrack"), ["1:16 this comment is never closed"]);
  assert.equal(errors("unheard of ]"), ["1:12 unexpected ']' | expected the end of the line"]);
});

test.run();
