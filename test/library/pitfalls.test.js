// Kinds of bug that parser generators are prone to. Those about files are in saved-files and output-files, those about
// size in limits and table-widths.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { analyze } from "../../stage1/library/analysis.ts";
import { check } from "../../stage1/library/index.ts";
import { errorsOf, warningsOf } from "../support/diagnostics.js";
import { assertOutcomes } from "../support/parsers.js";
import {
  anagram,
  automatonOf,
  compileC,
  compileTypeScript,
  ENGINES,
  execute,
  folderWith,
  generate,
} from "../support/tools.js";

const LANGUAGES = ["c", "typescript"];
const raw = String.raw;

function assertTakenWhole(language, procedure) {
  const { syntax, ok } = analyze(`g $ -> 'x':n =${procedure}\n  -> 'y'`, { language });
  const [first, second] = syntax.statements[0].rules;
  assert.ok(ok && second, procedure);
  assert.is(first.procedure.span.end - first.procedure.span.start, procedure.length + 1, procedure);
}

const codesOf = (grammar, options) => check(grammar, options).diagnostics.map(({ code }) => code);

test("delimiters and quotes inside literals and comments do not end a procedure", () => {
  for (const language of LANGUAGES) {
    assertTakenWhole(language, `{ f("}", '{'); /* } */ }`);
    assertTakenWhole(language, `f(";", ';');`);
    assertTakenWhole(language, raw`{ f('\'', '\"', "\\"); // it's }` + "\n}");
  }
});

test("C++ raw strings, digit separators and preprocessor lines", () => {
  assertTakenWhole("c", `{ n = 1'000; c = L'}'; s = R"z("})z"; }`);
  assertTakenWhole("c", `{ n = 0x1'F + u8'}' + 1e+1'0; }`);
  assertTakenWhole("c", `{\n#if 0\n it's a " here\n#endif\n // \\\n }\n}`);
});

test("regular expressions, division and template literals", () => {
  const run = (body) => compileTypeScript(`(unknown) g $ -> 'x':n ={ const f = String; ${body} }`).parse("x");
  assert.is(run(`return /[}"/]/.test("/") ? (n) / 2 : n++ / 3;`), 60);
  assert.is(run(`if (n) /}/.test(""); return [n][0] / 4 + "/".length;`), 31);
  assert.is(run("return `p${ f(`}`) }\nq`;"), "p}\nq");
});

test("an empty file and an open block are located errors", () => {
  assert.match(errorsOf("")[0], "1:1 there is no grammar token");
  assert.equal(errorsOf("a -> 'x' ={"), ["1:11 this block of code is never closed | add the missing }"]);
});

test("names that are alike, taken in the target, or found on every object stay ordinary and distinct", () => {
  const grammar = `g $ -> {end tag, end_tag, end_tag_2 | begin | NULL, EOF, class, eval | constructor}, eof
    end tag -> '1'\n end_tag -> '2'\n end_tag_2 -> '3'\n begin -> "begin", 'x', "x"
    NULL -> 'n'\n EOF = 'e'\n class = "cl"\n eval -> 'v'
    constructor -> __proto__, "toString"\n __proto__ -> "constructor"`;
  assertOutcomes(grammar, { 123: "ok", 133: "2: Missing '2'", beginxx: "ok", neclv: "ok", constructortoString: "ok" });
  assert.equal(warningsOf("name-clash", `${grammar}\neof = 0`), [
    '3:2 the name grammar_end_tag_token is taken, so the constant for "end_tag" is grammar_end_tag_token_2',
  ]);
  assert.equal(Object.keys(compileTypeScript("g $ -> __proto__\n__proto__ = 'p'").tokenCodes), ["__proto__"]);
  assert.equal(
    codesOf("[ valueOf = 1\n constructor\n __proto__ {a} ]\ng $ -> 'a'"),
    Array(3).fill("unknown-parameter"),
  );
});

test("a parameter that the target reserves is an error in the grammar", () => {
  for (const language of LANGUAGES)
    assert.match(errorsOf("g $ -> 'x':default =0;", { language })[0], /^1:12 "default"/);
});

test("keywords cannot close comments, make trigraphs or act as formats or replacements", () => {
  const keywords = ["/*", "*/", "??=", "??/", raw`\\`, raw`\"`, "%s", raw`\0011`, "$&", "${a}`"];
  const rules = keywords.map((keyword, index) => `  -> '${index}', "${keyword}", eof`);
  const missing = keywords.map((keyword, index) => [`${index}z`, `2: Missing "${keyword}"`]);
  assertOutcomes(
    `g $ -> '*', '/', '\\\\'\n${rules.join("\n")}`,
    { ...Object.fromEntries(missing), "*/\\": "ok", "3??/": "ok", "7\x011": "ok", "8$&": "ok" },
    { flags: ["-std=c99"] },
  );
});

test("the user's code is copied byte for byte", () => {
  const code = raw`f("$&", "$'", "$$", "$1", "${"${a}"}", "PCB.x CONTEXT", "/* @actions */",  "ag_names")`;
  const block = `\n\n\n\n    #if A\n\t  // ${code}  \n    #endif\n`;
  for (const language of LANGUAGES) {
    const grammar = `[ rename macro CONTEXT C\n ~declare pcb ]\ng $ -> 'x' =${code};\n -> 'y' ={${block}}\n{${block}}`;
    const [{ text }] = generate(grammar, { language });
    assert.is(text.split(code).length, 4);
    assert.is(text.split(block).length, 3);
  }
});

test("#line is escaped, and leads to the grammar and back", () => {
  const path = raw`src\new\"user".syn`;
  const settings = `[ line numbers\n line numbers path = ${JSON.stringify(path)} ]`;
  const files = generate(`${settings}\ng $ -> 'x' ={\n  int a = 0;\n  a = undeclared;\n}`);
  const cwd = folderWith(Object.fromEntries(files.map(({ path: name, bytes }) => [name, bytes])));
  assert.match(execute("cc", ["-fsyntax-only", "grammar.c"], { cwd }).stderr, `${path}:5:`);
  const returns = files[0].text.split("\n").flatMap((line, index) => {
    const found = /^#line (\d+) "grammar\.c"$/.exec(line);
    return found ? [Number(found[1]) - index] : [];
  });
  assert.equal(returns, [2]);
});

test("a file's name cannot close a comment", () => {
  assert.ok(compileTypeScript("g $ -> 'x' =0;", { set: ['line numbers path = "*/ a\\n"'] }).tryParse("x").ok);
  assert.is(compileC("g $ -> 'x' =0;", { set: ['line numbers path = "/* */ ??/\\n"'] })("x"), "");
});

test("lookaheads are neither too wide nor lost around a cycle", () => {
  const narrow = "g $ -> h, eof\nh -> 'a', p, 'x' | 'a', q, 'y' | p, 'y'\np ->\nq ->";
  const cyclic = "g $ -> a, '.' | 'k', b, '!'\na -> 'x', b, n\nb -> | 'y', a, n\nn ->\n[ ~default reductions ]";
  for (const grammar of [narrow, cyclic]) assert.equal(automatonOf(`${grammar}\neof = 0`).conflicts, []);
  assertOutcomes(narrow, { ax: "ok", ay: "ok", y: "ok" });
  assertOutcomes(cyclic, { "xyx.": "ok", "kyxyx!": "ok" });
});

test("a token that derives itself is reported, and its parser stops", () => {
  for (const grammar of ["g $ -> a, eof\na -> a, n | 'x'\nn ->", "g $ -> {'x'?}..., eof"])
    assert.ok(codesOf(`${grammar}\neof = 0`).some((code) => code === "cyclic-token" || code === "conflict"));
  assertOutcomes("g $ -> a, eof | '(', {'x'?}..., ')'\na -> a, n | 'x'\nn ->", { x: "ok", "(xx)": "ok" });
});

test("a default reduction does not override nonassoc", () => {
  const grammar = "[ nonassoc {'<'} ]\ng $ -> e, eof\ne -> e, '<', e | 'n'";
  assertOutcomes(grammar, { "n<n": "ok", "n<n<n": "4: Unexpected '<'" });
  for (const engine of ENGINES)
    assert.equal(compileTypeScript(`${grammar}\neof = 0`, { engine }).tryParse("n<n<n").errors[0].expected, ["eof"]);
});

test("the partition is exact at the ends of ranges", () => {
  const { grammar } = automatonOf("g $ -> 0, 0..'a', 'a'..0xffff");
  const classes = grammar.tokens.filter(({ kind }) => kind === "class").map(({ codes }) => codes.join(" to below "));
  assert.equal(classes, ["0 to below 1", "1 to below 97", "97 to below 98", "98 to below 65536"]);
  assert.match(warningsOf("empty-set", "g $ -> 'x' | 'a-z' - 'a-z'")[0], "1:14 the set 'a-z' - 'a-z' is empty");
});

test("forty operators without precedence make a short report", () => {
  const operators = Array.from({ length: 40 }, (_, index) => `  -> e, "op${index};", e`);
  const { diagnostics, summary } = check(`g $ -> e, 0\ne -> 'n'\n${operators.join("\n")}`);
  assert.is(summary.conflicts, 1600);
  assert.ok(diagnostics.length >= 1 && diagnostics.length <= 40, `${diagnostics.length} reports`);
});

test("error recovery ends, also at the end of input", () => {
  const grammar = "g $ -> s?..., eof\ns -> 'x', ';'\n  -> error";
  assertOutcomes(grammar, { x: "2: Missing ';'", "xx??": "2: Missing ';'", "x;": "ok" });
});

test("white space that can be empty is reported, and not skipped for ever", () => {
  const grammar = "[ disregard ws ]\nws -> ' '?...\ng $ -> 'a', 'b', eof";
  assert.ok(codesOf(`${grammar}\neof = 0`).includes("cyclic-token"));
  assertOutcomes(grammar, { "  ?": "3: Unexpected '?'" });
});

test("a loop that takes the end of input is reported", () => {
  const grammar = `eof = -1\ng $ -> '"', ~'"'?..., '"', eof`;
  assert.ok(codesOf(grammar).includes("eof-loop"));
  for (const engine of ENGINES) assert.is(compileTypeScript(grammar, { engine }).tryParse('"abc').errors[0].offset, 4);
});

test("high bytes match with either kind of char, and codes outside the universe are errors", () => {
  const grammar = raw`[ pointer input
      pointer type = char * ]
    eof = -1
    g $ -> 0x80..0xff..., '.' | 'a', eof
    {
    #define SYNTAX_ERROR
    static void run(char *text) { PCB.pointer = text; grammar(); putchar('0' + PCB.exit_flag); }
    int main(void) { run("\200\377."); run("a\377"); return 0; }
    }`;
  for (const engine of ENGINES) {
    for (const flag of ["-fsigned-char", "-funsigned-char"])
      assert.is(compileC(grammar, { engine, flags: [flag] })(), "12");
    assert.is(compileTypeScript("g $ -> 'a-z'..., '.'", { engine }).tryParse("a😀.").errors[0].offset, 1);
  }
});

test("the smallest parsers draw no warning from C or C++", () => {
  for (const grammar of ["g $ -> 'x'", "(int) g $ -> 'x':unused =1;"])
    for (const engine of ENGINES)
      for (const compiler of ["cc", "c++"]) assert.is(compileC(grammar, { engine, compiler })("x"), "");
});

test("output does not depend on the folder, the locale or the time zone", () => {
  const grammar = "[ line numbers ]\ng $ -> a, B, b, _c =0;\na = 'i'\nB = 'I'\nb = \"ä\"\n_c = \"z\"";
  const outputs = [
    ["", { LC_ALL: "C", TZ: "UTC" }],
    ["far/away/", { LC_ALL: "tr_TR.UTF-8", TZ: "Asia/Tokyo" }],
  ].map(([folder, env]) => {
    const cwd = folderWith({ [`${folder}g.syn`]: grammar });
    // The paths in #line start from the current folder.
    anagram([join(cwd, folder, "g.syn")], { cwd: join(cwd, folder), env });
    anagram([`${folder}g.syn`, "--language", "typescript"], { cwd, env });
    return ["g.c", "g.h", "g.ts"].map((name) => readFileSync(join(cwd, folder, name), "utf8"));
  });
  assert.equal(outputs[0], outputs[1]);
});

test.run();
