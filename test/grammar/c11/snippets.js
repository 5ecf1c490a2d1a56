// Pieces of C for the C11 example. "T x;" parses only where T is a type, and "T = 1;" only where it is not.
const raw = String.raw;
const withT = (text) => `typedef int T; ${text}`;
const inBody = (text) => withT(`void f(int a, int *p) { ${text}}`);

export const VALID = [
  ...[
    "void f(void) { int T; T = 1; } T x;",
    "typedef T U, *V; U u; V v; int typedef W; W w;",
    "typedef T T; T x;",
    "typedef T F(T), A[sizeof(F *)]; F f; A a;",
    "void f(int T) { T = 1; } T x;",
    "void f(T T) { T = 1; }",
    "void f(int T, int a[T]); T x;",
    "void f(int T), g(T x);",
    "void f(void g(int T), T x) { T y; }",
    "void (f)(int T) { T = 1; }",
    "int (*f(int T))(int x) { T = 1; } T x;",
    "int (*f(int x))(int T) { T y; }",
    "int (*f(int T))[sizeof(T *)] { T = 1; }",
    "void f(enum { T } e) { e = T; } T x;",
    "void f(struct { int T; } s) { T x; }",
    "void f(int a[sizeof(enum { T })]) { *a = T; } T x;",
    "void f(int (T), T x);",
    "void f(int ((T)), int (T[2]), int (T(int)), T x);",
    "void f(int (*T)) { *T = 1; }",
    "void f(const T); void g(T); T x;",
    "void f(unsigned T) { T = 1; }",
    "int f(a, b) T a; char *b; { return a; }",
    "int f(a) enum { T } a; { return T; } T x;",
    "struct T { T T; T x; } s; T y;",
    "struct s { T : 3; const T : 2; unsigned T : 1; T x : 1; };",
    "enum T { A = sizeof(T) }; T x;",
    "_Atomic(T) a; _Atomic T b; T _Atomic c; _Atomic(T) (d); T *_Atomic e, *_Atomic (g);",
    "_Alignas(T) _Alignas(8) T a; struct s { _Alignas(8) char c; };",
    "int a = _Generic(1, T: 1, T *: 2, default: _Alignof(T));",
    '_Static_assert(sizeof(T), "a" "b"); struct s { _Static_assert(1, ""); T x; };',
  ].map(withT),
  ...[
    "unsigned T; T = 1;",
    "const T; T x;",
    "T T; T = 1;",
    "T (T); T = 1;",
    "T x, T, y = T;",
    "int T = sizeof(T + 1);",
    "int T[sizeof(T *)];",
    "enum { T = sizeof(T *), U = T + 1 }; a = T;",
    "{ enum { T }; } T x;",
    "struct s { enum { T } e; }; a = T;",
    "typedef int U; U x; { int U; U = 1; { typedef int U; U y; } U = 2; } U z;",
    "T: goto T; T x;",
    "struct { int T; } s, *q; s.T = q->T; T x;",
    "for (int T = 0; T < 1; T++) T = 1; T x;",
    "for (int T;;) if (a) T = 1; T x;",
    "if (sizeof(enum { T })) a = T; else a = T; T x;",
    "if (a) (enum { T })1; else (T)1; T x;",
    "if (sizeof(enum { T })) ; T x;",
    "while (sizeof(enum { T })) a = T; T x;",
    "do (enum { T })1; while ((T)1);",
    "do ; while (sizeof(enum { T })); T x;",
    "switch (sizeof(enum { T })) case T: default: ; T x;",
    "l: (enum { T })1; a = T;",
    "a = (T)+1 + (a)+1 + sizeof(T) * 2 + sizeof(T){1} + (T[]){1, [2] = 3,}[0];",
    "a = a+++a - -a & &a != p && a---a;",
    "a = 1 ? 2, 3 : 4, a <<= 1, a >>= 1, a |= a ^= a %= 2;",
  ].map(inBody),
  "struct s { int a[2], b; } x = {.a[0] = 1, .b = {2}}, y = {{1, 2},};",
  "void f(int n, int a[static const 1], int b[const static n], int c[*], int [restrict], int (*)[*], ...);",
  "static _Thread_local double _Complex z; _Noreturn inline void f(register _Bool b) { for (;;); }",
  "int a<:1:> = <% 1 %>; void f(void) <% a<:0] = 1; }",
  raw`typedef int \u00e9; \u00e9 int\U000000e9, a\u00e9;`,
  "int integer, if_, _Boolean, L, u8;",
  raw`char *s = "a" u8"b" "\"\\\?\0\1234\xfF\u00e9 é /* //"; int c = 'a' + L'\'' + u'"' + U'\n' + 'ab';`,
  "long n = 0 + 017 + 0xFu + 0XaLL + 1ul + 1LLU + 1lu + 0xE + 0xf+1 + 0xEu+1;",
  "double d = 1. + .5 + 08.5f + 1e9 + 1.E-3L + 0x1p3 + 0x.8P-1f + 0xA.p+0;",
  "int/**/a /* * / // */ = 1 //* not a block\n + 2; // at the end",
  "#pragma once\nint a;\n  #  pragma pack(1)\r\n\f\vint b;",
];

/** The first error of each is at the mark. */
export const INVALID = [
  ...[
    "void f(int T) { T •x; }",
    "void f(int T, •T x);",
    "int (*f(int T))(int x) { T •y; }",
    "int (*f(int x))(int T) { T •= 1; }",
    "void f(int (T)) { T •= 1; }",
    "void f(int T); int a = •T;",
    "int f(a, •T) { }",
    "void f(void) { typedef int U; } •U x;",
    "unsigned T •x;",
    "T T •T;",
    "int _Atomic (•x);",
    "int a = sizeof •T;",
    "int a = (T)•;",
  ].map(withT),
  ...[
    "T •= 1;",
    "T T; T •x;",
    "const T; T •= 1;",
    "enum { T }; T •x;",
    "enum { T = •T };",
    "for (int T;;) ; T •= 1;",
    "if (a) (enum { T })1; else a = •T;",
    "l: •int x;",
    "l: •",
    "if (a) ; else ; •else ;",
    "a + 1 •= 2;",
    "(int)a •= 2;",
    "p = •&&a;",
    "a = sizeof(int)•--1;",
  ].map(inBody),
  "•",
  "int a; •;",
  "•f(void) { }",
  "static •a;",
  "int a •{ }",
  "int (*f)(void) •{ }",
  "void f(void) { void g(void) •{ } }",
  "void f(•...);",
  "void f(int a, •);",
  "int •while;",
  "int •_Imaginary;",
  "struct s { •};",
  "enum e { •};",
  "int a[] = { •};",
  "_Static_assert(1•);",
  ...["1x", "08", "0x", "1e", "1e+", "0xE+1", "1.2.3", "1f", "0x1.8", "1lL", "1uu", raw`1\u00e9`].map(
    (number) => `int a = •${number};`,
  ),
  ...["''", "'a", raw`'\q'`, raw`"\x"`, raw`"\u12"`, '"a\n"', "@"].map((token) => `int a = •${token};`),
  raw`int a•\u00e;`,
  "int a; •/* open",
  "•#define A\nint a;",
];

/** Each line but the first and last has one error. Any more would show a scope that recovery left open or closed. */
export const FAULTY = `typedef int T;
void f(int T, int •+) { T = 1; } T a;
void g(int T) { T = •; T = 1; } T b;
void h(void) { { int T; T = 1 •} T c; }
void i(void) { for (int T = 0;;) T •T; T d; }
void j(int T) { int e[] = {1, •]}; T = 1; }
struct s { int x •y; int z; } k; T l;
T m;
`;

export const unmarked = (text) => text.replaceAll("•", "");
