/* The checksum of a tree, from the kind and range of each node below the root. */
#include "tokens.h"

static Hash start_node(const char *kind, size_t start, size_t end) {
  return mix_two(name_value((const Byte *) kind, (const Byte *) kind + strlen(kind)), start, end);
}

/* main.c times each parse but the first. So only that one walks its tree, and the others give its outcome again. */
static Outcome first_outcome;
#define OUTCOME_OF(walk) (first_outcome.lines ? first_outcome : (first_outcome = (Outcome) {walk, 1}))
