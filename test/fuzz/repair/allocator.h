/* An allocator that counts, and fails at the call numbered fail_at. */
#include <stdint.h>
#include <stdio.h>

#define REQUIRE(condition) ((condition) ? (void) 0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

static size_t calls, blocks, fail_at;
static void *counted_malloc(size_t size) { return ++calls == fail_at ? NULL : (blocks++, malloc(size)); }
static void counted_free(void *block) { blocks -= block != NULL, free(block); }
#define AG_MALLOC counted_malloc
#define AG_FREE counted_free
