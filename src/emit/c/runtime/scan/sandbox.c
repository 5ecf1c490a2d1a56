/* Parses ahead on imagined stacks, with no procedures. A stack is a number that the lookout knows as a depth, and includes
   its top state. Equal stacks have equal numbers. When memory has run out, nothing can be shifted any more. */
extern const int ag_skips[];

/* A shift gives a stack, or 0 if the terminal cannot be shifted, or this if the text is complete. */
#define AG_ACCEPTED ((size_t) -1)
#define AG_IS_STACK(ag_s) ((ag_s) != 0 && (ag_s) != AG_ACCEPTED)

static size_t ag_imagine(ag_parser *ag_p, size_t ag_stack, int ag_state) {
  ag_entry *ag_e;
  if (ag_stack < ag_p->ag_real && ag_p->ag_stack[ag_stack].ag_state == ag_state) return ag_stack + 1;
  if (ag_p->ag_block->exit_flag || !(ag_e = ag_entry_for(ag_p, &ag_p->ag_box.ag_stacks, ag_stack, (unsigned) ag_state + 1))) return 0;
  if (ag_e->ag_values[0]) return ag_e->ag_values[0];
  ag_append(ag_p, &ag_p->ag_imagined, ag_stack);
  ag_append(ag_p, &ag_p->ag_imagined, (size_t) ag_state);
  return ag_e->ag_values[0] = ag_p->ag_block->exit_flag ? 0 : ag_p->ag_real + ag_p->ag_imagined.ag_count / 2;
}

/* Gives the parser's own stack, or 0 if there is no memory. */
static size_t ag_open_sandbox(ag_parser *ag_p, size_t ag_depth, int ag_state) {
  ag_p->ag_real = ag_depth;
  ag_p->ag_box.ag_end_reads = ag_p->ag_end_reads;
  return ag_imagine(ag_p, ag_depth, ag_state);
}

static void ag_close_sandbox(ag_parser *ag_p) {
  ag_p->ag_real = AG_NO_SANDBOX;
  ag_p->ag_end_reads = ag_p->ag_box.ag_end_reads;
  ag_p->ag_imagined.ag_count = 0;
  ag_clear_memo(ag_p, &ag_p->ag_box.ag_stacks);
  ag_clear_memo(ag_p, &ag_p->ag_box.ag_spaces);
}

/* Takes a shift or goto, and the reductions that are fused with it. */
static size_t ag_try_action(ag_parser *ag_p, size_t ag_stack, int ag_action) {
  int ag_fate = ag_stack ? ag_walk(ag_p, $TERMINAL_COUNT, ag_stack, ag_action, -1) : AG_CANNOT_COME;
  ag_p->ag_box.ag_has_left_space = ag_fate == AG_ENDS_SPACE;
  return ag_fate == AG_SHIFTED ? ag_imagine(ag_p, ag_p->ag_base, ag_p->ag_landing) : ag_fate == AG_ENDS_SPACE ? ag_p->ag_base : 0;
}

static int ag_try_fate(ag_parser *ag_p, int ag_terminal, size_t ag_stack) {
  return ag_fate_of(ag_p, ag_terminal, ag_below(ag_p, ag_stack), ag_top_of(ag_p, ag_stack));
}

static size_t ag_try_shift(ag_parser *ag_p, size_t ag_stack, int ag_terminal) {
  size_t ag_index;
  if (ag_try_fate(ag_p, ag_terminal, ag_stack) != AG_SHIFTED) return 0;
  if (ag_terminal == $END) return AG_ACCEPTED;
  for (ag_stack = ag_p->ag_base, ag_index = 0; ag_index < ag_p->ag_above.ag_count; ag_index++)
    if (!(ag_stack = ag_imagine(ag_p, ag_stack, (int) ag_p->ag_above.ag_items[ag_index]))) return 0;
  ag_p->ag_box.ag_shifted_on = ag_imagine(ag_p, ag_stack, ag_p->ag_shifter);
  return ag_try_action(ag_p, ag_p->ag_box.ag_shifted_on, ag_action_of(ag_p->ag_shifter, ag_terminal));
}

/* Pops so many elements of a rule, and goes to the first of its left sides that can come. */
static size_t ag_try_reduction(ag_parser *ag_p, size_t ag_stack, int ag_rule, int ag_count) {
  for (; ag_count > 0; ag_count--) ag_stack = ag_below(ag_p, ag_stack);
  if (ag_rule == AG_SPACE_RULE) return ag_stack;
  return ag_try_action(ag_p, ag_stack, ag_default_goto(ag_rule, ag_top_of(ag_p, ag_stack)));
}

static int ag_try_scan(ag_parser *ag_p, size_t ag_stack, size_t ag_at) {
  ag_p->ag_end_reads = ag_p->ag_box.ag_end_reads;
  return ag_scan_exactly(ag_p, ag_at, ag_below(ag_p, ag_stack), ag_top_of(ag_p, ag_stack));
}

/* Where the white space ends that begins here in this state; or for the state -1, a nested comment. 0 if that is not known. */
static size_t ag_known_space(const ag_parser *ag_p, size_t ag_at, int ag_state) {
  return ag_p->ag_box.ag_spaces.ag_count ? ag_probe(&ag_p->ag_box.ag_spaces, ag_at, (unsigned) (ag_state + 2))->ag_values[0] : 0;
}

static void ag_note_space(ag_parser *ag_p, size_t ag_at, int ag_state, size_t ag_end) {
  ag_entry *ag_e = ag_entry_for(ag_p, &ag_p->ag_box.ag_spaces, ag_at, (unsigned) (ag_state + 2));
  if (ag_e) ag_e->ag_values[0] = ag_end;
}

/* Passes over white space, and gives the terminal after it, or 0. */
static int ag_try_read(ag_parser *ag_p, size_t ag_stack, size_t ag_at) {
  ag_sandbox *ag_box = &ag_p->ag_box;
  /* While a nested comment is read: the stack that it began on, and where. */
  size_t ag_outer = 0, ag_opened = 0;
  size_t ag_first = ag_stack, ag_from = ag_at, ag_matches, ag_skipped = ag_known_space(ag_p, ag_at, ag_top_of(ag_p, ag_stack));
  if (ag_skipped) ag_at = ag_skipped;
  for (ag_matches = 0;; ag_matches++) {
    int ag_terminal = ag_try_scan(ag_p, ag_stack, ag_at), ag_state = ag_top_of(ag_p, ag_stack);
    size_t ag_next = 0, ag_end = ag_p->ag_end;
    if (ag_matches > $SHORT_SPACE && ag_box->ag_steps > 0) ag_box->ag_steps--;
    if (ag_terminal == AG_GAP && ag_skips[ag_state]) {
      ag_skipped = ag_p->ag_rule == AG_OPENING_RULE ? ag_known_space(ag_p, ag_at, -1) : ag_end;
      if (!ag_skipped && !ag_outer) ag_outer = ag_stack, ag_opened = ag_at;
      if (ag_skipped) ag_next = ag_stack, ag_at = ag_skipped;
      else ag_next = ag_try_action(ag_p, ag_stack, ag_action_of(ag_state, $SPACE_MARKER)); /* #if WITH_NESTED_SPACE */
      ag_box->ag_has_left_space = 0;
    } else if (ag_terminal == 0) {
      ag_box->ag_has_left_space = AG_SPACE_RULE >= 0 && ag_try_fate(ag_p, 0, ag_stack) == AG_ENDS_SPACE;
      if (ag_box->ag_has_left_space) ag_next = ag_p->ag_base;
    } else if (ag_terminal == AG_GAP || (ag_outer && ag_end > ag_at)) {
      ag_next = ag_try_shift(ag_p, ag_stack, ag_terminal);
      if (AG_IS_STACK(ag_next) && ag_terminal != AG_GAP) ag_at = ag_end;
    }
    if (!AG_IS_STACK(ag_next) || ag_p->ag_block->exit_flag) {
      if (ag_stack == ag_first && ag_at > ag_from) ag_note_space(ag_p, ag_from, ag_state, ag_at);
      ag_box->ag_stack = ag_stack;
      ag_box->ag_start = ag_at;
      ag_box->ag_end = ag_end;
      return ag_terminal;
    }
    ag_stack = ag_next;
    if (ag_box->ag_has_left_space && ag_stack == ag_outer) ag_note_space(ag_p, ag_opened, -1, ag_at), ag_outer = 0;
  }
}

/* Where the token ends that a deletion takes. A broken one goes to the end of its line, unless it closes before. */
static size_t ag_deletion_end(ag_parser *ag_p, size_t ag_at, int ag_state) {
  ag_byte ag_is_candidate[$PATTERN_COUNT + 1] = {0};
  size_t ag_stop = ag_stray_end(ag_p, ag_at, ag_state), ag_fault;
  int ag_index, ag_terminal, ag_row;
  for (ag_index = 0; ag_index < $PATTERN_COUNT; ag_index++) {
    ag_terminal = ag_patterns[3 * ag_index];
    ag_is_candidate[ag_index] = (ag_byte) (ag_terminal == AG_GAP ? ag_skips[ag_state] : ag_is_covered(ag_vocabularies[ag_state], ag_terminal));
  }
  ag_index = ag_find_broken(ag_p, ag_at, &ag_stop, 0, ag_is_candidate);
  ag_terminal = ag_index < 0 ? 0 : ag_patterns[3 * ag_index];
  ag_p->ag_box.ag_broken = ag_terminal == AG_GAP ? 0 : ag_terminal;
  if (ag_index < 0) return ag_stop;
  /* After a bad character, go on in the row that follows the token's first character. For a string, that is its inside. */
  ag_row = ag_move_of(ag_patterns[3 * ag_index + 1], ag_class_at(ag_p, ag_at).ag_code);
  for (ag_fault = ag_stop, ag_index = 0; ag_index < $MOST_FAULTS && !ag_ends_line(ag_p, ag_fault); ag_index++) {
    ag_run_result ag_rest = ag_run_pattern(ag_p, ag_row, ag_fault + (size_t) ag_class_at(ag_p, ag_fault).ag_width);
    if (ag_rest.ag_end) return ag_rest.ag_end;
    ag_fault = ag_rest.ag_stop;
  }
  return ag_ends_line(ag_p, ag_stop) ? ag_stop : ag_stop + (size_t) ag_class_at(ag_p, ag_stop).ag_width;
}
