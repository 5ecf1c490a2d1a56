/* The frame of each re2c scanner. The input ends in a NUL, which no token holds, so it needs no bounds checks. */
static inline int scan(const Byte **position, int *line, ParseTOKENTYPE *value) {
  const Byte *cursor = *position, *marker;
#define EMIT(token) return *position = cursor, token
  for (;;) {
    const Byte *start = cursor;
    /*!re2c
      re2c:define:YYCTYPE = Byte;
      re2c:define:YYCURSOR = cursor;
      re2c:define:YYMARKER = marker;
      re2c:yyfill:enable = 0;

      !include "re2c.re";

      [\x00] { return END; }
      *      { return ILLEGAL; }
    */
  }
}
