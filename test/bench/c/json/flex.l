INTEGER   -?(0|[1-9][0-9]*)
MANTISSA  {INTEGER}(\.[0-9]+)?
HEX       [0-9a-fA-F]
OPEN      \"([^"\\\0-\x1f]|\\["\\/bfnrt]|\\u{HEX}{4})*

%%

[ \t\r]+                       ;
\n[ \t\r]*                     line++;
[][{}:,]                       return *yytext;
{OPEN}\"                       yylval.text = TOKEN_START; return STRING;
{MANTISSA}([eE][-+]?[0-9]+)?   yylval.hash = json_number_value(TOKEN_START); return LITERAL;
true                           yylval.hash = IS_TRUE; return LITERAL;
false                          yylval.hash = IS_FALSE; return LITERAL;
null                           yylval.hash = IS_NOTHING; return LITERAL;

  /* With a rule for each unfinished token, the scanner never backs up. */
{OPEN}(\\(u{HEX}{0,3})?)?      |
{INTEGER}\.                    |
{MANTISSA}[eE][-+]?            |
[a-z]+                         |
.                              return YYUNDEF;
