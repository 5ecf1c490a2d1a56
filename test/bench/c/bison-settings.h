/* Starts a Bison grammar. */
#include "tokens.h"

int yylex(void);
static void yyerror(Hash *result, const char *message);
