/* The function that parses: the way in, an engine, and the ways out. */

static void ag_initialize(AG_PCB_PARAM) {
#if WITH_WRAPPERS
  /* Only a block of our own is known to hold either zeros or the result of an earlier parse. */
  if (AG_PCB.exit_flag == AG_SUCCESS_CODE) ag_release(AG_PCB_ARG, 0); /* #if WITH_OWN_BLOCK */
  memset(&AG_TAG(0), 0, $SLOTS_WITH_COPIES * sizeof AG_TAG(0));
  AG_PCB.ag_live = 0;
#endif
  AG_PCB.ssx = AG_PCB.sn = AG_PCB.error_frame_ssx = 0;
  AG_PCB.ag_held = 0; /* #if !WITH_POINTER */
  AG_PCB.ag_anchor = AG_PCB.ag_anchor_depth = AG_PCB.ag_low = 0; /* #if WITH_EVENTS */
  AG_PCB.ag_skipping = AG_PCB.ag_last_recovery = AG_PCB.ag_long_undos = 0; /* #if WITH_ERROR_TOKEN */
  AG_PCB.ag_consumed = 0; /* #if WITH_ERROR_TOKEN && !WITH_POINTER */
  AG_PCB.ag_skipping = AG_PCB.ag_phase = AG_PCB.ag_recovery_depth = AG_PCB.ag_lowest = 0; /* #if WITH_RESYNCH */
  AG_PCB.ag_choices = 0; /* #if WITH_CHOICES */
  AG_PCB.token_number = AG_PCB.reduction_token = AG_PCB.error_frame_token = ($_token_type) 0;
  AG_PCB.exit_flag = AG_RUNNING_CODE;
  AG_PCB.error_message = AG_PCB.ag_message;
  AG_PCB.ag_message[0] = 0;
  AG_PCB.line = FIRST_LINE;
  AG_PCB.column = FIRST_COLUMN;
  READ_COUNTS;
}

#if WITH_EVENTS
/* ag_known is 0; or the action on the new code, if the caller has looked that up; or minus the token of a procedure that
   the caller has run, and that has ended the parse or changed the stack. */
static AG_OUTLINE void ag_run(AG_PCB_PARAM, AG_UNUSED long ag_known) {
#else
static void ag_run(AG_PCB_PARAM) {
#endif
  AG_UNUSED ag_position ag_next;
  AG_UNUSED ag_position ag_end; /* #if WITH_TEXTS */
  /* All are as wide as an index, or gcc would copy them for each look-up. */
  AG_UNUSED long ag_depth = 0, ag_state = 0, ag_anchor = 0, ag_code = 0, ag_row = 0;
  AG_UNUSED long ag_anchor_depth = 0, ag_low = 0; /* #if WITH_RESTORE */
  AG_UNUSED long ag_symbol = 0, ag_repeated = 0; /* #if !WITH_DIRECT_CODE */
#if WITH_TABLE_REDUCTIONS
  long ag_action = 0, ag_rule = 0;
  /* The lowest bit: since the lookahead was last needed there has been a shift or a procedure, so the next state becomes
     the anchor. AG_AFTER_ERROR: the error token has been shifted, so the next state first skips input. */
  enum { AG_AFTER_ERROR = 2 };
  int ag_committed = 0;
#endif
  int ag_token = 0; /* #if WITH_REDIRECTS */

  ag_initialize(AG_PCB_ARG); /* #if !WITH_EVENTS && !WITH_CONTINUATION */
  AG_PCB.exit_flag = AG_RUNNING_CODE; /* #if WITH_CONTINUATION */
  ag_next = AG_HERE;
#if WITH_EVENTS || WITH_CONTINUATION
#if WITH_RESYNCH
  if (AG_PCB.ag_phase) goto ag_resynchronize;
#endif
  ag_depth = AG_PCB.ssx;
  ag_state = AG_PCB.sn;
#endif
#if !WITH_EVENTS
  goto ag_enter;
#else
  ag_anchor = AG_PCB.ag_anchor;
  ag_anchor_depth = AG_PCB.ag_anchor_depth; /* #if WITH_RESTORE */
  ag_low = AG_PCB.ag_low; /* #if WITH_RESTORE */
#if WITH_ERROR_TOKEN
  if (AG_PCB.ag_skipping) goto ag_skip;
#endif
#if WITH_QUICK_EVENTS
  if (AG_LIKELY(ag_known > 0)) {
    ag_code = AG_PCB.input_code;
    ag_symbol = AG_SYMBOL(ag_code);
    ag_action = ag_known;
    AG_DISPATCH();
  }
#if WITH_REDIRECTS
  if (ag_known < 0) {
    AG_CHECK_EXIT();
    ag_token = (int) -ag_known;
    ag_depth = -1;
    goto ag_redirected;
  }
#endif
#endif
  goto ag_continue;

ag_suspend: AG_UNUSED;
  AG_PCB.ssx = (int) ag_depth;
  AG_PCB.sn = (int) ag_state;
  AG_PCB.ag_anchor = (int) ag_anchor;
  AG_PCB.ag_anchor_depth = (int) ag_anchor_depth; /* #if WITH_RESTORE */
  AG_PCB.ag_low = (int) ag_low; /* #if WITH_RESTORE */
  return;
#endif

#include "table-reductions.c" /* #if WITH_TABLE_REDUCTIONS */

ag_enter:
  AG_ANCHOR(ag_state, ag_depth);
ag_continue: AG_UNUSED;
#if WITH_DIRECT_CODE
  /* @direct code */
#else
#include "table-moves.c"
#endif

#if WITH_REDIRECTS
ag_redirected: AG_UNUSED; /* A procedure has chosen a token, or changed the stack from ag_depth and ag_state. */
  ag_action = ag_redirect(AG_PCB_ARG, ag_depth, ag_state, ag_token);
  ag_depth = AG_PCB.ssx;
  ag_state = AG_PCB.sn;
  if (ag_token) ag_committed |= 1;
  if (ag_action) goto ag_follow;
  if (ag_token && ag_depth == 0 && ag_state == 0) goto ag_enter; /* it has asked to start again */
  ag_report_reduction(AG_PCB_ARG);
  goto ag_exit;
#endif

ag_error: AG_UNUSED;
  AG_CHECK_EXIT(); /* #if WITH_STREAM */
  AG_STORE_POSITION();
#if WITH_BACKTRACKING
#if WITH_ERROR_TOKEN
  /* Recovery starts from this state if it can shift the error token, or if undoing has too often taken too long. */
  ag_action = AG_ACTION(ag_state, $ERROR_SYMBOL);
  if (AG_SHIFTS(ag_action) || (ag_anchor_depth - ag_depth > $SHORT_UNDO && AG_PCB.ag_long_undos++ >= $LONG_UNDOS)) goto ag_fail;
#endif
  ag_state = ag_anchor;
  ag_depth = ag_anchor_depth; /* #if WITH_RESTORE */
  ag_restore(AG_PCB_ARG, ag_low, ag_depth); /* #if WITH_RESTORE */
#endif
ag_fail: AG_UNUSED; /* #if WITH_ERROR_TOKEN */
  AG_PCB.sn = (int) ag_state;
  AG_PCB.ssx = (int) ag_depth;
#if WITH_ERROR_TOKEN
#if WITH_TEXTS
  /* Where the error token starts, if nothing is popped. */
  AG_START(ag_depth) = ag_next;
#endif
  ag_report(AG_PCB_ARG);
  ag_action = AG_PCB.exit_flag ? 0 : ag_recover(AG_PCB_ARG);
  if (!ag_action) goto ag_exit;
  ag_next = AG_HERE;
  ag_depth = AG_PCB.ssx;
  AG_STATE(ag_depth) = (int) (ag_state = AG_PCB.sn);
  AG_NOTE_CONTEXT(ag_depth); /* #if WITH_CONTEXTS */
  AG_CLEAR(ag_depth);
  ag_committed = AG_AFTER_ERROR;
  goto ag_follow;

ag_skip:
  ag_committed = 0;
  AG_CALL_USER(ag_skip_input(AG_PCB_ARG, (int) ag_state));
  ag_next = AG_HERE;
#if WITH_EVENTS
  if (AG_PCB.ag_skipping) goto ag_suspend;
#endif
  goto ag_enter;
#endif
#if WITH_RESYNCH
  ag_report(AG_PCB_ARG);
  AG_PCB.ag_phase = AG_MUST_CLOSE;
  AG_PCB.ag_skipping = 1;
ag_resynchronize: AG_UNUSED;
  ag_check_rest(AG_PCB_ARG);
  if (!AG_PCB.exit_flag) return; /* #if WITH_EVENTS */
#if WITH_WRAPPERS
  ag_release(AG_PCB_ARG, 0);
#endif
  AG_PCB.ssx = AG_PCB.sn = 0;
  AG_SLOT(0) = ag_null_value; /* no procedure has made a value */
  goto ag_exit;
#endif
#if !WITH_ERROR_TOKEN && !WITH_RESYNCH
  AG_PCB.exit_flag = AG_SYNTAX_ERROR_CODE;
  ag_report(AG_PCB_ARG);
  ag_discard_code(AG_PCB_ARG);
  goto ag_exit;
#endif

ag_accept: AG_UNUSED;
  AG_STORE_POSITION();
  AG_PCB.ssx = $RESULT_DEPTH;
  AG_PCB.sn = $RESULT_STATE;
  $_nrc[0]++; /* #if WITH_COVERAGE */
  AG_PCB.exit_flag = AG_SUCCESS_CODE;
  goto ag_exit;

ag_overflow: AG_UNUSED;
  AG_STORE_POSITION();
  AG_PCB.ssx = AG_PCB.sn = 0;
  ag_report_overflow(AG_PCB_ARG);

ag_exit:
#if WITH_WRAPPERS
  ag_destroy_all(AG_PCB_ARG, $KEEPS_RESULT && AG_PCB.exit_flag == AG_SUCCESS_CODE ? AG_PCB.ssx : -1);
#endif
  WRITE_COUNTS;
}
