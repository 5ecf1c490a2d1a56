// Values, C++ objects, contexts and texts.
import { test } from "uvu";
import { AS_CPP, COUNTED, expectOutput, expectRuns, POINTER_TARGETS, TARGETS } from "./programs.js";

const WRAPPED = `
eof = 0
(Counted) grammar -> items, eof
(Counted) items -> =Counted(); | items:a, item:b =a.get() + b.get();
(Counted) item
  -> sum, ';'
  -> '?', maybe:m, ';' =m.get() + 50;
  -> '#', ignored, sum:s, !printf("%d", s.get());, ';' =s;
  -> '=', plain:n, ';' =n;
(Counted) maybe -> | sum
ignored -> term, ',' | term, '.', term, ',' =(void) 0;
(int) plain -> sum:s =s.get();
(Counted) sum -> term | term, '~', padding | term:a, '+', sum:b =a.get() + b.get();
padding -> | padding, '_'
(Counted) term
  -> '0-9':d =d - '0';
  -> '(', sum:s, ')' =s;
  -> '!' ={ PCB.exit_flag = AG_SEMANTIC_ERROR_CODE; return 0; }`;

for (const [recovery, settings, rule, afterErrors] of [
  ["no recovery", [], "", ["E=2 0", "E=2 0"]],
  ["the error token", [], "item -> error, ';'\nterm -> '(', sum:s, error, ')' =s;", ["E=1 5 1", "E=1 7 1"]],
  ["auto resynch", ["auto resynch"], "", ["E=1 0 1", "E=1 0 1"]],
]) {
  test(`wrapper objects are made and destroyed in balance, with ${recovery}`, () => {
    const parts = {
      prologue: COUNTED,
      settings: ["wrapper {Counted}", "parser stack size = 30", ...settings],
      rules: `${WRAPPED}\n${rule}`,
      code: `#define SYNTAX_ERROR printf("E")
#define AFTER if (PCB.exit_flag == 1) printf(" %d", p_value().get()); printf(" %d", live)`,
    };
    const cases = {
      "1+(2+3);4~__;": "=1 10 1",
      "?;?2;=3;": "=1 105 1",
      "#1,2;#1.2,3;": "23=1 5 1",
      "1;2+3~x;4;": afterErrors[0],
      "1;(2~x)+4;": afterErrors[1],
      "1;2+(3+!);": "=5 0",
      [`1;${"1+".repeat(99)}`]: "[overflow]=4 0",
      "": "=1 0 1",
    };
    expectRuns(parts, cases, { ...AS_CPP, targets: rule ? TARGETS : [TARGETS[0], TARGETS[3]] });
  });
}

test("no object is left if the grammar token has no value", () => {
  const parts = {
    prologue: COUNTED,
    settings: ["wrapper {Counted}"],
    rules: "grammar -> letter, 0\n(Counted) letter -> 'a':c =c;",
    code: '#define AFTER printf(" %d", live)',
  };
  expectRuns(parts, { a: "=1 0" }, { ...AS_CPP, targets: [TARGETS[0]] });
});

test("a wrapper needs no default constructor", () => {
  const parts = {
    prologue: "struct Only { int value; explicit Only(int from) : value(from) {} };",
    settings: ["wrapper {Only}", "auto resynch", "~auto init"],
    rules: "eof = 0\n(Only) grammar -> letter:l, eof =Only(l.value + 1);\n(Only) letter -> 'a':c =Only(c);",
    code: '#define AFTER printf(" %d", p_value().value)',
  };
  expectRuns(parts, { a: "=1 98" }, { ...AS_CPP, targets: [TARGETS[0]] });
});

test("a wrapper can be the input type, read through a pointer to constants", () => {
  const parts = {
    prologue: COUNTED,
    settings: ["wrapper {Counted}", "input values", "default input type = Counted", "pointer type = const int *"],
    rules: 'grammar -> 1:a, 2:b, 0 =printf("%d %d", a.get(), b.get());',
    main: `#define INPUT_VALUE(code) Counted((code) * 10)
int main() {
  static const int codes[] = {1, 2, 0};
  int before = live;
  PCB.pointer = codes;
  p();
  printf(" %d", live - before);
}`,
  };
  expectOutput(parts, "10 20 0", { ...AS_CPP, targets: POINTER_TARGETS });
});

test("a class that is no wrapper is kept as aligned bytes", () => {
  const parts = {
    prologue: "template <class A, class B> struct alignas(32) Pair { A a; B b; Pair(A x, B y) : a(x), b(y) {} };",
    rules: `
eof = 0
grammar -> pair:p, eof =printf("%c%.1f %d", p.a, p.b, (int) ((size_t) &PCB.vs[1] % 32));
(Pair<int, double>) pair -> 'a-z':c =Pair<int, double>(c, 0); | pair:p, '+' =Pair<int, double>(p.a, p.b + 0.5);`,
  };
  expectRuns(parts, { "k+++": "k1.5 0=1" }, { ...AS_CPP, targets: POINTER_TARGETS });
});

test("a slot passes unconverted through rules without a value, and a null rule zeroes it", () => {
  const rules = `
eof = 0
grammar -> wide, ',', number:n, eof =printf("%d", n);
(double) wide -> 'w' =1.5;
(int) number -> nothing | kept
nothing ->
kept -> 'a-m', '.' =(void) 0;`;
  expectRuns({ rules }, { "w,": "0=1", "w,a.": "97=1" });
});

test("contexts and input values are those of each element, however far the parser has looked", () => {
  const rules = `
eof = 0
grammar -> item..., eof
item
  -> "abcd"
  -> 'a':a, 'b':b, gap, last:c =printf("%d %d %d/%d %d %d %d ", a, b, c, CONTEXT, RULE_CONTEXT[1], RULE_CONTEXT[2], RULE_CONTEXT[3]);
  -> '(', group, ')'
group -> '<', 'x'..., '>'
gap ->
(int) last -> 'c', '.'`;
  const code = `
#define ON_READ (PCB.input_value = PCB.input_code + 1000, PCB.input_context = ++count)
#define INPUT_VALUE(element) ((element) + 1000)
#define AFTER count = 0
#define SYNTAX_ERROR printf("[%s from %d]", TOKEN_NAMES[PCB.error_frame_token], ERROR_CONTEXT)
int count;`;
  const settings = ["context type = int", "input values", "error frame"];
  const cases = { "abcdabc.": "1097 1098 1099/5 6 7 7 =1", "abcd(<xx?": "[group from 6]=2" };
  expectRuns({ settings, rules, code }, cases, { targets: TARGETS.slice(2) });
  const fromPointer = `${code}\n#define GET_CONTEXT CONTEXT = (int) ((const char *) PCB.pointer - next) + 1`;
  expectRuns({ settings, rules, code: fromPointer }, cases, { targets: POINTER_TARGETS });
});

test("the pointer can run over structures", () => {
  const parts = {
    prologue: "typedef struct { int kind; const char *text; } lexeme;",
    settings: ["pointer type = const lexeme *", "input values", "default input type = lexeme"],
    rules: `grammar -> pair...@all, end =printf("%d from %s", all.length, all.start->text);
pair -> word:a, comma, word:b =printf("%s%s ", b.text, a.text);`,
    main: `#define INPUT_CODE(element) (element).kind
#define SYNTAX_ERROR printf("[%s %d]", PCB.error_message, PCB.column)
int main(void) {
  static lexeme input[] = {{p_word_token, "a"}, {p_comma_token, ","}, {p_word_token, "b"}, {p_end_token, ""}};
  PCB.pointer = input;
  p();
  input[1].kind = -70000;
  PCB.pointer = input;
  p();
  return 0;
}`,
  };
  expectOutput(parts, "ba 3 from a[Missing comma 2]", { targets: POINTER_TARGETS });
});

test("a pointer to char reads bytes above 127 as such", () => {
  const parts = {
    settings: ["pointer type = const char *", "~case sensitive"],
    rules: `grammar -> "\\xe9t\\xe9", 128..255:c, 'a-z'...@rest, 0 =printf("%d %.*s", c, rest.length, rest.start);`,
    main: 'int main(void) { PCB.pointer = "\\311T\\351\\377xY"; p(); return 0; }',
  };
  expectOutput(parts, "255 xY", { targets: POINTER_TARGETS });
});

test.run();
