/* Builds a syntax tree. What has been read but belongs to no node yet lies in one list of parts, and each slot of the stack
   marks where its own begin. Making a node moves its parts, side by side, to the block's array. A function that gives 0
   has run out of memory. */
extern const int ag_token_kinds[], ag_rule_steps[], ag_steps[];
extern const int ag_comment_kinds[]; /* #if WITH_COMMENTS */

/* Makes room for more in an array of nodes. */
AG_OUTLINE static int ag_reserve_nodes(ag_parser *ag_p, ag_nodes *ag_array, size_t ag_more) {
  while (ag_array->ag_room - ag_array->ag_count < ag_more) {
    size_t ag_size = sizeof *ag_array->ag_items;
    void *ag_items = ag_array->ag_room ? ag_double(ag_p->ag_block, ag_array->ag_items, ag_array->ag_room * ag_size) : ag_allocate(ag_p->ag_block, 64, ag_size);
    if (!ag_items) return 0;
    ag_array->ag_items = ($_node_type *) ag_items;
    ag_array->ag_room = ag_array->ag_room ? 2 * ag_array->ag_room : 64;
  }
  return 1;
}

#define AG_RESERVE(ag_array, ag_more) (AG_LIKELY((ag_array)->ag_room - (ag_array)->ag_count >= (ag_more)) || ag_reserve_nodes(ag_p, ag_array, ag_more))

/* In the list of parts, ag_step is how far the next lies that may have no field. */
static AG_INLINE $_node_type *ag_add_node(ag_parser *ag_p, ag_nodes *ag_array, int ag_kind, size_t ag_start, size_t ag_end) {
  $_node_type *ag_node;
  if (!AG_RESERVE(ag_array, 1)) return NULL;
  ag_node = &ag_array->ag_items[ag_array->ag_count++];
  ag_node->kind = ($_kind_type) ag_kind;
  ag_node->field = $_child;
  ag_node->start = ag_start;
  ag_node->end = ag_end < ag_start ? ag_start : ag_end;
  ag_node->part_count = ag_node->ag_link = 0;
  ag_node->missing = 0;
  ag_node->ag_step = 1;
  return ag_node;
}

static AG_INLINE int ag_add_leaf(ag_parser *ag_p, int ag_terminal, const ag_byte *ag_start, const ag_byte *ag_end) {
  return !ag_token_kinds[ag_terminal] || ag_add_node(ag_p, &ag_p->ag_parts, ag_token_kinds[ag_terminal], AG_OFFSET(ag_start), AG_OFFSET(ag_end));
}

#if WITH_REPAIR
/* Adds the leaf of an inserted terminal. Its link holds that terminal, by which its text is found. */
static void ag_add_missing(ag_parser *ag_p, int ag_terminal, const ag_byte *ag_at) {
  if (!ag_token_kinds[ag_terminal] || !ag_add_leaf(ag_p, ag_terminal, ag_at, ag_at)) return;
  ag_p->ag_parts.ag_items[ag_p->ag_parts.ag_count - 1].missing = 1;
  ag_p->ag_parts.ag_items[ag_p->ag_parts.ag_count - 1].ag_link = (size_t) ag_terminal;
}
#endif

#if WITH_ERROR_TOKEN
/* The error token has the text that is discarded after it, unless a node has been made around it by then. */
static void ag_extend_error(ag_parser *ag_p, size_t ag_end) {
  if (ag_p->ag_error_part == 0 || ag_p->ag_error_part != ag_p->ag_parts.ag_count) return;
  if ((int) ag_p->ag_parts.ag_items[ag_p->ag_error_part - 1].kind == (int) ag_token_kinds[AG_ERROR_TOKEN]) ag_p->ag_parts.ag_items[ag_p->ag_error_part - 1].end = ag_end;
}
#endif

/* A procedure that moves back can make white space be read again. */
static int ag_add_comment(ag_parser *ag_p, int ag_kind, const ag_byte *ag_start, const ag_byte *ag_end) {
  ag_nodes *ag_comments = &ag_p->ag_comments;
  if (!ag_kind || (ag_comments->ag_count > 0 && AG_OFFSET(ag_start) < ag_comments->ag_items[ag_comments->ag_count - 1].end)) return 1;
  return ag_add_node(ag_p, ag_comments, ag_kind, AG_OFFSET(ag_start), AG_OFFSET(ag_end)) != NULL;
}

/* Moves parts to the block's array. There a link is how far back a node's own parts lie, and the last part has no step. */
static AG_INLINE size_t ag_settle_parts(ag_parser *ag_p, const $_node_type *ag_part, size_t ag_count, size_t ag_end) {
  ag_nodes *ag_all = &ag_p->ag_tree;
  size_t ag_first = ag_all->ag_count, ag_next = ag_first;
  for (; ag_count > 0; ag_count--, ag_part++) {
    $_node_type *ag_node = &ag_all->ag_items[ag_next];
    if ((int) ag_part->kind == $LITERAL && (int) ag_part->field <= $MUTED) continue;
    *ag_node = *ag_part;
    if (ag_node->part_count) ag_node->ag_link = ag_next - ag_node->ag_link;
    if (AG_UNLIKELY(ag_node->start > ag_end)) ag_node->start = ag_node->end = ag_end;
    ag_node->ag_step = 1;
    ag_next++;
  }
  if (ag_next > ag_first) ag_all->ag_items[ag_next - 1].ag_step = 0;
  ag_all->ag_count = ag_next;
  return ag_next - ag_first;
}

static AG_INLINE int ag_make_node(ag_parser *ag_p, int ag_kind, size_t ag_mark, size_t ag_start, size_t ag_last) {
  ag_nodes *ag_all = &ag_p->ag_tree, *ag_parts = &ag_p->ag_parts;
  size_t ag_first = ag_all->ag_count, ag_count = ag_parts->ag_count - ag_mark, ag_end = ag_start > ag_last ? ag_start : ag_last, ag_index;
  $_node_type *ag_node;
  if (!AG_RESERVE(ag_all, ag_count)) return 0;
  /* Empty nodes lie before the next token, unless they turn out to end a longer one. Their parts are the latest. */
  for (ag_index = ag_first; ag_index > 0 && AG_UNLIKELY(ag_all->ag_items[ag_index - 1].start > ag_end); ag_index--)
    ag_all->ag_items[ag_index - 1].start = ag_all->ag_items[ag_index - 1].end = ag_end;
  if (ag_count > 0) ag_count = ag_settle_parts(ag_p, ag_parts->ag_items + ag_mark, ag_count, ag_end);
  ag_parts->ag_count = ag_mark;
  if (!(ag_node = ag_add_node(ag_p, ag_parts, ag_kind, ag_start, ag_end))) return 0;
  ag_node->part_count = ag_count;
  ag_node->ag_link = ag_first;
  return 1;
}

/* Is called when a rule has been popped. ag_last is where the latest token ends. */
static int ag_build(ag_parser *ag_p, int ag_rule, int ag_head, const ag_slot *ag_top, const ag_byte *ag_last) {
  $_node_type *ag_parts = ag_p->ag_parts.ag_items;
  int ag_step = ag_rule_steps[ag_rule], ag_outcome = ag_steps[ag_step++];
  for (; ag_steps[ag_step]; ag_step += 2) {
    int ag_element = ag_steps[ag_step + 1];
    size_t ag_from = ag_top[ag_element].ag_mark, ag_index;
    size_t ag_to = ag_element + 1 < (int) ag_lengths[ag_rule] ? ag_top[ag_element + 1].ag_mark : ag_p->ag_parts.ag_count;
    for (ag_index = ag_from; ag_index < ag_to; ag_index += ag_parts[ag_index].ag_step)
      if (ag_parts[ag_index].field == $_child) ag_parts[ag_index].field = ($_field_type) ag_steps[ag_step];
    if (ag_from < ag_to && ag_to - ag_from < UINT_MAX) ag_parts[ag_from].ag_step = (unsigned) (ag_to - ag_from);
  }
  if (ag_outcome == $MAKES_NODE) return ag_make_node(ag_p, ag_token_kinds[ag_head], ag_top->ag_mark, AG_OFFSET(ag_top->ag_start), AG_OFFSET(ag_last));
  if (ag_outcome < $MAKES_COMMENT) return 1;
  ag_p->ag_parts.ag_count = ag_top->ag_mark;
  return ag_add_comment(ag_p, ag_outcome - $MAKES_COMMENT, ag_top->ag_start, ag_last);
}

/* Hands the array to the block, with the root and the comments at its end. */
static int ag_finish_tree(ag_parser *ag_p) {
  $_pcb_type *ag_block = ag_p->ag_block;
  size_t ag_root = ag_p->ag_tree.ag_count;
  if (!AG_RESERVE(&ag_p->ag_tree, 1 + ag_p->ag_comments.ag_count)) return 0;
  ag_settle_parts(ag_p, ag_p->ag_parts.ag_items, 1, ag_p->ag_length);
  ag_block->comment_count = ag_settle_parts(ag_p, ag_p->ag_comments.ag_items, ag_p->ag_comments.ag_count, ag_p->ag_length);
  ag_block->ag_array = ag_p->ag_tree.ag_items;
  ag_block->ag_root = ag_block->ag_array + ag_root;
  ag_block->comments = ag_block->ag_root + 1;
  ag_p->ag_tree.ag_items = NULL;
  return 1;
}
