/* For a grammar with a syntax tree: each node's range must hold its parts, in order. */
#include "allocator.h"

static void check_node(const parser_node_type *node) {
  size_t end = node->start;
  for (size_t index = 0; index < node->part_count; end = parser_part(node, index++)->end) {
    REQUIRE(end <= parser_part(node, index)->start);
    check_node(parser_part(node, index));
  }
  REQUIRE(end <= node->end);
}

static void check_value(parser_pcb_type *block) {
  check_node(parser_value(block));
  REQUIRE(parser_value(block)->end <= block->length);
}

#include "target.h"
