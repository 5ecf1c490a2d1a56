// The parser needs one bit for each name, so a scope is just a run of changes to those bits, which can be undone.
#include <stdint.h>
#include <string.h>
#include "internal.h"

struct c11_name {
  const char *text; // NULL in a free slot.
  size_t length;
  bool is_typedef;
};

struct c11_change {
  const char *text;
  size_t length, from;
};

// The name's slot, or the free one where it belongs. The hash is FNV-1a.
static struct c11_name *find(const c11_scopes *scopes, const char *text, size_t length) {
  uint32_t hash = 2166136261u;
  for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)text[i]) * 16777619u;
  for (size_t i = hash;; i++) {
    struct c11_name *name = &scopes->names[i & (scopes->name_capacity - 1)];
    if (!name->text || (name->length == length && memcmp(name->text, text, length) == 0)) return name;
  }
}

static size_t doubled(size_t capacity) {
  return capacity ? 2 * capacity : 16;
}

static bool grow_names(c11_scopes *scopes) {
  struct c11_name *old = scopes->names;
  size_t old_capacity = scopes->name_capacity, capacity = doubled(old_capacity);
  struct c11_name *names = capacity <= SIZE_MAX / sizeof *names ? C11_MALLOC(capacity * sizeof *names) : NULL;
  if (!names) return false;
  for (size_t i = 0; i < capacity; i++) names[i] = (struct c11_name){0};
  scopes->names = names;
  scopes->name_capacity = capacity;
  for (size_t i = 0; i < old_capacity; i++)
    if (old[i].text) *find(scopes, old[i].text, old[i].length) = old[i];
  C11_FREE(old);
  return true;
}

static bool grow_changes(c11_scopes *scopes) {
  size_t capacity = doubled(scopes->change_capacity);
  struct c11_change *changes =
      capacity <= SIZE_MAX / sizeof *changes ? C11_REALLOC(scopes->changes, capacity * sizeof *changes) : NULL;
  if (!changes) return false;
  scopes->changes = changes;
  scopes->change_capacity = capacity;
  return true;
}

bool c11_is_typedef(const c11_scopes *scopes, const char *text, size_t length) {
  return scopes->names && find(scopes, text, length)->is_typedef;
}

bool c11_declare(c11_scopes *scopes, const char *text, size_t length, bool is_typedef, size_t from) {
  if (c11_is_typedef(scopes, text, length) == is_typedef) return true;
  if (scopes->name_count >= scopes->name_capacity / 2 && !grow_names(scopes)) return false;
  if (scopes->change_count == scopes->change_capacity && !grow_changes(scopes)) return false;
  struct c11_name *name = find(scopes, text, length);
  if (!name->text) scopes->name_count++;
  *name = (struct c11_name){text, length, is_typedef};
  scopes->changes[scopes->change_count++] = (struct c11_change){text, length, from};
  return true;
}

void c11_close_scope(c11_scopes *scopes, size_t start) {
  while (scopes->change_count > 0 && scopes->changes[scopes->change_count - 1].from > start) {
    const struct c11_change *change = &scopes->changes[--scopes->change_count];
    struct c11_name *name = find(scopes, change->text, change->length);
    name->is_typedef = !name->is_typedef;
  }
}

void c11_free_scopes(c11_scopes *scopes) {
  C11_FREE(scopes->names);
  C11_FREE(scopes->changes);
}
