#include "hand-written-driver.h"

static const Byte ends_plain_text[256] = {[0] = 1, [','] = 1, ['"'] = 1, ['\r'] = 1, ['\n'] = 1};
static const Byte ends_quoted_text[256] = {[0] = 1, ['"'] = 1, ['\n'] = 1};

static inline const Byte *skip_field(const Byte *at) {
  if (*at != '"') {
    while (!ends_plain_text[*at]) at++;
    return at;
  }
  for (at++;; at++) {
    while (!ends_quoted_text[*at]) at++;
    if (*at == '\n') line++;
    else if (!*at) reject();
    else if (*++at != '"') return at;
  }
}

static Hash read_text(const Byte *at) {
  Hash table = IS_LIST;
  while (*at) {
    Hash record = IS_LIST;
    for (;; at++) {
      const Byte *start = at;
      at = skip_field(at);
      record = mix(record, at - start);
      if (*at != ',') break;
    }
    if (*at == '\r') at++;
    if (*at++ != '\n') reject();
    line++;
    table = mix(table, record);
  }
  return table;
}
