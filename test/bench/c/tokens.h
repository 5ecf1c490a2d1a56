/* The values of tokens that a scanner has already matched. */
#ifndef TOKENS_H
#define TOKENS_H

#include "work.h"

static inline Hash name_value(const Byte *at, const Byte *end) {
  Hash hash = 0;
  for (; at < end; at++) hash = 31 * hash + *at;
  return hash;
}

/* The same, from the text that a scan grammar binds. */
#define NAME_VALUE(text) name_value((const Byte *) (text).start, (const Byte *) (text).start + (text).length)

static inline Hash integer_value(const Byte *at) { return read_digits(&at, 0); }

/* From the opening quote. An escape counts as its backslash. */
static inline Hash member_name_value(const Byte *at) {
  Hash hash = 0;
  for (at++; *at != '"'; at++) {
    hash = 31 * hash + *at;
    if (*at == '\\') at += at[1] == 'u' ? 5 : 1;
  }
  return hash;
}

/* The digits without the point, plus those of the exponent. */
static inline Hash json_number_value(const Byte *at) {
  int negative = *at == '-';
  at += negative;
  Hash value = read_digits(&at, 0);
  if (*at == '.') at++, value = read_digits(&at, value);
  if ((*at | 0x20) == 'e') value += integer_value(at + (is_digit(at[1]) ? 1 : 2));
  return negative ? -value : value;
}

#endif
