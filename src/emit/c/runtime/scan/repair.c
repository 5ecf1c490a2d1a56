/* Stands between the scanner and the parser, and edits the input so that every lookahead can be shifted. */
extern const int ag_joins[];

#define AG_NEXT_EDIT ((int) ag_r->ag_plan.ag_items[ag_r->ag_plan.ag_count - 2])
#define AG_NEXT_OFFSET (ag_r->ag_plan.ag_items[ag_r->ag_plan.ag_count - 1])

static void ag_start_repair(ag_parser *ag_p) {
  ag_repairer *ag_r = &ag_p->ag_repair;
  ag_p->ag_real = AG_NO_SANDBOX;
  ag_start_list(&ag_p->ag_imagined);
  ag_start_memo(&ag_p->ag_box.ag_stacks);
  ag_start_memo(&ag_p->ag_box.ag_spaces);
  ag_p->ag_box.ag_steps = 0;
  ag_start_memo(&ag_p->ag_search.ag_seen);
  ag_start_list(&ag_p->ag_search.ag_points);
  ag_p->ag_search.ag_credit = $MOST_STEPS;
  ag_start_list(&ag_r->ag_plan);
  ag_r->ag_is_due = ag_r->ag_inserted = ag_r->ag_idle_plans = ag_r->ag_is_finishing = 0;
  ag_r->ag_floor = ag_r->ag_mark = ag_r->ag_lowest = 0;
  ag_r->ag_run_at = (size_t) -1;
}

static void ag_free_repair(ag_parser *ag_p) {
  ag_free_list(ag_p, &ag_p->ag_imagined);
  ag_free_list(ag_p, &ag_p->ag_search.ag_points);
  ag_free_list(ag_p, &ag_p->ag_repair.ag_plan);
}

/* Whether the token that has just been shifted begins a rule, which the one at this offset goes on with. */
static int ag_begins(ag_parser *ag_p, size_t ag_stack, size_t ag_at) {
  size_t ag_shifted_on = ag_p->ag_box.ag_shifted_on;
  int ag_next, ag_prospect;
  if (!AG_IS_STACK(ag_stack)) return 0;
  ag_next = ag_try_read(ag_p, ag_stack, ag_at);
  if (ag_p->ag_box.ag_end == ag_p->ag_box.ag_start || ag_try_fate(ag_p, ag_next, ag_p->ag_box.ag_stack) != AG_SHIFTED) return 0;
  ag_prospect = ag_prospect_starts[ag_p->ag_landing];
  return ag_p->ag_base == ag_shifted_on && ag_prospects[ag_prospect] && ag_prospects[ag_prospect + AG_DOT] == 1;
}

/* Ends the parse if there is no plan. */
static void ag_make_plan(ag_parser *ag_p, int ag_terminal, size_t ag_at, size_t ag_last, size_t ag_depth, int ag_state) {
  ag_repairer *ag_r = &ag_p->ag_repair;
  int ag_is_first = ag_p->ag_block->error_count == 0 || ag_last > ag_r->ag_mark, ag_missing = 0;
  int ag_unfinished = ag_terminal ? 0 : ag_p->ag_unfinished;
  size_t ag_stack;
  if (ag_is_first || ag_depth < ag_r->ag_lowest) ag_r->ag_idle_plans = 0, ag_r->ag_lowest = ag_depth;
  ag_r->ag_plan.ag_count = 0;
  if (++ag_r->ag_idle_plans <= $MOST_IDLE_PLANS) {
    ag_stack = ag_open_sandbox(ag_p, ag_depth, ag_state);
    if (ag_stack && (ag_is_first || !ag_r->ag_is_finishing)) ag_find_repair(ag_p, ag_stack, ag_at);
    if (ag_r->ag_plan.ag_count == 2) ag_missing = AG_NEXT_EDIT;
    if (ag_stack && ag_r->ag_plan.ag_count == 0) ag_find_way_out(ag_p, ag_stack, ag_at);
    if (ag_missing && ag_begins(ag_p, ag_try_shift(ag_p, ag_stack, ag_missing), ag_at)) ag_missing = -ag_missing;
    ag_close_sandbox(ag_p);
  }
  ag_r->ag_is_finishing = ag_r->ag_plan.ag_count == 2 * $MOST_TERMINALS;
  ag_r->ag_run_left = 0;
  if (ag_at > ag_r->ag_mark) ag_r->ag_mark = ag_at;
  if (ag_is_first) ag_report(ag_p, ag_at, ag_unfinished, ag_missing);
  if (ag_r->ag_plan.ag_count == 0) ag_stop(ag_p->ag_block, AG_SYNTAX_ERROR_CODE);
}

/* The length of a blank, if the first character of a text would otherwise be read as a part of the token before it. */
static size_t ag_blank_before(const void *ag_text, size_t ag_length) {
  const ag_byte *ag_at = (const ag_byte *) ag_text;
  return ag_length > 0 && *ag_at > 32 && ag_joins[ag_classify(ag_at, ag_at + ag_length).ag_code] ? $BLANK_LENGTH : 0;
}

/* Adds the change that is in hand to the latest error. */
static void ag_record_change(ag_parser *ag_p) {
  ag_repairer *ag_r = &ag_p->ag_repair;
  $_error_type *ag_error = &ag_p->ag_block->errors[ag_p->ag_block->error_count - 1];
  $_edit_type *ag_all;
  ag_r->ag_plan.ag_count -= 2;
  ag_r->ag_floor = ag_r->ag_edit.end;
  /* To insert eof is no edit. */
  if (ag_r->ag_edit.text.length == 0 && ag_r->ag_edit.offset == ag_r->ag_edit.end) return;
  ag_all = ($_edit_type *) ag_room_for_one(ag_p->ag_block, ag_error->edits, ag_error->edit_count, sizeof *ag_all);
  if (!ag_all) return;
  (ag_error->edits = ag_all)[ag_error->edit_count++] = ag_r->ag_edit;
  ag_change_text(ag_p); /* #if WITH_REPAIRED_TEXTS */
}

/* ag_touches: no white space lies before the token. */
static size_t ag_delete(ag_parser *ag_p, size_t ag_at, int ag_touches, int ag_state) {
  ag_repairer *ag_r = &ag_p->ag_repair;
  size_t ag_end = ag_deletion_end(ag_p, ag_at, ag_state);
  ag_r->ag_edit.offset = ag_at;
  ag_r->ag_edit.end = ag_end;
  ag_r->ag_edit.text = ag_sample_of(0);
  ag_r->ag_edit.text.length = ag_touches && ag_skips[ag_state] ? ag_blank_before(ag_p->ag_text + ag_end, ag_p->ag_length - ag_end) : 0;
  ag_r->ag_lead = ag_r->ag_trail = 0;
  ag_record_change(ag_p);
  if (ag_end > ag_r->ag_mark) ag_r->ag_mark = ag_end;
  ag_r->ag_idle_plans = 0;
  return ag_end;
}

/* What is missing lies right after the token before it, unless it begins what comes next, or the white space between would
   then be read otherwise. */
static void ag_begin_run(ag_parser *ag_p, size_t ag_at, size_t ag_edge, size_t ag_depth, int ag_state) {
  ag_repairer *ag_r = &ag_p->ag_repair;
  const size_t *ag_next = ag_r->ag_plan.ag_items + ag_r->ag_plan.ag_count;
  size_t ag_stack = ag_open_sandbox(ag_p, ag_depth, ag_state);
  for (; ag_next > ag_r->ag_plan.ag_items && ag_next[-2] && ag_next[-1] == ag_at; ag_next -= 2, ag_r->ag_run_left++)
    if (AG_IS_STACK(ag_stack)) ag_stack = ag_try_shift(ag_p, ag_stack, (int) ag_next[-2]);
  if (ag_next > ag_r->ag_plan.ag_items && ag_next[-1] == ag_at) ag_stack = 0;
  ag_r->ag_ends_in_space = AG_IS_STACK(ag_stack) && ag_skips[ag_top_of(ag_p, ag_stack)];
  if (!ag_r->ag_ends_in_space) ag_r->ag_retreats = 0;
  else if (ag_r->ag_run_at != ag_at) {
    int ag_is_start = ag_r->ag_run_left == 1 && ag_begins(ag_p, ag_stack, ag_at);
    ag_try_read(ag_p, ag_stack, ag_edge);
    ag_r->ag_retreats = ag_p->ag_box.ag_start == ag_at && !ag_is_start;
    ag_r->ag_run_at = ag_at;
  }
  ag_close_sandbox(ag_p);
}

static void ag_insert(ag_parser *ag_p, size_t ag_at, size_t ag_edge, size_t ag_depth, int ag_state) {
  ag_repairer *ag_r = &ag_p->ag_repair;
  $_text_type ag_sample = ag_sample_of(AG_NEXT_EDIT);
  size_t ag_offset;
  if (ag_r->ag_run_left == 0) ag_begin_run(ag_p, ag_at, ag_edge, ag_depth, ag_state);
  ag_r->ag_edit.offset = ag_r->ag_edit.end = ag_offset = ag_r->ag_retreats ? ag_edge : ag_at;
  ag_r->ag_lead = ag_r->ag_trail = 0;
  if (ag_offset == ag_edge && ag_depth > 0 && ag_skips[ag_state]) ag_r->ag_lead = ag_blank_before(ag_sample.start, ag_sample.length);
  if (ag_r->ag_run_left == 1 && ag_r->ag_ends_in_space) ag_r->ag_trail = ag_blank_before(ag_p->ag_text + ag_offset, ag_p->ag_length - ag_offset);
  ag_r->ag_edit.text.start = ag_sample.start - ag_r->ag_lead;
  ag_r->ag_edit.text.length = ag_r->ag_lead + ag_sample.length + ag_r->ag_trail;
  ag_r->ag_inserted = AG_NEXT_EDIT;
  ag_r->ag_resume = ag_at;
}

/* Is shown what the scanner has found after white space. ag_last is where the token before it ends. Gives its start if it is
   to be parsed or something inserted, and a later offset if it is deleted. It may end the parse. */
AG_OUTLINE static size_t ag_screen(ag_parser *ag_p, int ag_terminal, size_t ag_at, size_t ag_last, size_t ag_depth, int ag_state) {
  ag_repairer *ag_r = &ag_p->ag_repair;
  size_t ag_edge = ag_last > ag_r->ag_floor ? ag_last : ag_r->ag_floor;
  /* A procedure may have done what the plan did not assume. */
  if (ag_r->ag_plan.ag_count > 0 && AG_NEXT_OFFSET <= ag_at)
    if (AG_NEXT_OFFSET < ag_at || (AG_NEXT_EDIT && ag_fate_of(ag_p, AG_NEXT_EDIT, ag_depth, ag_state) != AG_SHIFTED)) ag_r->ag_plan.ag_count = 0;
  if (ag_r->ag_plan.ag_count == 0 || AG_NEXT_OFFSET > ag_at) {
    int ag_fate = ag_fate_of(ag_p, ag_terminal, ag_depth, ag_state);
    ag_r->ag_is_due = ag_r->ag_plan.ag_count > 0;
    if (ag_fate == AG_SHIFTED || ag_fate == AG_ENDS_SPACE) return ag_at;
    ag_make_plan(ag_p, ag_terminal, ag_at, ag_last, ag_depth, ag_state);
  }
  if (ag_p->ag_block->exit_flag) return ag_at;
  ag_r->ag_is_due = 1;
  if (AG_NEXT_EDIT == 0) return ag_delete(ag_p, ag_at, ag_edge == ag_at && ag_depth > 0, ag_state);
  ag_insert(ag_p, ag_at, ag_edge < ag_at ? ag_edge : ag_at, ag_depth, ag_state);
  return ag_at;
}
