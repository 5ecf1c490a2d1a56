escape = "\\" (["\\/bfnrt] | "u" [0-9a-fA-F]{4});
string = ["] ([^"\\\x00-\x1f] | escape)* ["];
number = "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [-+]? [0-9]+)?;

[ \t\r]+       { continue; }
"\n" [ \t\r]*  { ++*line; continue; }
"{"            { EMIT(OPEN_BRACE); }
"}"            { EMIT(CLOSE_BRACE); }
"["            { EMIT(OPEN_BRACKET); }
"]"            { EMIT(CLOSE_BRACKET); }
":"            { EMIT(COLON); }
","            { EMIT(COMMA); }
string         { value->text = start; EMIT(STRING); }
number         { value->hash = json_number_value(start); EMIT(LITERAL); }
"true"         { value->hash = IS_TRUE; EMIT(LITERAL); }
"false"        { value->hash = IS_FALSE; EMIT(LITERAL); }
"null"         { value->hash = IS_NOTHING; EMIT(LITERAL); }
