/* The parser's loop. Direct code, if there is any, makes the usual moves of each state, and leaves the others to this. */
/* The state is outside all lexemes. Where the grammar has no white space, every state is. */
#if WITH_LEXEMES
extern const int ag_skips[];
#define AG_SKIPS(ag_s) ag_skips[ag_s]
#else
#define AG_SKIPS(ag_s) 1
#endif
/* The first slot of a rule whose last element is in the slot at ag_top. */
#define AG_FIRST_SLOT(ag_r) (ag_top - (ag_lengths[ag_r] - (ag_lengths[ag_r] != 0)))
/* The action shifts, with a reduction fused to it or not: its low bits are 1 or 2. */
#define AG_IS_SHIFT(ag_a) (((ag_a) + 1) & 2)

#define AG_CHECK_EXIT() if (AG_UNLIKELY(ag_p->ag_block->exit_flag)) return 0
/* The terminal has been scanned, and is to be the lookahead of a reduction. */
#define AG_HOLD(ag_t) (ag_note_scan(ag_p, ag_top, ag_state), ag_terminal = (ag_t))
/* Tables have this after each kind of shift, so that its branch is predicted for each. */
#if WITH_DIRECT_CODE
#define AG_AFTER_SHIFT() goto ag_take
#else
#define AG_AFTER_SHIFT() \
  if ((ag_action & 3) != AG_SHIFT) goto ag_take; \
  ag_state = ag_action >> 2; \
  if (AG_UNLIKELY(++ag_top > ag_p->ag_room)) goto ag_enter; \
  goto ag_scan
#endif
/* After a procedure that has the block. If it has moved the position, the lookahead is dropped. */
#define AG_RESUME() \
  if (AG_UNLIKELY(ag_p->ag_block->offset != AG_OFFSET(ag_at))) { \
    ag_last = ag_end = ag_at = ag_resume(ag_p); \
    if (ag_terminal != AG_ERROR_TOKEN) ag_terminal = -1; \
  } \
  AG_CHECK_EXIT()

/* Whether the parse reaches its end. The value is then in the first slot. ag_terminal is the marker of a start token, or -1. */
static int ag_run(ag_parser *ag_p, int ag_terminal) {
  /* The lookahead lies between ag_at and ag_end, unless ag_terminal is -1. The token before it ends at ag_last. */
  const ag_byte *ag_at = ag_p->ag_text + ag_start_of(ag_p->ag_block), *ag_end = ag_at, *ag_last = ag_at;
  /* The quick scanner reads only below this. It is the end of the text, or the start to shut that scanner. */
  const ag_byte *ag_limit = ag_p->ag_text + ag_p->ag_length;
  ag_slot *ag_top = ag_p->ag_stack;
  int ag_state = 0, ag_action, ag_opening;
  ag_character ag_next;
  ag_match ag_found;

ag_enter:
  if (AG_UNLIKELY(ag_top > ag_p->ag_room) && !(ag_top = ag_grow(ag_p, ag_at))) return 0;
#if WITH_REPAIR
  /* An inserted terminal is left to the tables. After it, the parse goes on where it was. */
  if (AG_UNLIKELY(ag_p->ag_repair.ag_inserted)) {
    if (ag_terminal >= 0) goto ag_decide;
    if (AG_OFFSET(ag_at) == ag_p->ag_repair.ag_edit.offset) ag_at = ag_p->ag_text + ag_p->ag_repair.ag_resume;
    ag_p->ag_repair.ag_inserted = 0;
  }
#endif
  /* @direct code */
  if (ag_terminal >= 0) goto ag_decide; /* #if !WITH_DIRECT_CODE */

ag_scan:
  ag_found = ag_matched(ag_at, 0);
  /* What the modes share can be found without waiting for the state. */
  if (AG_LIKELY(AG_SKIPS(ag_state))) {
    /* @shared blanks */
    if (AG_LIKELY(ag_at < ag_limit)) {
      ag_opening = ag_shared_openings[*ag_at];
      ag_end = ag_at + 1;
      goto ag_open;
    }
  }
ag_ask_mode:
  if (AG_UNLIKELY((ag_end = ag_at) >= ag_limit)) goto ag_take_match;
  ag_next = ag_classify(ag_at, ag_limit);
  ag_end += ag_next.ag_width;
  if ((ag_opening = ag_opening_of(ag_modes[ag_state], ag_next.ag_code)) == $BLANK_OPENING) {
    ag_at = ag_end;
    goto ag_scan;
  }
  /* src/emit/c/scan/matchers.ts says what the openings are. The first character ends at ag_end. */
ag_open:
  if (ag_opening < $BLANK_OPENING) {
    ag_terminal = ag_opening;
    goto ag_literal;
  }
  if (ag_opening == $UNSHARED_OPENING) goto ag_ask_mode;
  /* @openings */

  /* A keyword or a character has been matched. A shift needs no check, but a reduction may be only the default. */
ag_literal:
  ag_action = ag_action_of(ag_state, ag_terminal);
  if (!AG_IS_SHIFT(ag_action)) goto ag_lookahead;
  goto ag_shift;
ag_lookahead:
  if (AG_LIKELY(ag_is_surely_next(ag_terminal, ag_top, ag_state) && ag_action)) {
    ag_note_scan(ag_p, ag_top, ag_state);
    goto ag_reduction;
  }
  if (ag_is_next(ag_p, ag_terminal, ag_top, ag_state)) goto ag_settled;

ag_take_match:
  if (AG_UNLIKELY(!(ag_terminal = ag_settle(ag_p, ag_found.ag_outcome, ag_at, ag_end, ag_top, ag_state)))) {
    if (AG_OFFSET(ag_end) > ag_p->ag_farthest) ag_p->ag_farthest = AG_OFFSET(ag_end);
    ag_terminal = ag_scan_exactly(ag_p, AG_OFFSET(ag_at), AG_DEPTH(ag_top), ag_state);
    ag_end = ag_p->ag_text + ag_p->ag_end;
    /* Where much has been read ahead, the quick scanner would read it again for each token. */
    ag_limit = ag_p->ag_text + (AG_IS_RECOVERING || ag_p->ag_farthest > ag_p->ag_end + AG_SHORT_RUN ? 0 : ag_p->ag_length);
#if WITH_REPAIR
    /* It also stays shut while a repair has edits to make. */
    if (ag_p->ag_repair.ag_plan.ag_count > 0) ag_limit = ag_p->ag_text;
    ag_p->ag_repair.ag_is_due = 1;
#endif
    AG_CHECK_EXIT(); /* #if !WITH_DOUBTS */
  }
ag_settled:
  AG_CHECK_EXIT(); /* #if WITH_DOUBTS */
  ag_note_scan(ag_p, ag_top, ag_state);
#if WITH_WHITE_SPACE
#if WITH_GAPS
  /* After a lexeme, white space is first a lookahead, which takes no text. */
  if (ag_terminal == AG_GAP && !AG_SKIPS(ag_state)) ag_end = ag_at;
#endif
  if (ag_terminal == AG_GAP && ag_end > ag_at) {
#if WITH_NESTED_SPACE
    if (ag_p->ag_rule == AG_OPENING_RULE) {
      ag_p->ag_is_in_space = 1; /* #if WITH_ERROR_TOKEN */
      ag_terminal = $SPACE_MARKER;
      ag_end = ag_at;
      goto ag_decide;
    }
#endif
    ag_end = ag_run_pattern_rule(ag_p->ag_rule, ag_p, ag_top, ag_at, ag_end); /* #if WITH_SPACE_PROCEDURES */
    AG_CHECK_EXIT(); /* #if WITH_SPACE_PROCEDURES */
    if (!ag_add_comment(ag_p, ag_comment_kinds[ag_p->ag_rule], ag_at, ag_end)) return 0; /* #if WITH_COMMENTS */
    ag_at = ag_end;
    ag_terminal = -1;
    goto ag_enter;
  }
#endif
#if WITH_ERROR_TOKEN
  if (AG_UNLIKELY(AG_IS_RECOVERING)) {
    const ag_byte *ag_resumed = ag_discard(ag_p, ag_terminal, ag_at, ag_top, ag_state);
    AG_CHECK_EXIT();
    if (ag_resumed > ag_at) {
      /* What is discarded is the text of the error token. */
      ag_last = ag_at = ag_resumed;
      ag_extend_error(ag_p, AG_OFFSET(ag_at)); /* #if WITH_TREE */
      ag_terminal = -1;
      goto ag_enter;
    }
  }
#endif
#if WITH_REPAIR
  if (AG_UNLIKELY(ag_p->ag_repair.ag_is_due)) {
    size_t ag_resumed = ag_screen(ag_p, ag_terminal, AG_OFFSET(ag_at), AG_OFFSET(ag_last), AG_DEPTH(ag_top), ag_state);
    AG_CHECK_EXIT();
    if (ag_p->ag_repair.ag_is_due) ag_limit = ag_p->ag_text;
    if (ag_resumed > AG_OFFSET(ag_at)) {
      ag_at = ag_p->ag_text + ag_resumed;
      ag_terminal = -1;
      goto ag_enter;
    }
    if (ag_p->ag_repair.ag_inserted) ag_terminal = ag_p->ag_repair.ag_inserted, ag_end = ag_at = ag_p->ag_text + ag_p->ag_repair.ag_edit.offset;
  }
#endif

ag_decide:
  ag_action = ag_action_of(ag_state, ag_terminal);
  if (AG_UNLIKELY(ag_action == 0)) {
#if WITH_ERROR_TOKEN
    ag_slot *ag_wanted = ag_reject(ag_p, ag_terminal, ag_at, ag_top, ag_state);
    AG_CHECK_EXIT();
    if (ag_wanted < ag_top) ag_state = (ag_top = ag_wanted)->ag_state;
    ag_terminal = AG_ERROR_TOKEN;
    ag_end = ag_at;
    ag_limit = ag_p->ag_text;
    goto ag_decide;
#else
    ag_reject(ag_p, ag_terminal, ag_at);
    return 0;
#endif
  }
  if ((ag_action & 3) == AG_REDUCE) goto ag_reduction;
#if WITH_REPAIR
  if (AG_UNLIKELY(ag_p->ag_repair.ag_inserted)) {
    ag_push(ag_p, ag_top, ag_state, ag_at, ag_last);
    ag_last = ag_top->ag_start = ag_at;
    ag_shift_inserted(ag_p, ag_top);
    AG_CHECK_EXIT();
    ag_terminal = -1;
    goto ag_take;
  }
#endif

ag_shift:
  ag_push(ag_p, ag_top, ag_state, ag_at, ag_last);
  ag_top->ag_start = ag_at; /* #if !WITH_POSITIONS */
#if WITH_REPAIR && WITH_NESTED_SPACE && !WITH_POSITIONS
  /* Repair needs ag_last back after a nested comment, whose marker has no use for a start. */
  if (ag_terminal == $SPACE_MARKER) ag_top->ag_start = ag_last;
#endif
#if WITH_ERROR_TOKEN && WITH_POSITIONS
  if (ag_terminal == AG_ERROR_TOKEN && ag_p->ag_abandoned_from) ag_push(ag_p, ag_top, ag_state, ag_p->ag_abandoned_from, ag_p->ag_abandoned_after);
#endif
  /* A code is stored even if nobody reads it, which costs less than a branch. */
  if (ag_terminal_values[ag_terminal] <= $CODE_VALUE) AG_CELL(0).ag_as.ag_1 = AG_LIKELY(ag_end > ag_at) ? ag_decode(ag_at, ag_end).ag_code : -1;
#if WITH_PATTERN_PROCEDURES
  else if (ag_terminal_values[ag_terminal] == $PROCEDURE_VALUE) {
    ag_end = ag_run_pattern_rule(ag_p->ag_rule, ag_p, ag_top, ag_at, ag_end);
    AG_CHECK_EXIT();
  }
#endif
  else AG_CELL(0).ag_as.ag_2 = ag_text_of(ag_at, ag_end, ag_end);
#if WITH_TREE
  if (!ag_add_leaf(ag_p, ag_terminal, ag_top->ag_start, ag_terminal == AG_ERROR_TOKEN ? ag_last : ag_end)) return 0;
  if (ag_terminal == AG_ERROR_TOKEN) ag_p->ag_error_part = ag_p->ag_parts.ag_count; /* #if WITH_ERROR_TOKEN */
#endif
  if (AG_LIKELY(ag_end != ag_at)) ag_last = ag_at = ag_end;
  ag_terminal = -1;
  AG_AFTER_SHIFT();

ag_reduction:
  if (ag_lengths[ag_action >> 2] != 0) ag_top--;
#if WITH_EMPTY_RULES
  else {
    ag_keep_states(ag_p, ag_top);
    ag_push(ag_p, ag_top, ag_state, ag_at, ag_last);
  }
#endif

  /* The action is now a goto, or a reduction whose last element is in the slot at ag_top. */
ag_take:
  while ((ag_action & 3) != AG_SHIFT) {
    int ag_rule = ag_action >> 2, ag_effect = ag_effects[ag_rule], ag_head = ag_first_heads[ag_rule];
    if (ag_effect == 0) {
      ag_action = ag_goto_of(ag_head, ag_top->ag_state);
      continue;
    }
    if (AG_UNLIKELY(ag_rule == 0)) return 1;
#if WITH_SPANS
    if (ag_effect == $SHOWN_EFFECT || ag_effect == $CHOOSES) ag_show(ag_p, ag_rule, AG_FIRST_SLOT(ag_rule), ag_terminal, ag_at, ag_last);
#endif
    if (ag_effect == $CHOOSES) ag_offer_choice(ag_p, ag_rule, AG_FIRST_SLOT(ag_rule)->ag_state); /* #if WITH_CHOICES */
    ag_top = ag_reduce(ag_rule, ag_p, ag_top, ag_last);
#if WITH_CHOICES
    if (ag_effect == $CHOOSES) {
      ag_action = ag_take_choice(ag_p, ag_rule, ag_top, ag_last);
      if (ag_terminal >= 0) ag_p->ag_repair.ag_floor = AG_OFFSET(ag_at); /* #if WITH_REPAIR */
      AG_RESUME();
      /* Other terminals can come now. A long one is left to the exact scanner, as it may be scanned many times. */
      if (ag_terminal >= 0 && ag_end - ag_at > AG_SHORT_RUN) ag_limit = ag_p->ag_text;
      if (ag_terminal != AG_ERROR_TOKEN) ag_terminal = -1;
      continue;
    }
#endif
    ag_action = ag_goto_of(ag_head, ag_top->ag_state);
    if (!ag_build(ag_p, ag_rule, ag_head + $TERMINAL_COUNT, ag_top, ag_last)) return 0; /* #if WITH_TREE */
#if WITH_SPANS
    if (ag_effect == $SHOWN_EFFECT) { AG_RESUME(); }
#endif
    AG_CHECK_EXIT(); /* #if WITH_FAILING_BLOCKS */
#if WITH_NESTED_SPACE
    if (ag_effect == $ENDS_SPACE) {
      ag_p->ag_is_in_space = 0; /* #if WITH_ERROR_TOKEN */
      ag_state = ag_top->ag_state;
      ag_last = ag_top->ag_start; /* #if WITH_REPAIR && !WITH_POSITIONS */
      ag_last = ag_top->ag_before; /* #if WITH_POSITIONS */
      ag_terminal = -1;
      goto ag_enter;
    }
#endif
  }
  ag_state = ag_action >> 2;
  ag_top++;
  goto ag_enter;
}
