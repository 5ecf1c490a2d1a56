// Parsers with many mixtures of features, through every compiler, standard and sanitizer that we promise.
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { execute, folderOf, generate, SANITIZERS, STRICT_WARNINGS, succeed } from "../../support/tools.js";
import { linesFor, program, TARGETS } from "./programs.js";

const WARNINGS = [...STRICT_WARNINGS, "-Wimplicit-fallthrough"];

/** Each adds statements, settings or code to the language of `mixture`. */
const FEATURES = [
  { settings: ["reentrant parser"] },
  { statements: [`"SAY", sum:n, ';' =printf("%d ", n);`, `"SAYONARA", ';'`] },
  { settings: ["disregard blank", "lexeme {number}"], rules: "blank = ' ' + '\\t' + '\\n'" },
  { settings: ["distinguish keywords {'A-Z'}"], statements: [`"IF", ';'`] },
  { settings: ["~case sensitive"] },
  {
    prologue: "typedef struct { int low, high; } range;",
    statements: [`'[', span:s, ']' =printf("%d ", s.high - s.low);`],
    rules: "(range) span -> sum:a, ',', sum:b ={ range made; made.low = a; made.high = b; return made; }",
  },
  {
    settings: ["reduction choices"],
    statements: ["'?', odd, ';'", "'?', even, '.'"],
    rules: "odd, even -> number:n ={ if (n % 2 == 0) CHANGE_REDUCTION(even); }",
  },
  {
    settings: ["context type = int"],
    statements: [`'@', sum, ';' =printf("%d ", RULE_CONTEXT[1] - CONTEXT);`],
    code: "#define GET_CONTEXT CONTEXT = PCB.column",
  },
  { settings: ["error frame"] },
  { settings: ["error trace"] },
  { settings: ["rule coverage"] },
  { settings: ["input values"], code: "#define ON_READ PCB.input_value = PCB.input_code" },
  { pointerOnly: true, statements: [`'<', sum@text, '>' =printf("%.*s ", text.length, text.start);`] },
  { statements: [`'{', !printf("open ");, statement?..., '}'`] },
  { statements: ["'^' ={ PCB.sn = PCB.ssx = 0; }"] },
  { statements: ["'!' =PCB.exit_flag = AG_SEMANTIC_ERROR_CODE;"] },
  { statements: ["'%', 300..70000, ';'"] },
  { settings: ["~auto init"] },
  { settings: ["~lines and columns"] },
  { settings: ["~diagnose errors"] },
  { settings: ["~backtrack"] },
  { settings: ["~default reductions"] },
  { settings: ["~const data", "token names"] },
  { settings: ["line numbers", "extend pcb { int extra; }"] },
  { code: "#define CONVERT_CASE(c) ((c) == '_' ? 'Y' : (c))\nint tab = 4;\n#define TAB_SPACING tab" },
];

const RECOVERIES = [{}, { statements: ["error, ';'"] }, { settings: ["auto resynch"] }];

function mixture(target, chosen) {
  const features = chosen.filter(({ pointerOnly }) => !pointerOnly || target.mode === "pointer");
  const all = (part) => features.flatMap((feature) => feature[part] ?? []);
  return program(target, {
    prologue: all("prologue").join("\n"),
    settings: ["parser stack size = 20", ...all("settings")],
    code: all("code").join("\n"),
    rules: `
eof = 0
grammar -> statement?..., eof
statement
${[`sum:n, ';' =printf("%d ", n);`, ...all("statements")].map((rule) => `  -> ${rule}`).join("\n")}
(int) sum -> term | sum:a, '+', term:b =a + b;
(int) term -> number | '(', sum:n, ')' =n; | '-', term:n =-n;
(int) number -> '0-9':d =d - '0'; | number:n, '0-9':d =(n * 10 + d - '0') % 1000;
${all("rules").join("\n")}`,
  });
}

/** So small that most of the engine's variables and labels have no use. */
const SMALL = [
  "grammar -> 'a'",
  "grammar -> =(void) 0;",
  'eof = 0\ngrammar -> "ab"..., eof',
  "eof = 0\ngrammar -> error, eof",
  "[ auto resynch ]\ngrammar -> first, second?, eof",
];

/** None of the features, all, and all but the first; then halves, so that any two are found with and without each other. */
const SUBSETS = [
  () => false,
  () => true,
  (index) => index > 0,
  ...[1, 2, 4, 8, 16].flatMap((bit) => [(index) => (index & bit) !== 0, (index) => (index & bit) === 0]),
];

function written(name, grammar) {
  const files = generate(grammar, { file: "p.syn" });
  const cwd = folderOf(files);
  return { name, cwd, file: files[0].path };
}

const mixtures = SUBSETS.flatMap((isIn, subset) =>
  TARGETS.map((target, index) => {
    const recovery = (subset + index) % RECOVERIES.length;
    const features = [...FEATURES.filter((_, feature) => isIn(feature)), RECOVERIES[recovery]];
    const name = `subset ${subset}, recovery ${recovery}, ${target.mode}, ${target.engine}`;
    return { ...written(name, mixture(target, features)), subset };
  }),
);
const small = SMALL.flatMap((rules, number) =>
  TARGETS.map((target, index) => {
    const settings = (number + index) % 2 ? ["reentrant parser", "~lines and columns", "~diagnose errors"] : [];
    return written(`${rules}, ${target.mode}, ${target.engine}`, program(target, { settings, rules, main: " " }));
  }),
);
const richest = mixtures.filter(({ subset }) => subset === 1 || subset === 2);

function expectQuiet(parsers, compiler, ...flags) {
  const complaints = parsers.flatMap(({ name, cwd, file }) => {
    const { status, stderr } = execute(compiler, [...WARNINGS, ...flags, file], { cwd });
    return status === 0 && stderr === "" ? [] : [`${name}\n${stderr.slice(0, 700)}`];
  });
  assert.ok(complaints.length === 0, complaints.join("\n"));
}

const language = (standard) => ["-x", standard.includes("++") ? "c++" : "c", `-std=${standard}`];
const everyOther = (parsers, first) => parsers.filter((_, index) => index % 2 === first);

// gcc finds unused functions and fall-through only when it makes code.
test("gcc has no warning as C89", () => expectQuiet([...mixtures, ...small], "gcc", ...language("c89"), "-S"));
test("clang has no warning as C++11", () =>
  expectQuiet([...mixtures, ...small], "clang", ...language("c++11"), "-fsyntax-only"));
test("gcc has no warning as C++20", () => expectQuiet([...richest, ...small], "gcc", ...language("c++20"), "-S"));
// So it is on Windows.
test("clang has no warning when it does not claim to be gcc", () =>
  expectQuiet(small, "clang", ...language("c99"), "-fgnuc-version=0", "-fsyntax-only"));

test("clang has no warning as C89", () =>
  expectQuiet([...richest, ...small], "clang", ...language("c89"), "-fsyntax-only"));

for (const [compiler, standards] of [
  ["gcc", ["c99", "c17", "c++11"]],
  ["clang", ["c99", "c17", "c++20"]],
]) {
  for (const [index, standard] of standards.entries()) {
    test(`${compiler} has no warning as ${standard}`, () =>
      expectQuiet(everyOther(richest, index % 2), compiler, ...language(standard), "-fsyntax-only"));
  }
}

test("gcc has no warning when it optimizes", () =>
  expectQuiet([...everyOther(richest, 0), ...mixtures.slice(0, TARGETS.length), ...small], "gcc", "-O2", "-S"));

const INPUTS = linesFor([
  "1+(20+-3);",
  "4+;5;",
  `${"(".repeat(500)}1`,
  `${"-".repeat(500)}1;`,
  "{".repeat(500),
  `&${"1&".repeat(500)}`,
  "&;&1&2&;&3&4&?;&5&(6;&7&8",
  "SAY 1+2;SA_ONARA;IF;[1,5]?2.?3;@7;{1;{}}^8;<1+2>!9;",
  "1;SAYON SAYONARA;IFFY;?2;{[1,;}2;",
  "((((1+;))\xff\x80;SAY",
  "",
]);

function run({ cwd, name }) {
  const options = { cwd, input: Buffer.from(INPUTS, "latin1"), encoding: "buffer" };
  const output = succeed(join(cwd, "parser"), [], options).toString("latin1");
  assert.match(output, /^18 =1\n\[.*\n\[overflow\]=4\n\[overflow\]=4\n/, name);
  return output;
}

test("tcc builds parsers that work", () => {
  expectQuiet(small, "tcc", "-c");
  expectQuiet(mixtures, "tcc", "-o", "parser");
  mixtures.forEach(run);
});

test("parsers run clean under the sanitizers, and as they do with tcc", () => {
  for (const parser of everyOther(richest, 1)) {
    expectQuiet([parser], "tcc", "-o", "parser");
    const expected = run(parser);
    expectQuiet([parser], "gcc", ...SANITIZERS, "-o", "parser");
    assert.is(run(parser), expected, parser.name);
  }
});

const WRAPPER = {
  prologue: `static int live;
struct Owner {
  int *value;
  Owner(int from = 0) : value(new int(from)) { live++; }
  Owner(const Owner &from) : value(new int(*from.value)) { live++; }
  ~Owner() { delete value; live--; }
};`,
  settings: ["wrapper {Owner}"],
  statements: [`'&', owned:o, ';' =printf("%d ", *o.value);`],
  rules: "(Owner) owned -> | owner | owner:a, '&', owned:b =*a.value + *b.value;\n(Owner) owner -> sum:n =n;",
  code: "#define AFTER if (live) abort()",
};

test("parsers with wrappers draw no warning, and run clean under the sanitizers", () => {
  for (const [index, target] of TARGETS.entries()) {
    const features = [...FEATURES.slice(index % 2), RECOVERIES[(index + 1) % RECOVERIES.length], WRAPPER];
    const parser = written(`${target.mode}, ${target.engine}`, mixture(target, features));
    expectQuiet([parser], "clang++", ...language(index % 2 ? "c++11" : "c++20"), "-fsyntax-only");
    expectQuiet([parser], "g++", ...language(index % 2 ? "c++20" : "c++11"), ...SANITIZERS, "-o", "parser");
    run(parser);
  }
});

/** Every rule has a procedure, and the blocks give values of each kind, or none. */
const CLASSES = {
  prologue: `#include <string>
struct Only { const int value; explicit Only(int from) : value(from) {} };
struct Point { double x, y; };`,
  settings: ["wrapper {std::string, Only}"],
  rules: `
grammar -> word:w, only:o, point:p, 0 =printf("%s %d %g", w.c_str(), o.value, p.x);
(std::string) word -> 'a-z':c =std::string(1, (char) c); | word:w, 'a-z':c ={ if (c != 'x') return w + (char) c; }
(Only) only -> '0-9':d ={ if (d != '0') return Only(d); }
(Point) point -> '.' ={ Point made = {1, 2}; return made; } | point, '!' ={ putchar('!'); }`,
  main: " ",
};

test("parsers with classes draw no warning when gcc and clang optimize", () => {
  const parsers = TARGETS.map((target) => written(`${target.mode}, ${target.engine}`, program(target, CLASSES)));
  for (const [first, compiler] of ["g++", "clang++"].entries()) {
    expectQuiet(everyOther(parsers, first), compiler, ...language("c++17"), "-O2", "-S");
    expectQuiet(everyOther(parsers, 1 - first), compiler, ...language("c++98"), "-O3", "-fno-exceptions", "-S");
  }
});

test("where gcc sees into a header's function, it drops what would follow a change to the stack", () => {
  const grammar = `{\n#include "work.h"\n}\n[ pointer input ]\neof = 0
    (int) grammar -> sum, eof
    (int) sum -> '0-9' | '(', sum:a, '+', sum:b, ')' = add(a, b);`;
  const followsChanges = (header) => {
    const cwd = folderOf(generate(grammar, { engine: "direct" }), { "work.h": header });
    return succeed("gcc", ["-O2", "-S", "grammar.c", "-o", "-"], { cwd }).includes("Reduction token error");
  };
  assert.ok(followsChanges("int add(int a, int b);"));
  assert.not(followsChanges("static int add(int a, int b) { return a + b; }"));
});

test.run();
