/* What `@` binds where the input has been repaired: the text with its edits made, so that it is one that the rule matches.
   That lies in a copy of the input, which the block owns. */

/* The numbers of a change: where it lies in the input, and where its text does in the copy, with and without its blanks. */
enum { AG_CHANGE_OFFSET, AG_CHANGE_END, AG_CHANGE_FROM, AG_CHANGE_TO, AG_CHANGE_LEAD, AG_CHANGE_TRAIL, AG_CHANGE_SIZE };
#define AG_OF_CHANGE(ag_index, ag_number) (ag_p->ag_changes.ag_items[(ag_index) + AG_CHANGE_##ag_number])

/* The copy has room for the rest of the input. */
static void ag_copy_up_to(ag_parser *ag_p, size_t ag_offset) {
  if (ag_offset <= ag_p->ag_copied) return;
  memcpy(ag_p->ag_copy + ag_p->ag_copy_length, ag_p->ag_text + ag_p->ag_copied, ag_offset - ag_p->ag_copied);
  ag_p->ag_copy_length += ag_offset - ag_p->ag_copied;
  ag_p->ag_copied = ag_offset;
}

/* Makes the change that is in hand. A copy that is outgrown is kept, as values may point into it. */
static void ag_change_text(ag_parser *ag_p) {
  const ag_repairer *ag_r = &ag_p->ag_repair;
  size_t ag_needed = ag_p->ag_copy_length + ag_r->ag_edit.text.length + (ag_p->ag_length - ag_p->ag_copied);
  size_t ag_numbers[AG_CHANGE_SIZE] = {ag_r->ag_edit.offset, ag_r->ag_edit.end, 0, 0, ag_r->ag_lead, ag_r->ag_trail};
  if (ag_needed >= ag_p->ag_copy_room) {
    void **ag_copy = (void **) ag_allocate(ag_p->ag_block, 2, ag_needed + sizeof(void *));
    if (!ag_copy) return;
    *ag_copy = ag_p->ag_block->ag_copies;
    ag_p->ag_block->ag_copies = ag_copy++;
    if (ag_p->ag_copy_length > 0) memcpy(ag_copy, ag_p->ag_copy, ag_p->ag_copy_length);
    ag_p->ag_copy = (char *) ag_copy;
    ag_p->ag_copy_room = 2 * ag_needed + 1;
  }
  ag_copy_up_to(ag_p, ag_r->ag_edit.offset);
  memcpy(ag_p->ag_copy + ag_p->ag_copy_length, ag_r->ag_edit.text.start, ag_r->ag_edit.text.length);
  ag_numbers[AG_CHANGE_FROM] = ag_p->ag_copy_length;
  ag_numbers[AG_CHANGE_TO] = ag_p->ag_copy_length += ag_r->ag_edit.text.length;
  if (ag_r->ag_edit.end > ag_p->ag_copied) ag_p->ag_copied = ag_r->ag_edit.end;
  ag_append_all(ag_p, &ag_p->ag_changes, ag_numbers, AG_CHANGE_SIZE);
}

/* ag_from and ag_to are where the changes were before the text's first token, and before the token after it. */
AG_OUTLINE static $_text_type ag_edit_text(ag_parser *ag_p, $_text_type ag_text, size_t ag_from, size_t ag_to) {
  size_t ag_start = AG_OFFSET((const ag_byte *) ag_text.start), ag_end = ag_start + ag_text.length, ag_low = ag_from, ag_before, ag_after;
  /* Those that lie after its end have deleted what came next. */
  while (ag_low < ag_to) {
    size_t ag_middle = (ag_low + ag_to) / AG_CHANGE_SIZE / 2 * AG_CHANGE_SIZE;
    if (AG_OF_CHANGE(ag_middle, END) > ag_end) ag_to = ag_middle;
    else ag_low = ag_middle + AG_CHANGE_SIZE;
  }
  if (ag_from >= ag_to || AG_OF_CHANGE(ag_from, OFFSET) < ag_start) return ag_text;
  ag_to -= AG_CHANGE_SIZE;
  ag_copy_up_to(ag_p, ag_end);
  ag_before = AG_OF_CHANGE(ag_from, OFFSET) - ag_start;
  ag_after = ag_end - AG_OF_CHANGE(ag_to, END);
  ag_start = AG_OF_CHANGE(ag_from, FROM) - ag_before + (ag_before ? 0 : AG_OF_CHANGE(ag_from, LEAD));
  ag_end = AG_OF_CHANGE(ag_to, TO) + ag_after - (ag_after ? 0 : AG_OF_CHANGE(ag_to, TRAIL));
  /* Only a procedure that has moved the position back can bring the changes out of order. */
  if (ag_start > ag_end || ag_end > ag_p->ag_copy_length) return ag_text;
  ag_p->ag_copy[ag_p->ag_copy_length] = 0;
  ag_text.start = ag_p->ag_copy + ag_start;
  ag_text.length = ag_end - ag_start;
  return ag_text;
}

AG_UNUSED static AG_INLINE $_text_type ag_repaired_text(ag_parser *ag_p, $_text_type ag_text, size_t ag_from, size_t ag_to) {
  return AG_LIKELY(ag_from == ag_to) ? ag_text : ag_edit_text(ag_p, ag_text, ag_from, ag_to);
}

static void ag_free_copies($_pcb_type *ag_block) {
  while (ag_block->ag_copies) {
    void *ag_copy = ag_block->ag_copies;
    ag_block->ag_copies = *(void **) ag_copy;
    ag_deallocate(ag_block, ag_copy);
  }
}
