// What C++ asks of a parser: exceptions, classes on the stack, and names that only one of the languages allows.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, check } from "../../../stage1/library/index.ts";
import { compileC } from "../../support/tools.js";
import { AS_CPP, complaints, COUNTED, expectRuns, POINTER_TARGETS, program, TARGETS } from "./programs.js";

const asStandard = (standard, ...flags) => ({ compiler: "c++", flags: ["-x", "c++", `-std=${standard}`, ...flags] });

/** Throws at the first chance, then at the second, and so on, until a parse gets through. */
function throwing(target, settings) {
  const grammar = program(target, {
    prologue: `static int fuse;\nstatic int chance() { if (--fuse == 0) throw 1; return 0; }\n${COUNTED.replaceAll("{ live++; }", "{ chance(); live++; }")}`,
    settings: ["wrapper {Counted}", "context type = int", ...settings],
    rules: `
eof = 0
grammar -> list:l, eof =printf("%d", l.get() + chance());
(Counted) list -> | list:l, item:i =l.get() + i.get() + chance();
(Counted) item -> digit, maybe, ';' | '(', list:l, ')' ={ chance(); return l; } | digit, '!' ={ chance(); } | error, ';'
(Counted) maybe -> | '+', digit:d =d;
(Counted) digit -> '0-9':d =d - '0';`,
    code: "#define ON_READ chance()\n#define SYNTAX_ERROR chance()\n#define GET_CONTEXT chance()\n#define WRITE_COUNTS chance()",
  });
  // An event-driven host reads outside the parser.
  return (target.mode === "event" ? grammar.replace("ON_READ chance()", "ON_READ") : grammar).replace(
    /parse\((PCB_POINTER, )?text\);/,
    `for (int count = 1;; count++) {
      fuse = count;
      try { $& break; } catch (int) {}
      if (live != 0 || PCB.exit_flag != AG_SEMANTIC_ERROR_CODE) printf("[%d live, exit %d]", live, PCB.exit_flag);
      if (count == 40) printf("thrown ");
    }`,
  );
}

test("no object is left or destroyed twice, wherever an exception is thrown", () => {
  for (const [index, target] of TARGETS.entries()) {
    const run = compileC(
      throwing(target, index % 2 ? ["reentrant parser"] : []),
      asStandard(index < 3 ? "c++98" : "c++17"),
    );
    assert.match(run("1;(2+3;4!)5+?;6;\n"), /^thrown (?:13)+=1\n$/, `${target.mode} input, ${target.engine} engine`);
  }
});

const holding = (type, prologue, settings = "") =>
  `{\n${prologue}\n}\n[ ${settings} ]\n(${type}) grammar -> 'a' =${type}();`;
const OWNER = "struct Owner { int *p; Owner(); Owner(const Owner &); ~Owner(); };";

test("a parser with wrappers compiles without exceptions", () => {
  assert.is(complaints(holding("Owner", OWNER, "wrapper {Owner}"), asStandard("c++98", "-fno-exceptions")), "");
});

test("a class that must be constructed and destroyed is refused unless it is a wrapper", () => {
  const string = holding("std::string", "#include <string>");
  assert.match(
    complaints(string, AS_CPP),
    "std::string must be constructed and destroyed: add [ wrapper {std::string} ]",
  );
  assert.match(complaints(string, asStandard("c++98")), "must_be_listed_in_wrapper");
  assert.match(
    complaints(holding("Named", "#include <vector>\nstruct Named { std::vector<int> v; };"), AS_CPP),
    "wrapper {Named}",
  );
  assert.match(complaints(holding("Owner", OWNER), AS_CPP), "wrapper {Owner}");
});

test("a class whose bytes are its value needs no wrapper", () => {
  const grammar = `{
#include <utility>
struct Made { int n; Made() : n(1) {} Made(const Made &from) : n(from.n) {} Made &operator=(const Made &) { return *this; } };
struct Ended { int n; ~Ended() {} };
}
grammar -> made, ended, pair
(Made) made -> 'a' =Made();
(Ended) ended -> 'b' =Ended();
(std::pair<int, int>) pair -> 'c' =std::make_pair(1, 2);`;
  for (const standard of ["c++98", "c++17"]) assert.is(complaints(grammar, asStandard(standard)), "");
});

test("the stack is aligned for every token's type in C++98", () => {
  const parts = {
    prologue: "struct Wide { long double v; };\nstruct Wider { char c; } __attribute__((aligned(64)));",
    rules: `grammar -> wide:w, wider, 0 =printf("%Lg %d", w.v, (int) __alignof__(p_vs_type));
(Wide) wide -> 'a' ={ Wide w = {0.5L}; return w; }\n(Wider) wider -> 'b' =Wider();`,
  };
  expectRuns(parts, { ab: "0.5 64=1" }, { ...asStandard("c++98"), targets: [TARGETS[0]] });
});

test("a token's type can be constant", () => {
  const parts = {
    prologue: "#include <string>\n#include <utility>",
    settings: ["wrapper {const std::string}", "context type = const int"],
    rules: `grammar -> a:a, b:b, c:c, d:d, e:e, 0 =printf("%d %s %d %s %s", a.second, b.first, c.first, d, e.c_str());
(const std::pair<int,int>) a -> 'a' =std::make_pair(1, 2);
(std::pair<const char *, int> const) b -> 'b' =std::make_pair("b", 0);
(const std::pair<const int, int>) c -> 'c' =std::make_pair(3, 4);
(const char *const) d -> 'd' ="d";
(const std::string) e -> 'e' ="e";`,
  };
  expectRuns(parts, { abcde: "2 b 3 d e=1" }, { ...AS_CPP, targets: POINTER_TARGETS });
});

test("an optimizing compiler finds no index out of bounds where every rule has a procedure", () => {
  const grammar = `{\n#include <string>\n}\n[ pointer input\nwrapper {std::string} ]
top $ -> word:w, 0 = puts(w.c_str());
(std::string) word -> 'a-z':c = std::string(1, c); | word:w, 'a-z':c = w + (char) c;`;
  for (const engine of ["direct", "tables"])
    assert.is(complaints(grammar, { ...asStandard("c++17", "-O2"), engine }), "");
});

test("a C compiler says that wrapper needs C++", () => {
  const grammar = "{ typedef struct node *np; }\n[ wrapper {np} ]\n(np) grammar -> 'a', 0 = 0;";
  assert.equal(build(grammar).diagnostics, []);
  assert.match(complaints(grammar), /^.*"wrapper" needs C\+\+/);
  assert.is(complaints(grammar, AS_CPP), "");
});

const named = (name, settings = "") => `[ parser name = ${name}\n${settings} ]\ngrammar -> 'a', 0`;

test("a parser's name that suits only some dialects works in those, and stops the others with a plain message", () => {
  for (const [name, suits, clashes] of [
    ["class", {}, AS_CPP],
    ["qsort", AS_CPP, {}],
    ["concept", asStandard("c++17"), asStandard("c++20")],
    ["atoll", { flags: ["-std=c89"] }, { flags: ["-std=c99"] }],
  ]) {
    assert.equal(build(named(name)).diagnostics, []);
    assert.is(complaints(named(name), suits), "", name);
    assert.match(complaints(named(name), clashes), `#error the parser is called ${name}, which is`);
  }
});

test("a name that is sure to clash draws a diagnostic", () => {
  const found = (grammar) => check(grammar).diagnostics.map(({ code }) => code);
  const CPP_FILE = 'parser file name = "#.cpp"';
  for (const name of ["FILE", "EOF", "CONTEXT", "getchar"]) assert.equal(found(named(name)), ["parser-name"], name);
  assert.equal(found(named("class", CPP_FILE)), ["parser-name"]);
  assert.is(complaints(named("class", CPP_FILE), AS_CPP), "");
  assert.equal(found(`[ ${CPP_FILE} ]\ngrammar -> 'a':new =0;`), ["invalid-parameter"]);
  assert.equal(found("grammar -> 'a':new =0;"), []);
  assert.equal(found(`[ ${CPP_FILE}\nenum constant name = "%" ]\ntop $ -> class\nclass -> 'a'`), ["name-clash"]);
});

test("NULL_VALUE_INITIALIZER is not used where no rule has a null value", () => {
  const grammar = "[ pointer input ]\n{\n#define NULL_VALUE_INITIALIZER\nint main() { return 0; }\n}\ngrammar -> 'a'";
  assert.is(compileC(grammar, AS_CPP)(), "");
});

test.run();
