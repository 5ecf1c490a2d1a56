OPEN_STRING   \"([^"\\\n]|\\.)*
OPEN_COMMENT  "/*"([^*]|"*"+[^*/])*

%%

[ \t\r]+                 ;
\n[ \t\r]*               |
"//".*\n[ \t\r]*         line++;
{OPEN_COMMENT}"*"+"/"    line += count_newlines(TOKEN_START, TOKEN_END);

function                 return FUNCTION;
var                      return VARIABLE;
if                       return IF;
else                     return ELSE;
while                    return WHILE;
for                      return FOR;
return                   return RETURN;
break                    return BREAK;
continue                 return CONTINUE;

[a-zA-Z_][a-zA-Z_0-9]*   yylval = name_value(TOKEN_START, TOKEN_END); return NAME;
[0-9]+                   yylval = integer_value(TOKEN_START); return LITERAL;
{OPEN_STRING}\"          yylval = IS_STRING; return LITERAL;

"||"                     return OR;
"&&"                     return AND;
"=="                     return EQUAL;
"!="                     return UNEQUAL;
"<="                     return AT_MOST;
">="                     return AT_LEAST;
"<<"                     return SHIFT_LEFT;
">>"                     return SHIFT_RIGHT;
.                        return *TOKEN_START;

  /* With a rule for each unfinished token, the scanner never backs up. */
{OPEN_STRING}\\?         |
{OPEN_COMMENT}"*"*       |
"//".*                   return YYUNDEF;
