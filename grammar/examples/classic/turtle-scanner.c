/* A scanner for turtle.syn. One made by flex or re2c would return the same constants. */
#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "turtle-scanner.h"
#include "turtle.h"

/* No token has this number, so the parser reports a syntax error. */
enum { UNKNOWN = 0 };

int scanner_line = 1;

int next_token(long *value) {
  char word[16];
  int next;
  while (isspace(next = getchar())) scanner_line += next == '\n';
  if (next == EOF) return turtle_eof_token;
  if (next == '[') return turtle_open_bracket_token;
  if (next == ']') return turtle_close_bracket_token;
  ungetc(next, stdin);
  if (isdigit(next)) return scanf("%9ld", value) == 1 ? turtle_number_token : UNKNOWN;
  if (scanf("%15[a-z]", word) != 1) return UNKNOWN;
  if (strcmp(word, "forward") == 0) return turtle_forward_token;
  if (strcmp(word, "left") == 0) return turtle_left_token;
  if (strcmp(word, "right") == 0) return turtle_right_token;
  return strcmp(word, "repeat") == 0 ? turtle_repeat_token : UNKNOWN;
}
