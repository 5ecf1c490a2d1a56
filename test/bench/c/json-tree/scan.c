#include "scanned.c"
#include "walk.h"

static Hash add_parts(Hash hash, const scanned_node_type *node) {
  for (size_t index = 0; index < node->part_count; index++) {
    const scanned_node_type *part = scanned_part(node, index);
    hash = mix(hash, add_parts(start_node(scanned_kind_name(part->kind), part->start, part->end), part));
  }
  return hash;
}

int parse(Byte *text, size_t length, Outcome *outcome) {
  scanned_pcb_type block = {0};
  int accepted = scanned_parse(&block, (const char *) text, length) == AG_SUCCESS_CODE;
  if (accepted) *outcome = OUTCOME_OF(add_parts(0, scanned_value(&block)));
  scanned_free(&block);
  return accepted;
}
