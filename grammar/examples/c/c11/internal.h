// What the parts of the library share.
#ifndef C11_INTERNAL_H
#define C11_INTERNAL_H

#include <stdlib.h>
#include "c11.h"

// To replace the allocator, define all three of these as the names of your own functions.
#ifdef C11_MALLOC
void *C11_MALLOC(size_t size);
void *C11_REALLOC(void *block, size_t size);
void C11_FREE(void *block);
#else
#define C11_MALLOC malloc
#define C11_REALLOC realloc
#define C11_FREE free
#endif

// Takes over the children, and frees them if it fails. It skips a NULL, and takes a C11_LIST's items in its place.
c11_node *c11_new_node(c11_kind kind, size_t start, size_t end, c11_node *const *children, size_t count);
c11_node *c11_append(c11_node *parent, c11_node *child);

// Which names are typedef names at the point that a parse has reached. All zeros is the empty state.
typedef struct {
  struct c11_name *names; // A hash table of all that have ever been one. Its size is a power of two.
  size_t name_count, name_capacity;
  struct c11_change *changes; // The declarations in scope that changed the answer, in order.
  size_t change_count, change_capacity;
} c11_scopes;

bool c11_is_typedef(const c11_scopes *scopes, const char *text, size_t length);

// Declares a name from an offset on. The text is not copied. Gives false if there is no memory.
bool c11_declare(c11_scopes *scopes, const char *text, size_t length, bool is_typedef, size_t from);

// Undoes the declarations that took effect after this offset.
void c11_close_scope(c11_scopes *scopes, size_t start);

void c11_free_scopes(c11_scopes *scopes);

#endif
