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
  csv: {
    valid: ["", "\n", ",,\r\n", 'a b,"",""""\n', '"a\r\n,""b""\n",é\nc\n'],
    invalid: ["a", "a,", 'a"b"\n', '"a"b\n', '"a\n', '"a""\n', "a\rb\n"],
  },
};
