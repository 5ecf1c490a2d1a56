/* Finds the edits for a syntax error. A plan is a list of them, the last first: each has a terminal to insert, or 0 for a
   deletion, and an offset. src/interpret/runtime/search.ts says what the figures are. */
extern const int ag_edits[], ag_exits[], ag_links[];

/* The numbers of a point that edits and shifts have led to, after any white space. A shift has AG_NO_EDIT. A point is the
   index of its first number, and only one that is new is edited further. */
enum { AG_POINT_STACK, AG_POINT_AT, AG_POINT_EDIT, AG_POINT_BEFORE, AG_POINT_IS_NEW, AG_POINT_SIZE, AG_NO_EDIT = $TERMINAL_COUNT };
#define AG_OF_POINT(ag_point, ag_number) (ag_p->ag_search.ag_points.ag_items[(ag_point) + AG_POINT_##ag_number])

static int ag_is_new(ag_parser *ag_p, size_t ag_stack, size_t ag_at) {
  size_t ag_count = ag_p->ag_search.ag_seen.ag_count;
  return ag_entry_for(ag_p, &ag_p->ag_search.ag_seen, ag_at, ag_stack) && ag_p->ag_search.ag_seen.ag_count > ag_count;
}

static size_t ag_add_point(ag_parser *ag_p, size_t ag_stack, size_t ag_at, int ag_edit, size_t ag_before, int ag_is_first) {
  size_t ag_numbers[AG_POINT_SIZE] = {ag_stack, ag_at, (size_t) ag_edit, ag_before, (size_t) ag_is_first};
  return ag_append_all(ag_p, &ag_p->ag_search.ag_points, ag_numbers, AG_POINT_SIZE);
}

/* Makes an edit and parses on, until that fails or joins an earlier trial. Gives the point after the edit if that is a repair. */
static size_t ag_attempt(ag_parser *ag_p, size_t ag_before, int ag_edit) {
  ag_searcher *ag_s = &ag_p->ag_search;
  size_t ag_stack = AG_OF_POINT(ag_before, STACK), ag_at = AG_OF_POINT(ag_before, AT), ag_edited = 0;
  if (ag_edit == 0 ? ag_at >= ag_p->ag_length : AG_OF_POINT(ag_before, EDIT) == 0) return 0;
  if (ag_edit == 0) ag_at = ag_deletion_end(ag_p, ag_at, ag_top_of(ag_p, ag_stack));
  else ag_stack = ag_try_shift(ag_p, ag_stack, ag_edit);
  for (ag_s->ag_shifted = 0; AG_IS_STACK(ag_stack) && ag_s->ag_shifted < $HORIZON; ag_s->ag_shifted++) {
    int ag_terminal = ag_try_read(ag_p, ag_stack, ag_at), ag_is_first;
    if (ag_p->ag_box.ag_steps > 0) ag_p->ag_box.ag_steps--;
    ag_stack = ag_p->ag_box.ag_stack;
    ag_s->ag_reach = ag_p->ag_box.ag_start;
    ag_is_first = ag_is_new(ag_p, ag_stack, ag_s->ag_reach);
    if (!ag_is_first && (ag_s->ag_shifted == 0 || ag_s->ag_shifted >= $ENOUGH)) break;
    /* Nothing can be edited after eof, which takes no text. */
    if (ag_s->ag_shifted < $ENOUGH && (!ag_edited || ag_at > AG_OF_POINT(ag_before, AT))) {
      ag_before = ag_add_point(ag_p, ag_stack, ag_s->ag_reach, ag_edited ? (int) AG_NO_EDIT : ag_edit, ag_before, ag_is_first);
      if (!ag_edited) ag_edited = ag_before;
    }
    ag_at = ag_p->ag_box.ag_end;
    if (!(ag_stack = ag_try_shift(ag_p, ag_stack, ag_terminal))) break;
  }
  if (ag_stack == AG_ACCEPTED) ag_s->ag_shifted = $HORIZON;
  return ag_s->ag_shifted >= $ENOUGH ? ag_edited : 0;
}

static void ag_plan_edit(ag_parser *ag_p, size_t ag_edit, size_t ag_at) {
  size_t ag_numbers[2] = {ag_edit, ag_at};
  ag_append_all(ag_p, &ag_p->ag_repair.ag_plan, ag_numbers, 2);
}

/* The cheapest repair that gets furthest. If another error follows that soon, a dearer one is taken that leaves none. */
static void ag_find_repair(ag_parser *ag_p, size_t ag_stack, size_t ag_at) {
  ag_searcher *ag_s = &ag_p->ag_search;
  size_t ag_best = 0, ag_reach = 0, ag_from = 0, ag_earned;
  int ag_shifted = 0, ag_extra, ag_first, ag_index;
  ag_p->ag_box.ag_steps = ag_s->ag_credit + $STEPS_PER_ERROR;
  ag_s->ag_points.ag_count = 0;
  ag_add_point(ag_p, ag_stack, ag_at, AG_NO_EDIT, 0, ag_is_new(ag_p, ag_stack, ag_at));
  /* A broken token is best replaced by a whole one of its kind, so that is tried first. */
  ag_p->ag_box.ag_broken = 0;
  if (ag_at < ag_p->ag_length) ag_deletion_end(ag_p, ag_at, ag_top_of(ag_p, ag_stack));
  ag_first = ag_p->ag_box.ag_broken;
  for (ag_extra = 0; ag_from < ag_s->ag_points.ag_count && ag_extra <= $EXTRA_EDITS; ag_extra += ag_best != 0) {
    size_t ag_level_end = ag_s->ag_points.ag_count;
    for (; ag_from < ag_level_end; ag_from += AG_POINT_SIZE) {
      for (ag_index = ag_first ? -1 : 0; AG_OF_POINT(ag_from, IS_NEW) && ag_index < $EDIT_COUNT; ag_index++) {
        size_t ag_repair;
        if (ag_p->ag_box.ag_steps == 0 || ag_p->ag_block->exit_flag) goto ag_done;
        if (!(ag_repair = ag_attempt(ag_p, ag_from, ag_index < 0 ? ag_first : ag_edits[ag_index]))) continue;
        if (ag_s->ag_shifted < $HORIZON && (ag_extra > 0 || (ag_best && ag_s->ag_reach <= ag_reach))) continue;
        ag_best = ag_repair;
        ag_reach = ag_s->ag_reach;
        if ((ag_shifted = ag_s->ag_shifted) == $HORIZON) goto ag_done;
      }
    }
  }
ag_done:
  ag_clear_memo(ag_p, &ag_s->ag_seen);
  ag_earned = ag_p->ag_box.ag_steps + (size_t) ag_shifted * $STEPS_PER_TOKEN;
  ag_s->ag_credit = ag_earned < $MOST_STEPS ? ag_earned : (size_t) $MOST_STEPS;
  for (; ag_best; ag_best = AG_OF_POINT(ag_best, BEFORE))
    if (AG_OF_POINT(ag_best, EDIT) != AG_NO_EDIT) ag_plan_edit(ag_p, AG_OF_POINT(ag_best, EDIT), AG_OF_POINT(AG_OF_POINT(ag_best, BEFORE), AT));
}

/* Follows the shortest way to finish, and inserts it up to where the next token fits. A token that fits nowhere is deleted.
   At the end of the text the plan is empty only if there is no way. */
static void ag_find_way_out(ag_parser *ag_p, size_t ag_stack, size_t ag_at) {
  int ag_way[$MOST_TERMINALS], ag_count = 0, ag_is_at_end = ag_at >= ag_p->ag_length, ag_fits = ag_is_at_end;
  /* Where a conflict has been resolved, the parser may take the terminals of one rule for those of another. */
  size_t ag_planned = ag_stack, ag_rules;
  for (ag_rules = 0; ag_planned && (ag_is_at_end || ag_rules < $MOST_RULES); ag_rules++) {
    size_t ag_under = ag_below(ag_p, ag_planned);
    int ag_exit = ag_exit_of(ag_top_of(ag_p, ag_planned), ag_under ? ag_top_of(ag_p, ag_under) : 0), ag_link;
    if (!ag_exit) break;
    for (ag_link = ag_exits[ag_exit + 2]; ag_link; ag_link = ag_links[ag_link + 1]) {
      int ag_terminal = ag_links[ag_link];
      if (ag_count == $MOST_TERMINALS || (!ag_is_at_end && ag_sample_of(ag_terminal).length == 0)) goto ag_done;
      ag_stack = ag_try_shift(ag_p, ag_stack, ag_terminal);
      if (!AG_IS_STACK(ag_stack)) goto ag_done;
      ag_way[ag_count++] = ag_terminal;
      if (!ag_is_at_end && (ag_fits = ag_try_shift(ag_p, ag_stack, ag_try_scan(ag_p, ag_stack, ag_at)) != 0) != 0) goto ag_done;
    }
    ag_planned = ag_try_reduction(ag_p, ag_planned, ag_exits[ag_exit], ag_exits[ag_exit + 1]);
  }
ag_done:
  if (!ag_fits) ag_plan_edit(ag_p, 0, ag_at);
  while (ag_fits && ag_count > 0) ag_plan_edit(ag_p, (size_t) ag_way[--ag_count], ag_at);
}
