/* The rules for keywords and symbols are put before these. */
HEX             [0-9a-fA-F]
UNIVERSAL       \\u{HEX}{4}|\\U{HEX}{8}
NAME            ([a-zA-Z_]|{UNIVERSAL})([a-zA-Z_0-9]|{UNIVERSAL})*
LONG            [lL]|ll|LL
INTEGER         ([1-9][0-9]*|0[0-7]*|0[xX]{HEX}+)([uU]{LONG}?|{LONG}[uU]?)?
EXPONENT        [-+]?[0-9]+
DECIMAL         ([0-9]*\.[0-9]+|[0-9]+\.)([eE]{EXPONENT})?|[0-9]+[eE]{EXPONENT}
HEXADECIMAL     0[xX]({HEX}*\.{HEX}+|{HEX}+\.?)[pP]{EXPONENT}
ESCAPE          \\['"?\\abfnrtv0-7]|\\x{HEX}|{UNIVERSAL}
CHARACTER       [^'\\\r\n]|{ESCAPE}
OPEN_STRING     ([LuU]|u8)?\"([^"\\\r\n]|{ESCAPE})*
OPEN_COMMENT    "/*"([^*]|"*"+[^*/])*
OPEN_ESCAPE     \\(x|u{HEX}{0,3}|U{HEX}{0,7})?

%%

[ \t\v\f\r]+                      |
("//"|#[ \t]*pragma)[^\r\n]*      ;
\n[ \t]*                          line++;
{OPEN_COMMENT}"*"+"/"             line += count_newlines(TOKEN_START, TOKEN_END);

_Imaginary                        return T_YYUNDEF;
{NAME}                            {
  yylval = name_value(TOKEN_START, TOKEN_END);
  return is_typedef(yylval) ? T_TYPEDEF_NAME : T_IDENTIFIER;
}
{INTEGER}                         yylval = integer_value(TOKEN_START); return T_INTEGER_CONSTANT;
({DECIMAL}|{HEXADECIMAL})[fFlL]?  yylval = integer_value(TOKEN_START); return T_FLOATING_CONSTANT;
[LuU]?'{CHARACTER}+'              yylval = IS_STRING; return T_CHARACTER_CONSTANT;
{OPEN_STRING}\"                   yylval = IS_STRING; return T_STRING_LITERAL;

  /* With a rule for each unfinished token, the scanner never backs up. The first is a preprocessing number. */
\.?[0-9]([a-zA-Z_0-9.]|[eEpP][-+])*  |
{NAME}?{OPEN_ESCAPE}                 |
[LuU]?'{CHARACTER}*{OPEN_ESCAPE}?    |
{OPEN_STRING}{OPEN_ESCAPE}?          |
{OPEN_COMMENT}"*"*                   |
#[ \t]*[a-z]{0,5}                    |
".."                                 |
.                                    return T_YYUNDEF;
