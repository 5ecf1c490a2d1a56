/* Automatic resynchronization. After the first error no procedure runs: the rest is read only to find more errors. */

/* Where a rehearsal gets its lookahead. */
enum {
  AG_NO_LOOKAHEAD, /* nowhere, so it stops at the first state */
  AG_FROM_INPUT,
  AG_FROM_BLANK, /* as if a blank came next, up to the end of the white space */
  AG_CATCHING_UP /* from the input; the real stack follows as far as backtracking would let it, even if that is refused */
};
/* The values of ag_phase, which is 0 before the first error. The first two are steps that follow that error. */
enum {
  AG_MUST_CLOSE = 1, /* the last terminal is yet to be ended, by ag_close_terminal */
  AG_MUST_CATCH_UP, /* the reductions that white space would have allowed are yet to be made */
  AG_CHECKING,
  AG_CLOSED /* like AG_CHECKING, but ag_close_terminal has been tried since the last shift */
};
/* The value of ag_skipping inside white space. Elsewhere it is 1 while input is discarded. */
enum { AG_IN_BLANKS = 2 };
extern const int ag_blank_rules[], ag_anchors[]; /* #if WITH_BLANKS */

static void ag_adopt_spare(AG_PCB_PARAM, int ag_depth) {
  int ag_index;
  for (ag_index = AG_PCB.ag_lowest; ag_index <= ag_depth; ag_index++) AG_STATE(ag_index) = AG_SPARE_STATE(ag_index);
  AG_POP_TO(ag_depth);
}

/* Reduces on a spare stack, without procedures, from a state or from a transition out of it, up to where the lookahead
   would be shifted. Then the real stack follows. Gives the lookahead's symbol plus 1; 0 if it is refused; or -1 if it
   takes another event to tell. It leaves the lowest depth that it popped to in ag_lowest. */
static int ag_rehearse(AG_PCB_PARAM, int ag_depth, int ag_state, int ag_action, int ag_source) {
  int ag_symbol = 0, ag_idle = 0, ag_rule;
  int ag_index; /* #if WITH_CHOICES */
  int ag_anchored = 0; /* #if WITH_BLANKS */
  AG_SPARE_STATE(AG_PCB.ag_lowest = ag_depth) = ag_state;
  for (;;) {
    if (ag_action && !AG_HAS_ROOM(++ag_depth) && AG_LANDS(ag_action)) {
      ag_report_overflow(AG_PCB_ARG);
      return 1;
    }
    if (AG_LANDS(ag_action)) AG_SPARE_STATE(ag_depth) = ag_state = AG_OPERAND(ag_action);
    if (AG_MOVE(ag_action) <= AG_SKIP) {
      if (ag_source == AG_NO_LOOKAHEAD) break;
#if WITH_BLANKS
      if (ag_anchored) ag_adopt_spare(AG_PCB_ARG, ag_depth);
      ag_anchored = 0;
#endif
      ag_symbol =
        ag_source == AG_FROM_BLANK ? $BLANK_SYMBOL : /* #if WITH_BLANKS */
        !ag_reads[ag_state] ? 0 : /* #if WITH_BLIND_STATES */
        AG_SCAN(ag_state, AG_HERE);
      if (ag_symbol < 0) return -1; /* #if WITH_EVENTS */
      ag_action = AG_ACTION(ag_state, ag_symbol);
#if WITH_BLANKS
      if (ag_source == AG_FROM_BLANK && ag_blank_rules[ag_state]) {
        ag_action = AG_REDUCE | (ag_blank_rules[ag_state] << $OPERAND_SHIFT);
        ag_source = AG_NO_LOOKAHEAD;
      }
#endif
      if (AG_MOVE(ag_action) == AG_REJECT || (AG_SHIFTS(ag_action) && ag_source != AG_FROM_INPUT)) return 0;
      if (AG_SHIFTS(ag_action)) break;
    }
    ag_rule = AG_RULE(ag_state, ag_action);
    if (ag_rule == 0) {
      if (AG_PCB.ag_skipping) return 0;
      AG_PCB.exit_flag = AG_SUCCESS_CODE;
      return 1;
    }
#if WITH_BLANKS
    if (AG_PCB.ag_skipping == AG_IN_BLANKS && ag_heads[ag_rule] == $BLANKS_HEAD) return 0;
    if (ag_source == AG_CATCHING_UP && ag_anchors[ag_rule]) ag_anchored = 1;
#endif
    ag_depth -= ag_lengths[ag_rule];
    if (ag_depth < AG_PCB.ag_lowest) {
      AG_SPARE_STATE(AG_PCB.ag_lowest = ag_depth) = AG_STATE(ag_depth);
      ag_idle = 0;
    }
    /* Only skipping gives up on endless reductions. Once parsing has resumed they overflow, as before an error. */
    if (AG_PCB.ag_skipping && ++ag_idle > $IDLE_REDUCTIONS) return 0;
    ag_action = AG_GOTO(AG_SPARE_STATE(ag_depth), ag_heads[ag_rule]);
#if WITH_CHOICES
    for (ag_index = ag_choice_starts[ag_rule]; !ag_action; ag_index++) ag_action = ag_transition(AG_SPARE_STATE(ag_depth), ag_choices[ag_index]);
#endif
  }
  ag_adopt_spare(AG_PCB_ARG, ag_depth);
  return ag_symbol + 1;
}

#define AG_REHEARSE(ag_action, ag_source) ag_rehearse(AG_PCB_ARG, AG_PCB.ssx, AG_PCB.sn, ag_action, ag_source)

static void ag_shift_quietly(AG_PCB_PARAM, int ag_symbol) {
  int ag_left;
  for (ag_left = ag_widths[ag_symbol]; ag_left > 0; ag_left--) ag_discard_code(AG_PCB_ARG);
  AG_REHEARSE(AG_ACTION(AG_PCB.sn, ag_symbol), AG_NO_LOOKAHEAD);
}

/* Until a reduction pops below the depth where parsing resumed, a new error is taken for a consequence of the last. */
static void ag_note_progress(AG_PCB_PARAM) {
  if (AG_PCB.ag_lowest < AG_PCB.ag_recovery_depth) AG_PCB.ag_recovery_depth = 0;
}

#if WITH_BLANKS
/* Ends the last terminal and its white space, as a blank and then a good terminal would. That way it makes no difference
   whether there is white space before a bad terminal. Gives 0 if the last one is not complete. */
static int ag_close_terminal(AG_PCB_PARAM) {
  int ag_skipping = AG_PCB.ag_skipping, ag_lowest = AG_PCB.ag_lowest, ag_closed;
  AG_PCB.ag_skipping = 1;
  ag_closed = AG_REHEARSE(0, AG_FROM_BLANK);
  if (ag_closed) ag_note_progress(AG_PCB_ARG);
  AG_PCB.ag_skipping = ag_skipping;
  AG_PCB.ag_lowest = ag_lowest;
  return ag_closed;
}

/* Discards a terminal of white space, so that parsing never resumes on a blank or inside a comment. White space is parsed
   from a state 0 on top of the stack. Gives 0 where there is no more, and -1 if it takes another event to tell. */
static int ag_skip_blank(AG_PCB_PARAM, int ag_symbol) {
  int ag_found;
  if (AG_PCB.ag_skipping != AG_IN_BLANKS) {
    if (!AG_HAS_ROOM(AG_PCB.ssx + 1)) {
      ag_report_overflow(AG_PCB_ARG);
      return 1;
    }
    AG_STATE(AG_PCB.ssx++) = AG_PCB.sn;
    AG_PCB.sn = 0;
    AG_PCB.ag_skipping = AG_IN_BLANKS;
  }
  ag_found = ag_ends_input[ag_symbol] ? 0 : AG_REHEARSE(0, AG_FROM_INPUT);
  if (ag_found > 0 && !AG_PCB.exit_flag) ag_shift_quietly(AG_PCB_ARG, ag_found - 1);
  if (ag_found) return ag_found;
  while (AG_PCB.sn) AG_POP_TO(AG_PCB.ssx - 1);
  AG_POP_TO(AG_PCB.ssx - 1);
  AG_PCB.ag_skipping = 1;
  return 0;
}
#endif

/* Tries the lookahead on the stack as it is, and then as if each error frame had just ended, the innermost first. */
static int ag_find_point(AG_PCB_PARAM) {
  int ag_top = AG_PCB.ssx, ag_depth, ag_found = AG_REHEARSE(0, AG_FROM_INPUT);
  AG_STATE(AG_PCB.ssx) = AG_PCB.sn;
  for (ag_depth = ag_top; !ag_found && ag_depth >= 0 && ag_top - ag_depth < $RESYNCH_REACH; ag_depth--) {
    int ag_token = ag_frame_tokens[AG_STATE(ag_depth)], ag_start = ag_depth - ag_frame_depths[AG_STATE(ag_depth)];
    int ag_action = ag_token ? AG_GOTO(AG_STATE(ag_start), ag_token - $TERMINAL_COUNT) : 0;
    if (ag_top - AG_PCB.ag_lowest > $SHORT_UNDO) break;
    ag_found = ag_rehearse(AG_PCB_ARG, ag_start, AG_STATE(ag_start), ag_action, AG_FROM_INPUT);
  }
  return ag_found;
}

/* Reads to the end of the parse, or of the events so far. */
static void ag_check_rest(AG_PCB_PARAM) {
  while (!AG_PCB.exit_flag) {
    int ag_found, ag_symbol;
#if WITH_BLANKS
    /* With no white space before the first bad terminal, the parser stopped sooner than it would have with some. */
    if (AG_PCB.ag_phase < AG_CHECKING) {
      if (AG_PCB.ag_phase == AG_MUST_CLOSE) ag_close_terminal(AG_PCB_ARG);
      else if (AG_REHEARSE(0, AG_CATCHING_UP) < 0) return;
      AG_PCB.ag_phase++;
      continue;
    }
#endif
    ag_symbol = AG_PCB.ag_skipping ? ag_symbol_at(AG_PCB_ARG, AG_HERE) : 0;
    if (ag_symbol < 0) return; /* #if WITH_EVENTS */
#if WITH_BLANKS
    ag_found = AG_PCB.ag_skipping ? ag_skip_blank(AG_PCB_ARG, ag_symbol) : 0;
    if (ag_found < 0) return;
    if (ag_found) continue;
#endif
    ag_found = !AG_PCB.ag_skipping ? AG_REHEARSE(0, AG_FROM_INPUT) : ag_ends_input[ag_symbol] ? 0 : ag_find_point(AG_PCB_ARG);
    if (ag_found < 0 || AG_PCB.exit_flag) return;
#if WITH_BLANKS
    if (!ag_found && !AG_PCB.ag_skipping && AG_PCB.ag_phase == AG_CHECKING && ag_close_terminal(AG_PCB_ARG)) {
      AG_PCB.ag_phase = AG_CLOSED;
      continue;
    }
#endif
    if (!ag_found) {
      int ag_far = AG_PCB.ssx - AG_PCB.ag_lowest > $SHORT_UNDO;
      if (AG_PCB.ag_skipping) ag_discard(AG_PCB_ARG, ag_symbol);
      else if (!AG_PCB.ag_recovery_depth) ag_report(AG_PCB_ARG);
      else if (AG_PCB.ssx > AG_PCB.ag_recovery_depth) AG_POP_TO(AG_PCB.ag_recovery_depth);
      if (ag_far && AG_PCB.ssx > AG_PCB.ag_lowest) AG_POP_TO(AG_PCB.ag_lowest);
      AG_PCB.ag_skipping = 1;
      continue;
    }
    if (!AG_PCB.ag_skipping) ag_note_progress(AG_PCB_ARG);
    else if (!AG_PCB.ag_recovery_depth || AG_PCB.ssx < AG_PCB.ag_recovery_depth) AG_PCB.ag_recovery_depth = AG_PCB.ssx;
    AG_PCB.ag_skipping = 0;
    AG_PCB.ag_phase = AG_CHECKING;
    ag_shift_quietly(AG_PCB_ARG, ag_found - 1);
    ag_note_progress(AG_PCB_ARG);
  }
}
