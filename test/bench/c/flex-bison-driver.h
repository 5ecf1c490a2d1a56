/* Ends a Bison grammar. The scanner shares its translation unit, so that the compiler sees both. */
#define TOKEN_START ((const Byte *) yytext)
#define TOKEN_END (TOKEN_START + yyleng)

static int line;

#include "scanner.c"

static void yyerror(Hash *result, const char *message) {}

int parse(Byte *text, size_t length, Outcome *outcome) {
  YY_BUFFER_STATE buffer = yy_scan_buffer((char *) text, length + 2);
  line = 1;
  int failed = yyparse(&outcome->hash);
  outcome->lines = line;
  yy_delete_buffer(buffer);
  return !failed;
}
