/* The functions that a program reads a syntax tree with. */
extern const char *const ag_kind_names[], *const ag_label_names[];

const $_node_type *$_part(const $_node_type *ag_node, size_t ag_index) {
  return ag_node && ag_index < ag_node->part_count ? ag_node - ag_node->ag_link + ag_index : NULL;
}

const $_node_type *$_next(const $_node_type *ag_part) {
  const $_node_type *ag_other = ag_part;
  while (ag_other && ag_other->ag_step)
    if ((++ag_other)->field == ag_part->field) return ag_other;
  return NULL;
}

const $_node_type *$_field(const $_node_type *ag_node, $_field_type ag_field) {
  size_t ag_index = 0;
  const $_node_type *ag_part;
  while ((ag_part = $_part(ag_node, ag_index++)) != NULL && ag_part->field != ag_field) {}
  return ag_part;
}

$_text_type $_text(const $_pcb_type *ag_block, const $_node_type *ag_node) {
  $_text_type ag_text = {"", 0};
  if (!ag_node) return ag_text;
  if (ag_node->missing && ag_node->kind == $_literal) return ag_sample_of((int) ag_node->ag_link); /* #if WITH_REPAIR */
  ag_text.start = ag_block->text + ag_node->start;
  ag_text.length = ag_node->end - ag_node->start;
  return ag_text;
}

const char *$_kind_name($_kind_type ag_kind) {
  return ag_kind_names[ag_kind];
}

const char *$_field_name($_field_type ag_field) {
  return ag_label_names[ag_field];
}
