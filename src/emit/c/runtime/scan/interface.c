/* The functions that a program calls. */

void $_free($_pcb_type *ag_block) {
  if (ag_block->ag_result_tag) ag_destroy(ag_block, &ag_block->ag_result, &ag_block->ag_result_tag);
  ag_block->has_value = ag_block->ag_result_type = 0;
  ag_free_errors(ag_block);
  ag_free_copies(ag_block); /* #if WITH_REPAIRED_TEXTS */
#if WITH_TREE
  ag_deallocate(ag_block, ag_block->ag_array);
  ag_block->comments = ag_block->ag_array = ag_block->ag_root = NULL;
  ag_block->comment_count = 0;
#endif
  ag_deallocate(ag_block, ag_block->ag_marks);
  ag_block->ag_marks = NULL;
  ag_block->ag_counted = ag_block->ag_mark_count = 0;
}

static void ag_start(ag_parser *ag_p, $_pcb_type *ag_block, AG_UNUSED int ag_marker) {
  ag_p->ag_block = ag_block;
  ag_p->ag_text = (const ag_byte *) ag_block->text;
  ag_p->ag_length = ag_block->length;
  ag_start_stack(ag_p);
  ag_p->ag_scanned_state = 0;
  ag_start_list(&ag_p->ag_above);
  ag_start_list(&ag_p->ag_trail);
  ag_start_list(&ag_p->ag_alternatives); /* #if WITH_CHOICES */
  ag_start_memo(&ag_p->ag_answers);
  ag_p->ag_stamps = 0; /* #if WITH_QUESTIONS */
  ag_p->ag_rule = ag_p->ag_unfinished = ag_p->ag_end_reads = 0;
  ag_p->ag_work = ag_p->ag_end = ag_p->ag_farthest = 0;
  ag_start_memo(&ag_p->ag_runs);
  ag_start_recovery(ag_p, ag_marker >= 0); /* #if WITH_ERROR_TOKEN */
  ag_start_repair(ag_p); /* #if WITH_REPAIR */
#if WITH_REPAIRED_TEXTS
  ag_start_list(&ag_p->ag_changes);
  ag_p->ag_copy = NULL;
  ag_p->ag_copied = ag_p->ag_copy_length = ag_p->ag_copy_room = 0;
#endif
#if WITH_TREE
  memset(&ag_p->ag_parts, 0, sizeof(ag_nodes));
  ag_p->ag_tree = ag_p->ag_comments = ag_p->ag_parts;
#endif
}

static void ag_finish(ag_parser *ag_p) {
  /* Only an exception gets here without a reason. */
  ag_stop(ag_p->ag_block, AG_SEMANTIC_ERROR_CODE);
  ag_free_stack(ag_p);
  ag_free_list(ag_p, &ag_p->ag_above);
  ag_free_list(ag_p, &ag_p->ag_trail);
  ag_free_list(ag_p, &ag_p->ag_alternatives); /* #if WITH_CHOICES */
  ag_clear_memo(ag_p, &ag_p->ag_answers);
  ag_clear_memo(ag_p, &ag_p->ag_runs);
  ag_free_repair(ag_p); /* #if WITH_REPAIR */
  ag_free_list(ag_p, &ag_p->ag_changes); /* #if WITH_REPAIRED_TEXTS */
#if WITH_TREE
  ag_deallocate(ag_p->ag_block, ag_p->ag_parts.ag_items);
  ag_deallocate(ag_p->ag_block, ag_p->ag_comments.ag_items);
  ag_deallocate(ag_p->ag_block, ag_p->ag_tree.ag_items);
#endif
}

#ifdef __cplusplus
namespace {
/* Unlike a catch, this also compiles where exceptions are turned off. */
struct ag_guard {
  ag_parser *ag_p;
  ~ag_guard() { ag_finish(ag_p); }
};
}
#endif

/* ag_type is the number of the start token's type, or 0 for void. */
static int ag_parse($_pcb_type *ag_block, const char *ag_text, size_t ag_length, int ag_marker, int ag_type) {
  ag_parser ag_p;
  $_free(ag_block);
  ag_block->text = ag_text ? ag_text : "";
  ag_block->length = ag_length;
  ag_block->exit_flag = AG_RUNNING_CODE;
  ag_block->ag_rule = 0;
  ag_start(&ag_p, ag_block, ag_marker);
#ifdef __cplusplus
  ag_guard ag_unwinding = {&ag_p};
#endif
#if WITH_TREE
  if (ag_run(&ag_p, ag_marker) && ag_finish_tree(&ag_p)) {
#else
  if (ag_run(&ag_p, ag_marker)) {
#endif
    if (ag_type) ag_relocate(&ag_block->ag_result, &ag_block->ag_result_tag, ag_p.ag_stack->ag_cells, sizeof ag_block->ag_result);
    ag_block->ag_result_type = ag_type;
    ag_block->has_value = 1;
    ag_block->exit_flag = AG_SUCCESS_CODE;
  }
  if (ag_block->exit_flag == AG_SUCCESS_CODE && ag_block->error_count > 0) ag_block->exit_flag = AG_SYNTAX_ERROR_CODE;
#ifndef __cplusplus
  ag_finish(&ag_p);
#endif
  return ag_block->exit_flag;
}

/* The body of a function that hands over the value. Plain data stays where it is, and so can be asked for again. */
#define AG_HAND_OVER(ag_n) \
  ag_type_##ag_n *ag_place = (ag_type_##ag_n *) (void *) &ag_block->ag_result; \
  if (ag_block->ag_result_type != ag_n) return AG_NO_VALUE(ag_n); \
  ag_type_##ag_n ag_value = AG_MOVE(*ag_place); \
  if (AG_IS_OBJECT(ag_n)) ag_block->ag_result_type = 0, AG_DESTRUCT(ag_n, *ag_place); \
  ag_block->ag_result_tag = 0; \
  return ag_value

/* @entry points */
