// The rules for keywords and symbols are put before these.
hex = [0-9a-fA-F];
universal = "\\u" hex{4} | "\\U" hex{8};
name = ([a-zA-Z_] | universal) ([a-zA-Z_0-9] | universal)*;
long = [lL] | "ll" | "LL";
integer = ([1-9] [0-9]* | "0" [0-7]* | '0x' hex+) ([uU] long? | long [uU]?)?;
exponent = [-+]? [0-9]+;
decimal = ([0-9]* "." [0-9]+ | [0-9]+ ".") ([eE] exponent)? | [0-9]+ [eE] exponent;
hexadecimal = '0x' (hex* "." hex+ | hex+ "."?) [pP] exponent;
preprocessing_number = "."? [0-9] ([a-zA-Z_0-9.] | [eEpP] [-+])*;
escape = "\\" (['"?\\abfnrtv0-7] | "x" hex) | universal;
character = [LuU]? ['] ([^'\\\r\n\x00] | escape)+ ['];
string = ([LuU] | "u8")? ["] ([^"\\\r\n\x00] | escape)* ["];
block_comment = "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/";

[ \t\v\f\r]+                                { continue; }
("//" | "#" [ \t]* "pragma") [^\r\n\x00]*   { continue; }
"\n" [ \t]*                                 { ++*line; continue; }
block_comment                               { *line += count_newlines(start, cursor); continue; }

"_Imaginary"  { return ILLEGAL; }
name {
  *value = name_value(start, cursor);
  EMIT(is_typedef(*value) ? T_TYPEDEF_NAME : T_IDENTIFIER);
}
integer                          { *value = integer_value(start); EMIT(T_INTEGER_CONSTANT); }
(decimal | hexadecimal) [fFlL]?  { *value = integer_value(start); EMIT(T_FLOATING_CONSTANT); }
character                        { *value = IS_STRING; EMIT(T_CHARACTER_CONSTANT); }
string                           { *value = IS_STRING; EMIT(T_STRING_LITERAL); }
preprocessing_number | "/*"      { return ILLEGAL; }
