OPEN  \"([^"]|\"\")*

%%

,                     return ',';
\r?\n                 line++; return NEWLINE;
[^,"\r\n]+            |
\"([^"\n]|\"\")*\"    yylval = yyleng; return FIELD;
{OPEN}\"              line += count_newlines(TOKEN_START, TOKEN_END); yylval = yyleng; return FIELD;

  /* With a rule for each unfinished token, the scanner never backs up. */
{OPEN}                |
\r                    return YYUNDEF;
