// Syntax files and configuration files that the first release read.
import { createHash } from "node:crypto";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { loadModule } from "../support/tools.js";
import { assertKept, filesOf, library, LIST, stored } from "./product.js";

const { check, tables, trace } = library;

test("its own grammars give the same rules and procedures, and no warning", () => {
  const digests = {
    "anagram.syn": "282 33c2517e369e",
    "calculator.syn": "43 6c7dd888701f",
    "csv.syn": "26 d56cd43fb270",
    "json.syn": "57 4a71b541369d",
    "protocol.syn": "16 0384060f0eeb",
    "script.syn": "70 6b35afcfbb5c",
    "turtle.syn": "8 7a4b8cc4321a",
    "typedefs.syn": "60 3455c479645f",
  };
  for (const [file, digest] of Object.entries(digests)) {
    const result = tables(stored(file), { file, table: "rules" });
    assert.equal(result.diagnostics, [], file);
    const rules = result.tables.rules.map(({ line, text, procedureLine }) => [line, text, procedureLine].join()).sort();
    assert.is(
      `${rules.length} ${createHash("sha256").update(rules.join("\n")).digest("hex").slice(0, 12)}`,
      digest,
      file,
    );
  }
});

/** Every parameter that has an effect, set to what is not its default. */
const SETTINGS = {
  ...Object.fromEntries(
    `~auto init, auto resynch, ~backtrack, ~case sensitive, ~const data, ~declare pcb, ~default reductions, ~diagnose errors,
    distinguish lexemes, error frame, error trace, event driven, input values, ~iso latin 1, line numbers, ~lines and columns,
    ~main program, nest comments, reduction choices, reentrant parser, rule coverage, token names, traditional engine`
      .split(/,\s+/)
      .map((setting) => [setting.replace("~", ""), !setting.startsWith("~")]),
  ),
  "context type": "struct place *",
  "coverage file name": '"#.counts"',
  "default input type": "long",
  "default token type": "double",
  engine: "tables",
  "enum constant name": '"T_%"',
  "eof token": "the end",
  "error token": "mistake",
  "grammar token": "text",
  "header file name": '"#.hpp"',
  "line numbers path": '"src/old.syn"',
  "max conflicts": 7,
  "parser file name": '"#.cpp"',
  "parser name": "read_#",
  "parser stack alignment": "long double",
  "parser stack size": 500,
  "pointer type": "const char *",
  "tab spacing": 4,
};

const OBSOLETE = `~allow macros\nbottom margin = 1\n~bright background\ncompile command = "cc"\n~enable mouse\nescape backslashes
far tables\nline length = 132\nnear functions\nno cr\nold style\npage length = 60\nprint file name = "PRN"\nquick reference
test file binary\ntest file mask = "*.txt"\n~test range\ntop margin = 1\nvideo mode = 3`;

test("an AnaGram.cfg can set every parameter", () => {
  // Neither of the last two can be combined with the rest.
  for (const settings of [SETTINGS, { "pointer input": true }, { language: "typescript" }]) {
    const entries = Object.entries(settings);
    const lines = entries.map(([name, value]) => (value === true ? name : `${name} = ${value || "off"}`));
    const configuration = [{ file: "AnaGram.cfg", content: [...lines, OBSOLETE].join("\r\n") }];
    const result = tables("the end = 0\ngrammar = text\ntext -> 'x', the end", { configuration, table: "parameters" });
    assertKept(result.diagnostics, [{ code: "compile-command" }]);
    const rows = result.tables.parameters;
    for (const [index, [name, value]] of entries.entries()) {
      const expected = { value: value.replaceAll?.('"', "") ?? value, file: "AnaGram.cfg", line: index + 1 };
      assertKept(
        rows.find((row) => row.name === name),
        expected,
        name,
      );
    }
  }
});

test("files open in every encoding, with any line ends", () => {
  const text = '[ language = typescript ]\n// Preis\n(string) price $\n  -> \'é\', "€" = "bezahlt: ½";\n';
  const little = (text) => Buffer.from(text, "utf16le");
  const windows = Buffer.from(text.replace("€", "\x80"), "latin1");
  const files = {
    "UTF-8": Buffer.from(text),
    "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
    "UTF-16LE": little(text),
    "UTF-16LE with a mark": little(`\ufeff${text}`),
    "UTF-16BE": little(text).swap16(),
    "UTF-16BE with a mark": little(`\ufeff${text}`).swap16(),
    "UTF-16 with one byte of Ctrl-Z": Buffer.concat([little(text), Buffer.of(0x1a)]),
    "Windows-1252": windows,
    "CR LF and Ctrl-Z": Buffer.from(`${text.replaceAll("\n", "\r\n")}\x1a`),
    "CR CR LF": Buffer.from(text.replaceAll("\n", "\r\r\n")),
    "CR, but for the last line": Buffer.from(text.trimEnd().replaceAll("\n", "\r")),
  };
  for (const [name, bytes] of Object.entries(files)) {
    assert.is(loadModule(filesOf(bytes)[0].text).parse("é€"), "bezahlt: ½", name);
    assertKept(trace(bytes, "é€").traces, [{ procedures: [{ procedureLine: 4 }] }], name);
  }
  assertKept(check(windows).diagnostics, [{ code: "legacy-encoding" }]);

  const [{ bytes }] = filesOf(Buffer.from("text $ -> '\xe9' = puts(\"\x80\xbd\");", "latin1"));
  assert.match(Buffer.from(bytes).toString("latin1"), 'puts("\x80\xbd")');
  const configuration = [{ file: "AnaGram.cfg", content: little('\ufeffparser file name = "é.c"\r\n') }];
  assert.is(filesOf(LIST, { configuration })[0].path, "é.c");
});

const NEWER_WORDS = `scan, start, spaced, precedence, include, separated, times, not, before, not before, in, except,
  destructor, reserve keywords in, syntax tree, repair errors, full lookahead, expected conflicts, keywords ignore case`.split(
  /,\s+/,
);

test("words that have gained a meaning are still names", () => {
  const uses = [
    (name) => `${name} $ -> 'a', 'b', 0`,
    (name) => `[ grammar token = ${name} ]\n(int) ${name}\n${name}\n  -> 'a', 'b', 0`,
    (name) => `${name} = 'a-b'\ntext $ -> ${name} - ('b'), {${name} & (~'a') | 'c'}..., 0`,
    (name) => `text $ -> ${name}:${name.replaceAll(" ", "_")}, 'b', 0 = 0; | other\n(int) ${name}, other -> 'a' = 0;`,
    (name) => `[\nenum {${name} = 97, next}\nleft {${name}}\nhidden {${name}}\n]\ntext $ -> ${name}, next, 0`,
    (name) => `[\nreserve keywords {"b"}\nlexeme {${name}}\ndisregard ${name}\n]\n${name} -> 'a'\ntext $ -> "b", 0`,
  ];
  for (const grammar of NEWER_WORDS.flatMap((name) => uses.map((use) => use(name)))) {
    assertKept(
      trace(grammar, ["ab", "ax"]),
      { diagnostics: [], traces: [{ accepted: true }, { accepted: false }] },
      grammar,
    );
  }
});

test.run();
