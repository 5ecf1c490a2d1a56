/**
 * Corner cases that show that the contestants know the same language, and that none saves time by checking less.
 * One difference is left out: our keywords are special only where one can stand, so we accept `x = if;`.
 */
export const SAMPLES = {
  json: {
    valid: [
      "0",
      " \t\r\n[ ]\n\n",
      '{"":{},"a\\n\\u00e9\\"b":"\\/\\b\\f\\r\\t\\\\\\uD83D\\uDE00é"}',
      "[-0.5e+10,1E5,2e-3,true,false,null]",
      '{"__proto__":1,"a":1,"a":2}',
    ],
    invalid: [
      ...["", "[", "[1,]", "[1 2]", "[1}", "1 1", '{"a":1,}', '{"a" 1}', "{1:2}"],
      ...["01", "-", "- 1", "1.", ".5", "1e", "1e+", "tru", "nulll"],
      ...['"a', '"\\', '"\\x"', '"\\u12g4"', '"\t"', '{"\\q":1}', '{"\n":1}'],
    ],
  },
  // Fewer, since tree-sitter's grammar is not quite JSON. It refuses 1e+1, and takes 1., "\u", comments and two values.
  "json-tree": {
    valid: ["0", " \t\r\n[ ]\n\n", '{"":{},"a\\n\\u00e9\\"b" : [ "é😀" ] }', "[-0.5e10,1E5,2e-3,true,false,null]"],
    invalid: ["[", "[1,]", "[1 2]", "[1}", '{"a":1,}', '{"a" 1}', "{1:2}", "[01]", "-", ".5", "tru", '"a', '"\\x"'],
  },
  statements: {
    valid: [
      "",
      "iffy = format + variable * returned - elsewhere;",
      "a = b = c || d && e | f & g == h != i < j >= k << l >> m + n - o * p / q % -!r(s, t)[u].v();",
      "a % b / c - d << e <= f > g == h & i | j && k || l;",
      "if(a){}else if(b){return;}else{{break;}}for(;;){continue;}function f(){var v;}",
      '/***/a/* / *\n**/ //*\r\n/b*/**/"/*\\"\\\\";\n',
    ],
    invalid: [
      ...["a", ";", "{", "}", "a b;", "1a;", "a +;", "a < = b;", "a | | b;", "a # b;", "(a;", "f(a,);", "a[];", "a.1;"],
      ...["var 1;", "break 1;", "if (a) b;", "if (a) {} else b;", "for (;) {}", "function f(1) {}", "while () {}"],
      ...['"a', '"a\nb";', '"a\\\n";', "/* a", "/*/", "a /* b;", "// a"],
    ],
  },
  c11: {
    valid: [
      "int a;",
      "typedef int T; T a; typedef T *U, V[sizeof(U)]; V b; int f(void) { T * p; a * b; return (T) - a + (a) - b; }",
      "typedef struct T T; struct T { T *next; int m : 2, : 0; }; int f(T *t) { T: goto T; return t->T; }",
      "typedef struct { int m; } (*F)(int p); F f; int g(void) { m * p; }",
      "int f(a, b) int a; char *b; { if (a) if (b) ; else ; do a--; while (a); }",
      "void f() { for (int i;;) switch (i) case 1: default: break; }",
      "int x = a ? b, c : d || e && f | g ^ h & i == j != k < l >= m << n >> o + p - q * r / s % ~!-+*&t++ + --u.v;",
      "void f(void) { a = b *= c /= d %= e += f -= g <<= h >>= i &= j ^= k |= a+++b; while (1) continue; }",
      '_Static_assert(_Alignof(int (*)[*]), "a" u8"b"); _Alignas(8) _Thread_local _Atomic(long) _Atomic const a;',
      "_Noreturn inline void f(int a[static restrict 1], int (*)(), ...);",
      "enum e { A, B = _Generic(1, int: 2, default: 3), };",
      "union u a<:2:> = <% [0].b = (struct s){1,}, %>; float _Complex caf\\u00e9, integer, iffy, L, u8;",
      "int a[] = {0, 017, 0x1Fu, 1ull, 2LLU, 1., .5f, 1e-3L, 0x1.8p+1, 'a', L'\\'', '\\x41', U\"\\0\\u00e9é\"};",
      "/***/int/* / *\n**/ //*\r\n#pragma once\n\va\f; // end",
    ],
    invalid: [
      ...["", "a;", "T a;", "int a", "int if;", "int _Imaginary;", "int a\\u12;", "struct s {};", "enum e {};"],
      ...["typedef int T; int a = T;", "int f(...);", "int f(int, ..);", "int a; /* b", "#define A\nint a;"],
      ...["08", "1x", "0x", "1e", "1lL", "0xE+1", "1.2.a", "0x1.8", "''", "'a", '"a', '"\\q"', '"a\nb"', "{}"]
        .concat(["&&b", "sizeof(int)--1", "b + c = d", "b < = c", "b @ c", "f(b,)", "b.1"])
        .map((initializer) => `int a = ${initializer};`),
    ],
  },
  sql: {
    valid: [
      "",
      "select selected, Index, t.* FROM fromage t, user AS value WhErE NOT a <> 1.5;;",
      "SELECT a OR b AND NOT c IS NOT NULL, d <= e || f + -g * h ^ i ^ j::integer[] % k / l;",
      "SELECT a NOT LIKE b = c, a NOT BETWEEN 1 AND 2 = b AND c, a NOT IN (1) UNION VALUES (1) INTERSECT SELECT 1b",
      "/***/SELECT/* / *\n**/'it''s\n-- é', a--1\r\n- -1",
    ],
    invalid: [
      ...["a", "SELECT", "SELECTa", "SELECT from", "SELECT a b c", "SELECT 1.", "SELECT a = b = c", "SELECT (a"],
      ...["SELECT a < > b", "SELECT a | b", "SELECT a : b", "SELECT a # b", "DELETE FROM t WHERE", "DROP index"],
      ...["SELECT 'a", "SELECT 'a''", "SELECT a /* b", "/*/", "SELECT a -- b"],
    ],
  },
  csv: {
    valid: ["", "\n", ",,\r\n", 'a b,"",""""\n', '"a\r\n,""b""\n",é\nc\n'],
    invalid: ["a", "a,", 'a"b"\n', '"a"b\n', '"a\n', '"a""\n', "a\rb\n"],
  },
};
