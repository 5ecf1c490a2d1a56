/* The stack grows, first within the frame and then on the heap. */

#define AG_CELL(ag_index) ag_top[ag_index].ag_cells[0]
#define AG_CARRIED(ag_index, ag_number) ag_top[ag_index].ag_cells[ag_number]

/* Drops the values from one slot down to another, inclusive. */
static void ag_drop_slots(ag_parser *ag_p, ag_slot *ag_from, ag_slot *ag_down_to) {
  ag_slot *ag_top = ag_from + 1;
  int ag_number;
  while (AG_HAS_TAGS != 0 && ag_top > ag_down_to)
    for (ag_top--, ag_number = 0; ag_number < $CELLS; ag_number++) AG_DROP(AG_CARRIED(0, ag_number));
}

/* Makes the slots from one index up to a count ready for use. */
static void ag_open_slots(ag_parser *ag_p, size_t ag_from, size_t ag_count) {
  ag_slot *ag_top = ag_p->ag_stack + ag_from;
  int ag_number;
  ag_p->ag_room = ag_p->ag_stack + ag_count - 1;
  for (; AG_HAS_TAGS != 0 && ag_top <= ag_p->ag_room; ag_top++)
    for (ag_number = 0; ag_number < $CELLS; ag_number++) AG_CARRIED(0, ag_number).ag_tag = 0;
}

static void ag_start_stack(ag_parser *ag_p) {
  ag_p->ag_scanned = ag_p->ag_stack = ag_p->ag_first_slots;
  ag_p->ag_kept_from = ag_p->ag_stack; /* #if WITH_EMPTY_RULES */
  ag_p->ag_allocation = NULL;
  ag_p->ag_old_stack = NULL;
  ag_open_slots(ag_p, 0, $STACK_LIMIT < 16 ? $STACK_LIMIT + 1 : 16);
}

static void ag_free_old_stack(ag_parser *ag_p) {
  ag_drop_slots(ag_p, ag_p->ag_old_room, ag_p->ag_old_stack);
  ag_deallocate(ag_p->ag_block, ag_p->ag_old_allocation);
  ag_p->ag_old_stack = NULL;
}

static void ag_free_stack(ag_parser *ag_p) {
  if (ag_p->ag_old_stack) ag_free_old_stack(ag_p);
  ag_drop_slots(ag_p, ag_p->ag_room, ag_p->ag_stack);
  ag_deallocate(ag_p->ag_block, ag_p->ag_allocation);
}

static void ag_move_slot(ag_slot *ag_to, ag_slot *ag_from) {
  size_t ag_size = sizeof ag_to->ag_cells;
  int ag_number;
  for (ag_number = 0; ag_number < $CELLS; ag_number++) AG_RELOCATE(ag_to->ag_cells[ag_number], ag_from->ag_cells[ag_number]);
  memcpy((char *) ag_to + ag_size, (char *) ag_from + ag_size, sizeof *ag_to - ag_size);
}

/* Is called when every slot is in use. Gives the one above those, or NULL if the parse has ended. */
AG_OUTLINE static ag_slot *ag_grow(ag_parser *ag_p, const ag_byte *ag_at) {
  /* A value may need a stricter alignment than the allocator gives. A type's alignment divides its size, so
     one slot more leaves room for it. */
  const size_t ag_alignment = sizeof(ag_slot) & (0 - sizeof(ag_slot));
  size_t ag_used = AG_DEPTH(ag_p->ag_room) + 1, ag_count = 2 * ag_used, ag_index;
  char *ag_bytes;
  if (ag_used > $STACK_LIMIT) {
    ag_give_up(ag_p->ag_block, AG_STACK_ERROR_CODE, $TOO_DEEP, AG_OFFSET(ag_at));
    return NULL;
  }
  if (ag_count > $STACK_LIMIT) ag_count = $STACK_LIMIT + 1;
  if (ag_used < AG_FIRST_SLOTS) {
    ag_open_slots(ag_p, ag_used, ag_count < AG_FIRST_SLOTS ? ag_count : (size_t) AG_FIRST_SLOTS);
    return ag_p->ag_stack + ag_used;
  }

  if (!(ag_bytes = (char *) ag_allocate(ag_p->ag_block, ag_count + 1, sizeof(ag_slot)))) return NULL;
  ag_p->ag_old_stack = ag_p->ag_stack;
  ag_p->ag_old_room = ag_p->ag_room;
  ag_p->ag_old_allocation = ag_p->ag_allocation;
  ag_p->ag_allocation = ag_bytes;
  ag_p->ag_stack = (ag_slot *) (void *) (ag_bytes + (0 - (size_t) ag_bytes) % ag_alignment);
  ag_open_slots(ag_p, 0, ag_count);
  for (ag_index = 0; ag_index < ag_used; ag_index++) ag_move_slot(ag_p->ag_stack + ag_index, ag_p->ag_old_stack + ag_index);
  ag_p->ag_scanned = ag_p->ag_stack + (ag_p->ag_scanned - ag_p->ag_old_stack);
  ag_p->ag_kept_from = ag_p->ag_stack + (ag_p->ag_kept_from - ag_p->ag_old_stack); /* #if WITH_EMPTY_RULES */
  ag_free_old_stack(ag_p);
  return ag_p->ag_stack + ag_used;
}

static AG_INLINE void ag_push(AG_UNUSED const ag_parser *ag_p, ag_slot *ag_top, int ag_state, AG_UNUSED const ag_byte *ag_at, AG_UNUSED const ag_byte *ag_last) {
  ag_top->ag_state = ag_state;
  ag_top->ag_stamp = 0; /* #if WITH_QUESTIONS */
  ag_top->ag_start = ag_at; /* #if WITH_POSITIONS */
  ag_top->ag_before = ag_last; /* #if WITH_POSITIONS */
  ag_top->ag_mark = ag_p->ag_parts.ag_count; /* #if WITH_TREE */
  ag_top->ag_changed = ag_p->ag_changes.ag_count; /* #if WITH_REPAIRED_TEXTS */
}

/* What was expected at an error is asked of the stack as it was before the lookahead caused any reduction. */
static AG_INLINE void ag_note_scan(ag_parser *ag_p, ag_slot *ag_top, int ag_state) {
  ag_p->ag_scanned_state = ag_state;
  ag_p->ag_scanned = ag_top;
  ag_p->ag_kept_from = ag_top; /* #if WITH_EMPTY_RULES */
}

#if WITH_EMPTY_RULES
/* Is called before an empty rule overwrites this slot. Other reductions only pop. */
static AG_INLINE void ag_keep_states(ag_parser *ag_p, ag_slot *ag_top) {
  for (; ag_p->ag_kept_from > ag_top; ag_p->ag_kept_from--) ag_p->ag_kept_from[-1].ag_kept = ag_p->ag_kept_from[-1].ag_state;
}

/* Puts the states back as the scanner saw them. Doing that again undoes it. */
AG_UNUSED static void ag_swap_states(ag_parser *ag_p) {
  ag_slot *ag_top;
  for (ag_top = ag_p->ag_kept_from; ag_top < ag_p->ag_scanned; ag_top++) {
    int ag_state = ag_top->ag_state;
    ag_top->ag_state = ag_top->ag_kept;
    ag_top->ag_kept = ag_state;
    ag_top->ag_stamp = 0; /* #if WITH_QUESTIONS */
  }
}
#endif
