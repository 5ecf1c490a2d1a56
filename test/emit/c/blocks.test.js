// A block gives the value that it returns. If it ends without one, its rule has the value that it would have without it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check } from "../../../stage1/library/index.ts";
import { AS_CPP, COUNTED, expectRuns, TARGETS } from "./programs.js";

const OPTIMIZED = { flags: ["-O2"] };
const SOME_TARGETS = [TARGETS[0], TARGETS[3]];

test("a block without a return keeps its first element's value, whatever is included", () => {
  const rules = `
grammar -> value:v, 0 =printf("%d", v);
(int) value
  -> 'a':c ={ n = INT_MAX; }
  -> 'b' ={ n = 1; }
  -> 'c', 'x-z':c ={ if (c == 'y') return 7; }
  -> 'd' =;
  -> '(', inner, ')' ={ n = 2; }
  -> "key", null:v =v;
  -> '!', value:v, !{ n = 3; }, '!' =v;
(int) inner -> 'i' =5;
(int) null -> ={ n = 4; }`;
  const code = "#include <limits.h>\n#include <unistd.h>\nint n;";
  const cases = { a: "97=1", b: "98=1", cx: "99=1", cy: "7=1", d: "100=1", "(i)": "40=1", key: "0=1", "!a!": "97=1" };
  expectRuns({ rules, code }, cases, OPTIMIZED);
  expectRuns({ rules, code }, cases, { compiler: "c++", flags: ["-x", "c++", "-O2"], targets: SOME_TARGETS });
});

test("a block can return through a macro, wherever that is defined", () => {
  const parts = {
    rules: `grammar -> value:v, 0 =printf("%d", v);
(int) value -> 'a':c ={ bail_with(7); } | 'b' ={ give(8); } | 'c' ={ leave; } | 'd' ={ PCB.line = EOF; }`,
    code: '#include "my.h"\n#define give(x) bail_with(x)',
  };
  const options = { files: { "my.h": "#define bail_with(x) return (x)\n" }, flags: ["-Dleave=return 9"] };
  expectRuns(parts, { a: "7=1", b: "8=1", c: "9=1", d: "100=1" }, options);
});

test("a block in a loop keeps the value so far in the turns where it does not return", () => {
  const rules = `grammar -> sum:n, 0 =printf("%d", n);
(total) sum -> '=' =0; | sum:n, '0-9' + '_':d ={ if (d != '_') return 10 * n + d - '0'; }`;
  expectRuns({ prologue: "typedef int total;", rules }, { "=1_2__3_": "123=1" }, OPTIMIZED);
});

test("a block without a return leaves a whole structure, even under a smaller type", () => {
  const parts = {
    prologue: "typedef struct { double x, y; } point;",
    rules: `grammar -> outer:p, 0 =printf("%g %g", p.x, p.y);
(point) outer -> small, '.' ={ putchar('o'); }
(char) small -> made, ',' ={ putchar('s'); }
(point) made -> 'p' ={ point p = {1.5, 2.5}; return p; }`,
  };
  expectRuns(parts, { "p,.": "so1.5 2.5=1" }, { ...OPTIMIZED, targets: SOME_TARGETS });
});

test("a block of a wrapper type keeps an object of that type, and otherwise gives a new one", () => {
  const parts = {
    prologue: `${COUNTED}\n#include <string>\ntypedef Counted Alias;`,
    settings: ["wrapper {Counted, Alias, std::string}"],
    rules: `grammar -> value:v, 0 =printf("%d", v.get());
(Counted) value
  -> digit, '+', digit ={ putchar('k'); }
  -> alias ={ putchar('a'); }
  -> 'c':c ={ putchar(c); }
  -> text:t ={ printf("%s", t.c_str()); }
  -> digit, '-', null:n =n;
  -> digit:d, '?' ={ if (d.get() > 5) return 50; }
(Counted) digit -> '0-9':d =d - '0';
(Alias) alias -> digit:d, '=' =d;
(Counted) null -> ={ putchar('n'); }
(std::string) text -> 't' =std::string(20, 't');`,
    code: '#define AFTER printf(" %d", live)',
  };
  const printed = { "3+4": "k3", "6=": "a6", c: "c0", t: `${"t".repeat(20)}0`, "3-": "n0", "4?": "4", "7?": "50" };
  expectRuns(parts, Object.fromEntries(Object.entries(printed).map(([input, text]) => [input, `${text}=1 0`])), AS_CPP);
});

const ONLY = "struct Only { const int value; explicit Only(int from) : value(from) {} };";
const WITHOUT_DEFAULT = `
grammar -> unread?..., value:v, 0 =printf("%d", v.value);
(Only) unread -> 'u' ={ putchar('u'); }
(Only) value -> '0-9':d ={ return Only(d - '0'); } | value, '.' ={ putchar('.'); } | '?' ={ putchar('?'); }`;

test("a wrapper without a default constructor or assignment is never read from a slot that does not hold it", () => {
  const parts = { prologue: ONLY, settings: ["wrapper {Only}"], rules: WITHOUT_DEFAULT };
  const cases = { "uu7..": "uu..7=1", "?": "?[reduction]=3" };
  expectRuns(parts, cases, AS_CPP);
  const flags = ["-x", "c++", "-std=c++98", "-fno-exceptions", "-O2"];
  expectRuns({ ...parts, settings: [...parts.settings, "reentrant parser"] }, cases, {
    compiler: "c++",
    flags,
    targets: SOME_TARGETS,
  });
});

test("a plain class needs no default constructor or assignment either", () => {
  expectRuns({ prologue: ONLY, rules: WITHOUT_DEFAULT }, { "uu7..": "uu..7=1" }, { ...AS_CPP, targets: SOME_TARGETS });
});

test("a value that only a block might pass on draws no warning about its type", () => {
  const grammar = "(int) grammar -> wide, 0 ={ return 1; }\n(double) wide -> 'w'";
  assert.equal(check(grammar).diagnostics, []);
});

test.run();
