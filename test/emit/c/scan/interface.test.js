// What a program and its procedures see of the C parser of a scan grammar.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { check, trace } from "../../../../stage1/library/index.ts";
import { execute, folderOf, generate, STRICT_WARNINGS, succeed } from "../../../support/tools.js";
import { assertPrints, C99, sections, VECTOR_PATHS } from "./programs.js";

const NAME = "name -> 'a-z'...";

const LIST = `${sections("scan {name, string}", "disregard ' ' + '\\n'", "start {item, name}")}
(int) list $ -> = 0; | list:count, item, ';' = count + 1; | list:count, error, ';' = count;
(long) item -> name:n = (long) n.length; | string = -1; | '(', item:i, ')' = i; | '(', error, ')' = 0;
string -> '"', [~('"' + '\\\\' + '\\n') | "\\\\n"]..., '"'
${NAME}`;

test("a block serves one parse after another, and there can be a value after errors", () => {
  const show = 'printf("%d,%d ", pcb.has_value, grammar_value(&pcb));';
  assertPrints(
    LIST,
    ['parse("a; b;");', 'parse("a; b b; c;");', 'parse("a; b");', "grammar_parse(&pcb, NULL, 0);"].join(show) + show,
    `<1>1,2 <2 5-6 Expected ';', found 'b'>1,2 <2 4-4 Expected ';', found the end of the text>0,0 1,0 `,
  );
});

test("an error has its token's range, and the names that were expected", () => {
  const statements = String.raw`
    parse("\"a\\qb\";"); parse("\"ab");
    parse("a;\n ( ;");
    printf("%d:%d", pcb.errors->line, pcb.errors->column);
    for (size_t index = 0; index < pcb.errors->expected_count; index++) printf(" %s", pcb.errors->expected[index]);
    printf(" %d", pcb.errors->expected[pcb.errors->expected_count] == NULL);`;
  assertPrints(
    LIST,
    statements,
    `<2 0-4 Invalid string><2 0-3 Unterminated string><2 6-7 Expected item, found ';'>2:4 '(' name string 1`,
  );
});

test("each start token has its functions, and recovery stays within it", () => {
  const statements = String.raw`
    report(grammar_parse_item(&pcb, "((abc)) x", 7));
    printf("%ld ", grammar_value_item(&pcb));
    report(grammar_parse_name(&pcb, " abc ", 5));
    printf("%.*s %ld ", (int) grammar_value_name(&pcb).length, grammar_value_name(&pcb).start, grammar_value_item(&pcb));
    report(grammar_parse_item(&pcb, "?; a;", 5));
    printf("%d", pcb.has_value);`;
  assertPrints(LIST, statements, "<1>3 <1>abc 0 <2 0-1 Expected item, found '?'>0");
});

test("the text is UTF-8, in which a bad byte is a character of its own, in a trace too", () => {
  const grammar = `${sections("scan {pair}")}
    g $ -> [~'<':code = printf("%x ", code); | pair]...
    pair -> '<', ~eof, ~eof@inner, ~eof = printf("[%d] ", (int) inner.length);`;
  const sequences = {
    "efbbbf 00 c3a9 e282ac f09f9880 efbbbf": "0 e9 20ac 1f600 feff ",
    "c080 e09fbf eda080 f08fbfbf f4908080 f5":
      "dcc0 dc80 dce0 dc9f dcbf dced dca0 dc80 dcf0 dc8f dcbf dcbf dcf4 dc90 dc80 dc80 dcf5 ",
    "e282 41 f09f98": "dce2 dc82 41 dcf0 dc9f dc98 ",
    "3c c3a9 f09f9880 e282ac 3c 41 e282ac 80": "[4] [3] ",
  };
  const inputs = Object.keys(sequences).map((hex) => Buffer.from(hex.replaceAll(" ", ""), "hex"));
  const statements = inputs.map((bytes) => `parse("${[...bytes].map((byte) => `\\${byte.toString(8)}`).join("")}");`);
  assertPrints(grammar, statements.join("\n"), Object.values(sequences).join("<1>") + "<1>");
  assert.equal(
    trace(grammar, inputs).traces.map(({ procedures }) => procedures.length),
    Object.values(sequences).map((codes) => codes.split(" ").length - 1),
  );
  const strict = `${sections("scan {}")}\ng $ -> ~(0xDC80..0xDCFF)...`;
  assertPrints(
    strict,
    String.raw`parse("\303\251\342\202");`,
    String.raw`<2 2-3 Expected the end of the text, found '\udce2'>`,
  );
  assert.is(trace(strict, Buffer.from("c3a9e282", "hex")).traces[0].errors[0].column, 2);
});

test("offsets are located in any order", () => {
  const statements = String.raw`
    static const char *const pieces[] = {"\n", "\r", "\r\n", "\t", "\303\251", "\360\237\230\200", "\200", "x"};
    static char text[60000] = "\357\273\277";
    static int lines[60000], columns[60000];
    size_t length = 3;
    unsigned seed = 1;
    int line = 1, column = 1, wrong = 0, asked = 0;
    for (lines[3] = columns[3] = 1; length < 59000; lines[length] = line, columns[length] = column) {
      unsigned piece = ((seed = seed * 1103515245u + 12345u) >> 16) % (length / 5000 % 2 ? 8 : 400);
      if (piece > 7 || (piece == 0 && text[length - 1] == '\r')) piece = 7;
      length += strlen(strcpy(text + length, pieces[piece]));
      if (piece < 3) line++, column = 1;
      else column++;
    }
    grammar_parse(&pcb, text, length);
    for (size_t turn = 0; turn < 20000; turn++) {
      size_t at = ((seed = seed * 1103515245u + 12345u) >> 16) % (turn < 5000 ? 3 * turn + 1 : length + 1);
      grammar_position_type place = grammar_locate(&pcb, at);
      if (lines[at]) asked++, wrong += place.line != lines[at] || place.column != columns[at];
    }
    printf("%d %d %d", wrong, asked > 10000, grammar_locate(&pcb, (size_t) -1).line == line);`;
  for (const flags of VECTOR_PATHS)
    assertPrints(`${sections("scan {}")}\ng $ -> ~eof...`, statements, "0 1 1", { flags: [...C99.flags, ...flags] });
});

test("a procedure can end the parse", () => {
  const grammar = `${sections("scan {}", "disregard ' '", "extend pcb { int count; }")}
    g $ -> item...
    item -> 'a' = PCB.count++; | 'f' ={ char message[] = "No"; AG_FAIL(message, PCB.start); message[0] = 'X'; AG_FAIL("Again", 0); }
      -> 'm' = PCB.exit_flag = AG_MEMORY_ERROR_CODE; | 'o' = PCB.offset = PCB.length + 1; | error`;
  assertPrints(
    grammar,
    'parse("a f a"); parse("a m a"); parse("? a a a o a"); printf("%d", pcb.count);',
    "<5 2-2 No><6><5 0-1 Expected item, found '?' 8-8 PCB.offset must lie within the text>5",
  );
});

test("a scanned token ends where its procedure leaves the position, and so does white space", () => {
  const grammar = `${sections("scan {name, document}", "disregard space")}
    g $ -> [name:t = printf("%.*s|", (int) t.length, t.start); | document:t = printf("(%.*s)", (int) t.length, t.start);]...
    document -> "<<", 'A-Z'@tag ={
      const char *end = (const char *) memchr(PCB.text + PCB.offset, *tag.start, PCB.length - PCB.offset);
      if (end) PCB.offset = (size_t) (end + 1 - PCB.text);
      else AG_FAIL("Open", PCB.start);
    }
    space -> ' ' | '%' = PCB.offset += 2;
    ${NAME}`;
  assertPrints(grammar, 'parse("a <<E?!E %?? b"); parse("<<E");', "a|(<<E?!E)b|<1><5 0-0 Open>");
});

test("a procedure chooses its token, and the lookahead is scanned again", () => {
  const grammar = `${sections("scan {name, pattern}", "disregard ' '")}
    g $ -> command, pattern = printf("run"); | variable, '/', name, '/' = printf("divide"); | '!', other
    command, variable, other -> name:n, '?'? ={
      if (*n.start == 'x') printf("%d%d", CHANGE_REDUCTION(other), CHANGE_REDUCTION(variable));
      if (*n.start == 'y') PCB.reduction_token = grammar_other_token;
    }
    pattern -> '/', ~'/'..., '/'
    ${NAME}`;
  assertPrints(
    grammar,
    'parse("grep /a/"); parse("x /a/"); parse(" y /a/");',
    "run<1>01divide<1><3 1-1 Unexpected other>",
  );
});

test("an empty text lies inside its rule", () => {
  const grammar = `${sections("scan {}", "disregard ' '")}
    g $ -> '(', item, ')'
    item -> 'x'?@a, none@b, 'a', none@c, 'b', 'y'?@d, none@e =
      printf("%d %d %d %d %d %d", AT(a), AT(b), AT(c), AT(d), AT(e), (int) PCB.end);
    none ->
    {
    #define AT(part) (int) (part.start - pcb.text + 100 * part.length)
    }`;
  assertPrints(grammar, 'parse("(  a  b  )");', "3 3 6 7 7 7<1>");
});

test("a macro that hides the block does not compile, and a renamed one counts", () => {
  const hidden = `${sections("scan {}")}\n{\n#define HERE PCB.start\n}\n(size_t) g $ -> 'a' = HERE;`;
  assert.match(execute("cc", ["-c", "grammar.c"], { cwd: folderOf(generate(hidden)) }).stderr, /error: .*pcb_pointer/);
  const renamed = `${sections("scan {}", "rename macro PCB BLOCK")}\ng $ -> 'a', 'b' = printf("%d", (int) BLOCK.end);`;
  assertPrints(renamed, 'int PCB = parse("ab"); (void) PCB;', "2<1>");
});

test("a block that gives no value ends the parse with the exit code under its new name", () => {
  const grammar = `${sections("scan {}", "rename macro AG_REDUCTION_ERROR_CODE NO_VALUE")}\n(int) g $ -> 'a' ={ }`;
  assertPrints(grammar, 'printf("%d", grammar_parse(&pcb, "a", 1) == NO_VALUE);', "1");
});

test("two parsers link into a C++ program, have no data that can change, and print nothing", () => {
  const files = ["int.syn", "select.syn"].flatMap((file) => generate(LIST, { file }));
  const main = `#include "int.h"\n#include "select.h"
    int main() { int_pcb_type a = {}; select_pcb_type b = {}; return int_parse(&a, "a;", 2) + select_parse_item(&b, "a", 1); }`;
  const cwd = folderOf(files, { "main.cpp": main });
  succeed("cc", [...STRICT_WARNINGS, "-std=c99", "-fno-pie", "-c", "int.c", "select.c"], { cwd });
  succeed("c++", [...STRICT_WARNINGS, "-no-pie", "main.cpp", "int.o", "select.o"], { cwd });
  assert.is(execute("./a.out", [], { cwd }).status, 2);
  const symbols = succeed("nm", ["int.o"], { cwd });
  assert.match(symbols, /T _?int_parse\n/);
  assert.not.match(symbols, / [bBdDC] |printf|puts/);
  assert.equal(check(LIST, { file: "select.syn" }).diagnostics, []);
});

test("the least of grammars, and names that come close to one another, draw no warning from the compiler", () => {
  for (const rules of [
    "g $ ->",
    "g $ -> error",
    "[ start {token} ]\ng $ -> value | token\nvalue -> 'v'\n(int) token -> 't'",
  ])
    assertPrints(`${sections("scan {}")}\n${rules}`, "", "", { flags: ["-O2"] });
});

test("what has no meaning for this interface is reported", () => {
  const reported = (...settings) =>
    check(`${sections("scan {}", ...settings)}\ng $ -> a b | a_b\na b -> 'a'\na_b -> 'b'`).diagnostics.map(
      ({ code, message }) => `${code}: ${message}`,
    );
  const [clash] = reported();
  assert.equal(reported("error frame", "reentrant parser", "wrapper {T}"), [
    'no-effect: "error frame" has no effect on the C parser of a scan grammar',
    "no-effect: a scan grammar needs no wrapper: any movable type can be a value",
    clash,
  ]);
  assert.is(
    reported("start {a b, a_b}")[0],
    'invalid-setting: "a b" and "a_b" would both be parsed by grammar_parse_a_b',
  );
});

test.run();
