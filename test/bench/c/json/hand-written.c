#include <ctype.h>

#include "hand-written-driver.h"
#include "numbers.h"

static const Byte ends_plain_text[256] = {[0 ... 31] = 1, ['"'] = 1, ['\\'] = 1};

static inline const Byte *skip_blanks(const Byte *at) {
  for (; *at <= ' '; at++) {
    if (*at == ' ') continue;
    if (*at == '\n') line++;
    else if (*at != '\t' && *at != '\r') break;
  }
  return at;
}

static const Byte *skip_escape(const Byte *at) {
  if (*at != '\\') reject();
  if (at[1] && strchr("\"\\/bfnrt", at[1])) return at + 2;
  if (at[1] != 'u' || !isxdigit(at[2]) || !isxdigit(at[3]) || !isxdigit(at[4]) || !isxdigit(at[5])) reject();
  return at + 6;
}

/* Where the caller ignores the hash, inlining removes it. */
static inline Value read_string(const Byte *at) {
  Hash hash = 0;
  for (at++;; at = skip_escape(at)) {
    for (; !ends_plain_text[*at]; at++) hash = 31 * hash + *at;
    if (*at == '"') return (Value) {at + 1, hash};
    hash = 31 * hash + '\\';
  }
}

static inline Value read_word(const Byte *at, const char *word, Hash hash) {
  for (; *word; word++)
    if (*at++ != *word) reject();
  return (Value) {at, hash};
}

static Value read_object(const Byte *at);
static Value read_array(const Byte *at);

static inline __attribute__((always_inline)) Value read_value(const Byte *at) {
  switch (*at) {
    case '"': return (Value) {read_string(at).end, IS_STRING};
    case '{': return read_object(skip_blanks(at + 1));
    case '[': return read_array(skip_blanks(at + 1));
    case 't': return read_word(at, "true", IS_TRUE);
    case 'f': return read_word(at, "false", IS_FALSE);
    case 'n': return read_word(at, "null", IS_NOTHING);
    default: return read_number(at);
  }
}

static Value read_object(const Byte *at) {
  Hash hash = IS_OBJECT;
  if (*at == '}') return (Value) {at + 1, hash};
  for (;; at = skip_blanks(at + 1)) {
    if (*at != '"') reject();
    Value name = read_string(at);
    at = skip_blanks(name.end);
    if (*at != ':') reject();
    Value item = read_value(skip_blanks(at + 1));
    hash = mix_two(hash, name.hash, item.hash);
    at = skip_blanks(item.end);
    if (*at != ',') return read_word(at, "}", hash);
  }
}

static Value read_array(const Byte *at) {
  Hash hash = IS_LIST;
  if (*at == ']') return (Value) {at + 1, hash};
  for (;; at = skip_blanks(at + 1)) {
    Value item = read_value(at);
    hash = mix(hash, item.hash);
    at = skip_blanks(item.end);
    if (*at != ',') return read_word(at, "]", hash);
  }
}

static Hash read_text(const Byte *text) {
  Value document = read_value(skip_blanks(text));
  if (*skip_blanks(document.end)) reject();
  return document.hash;
}
