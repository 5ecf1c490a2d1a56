/* The list of errors in the block. */

/* Gives the error's array of expected names, for the caller to fill, or NULL if there is no memory. That array and the
   message are one allocation. */
static const char **ag_add_error($_pcb_type *ag_block, const char *ag_message, size_t ag_offset, size_t ag_end, size_t ag_expected) {
  size_t ag_size = strlen(ag_message) + 1;
  const char **ag_names;
  $_position_type ag_position = $_locate(ag_block, ag_offset);
  $_error_type *ag_errors = ($_error_type *) ag_room_for_one(ag_block, ag_block->errors, ag_block->error_count, sizeof *ag_errors);
  if (!ag_errors) return NULL;
  ag_block->errors = ag_errors;
  if (!(ag_names = (const char **) ag_allocate(ag_block, 1, (ag_expected + 1) * sizeof *ag_names + ag_size))) return NULL;
  ag_names[ag_expected] = NULL;
  ag_errors += ag_block->error_count++;
  memset(ag_errors, 0, sizeof *ag_errors);
  ag_errors->offset = ag_offset < ag_block->length ? ag_offset : ag_block->length;
  ag_errors->end = ag_end < ag_block->length ? ag_end : ag_block->length;
  ag_errors->line = ag_position.line;
  ag_errors->column = ag_position.column;
  ag_errors->message = (const char *) memcpy((void *) (ag_names + ag_expected + 1), ag_message, ag_size);
  ag_errors->expected = ag_names;
  ag_errors->expected_count = ag_expected;
  return ag_names;
}

/* Ends the parse with an error, unless it has been ended. */
static void ag_give_up($_pcb_type *ag_block, int ag_code, const char *ag_message, size_t ag_offset) {
  if (ag_block->exit_flag == AG_RUNNING_CODE) ag_add_error(ag_block, ag_message, ag_offset, ag_offset, 0);
  ag_stop(ag_block, ag_code);
}

static int ag_fail($_pcb_type *ag_block, const char *ag_message, size_t ag_offset) {
  ag_give_up(ag_block, AG_SEMANTIC_ERROR_CODE, ag_message, ag_offset);
  return 0;
}

static void ag_free_errors($_pcb_type *ag_block) {
  for (; ag_block->error_count > 0; ag_block->error_count--) {
    ag_deallocate(ag_block, (void *) ag_block->errors[ag_block->error_count - 1].expected);
    ag_deallocate(ag_block, ag_block->errors[ag_block->error_count - 1].edits); /* #if WITH_REPAIR */
  }
  ag_deallocate(ag_block, ag_block->errors);
  ag_block->errors = NULL;
}
