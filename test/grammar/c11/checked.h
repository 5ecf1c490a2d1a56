/* An allocator that counts and can fail, and a parse that checks what must hold for any input. */
#include <stdint.h>
#include <string.h>
#include "internal.h"
#include "parser.h"

#define REQUIRE(condition) \
  ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), abort()))

static _Thread_local size_t calls, failing_call, blocks;

void *test_realloc(void *block, size_t size) {
  if (++calls == failing_call) return NULL;
  blocks += !block;
  return realloc(block, size);
}

void *test_malloc(size_t size) {
  return test_realloc(NULL, size);
}

void test_free(void *block) {
  blocks -= block != NULL;
  free(block);
}

typedef struct {
  int status;
  size_t calls, errors, nodes;
  uint64_t digest;
} outcome;

static void mix(outcome *result, uint64_t value) {
  result->digest = (result->digest ^ value) * 1099511628211u;
}

static void note_error(void *data, int line, int column, const char *message) {
  outcome *result = data;
  REQUIRE(line > 0 && column > 0 && *message);
  result->errors++;
  mix(result, line);
  mix(result, column);
  while (*message) mix(result, (unsigned char)*message++);
}

/* Parses a copy that has no byte to spare. The allocator fails at the given call, unless that is 0. */
static outcome parse(const char *text, size_t length, bool as_expression, size_t failing) {
  char *copy = malloc(length);
  if (length > 0) memcpy(copy, text, length);
  outcome result = {0};
  c11_node *tree;
  calls = 0;
  failing_call = failing;
  result.status = (as_expression ? c11_parse_expression : c11_parse)(copy, length, &tree, note_error, &result);
  result.calls = calls;
  REQUIRE((result.status == AG_MEMORY_ERROR_CODE) == (failing > 0 && calls >= failing));
  REQUIRE(result.status != AG_REDUCTION_ERROR_CODE);
  if (result.status == AG_SUCCESS_CODE) REQUIRE(tree && result.errors == 0);
  else if (result.status != AG_MEMORY_ERROR_CODE) REQUIRE(result.errors > 0);

  for (const c11_node *node = tree; node; node = c11_walk(tree, node, true, NULL)) {
    const c11_node *parent = node->parent;
    REQUIRE(node->kind != C11_LIST && node->start < node->end && node->end <= length);
    REQUIRE(parent ? parent->start <= node->start && node->end <= parent->end : node == tree);
    REQUIRE(!node->next || node->end <= node->next->start);
    REQUIRE(node->kind != C11_ERROR || result.errors > 0);
    result.nodes++;
    mix(&result, node->kind);
    mix(&result, node->start);
    mix(&result, node->end);
  }
  REQUIRE(blocks == result.nodes);
  c11_free(tree);
  REQUIRE(blocks == 0);
  free(copy);
  return result;
}
