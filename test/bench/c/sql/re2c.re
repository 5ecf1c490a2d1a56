// The rules for keywords and symbols are put before these.
string_on_one_line = ['] ([^'\n\x00] | "''")* ['];
string = ['] ([^'\x00] | "''")* ['];
block_comment = "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/";

[ \t\r]+                          { continue; }
("--" [^\n\x00]*)? "\n" [ \t\r]*  { ++*line; continue; }
block_comment                     { *line += count_newlines(start, cursor); continue; }
"--" | "/*"                       { return ILLEGAL; }

[a-zA-Z_] [a-zA-Z_0-9]*  { *value = name_value(start, cursor); EMIT(T_IDENTIFIER); }
[0-9]+ ("." [0-9]+)?     { *value = integer_value(start); EMIT(T_NUMBER); }
string_on_one_line       { *value = IS_STRING; EMIT(T_STRING); }
string                   { *line += count_newlines(start, cursor); *value = IS_STRING; EMIT(T_STRING); }
