/* The work that every C contestant does: it folds what it reads into a hash. */
#ifndef WORK_H
#define WORK_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef uint64_t Hash;
typedef unsigned char Byte;

typedef struct {
  Hash hash;
  int lines;
} Outcome;

/* How many NULs follow the text. flex needs two, and simdjson a whole block. */
enum { PADDING = 64 };

/* Each contestant defines this. Returns 0 if the text is not in the language. */
int parse(Byte *text, size_t length, Outcome *outcome);

/* What each construct adds to the hash. An operator of one character adds its own code. */
enum {
  IS_NOTHING = 256, IS_TRUE, IS_FALSE, IS_STRING, IS_LIST, IS_OBJECT,
  IS_FUNCTION, IS_VARIABLE, IS_IF, IS_WHILE, IS_FOR, IS_RETURN, IS_BREAK, IS_CONTINUE,
  IS_OR, IS_AND, IS_EQUAL, IS_UNEQUAL, IS_AT_MOST, IS_AT_LEAST, IS_SHIFT_LEFT, IS_SHIFT_RIGHT
};

static inline Hash mix(Hash hash, Hash next) { return ((hash << 5 | hash >> 59) ^ next) * 0x9e3779b97f4a7c15u; }
static inline Hash mix_two(Hash hash, Hash first, Hash second) { return mix(mix(hash, first), second); }
static inline Hash mix_three(Hash hash, Hash first, Hash second, Hash third) {
  return mix(mix_two(hash, first, second), third);
}

static inline int is_digit(int code) { return (unsigned) (code - '0') < 10; }

/* Adds the digits at *cursor to the value, and moves past them. */
static inline Hash read_digits(const Byte **cursor, Hash value) {
  const Byte *at = *cursor;
  for (; is_digit(*at); at++) value = 10 * value + *at - '0';
  *cursor = at;
  return value;
}

static inline int count_newlines(const Byte *at, const Byte *end) {
  int count = 0;
  for (; (at = (const Byte *) memchr(at, '\n', end - at)); at++) count++;
  return count;
}

#endif
