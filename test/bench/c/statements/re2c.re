name = [a-zA-Z_] [a-zA-Z_0-9]*;
string = ["] ([^"\\\n\x00] | "\\" [^\n\x00])* ["];
line_end = ("//" [^\n\x00]*)? "\n";
block_comment = "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/";

[ \t\r]+           { continue; }
line_end [ \t\r]*  { ++*line; continue; }
block_comment      { *line += count_newlines(start, cursor); continue; }

"function"  { EMIT(FUNCTION); }
"var"       { EMIT(VARIABLE); }
"if"        { EMIT(IF); }
"else"      { EMIT(ELSE); }
"while"     { EMIT(WHILE); }
"for"       { EMIT(FOR); }
"return"    { EMIT(RETURN); }
"break"     { EMIT(BREAK); }
"continue"  { EMIT(CONTINUE); }

name    { *value = name_value(start, cursor); EMIT(NAME); }
[0-9]+  { *value = integer_value(start); EMIT(LITERAL); }
string  { *value = IS_STRING; EMIT(LITERAL); }

"||"     { *value = IS_OR; EMIT(OR); }
"&&"     { *value = IS_AND; EMIT(AND); }
"=="     { *value = IS_EQUAL; EMIT(EQUALITY); }
"!="     { *value = IS_UNEQUAL; EMIT(EQUALITY); }
"<="     { *value = IS_AT_MOST; EMIT(COMPARISON); }
">="     { *value = IS_AT_LEAST; EMIT(COMPARISON); }
"<<"     { *value = IS_SHIFT_LEFT; EMIT(SHIFT); }
">>"     { *value = IS_SHIFT_RIGHT; EMIT(SHIFT); }
"="      { *value = *start; EMIT(ASSIGN); }
"|"      { *value = *start; EMIT(BIT_OR); }
"&"      { *value = *start; EMIT(BIT_AND); }
[<>]     { *value = *start; EMIT(COMPARISON); }
"+"      { *value = *start; EMIT(PLUS); }
"-"      { *value = *start; EMIT(MINUS); }
[*/%]    { *value = *start; EMIT(PRODUCT); }
"!"      { *value = *start; EMIT(NOT); }

"("  { EMIT(OPEN); }
")"  { EMIT(CLOSE); }
"["  { EMIT(OPEN_BRACKET); }
"]"  { EMIT(CLOSE_BRACKET); }
"{"  { EMIT(OPEN_BRACE); }
"}"  { EMIT(CLOSE_BRACE); }
"."  { EMIT(DOT); }
","  { EMIT(COMMA); }
";"  { EMIT(SEMICOLON); }
