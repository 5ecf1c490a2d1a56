// A syntax file gives the same parser however it was saved, and whatever it is called.
import { readdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { errorsOf, warningsOf } from "../support/diagnostics.js";
import { anagram, compileC, compileTypeScript, folderWith, generate, succeed } from "../support/tools.js";

const GRAMMAR = `// Café menu
[
  disregard ' '
  default token type = int
]
eof = -1
the order $
  -> dish name:a, // first
     dish name:b, eof ={
       return a + b;
     }

dish name -> "tea" =1;
  -> 'x'
{
/* é */
}
`;

const utf16 = (text) => Buffer.from(text, "utf16le");
const mixed = ["\n", "\r\n", "\r"];
/** A change of the notation's white space that leaves the code alone. */
const outsideCode = (change) =>
  GRAMMAR.replace(/=?\{[^}]*\}|[^={]+|=/g, (part) => (part.includes("{") ? part : change(part)));

const FORMS = {
  CRLF: GRAMMAR.replaceAll("\n", "\r\n"),
  CR: GRAMMAR.replaceAll("\n", "\r"),
  "CRLF converted twice": GRAMMAR.replaceAll("\n", "\r\r\n"),
  "mixed line ends": GRAMMAR.replace(/(?<!\n)\n(?!\n)/g, (_, offset) => mixed[offset % 3]),
  "a byte-order mark": `\ufeff${GRAMMAR}`,
  "a final Ctrl-Z": `${GRAMMAR}\x1a`,
  "Ctrl-Z in place of the final newline": `${GRAMMAR.trimEnd()}\x1a`,
  "no final newline": GRAMMAR.trimEnd(),
  "a final comment without a newline": `${GRAMMAR}// end`,
  tabs: outsideCode((part) => part.replace(/(?<!') (?!')/g, "\t")),
  "trailing spaces": outsideCode((part) => part.replaceAll("\n", " \t\n")),
  "UTF-16LE": utf16(`\ufeff${GRAMMAR.replaceAll("\n", "\r\n")}`),
  "UTF-16BE": utf16(`\ufeff${GRAMMAR}`).swap16(),
  "UTF-16LE without a mark": utf16(GRAMMAR),
  "UTF-16BE without a mark": utf16(GRAMMAR).swap16(),
  "UTF-16 with a one-byte Ctrl-Z": Buffer.concat([utf16(`\ufeff${GRAMMAR}`), Buffer.of(0x1a)]),
};

for (const language of ["c", "typescript"]) {
  const expected = generate(GRAMMAR, { language });
  for (const [form, content] of Object.entries(FORMS))
    test(`${form}, for ${language}`, () => assert.equal(generate(Buffer.from(content), { language }), expected));
}

test("a legacy code page gives the same text", () => {
  const texts = (content) => generate(content).map(({ text }) => text);
  assert.equal(texts(Buffer.from(GRAMMAR, "latin1")), texts(GRAMMAR));
});

test("every byte of embedded C reaches the output", () => {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte).filter((byte) => byte !== 13));
  const [parser] = generate(Buffer.concat([Buffer.from("g $ -> 'a'\n{/* "), bytes, Buffer.from(" */}")]));
  assert.ok(Buffer.from(parser.bytes).includes(bytes));
});

test("an error has the same place in every form", () => {
  const faulty = "// é\n\ng $ -> \"é\", 'a' 'b'\n";
  for (const content of [
    `\ufeff${faulty}`,
    faulty.replaceAll("\n", "\r"),
    utf16(faulty),
    Buffer.from(faulty, "latin1"),
  ])
    assert.equal(errorsOf(Buffer.from(content)), ["3:17 unexpected 'b' | a comma is missing before this"]);
});

test("a keyword beyond ASCII matches the file's own bytes in C, and its characters in TypeScript", () => {
  const grammar = 'eof = -1\ng $ -> "é€", eof\n';
  const main = "{\n#define SYNTAX_ERROR\nint main(void) { grammar(); return putchar('0' + PCB.exit_flag) < 0; }\n}";
  const inputs = ["\xc3\xa9\xe2\x82\xac", "\xe9\x80"];
  const legacy = (text) => Buffer.from(text.replace("€", "\x80"), "latin1");
  assert.equal(inputs.map(compileC(utf16(grammar + main))), ["1", "2"]);
  assert.equal(inputs.map(compileC(legacy(grammar + main))), ["2", "1"]);
  assert.ok(compileTypeScript(legacy(grammar)).tryParse("é€").ok);
});

test("a character constant must be one byte for C, and one unit for TypeScript", () => {
  assert.equal(errorsOf(Buffer.from("g $ -> 'é'", "latin1")), []);
  assert.equal(errorsOf("g $ -> 'é'", { language: "typescript" }), []);
  assert.equal(errorsOf("g $ -> '😀'", { language: "typescript" }), [
    `1:8 '😀' is 2 UTF-16 units, but a character constant holds one | write the keyword "😀", or the sequence 0xd83d, 0xde00`,
  ]);
});

test("a non-breaking space is named in a legacy code page too", () => {
  assert.match(
    errorsOf(Buffer.from("g $ ->\xa0'a'", "latin1"))[0],
    "1:7 unexpected character: this is a non-breaking space",
  );
});

test("half a surrogate pair does not swallow the closing quote", () => {
  assert.equal(errorsOf('g $ -> "\ud83d"'), []);
});

test("odd file names give parsers that compile", () => {
  const bases = ["my lang", "my-lang", "café", "2-pass", "int", "a.b", "it's $& #1", "what??"];
  const names = [...bases.map((base) => `${base}.syn`), "LOUD.SYN"];
  const cwd = folderWith(Object.fromEntries(names.map((name) => [name, "[ line numbers ]\ng $ -> 'a' =0;"])));
  assert.is(anagram([...names, "-o", "out"], { cwd }).status, 0);
  const outputs = [...bases, "LOUD"].flatMap((base) => [`${base}.c`, `${base}.h`]);
  assert.equal(readdirSync(`${cwd}/out`).sort(), outputs.toSorted());
  const parsers = outputs.filter((name) => name.endsWith(".c"));
  succeed("cc", ["-std=c99", "-Wall", "-Werror", "-fsyntax-only", ...parsers], { cwd: `${cwd}/out` });
});

test("a file name that is no identifier draws a warning", () => {
  assert.equal(warningsOf("parser-name", "g $ -> 'a'", { file: "2-pass.syn" }), [
    '1:1 "2-pass" cannot name a C function, so the parser is called _2_pass | choose one with [ parser name = NAME ]',
  ]);
});

test.run();
