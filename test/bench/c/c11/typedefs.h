/* The typedef names of a C text, for every contestant. A name is known by its hash. */
#include <stdlib.h>

#include "tokens.h"

enum { SLOT_BITS = 12, SLOT_COUNT = 1 << SLOT_BITS, DEEPEST_DECLARATOR = 64 };

static Hash typedef_names[SLOT_COUNT];
static int typedef_count, in_typedef;

/* The name in each declarator that has not ended. Those of its parameters come and go above it. */
static Hash declared_names[DEEPEST_DECLARATOR];
static int declarator_depth;

/* Where the name is, or else the empty slot where it belongs. */
static inline Hash *find_slot(Hash name) {
  size_t index = mix(0, name) >> (64 - SLOT_BITS);
  while (typedef_names[index] && typedef_names[index] != name) index = (index + 1) % SLOT_COUNT;
  return &typedef_names[index];
}

static inline int is_typedef(Hash name) { return *find_slot(name) != 0; }

static inline void start_typedef(void) { in_typedef = 1; }
static inline void end_declaration(void) { in_typedef = 0; }

static inline void start_declarator(Hash name) {
  if (declarator_depth == DEEPEST_DECLARATOR) abort();
  declared_names[declarator_depth++] = name;
}

static inline void end_declarator(void) { declarator_depth--; }

/* For the declarator that has just ended. */
static inline void declare(void) {
  if (!in_typedef) return;
  if (++typedef_count == SLOT_COUNT) abort();
  *find_slot(declared_names[declarator_depth]) = declared_names[declarator_depth];
}

static inline void forget_typedefs(void) {
  memset(typedef_names, 0, sizeof typedef_names);
  typedef_count = 0;
}
