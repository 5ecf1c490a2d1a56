plain = [^,"\r\n\x00]+;
quoted_on_one_line = ["] ([^"\n\x00] | ["]["])* ["];
quoted = ["] ([^"\x00] | ["]["])* ["];

","                         { EMIT(COMMA); }
"\r"? "\n"                  { ++*line; EMIT(NEWLINE); }
plain | quoted_on_one_line  { *value = cursor - start; EMIT(FIELD); }
quoted                      { *line += count_newlines(start, cursor); *value = cursor - start; EMIT(FIELD); }
