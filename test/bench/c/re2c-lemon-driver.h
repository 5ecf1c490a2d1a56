/* Joins re2c to Lemon, in one translation unit so that the compiler sees both. */
enum { END = 0, ILLEGAL = -1 };

#include "scanner.c"

int parse(Byte *text, size_t length, Outcome *outcome) {
  yyParser parser;
  Verdict verdict = {0};
  const Byte *cursor = text;
  ParseTOKENTYPE value = {0};
  int token, line = 1;
  ParseInit(&parser);
  do {
    token = scan(&cursor, &line, &value);
    if (token == ILLEGAL) return 0;
    Parse(&parser, token, value, &verdict);
  } while (token != END && !verdict.failed);
  *outcome = (Outcome) {verdict.hash, line};
  return !verdict.failed;
}
