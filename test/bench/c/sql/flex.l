/* The rules for keywords and symbols are put before these. */
OPEN_STRING   '([^']|'')*
OPEN_COMMENT  "/*"([^*]|"*"+[^*/])*

%%

[ \t\r]+                 ;
("--".*)?\n[ \t\r]*      line++;
{OPEN_COMMENT}"*"+"/"    line += count_newlines(TOKEN_START, TOKEN_END);

[a-zA-Z_][a-zA-Z_0-9]*   yylval = name_value(TOKEN_START, TOKEN_END); return T_IDENTIFIER;
[0-9]+(\.[0-9]+)?        yylval = integer_value(TOKEN_START); return T_NUMBER;
'([^'\n]|'')*'           yylval = IS_STRING; return T_STRING;
{OPEN_STRING}'           line += count_newlines(TOKEN_START, TOKEN_END); yylval = IS_STRING; return T_STRING;

  /* With a rule for each unfinished token, the scanner never backs up. */
[0-9]+\.                 |
{OPEN_STRING}            |
{OPEN_COMMENT}"*"*       |
"--".*                   |
.                        return T_YYUNDEF;
