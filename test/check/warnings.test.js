import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../stage1/library/index.ts";
import { DETERMINED, ENUMERATED, lines, SUMS, TOKEN_INPUT } from "../inspect/grammars.js";
import { ROOT } from "../support/tools.js";

const EXPLAINED_ELSEWHERE = ["conflict", "keyword-anomaly"];
const withEnd = (...parts) => lines(...parts, "eof = -1");

function warningsOf(grammar, options) {
  const { ok, diagnostics } = check(grammar, { ...options, ignore: EXPLAINED_ELSEWHERE });
  assert.ok(ok, diagnostics[0]?.message);
  return diagnostics;
}

/** The grammar draws exactly these warnings, each as [code, "line:column", what its text matches]. */
function draws(title, grammar, ...expected) {
  test(title, () => {
    const found = warningsOf(grammar);
    assert.equal(
      found.map(({ code, line, column }) => [code, `${line}:${column}`]),
      expected.map(([code, place]) => [code, place]),
    );
    found.forEach(({ message, details = [], hint }, index) =>
      assert.match([message, ...details, hint].join("; "), expected[index][2]),
    );
    assert.equal(
      check(grammar, { ignore: [...EXPLAINED_ELSEWHERE, ...found.map(({ code }) => code)] }).diagnostics,
      [],
    );
  });
}

draws("a misspelt name, and nothing about the token meant", withEnd("g $ -> nubmer, eof", "number -> '0-9'"), [
  "undefined-name",
  "1:8",
  /did you mean "number"/,
]);
draws("a missing comma", withEnd("g $ -> key value, eof", "key -> 'k'", "value -> 'v'"), [
  "undefined-name",
  "1:8",
  /comma missing after "key"/,
]);
draws("eof without a definition", "[ pointer input ]\ng $ -> 'a', eof", ["undefined-name", "2:13", /eof = 0/]);

draws("an unused token, once for all under it", withEnd("g $ -> 'a', eof", "v -> 'v'", "u -> v, u?"), [
  "unused-token",
  "3:1",
  /"u" is never used, which leaves "v" unreachable/,
]);
draws("tokens that use only one another", withEnd("g $ -> 'a', eof", "p -> 'p', q", "q -> 'q', p?"), [
  "unreachable-token",
  "2:1",
  /"p" and "q"/,
]);
draws("an unused definition is no mistake", withEnd("g $ -> 'a', eof", "spare = '@'", "pair = {'a', 'b'}"));

draws("recursion without a base, and not what needs it", withEnd("g $ -> l, eof", "l -> l, 'a' | '(', l, ')'"), [
  "never-ending-token",
  "2:1",
  /"l" never ends/,
]);
draws("mutual recursion without a base", withEnd("g $ -> p, eof", "p -> 'p', q", "q -> 'q', {p | q}"), [
  "never-ending-token",
  "2:1",
  /"p" and "q"/,
]);
draws("a list of something endless", withEnd("g $ -> m, eof", "m -> m, ',', l | l", "l -> 'a', l"), [
  "never-ending-token",
  "3:1",
  /"l"/,
]);

draws("a token that is itself and nothing", withEnd("g $ -> a, eof", "a -> 'x' | a, n", "n ->"), [
  "cyclic-token",
  "2:12",
  /remove the rule a -> a, n/,
]);
draws("two tokens that are each other", withEnd("g $ -> a, eof", "a -> b | 'x'", "b -> a"), [
  "cyclic-token",
  "2:6",
  /through "b"/,
]);
draws("a repetition of what can be empty", withEnd("g $ -> {'x'?}..., eof"), ["cyclic-token", "1:8", /can be empty/]);
draws("white space that can be empty", withEnd("[ disregard gap ]", "gap -> ' '?...", "g $ -> 'a', eof"), [
  "cyclic-token",
  "2:1",
  /skipping/,
]);

draws("a rule that always loses to another", withEnd("g $ -> a, eof | b, eof", "a -> 'x'", "b -> 'x'"), [
  "never-reduced",
  "3:6",
  /prefers a -> 'x', on line 2/,
]);
draws(
  "a rule that sticky shuts out",
  withEnd("[ sticky { x } ]", "g $ -> a, 'y' | x, 'y', 'z'", "a -> x", "x -> 'x'"),
  ["unreadable-input", "1:12", /sticky \{x\}/],
  ["never-reduced", "3:6", /because of sticky/],
);
draws(
  "a rule that precedence cuts off",
  lines("[ left { '+' } ]", "g $ -> a, '+'", "  -> 'x', '+', '+', 'y'", "a -> 'x', '+'"),
  ["never-reduced", "3:6", /reduces something else/],
);
draws("a rule that loses only before some tokens", withEnd("g $ -> s, eof", "s -> 'i', s | 'i', s, 'e', s | 'x'"));
draws("a rule that can end the grammar token", lines("g $ -> s", "s -> 'i', s | 'i', s, 'e', s | 'x'"));

const QUOTED = `g $ -> '"', ~'"'?..., '"'`;
draws("a repetition that takes eof", withEnd(`${QUOTED}, eof`), ["eof-loop", "1:13", / - eof/]);
draws("right recursion that takes eof", withEnd("g $ -> s, eof", "s -> ';' | ~';', s"), [
  "eof-loop",
  "2:12",
  /run past/,
]);
draws("lines that may end in eof", withEnd("g $ -> line...", "line -> 'a'?, {'\\n' | eof}"), [
  "eof-loop",
  "2:23",
  /out of the loop/,
]);
draws("a loop over the null that ends a string", lines("[ pointer input ]", QUOTED), ["eof-loop", "2:13", / - 0/]);
draws("a loop that needs more than eof", withEnd("g $ -> line..., eof", "line -> 'a', {'\\n' | eof}"));
draws(
  "a loop that the parser leaves at eof",
  withEnd("g $ -> line..., eof", "line -> 'a'?, end", "end -> '\\n' | eof"),
);
draws("a complement in TypeScript has no eof", withEnd("[ language = typescript ]", `${QUOTED}, eof`));

const ONE = "(int) one -> '1' =1;";
draws("an int passed as a double", withEnd("g $ -> real, eof", "(double) real -> one", ONE), [
  "type-mismatch",
  "2:18",
  /double, but gets the int of "one"/,
]);
draws("a bracket passed as a value", withEnd("(double) g $ -> '(', one, ')'", ONE), ["type-mismatch", "1:17", /'\('/]);
draws("a value passed through a choice", withEnd("g $ -> real, eof", "(double) real -> {one | '+', one}", ONE), [
  "type-mismatch",
  "2:18",
  /"one"/,
]);
draws("types that differ in spacing and const", lines("(const char *) g $ -> text", "(char*) text -> 'a' =0;"));
draws("a default type that nothing reads", withEnd("[ default token type = double ]", "g $ -> '+'?, 'a', eof"));
draws(
  "a member of a TypeScript union",
  lines("[ language = typescript ]", "(number | string) g $ -> n", "(number) n -> 'a' =1;"),
);
draws(
  "a TypeScript number as a string",
  lines("[ language = typescript ]", "(string) g $ -> n", "(number) n -> 'a' =1;"),
  ["type-mismatch", "2:17", /string/],
);

draws(
  "a dangling comma, and not the name it swallows",
  withEnd("g $ -> a, b, eof", "a", "  -> 'x', // one, two", "b", "  -> 'y'"),
  ["dangling-comma", "3:9", /"b" part of the rule/],
);
draws(
  "a dangling comma before more rules of a known token",
  withEnd("g $ -> a, b, eof", "b -> 'z'", "a", "  -> 'x',", "b", "  -> 'y'"),
  ["dangling-comma", "4:9", /to "a"/],
);
draws("an indented continuation", withEnd("g $ -> a, eof", "b -> 'z'", "a", "  -> 'x',", "     b", "  -> 'y'"));
draws("a continuation where nothing is indented", withEnd("g $ -> a, eof", "b -> 'z'", "a", "-> 'x',", "b", "-> 'y'"));

const REAL = ["[ disregard ' ' ]", "[ lexeme { real } ]", "real -> digits, '.'", "digits -> '0-9'..."];
draws("a token that a lexeme shares", withEnd("g $ -> real, ':', digits, eof", ...REAL), [
  "no-white-space-after",
  "1:8",
  /lexeme "real".*lexeme \{ digits \}/,
]);
draws("the cure for a shared token", withEnd("g $ -> real, ':', digits, eof", ...REAL, "[ lexeme { digits } ]"));
draws("a shared token before explicit white space", withEnd("g $ -> real, ':', digits, ' '?..., eof", ...REAL));
draws("a second name for the newline", withEnd("g $ -> 'a', nl, 'b', '\\n', eof", "nl = '\\n'", "[ disregard ' ' ]"), [
  "no-white-space-after",
  "1:8",
  /"nl", as it holds the newline/,
]);

const legacy = (...parts) => Buffer.from(lines(...parts), "latin1");
draws("a legacy keyword in TypeScript", legacy("[ language = typescript ]", "// è", 'g $ -> "café"'), [
  "legacy-encoding",
  "3:12",
  /"é"/,
]);
draws("a legacy comment in TypeScript", legacy("[ language = typescript ]", "// è", 'g $ -> "cafe"'));
draws("a legacy keyword in C", legacy('g $ -> "café"'));

draws("a wrapper in a file named as C", lines("[ wrapper {node} ]", "(node) g $ -> 'a' = 0;"), [
  "needs-cpp",
  "1:12",
  /#\.cpp/,
]);
draws(
  "a wrapper in a file named as C++",
  lines("[ wrapper {node} ]", '[ parser file name = "#.cpp" ]', "(node) g $ -> 'a' = 0;"),
);
draws("a parser named by a keyword of C++", lines("[ parser name = class ]", "g $ -> 'a'"), [
  "parser-name",
  "1:3",
  /C\+\+/,
]);
draws("a parser named as a C function", lines("[ parser name = qsort ]", "g $ -> 'a'"), [
  "parser-name",
  "1:3",
  /library/,
]);
draws(
  "a C++ parser that overloads a function",
  lines("[ parser name = qsort ]", '[ parser file name = "#.cpp" ]', "g $ -> 'a'"),
);

test("sound grammars draw none", () => {
  for (const grammar of [SUMS, TOKEN_INPUT, ENUMERATED, DETERMINED]) assert.equal(warningsOf(grammar), []);
  const files = ["grammar", "test/bench/c", "test/bench/typescript"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)),
  );
  const grammars = files.filter((name) => name.endsWith(".syn"));
  assert.ok(grammars.length > 4);
  for (const file of grammars) assert.equal(warningsOf(readFileSync(file), { file }), []);
});

test("a long chain of unused tokens is one warning", () => {
  const chain = Array.from({ length: 20_000 }, (_, index) => `t${index} -> t${index + 1}`);
  const found = warningsOf(lines("g $ -> 'a'", ...chain, "t20000 -> 'b'"));
  assert.equal(
    found.map(({ message }) => message),
    ['"t0" is never used, which leaves "t1", "t2", "t3", "t4" and 19996 more unreachable too'],
  );
});

test.run();
