// Small grammars that the tests of several commands share.

export const lines = (...parts) => parts.join("\n");

export const SUMS = lines(
  "[ disregard ' ' + '\\t' + '\\n' ]",
  "[ lexeme { number, name } ]",
  "[ left { '+' } ]",
  "[ left { '*' } ]",
  "[ distinguish keywords { 'a-z' } ]",
  "eof = -1",
  "digit = '0-9'",
  "input $ -> sum, [',', sum]..., eof",
  "sum -> sum, '+', sum =add();",
  "  -> sum, '*', sum =multiply();",
  "  -> '(', sum, ')'",
  "  -> \"let\", name, '=', number",
  "  -> number",
  "number -> digit...",
  "name -> 'a-z'...",
);

export const TOKEN_INPUT = lines(
  "program $ -> statement..., eof",
  "statement -> if word, left paren, name, right paren, statement",
  "  -> left, paren, name",
  "  -> name, semicolon",
);

export const ENUMERATED = lines(
  "[ enum { eof, NUMBER = 300, PLUS, MINUS } ]",
  "sign = PLUS + MINUS",
  "sum $ -> NUMBER, [sign, NUMBER]..., eof",
);

export const DETERMINED = lines(
  "eof = -1",
  "program $ -> statement..., eof",
  "statement -> variable, '=' | type name, '*'",
  "variable, type name -> 'a-z' =classify();",
);

/** Its conflicts make the parser reduce empty lists until its stack of a million entries is full. */
export const ENDLESS = lines(
  "[ language = typescript ]",
  "grammar -> [list, '!']..., -1",
  "list -> item?...",
  "item -> list = f();",
  "item -> 'a-z', 'c'?...",
);
