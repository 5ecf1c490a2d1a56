/* Asks the stack whether a terminal can come, by making the reductions that it calls for without touching the stack. */

/* What would become of a terminal. One that `nonassoc` refuses can still come, as far as the scanner is concerned. */
enum { AG_UNKNOWN = -1, AG_CANNOT_COME, AG_SHIFTED, AG_REFUSED, AG_BELOW_FLOOR, AG_ENDS_SPACE };

/* A right-recursive list would be walked again for each of its items, in quadratic time. So a walk down a stack that has
   left the frame is remembered once in so many slots. One that tries choices may take exponential time on any stack, and is
   remembered at every slot after so many steps. */
enum { AG_ANSWER_SPACING = 32, AG_LONG_SEARCH = 1000 };

#if WITH_REPAIR
/* Walks on imagined stacks take only the first valid left side. */
#define AG_IS_IMAGINING (ag_p->ag_real != AG_NO_SANDBOX)
#define AG_IS_REAL(ag_depth) ((ag_depth) <= ag_p->ag_real)
#else
#define AG_IS_IMAGINING 0
#define AG_IS_REAL(ag_depth) 1
#endif

static AG_INLINE size_t ag_below(AG_UNUSED const ag_parser *ag_p, size_t ag_depth) {
  if (!AG_IS_REAL(ag_depth)) return ag_p->ag_imagined.ag_items[2 * (ag_depth - ag_p->ag_real) - 2]; /* #if WITH_REPAIR */
  return ag_depth - 1;
}

static AG_INLINE int ag_top_of(const ag_parser *ag_p, size_t ag_depth) {
  if (!AG_IS_REAL(ag_depth)) return (int) ag_p->ag_imagined.ag_items[2 * (ag_depth - ag_p->ag_real) - 1]; /* #if WITH_REPAIR */
  return ag_p->ag_stack[ag_depth - 1].ag_state;
}

#define AG_QUESTION(ag_action, ag_terminal) (2 * ((unsigned long long) (ag_action) * ($TERMINAL_COUNT + 1) + (unsigned) (ag_terminal)) + AG_IS_IMAGINING)

/* What is known of a goto that is due on the slots below a depth. The depth and the goto are replaced by those where that
   walk has landed. If nothing is known, the answer is "cannot come" until the walk succeeds from here, and the question goes
   on the trail. */
static int ag_recall(ag_parser *ag_p, size_t *ag_base, int *ag_action, int ag_terminal) {
  ag_entry *ag_e = ag_entry_for(ag_p, &ag_p->ag_answers, *ag_base, AG_QUESTION(*ag_action, ag_terminal));
  size_t ag_stamp = 1;
#if WITH_QUESTIONS
  ag_slot *ag_top = &ag_p->ag_stack[*ag_base - 1];
  ag_stamp = ag_top->ag_stamp ? ag_top->ag_stamp : (ag_top->ag_stamp = ++ag_p->ag_stamps);
#endif
  if (!ag_e) return AG_CANNOT_COME;
  if (ag_e->ag_values[0] == ag_stamp) {
    *ag_action = (int) (ag_e->ag_values[1] >> 3) << 2 | AG_SHIFT;
    *ag_base = ag_e->ag_values[2];
    return (int) (ag_e->ag_values[1] & 7);
  }
  ag_e->ag_values[0] = ag_stamp;
  ag_e->ag_values[1] = AG_CANNOT_COME;
  ag_append(ag_p, &ag_p->ag_trail, *ag_base);
  ag_append(ag_p, &ag_p->ag_trail, (size_t) *ag_action);
  return AG_UNKNOWN;
}

#if WITH_CHOICES
/* Keeps a left side that a procedure could choose instead, with the walk as it is. */
static void ag_add_alternative(ag_parser *ag_p, size_t ag_base, int ag_action) {
  ag_list *ag_l = &ag_p->ag_alternatives;
  size_t ag_index = ag_p->ag_above.ag_count;
  while (ag_index > 0) ag_append(ag_p, ag_l, ag_p->ag_above.ag_items[--ag_index]);
  ag_append(ag_p, ag_l, ag_p->ag_above.ag_count);
  ag_append(ag_p, ag_l, ag_p->ag_trail.ag_count);
  ag_append(ag_p, ag_l, ag_base);
  ag_append(ag_p, ag_l, (size_t) ag_action);
}

/* Goes back to the latest of those, and gives its goto. */
static int ag_take_alternative(ag_parser *ag_p, size_t *ag_base) {
  ag_list *ag_l = &ag_p->ag_alternatives;
  size_t ag_action = AG_TAKE_LAST(ag_l), ag_count;
  *ag_base = AG_TAKE_LAST(ag_l);
  ag_p->ag_trail.ag_count = AG_TAKE_LAST(ag_l);
  ag_p->ag_above.ag_count = 0;
  for (ag_count = AG_TAKE_LAST(ag_l); ag_count > 0; ag_count--) ag_append(ag_p, &ag_p->ag_above, AG_TAKE_LAST(ag_l));
  return (int) ag_action;
}
#endif

/* Starts with a goto that is due. The stack is the slots below ag_base, and then the states in ag_above. A walk with a floor,
   which is otherwise -1, stops when it has popped to that depth, and remembers nothing. The terminal 0 follows the default
   reductions, and the number after the last terminal stops at the first state. */
static int ag_walk(ag_parser *ag_p, int ag_terminal, size_t ag_base, int ag_action, ptrdiff_t ag_floor) {
  ag_list *ag_above = &ag_p->ag_above, *ag_trail = &ag_p->ag_trail;
  size_t ag_recalled = ag_base / AG_ANSWER_SPACING, ag_idle = 0, ag_search = 0;
  int ag_remembers = ag_floor < 0, ag_state = 0;
  ag_above->ag_count = ag_trail->ag_count = 0;
  ag_p->ag_alternatives.ag_count = 0; /* #if WITH_CHOICES */
  for (;; ag_idle++) {
    int ag_fate = ag_action == 0 || ag_idle > $IDLE_REDUCTIONS ? AG_CANNOT_COME : AG_UNKNOWN, ag_rule, ag_left;
    int ag_is_due = ag_search > AG_LONG_SEARCH || (ag_p->ag_allocation && ag_base / AG_ANSWER_SPACING != ag_recalled);
    if (ag_is_due && ag_fate == AG_UNKNOWN && ag_above->ag_count == 0 && ag_remembers && ag_base > 0 && AG_IS_REAL(ag_base)) {
      ag_recalled = ag_base / AG_ANSWER_SPACING;
      ag_fate = ag_recall(ag_p, &ag_base, &ag_action, ag_terminal);
      if (ag_fate == AG_SHIFTED) ag_fate = AG_UNKNOWN, ag_remembers = 0;
    }
#if WITH_REPAIR
    if (ag_fate == AG_UNKNOWN && (ag_action & 3) == AG_SHIFT && ag_terminal == $TERMINAL_COUNT) ag_fate = AG_SHIFTED, ag_state = ag_action >> 2;
#endif
    if (ag_fate == AG_UNKNOWN && (ag_action & 3) == AG_SHIFT) {
      ag_state = ag_action >> 2;
      ag_action = ag_action_of(ag_state, ag_terminal);
      if (ag_terminal && !ag_listing(ag_state, ag_terminal)) ag_fate = AG_CANNOT_COME;
      else if ((ag_action & 3) != AG_REDUCE) ag_fate = ag_action ? AG_SHIFTED : AG_REFUSED;
      else if (ag_lengths[ag_action >> 2] == 0) ag_append(ag_p, ag_above, (size_t) ag_state);
    }
    if (ag_p->ag_block->exit_flag) return AG_CANNOT_COME;
#if WITH_CHOICES
    if (ag_fate == AG_CANNOT_COME && ag_p->ag_alternatives.ag_count > 0) {
      ag_action = ag_take_alternative(ag_p, &ag_base);
      if (ag_search <= AG_LONG_SEARCH) ag_idle = 0;
      continue;
    }
#endif
    ag_rule = ag_action >> 2;
    for (ag_left = ag_fate == AG_UNKNOWN ? (int) ag_lengths[ag_rule] - 1 : 0; ag_left > 0; ag_left--) {
      if (ag_above->ag_count > 0) ag_above->ag_count--;
      else ag_base = ag_below(ag_p, ag_base), ag_idle = 0;
    }
#if WITH_REPAIR && WITH_NESTED_SPACE
    if (ag_fate == AG_UNKNOWN && ag_rule == AG_SPACE_RULE && ag_terminal % $TERMINAL_COUNT == 0) ag_fate = AG_ENDS_SPACE;
#endif
    if (ag_fate != AG_UNKNOWN) {
      ag_p->ag_base = ag_base;
      ag_p->ag_shifter = ag_state;
      ag_p->ag_landing = ag_above->ag_count > 0 ? (int) ag_above->ag_items[0] : ag_state;
      while (ag_trail->ag_count > 0) {
        unsigned long long ag_question = AG_QUESTION(AG_TAKE_LAST(ag_trail), ag_terminal);
        size_t *ag_values = ag_probe(&ag_p->ag_answers, AG_TAKE_LAST(ag_trail), ag_question)->ag_values;
        ag_values[1] = (size_t) ag_p->ag_landing << 3 | (size_t) ag_fate;
        ag_values[2] = ag_base;
      }
      return ag_fate;
    }

    if ((ptrdiff_t) ag_base <= ag_floor) return AG_BELOW_FLOOR;
    ag_state = ag_above->ag_count > 0 ? (int) ag_above->ag_items[ag_above->ag_count - 1] : ag_top_of(ag_p, ag_base);
#if WITH_CHOICES
    ag_action = 0;
    for (ag_left = ag_head_starts[ag_rule]; ag_left < (int) ag_head_starts[ag_rule + 1]; ag_left++) {
      int ag_own = ag_goto_on(ag_state, ag_left);
      if (ag_action == 0) ag_action = ag_own;
      else if (ag_own && ag_floor < 0 && !AG_IS_IMAGINING) ag_add_alternative(ag_p, ag_base, ag_own), ag_search++;
    }
#else
    ag_action = ag_goto_of(ag_first_heads[ag_rule], ag_state);
#endif
  }
}

static int ag_fate_of(ag_parser *ag_p, int ag_terminal, size_t ag_depth, int ag_state) {
  return ag_walk(ag_p, ag_terminal, ag_depth, ag_state << 2 | AG_SHIFT, -1);
}

static int ag_can_come(AG_UNUSED ag_parser *ag_p, int ag_terminal, AG_UNUSED size_t ag_depth, int ag_state) {
  int ag_listed = ag_listing(ag_state, ag_terminal);
#if WITH_DOUBTS
  if (ag_listed == AG_IN_DOUBT) return ag_fate_of(ag_p, ag_terminal, ag_depth, ag_state) != AG_CANNOT_COME;
#endif
  return ag_listed;
}
