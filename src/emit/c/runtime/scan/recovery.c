/* What follows a syntax error. Recovery by the error token works on whole tokens, as in yacc. */

#if WITH_ERROR_TOKEN
static void ag_start_recovery(ag_parser *ag_p, int ag_has_marker) {
  ag_p->ag_is_discarding = ag_p->ag_is_in_space = ag_p->ag_is_stuck = 0;
  ag_p->ag_has_marker = ag_has_marker;
  ag_p->ag_tokens = $QUIET_TOKENS + 1;
  ag_p->ag_error_at = ag_p->ag_token_at = NULL;
  ag_p->ag_error_part = 0; /* #if WITH_TREE */
}

/* After an error, tokens are counted until another can be reported. The quick scanner is shut for so long. */
#define AG_IS_RECOVERING (ag_p->ag_tokens <= $QUIET_TOKENS)

/* The slot from which to shift the error token, or NULL. Before any pop it may finish what is complete. */
static ag_slot *ag_slot_for_error(ag_parser *ag_p, ag_slot *ag_top, int ag_state) {
  if (ag_fate_of(ag_p, AG_ERROR_TOKEN, AG_DEPTH(ag_top), ag_state) == AG_SHIFTED) return ag_top;
  while (ag_top > ag_p->ag_stack + ag_p->ag_has_marker) {
    int ag_action = ag_action_of((--ag_top)->ag_state, AG_ERROR_TOKEN);
    if (ag_action && (ag_action & 3) != AG_REDUCE) return ag_top;
  }
  return NULL;
}

/* Is shown each terminal that the scanner finds after white space, while recovering. Gives its start if it is to be parsed,
   or else its end. At the end of the text it may have to end the parse. */
AG_OUTLINE static const ag_byte *ag_discard(ag_parser *ag_p, int ag_terminal, const ag_byte *ag_at, ag_slot *ag_top, int ag_state) {
  if (ag_p->ag_is_in_space) return ag_at;
  if (ag_p->ag_is_discarding && (ag_p->ag_is_stuck || ag_fate_of(ag_p, ag_terminal, AG_DEPTH(ag_top), ag_state) != AG_SHIFTED)) {
    ag_p->ag_is_stuck = 0;
    if (AG_OFFSET(ag_at) < ag_p->ag_length) return ag_p->ag_text + ag_stray_end(ag_p, AG_OFFSET(ag_at), ag_state);
    ag_stop(ag_p->ag_block, AG_SYNTAX_ERROR_CODE);
  }
  /* White space that ends a lexeme is no token, so the discarding goes on after it. */
  if (ag_terminal == AG_GAP) return ag_at;
  ag_p->ag_is_discarding = 0;
  if (!ag_p->ag_token_at || ag_at > ag_p->ag_token_at) ag_p->ag_tokens++, ag_p->ag_token_at = ag_at;
  return ag_at;
}

/* Reports the error, unless it is close on another, and pops. Gives the new top, or ends the parse. */
AG_OUTLINE static ag_slot *ag_reject(ag_parser *ag_p, int ag_terminal, const ag_byte *ag_at, ag_slot *ag_top, int ag_state) {
  ag_slot *ag_wanted;
  /* After a choice that the lookout did not foresee, even the error token can be refused. That is no new error. */
  if (ag_terminal != AG_ERROR_TOKEN) {
    if (ag_p->ag_tokens - (ag_p->ag_token_at == ag_at) >= $QUIET_TOKENS) ag_report(ag_p, AG_OFFSET(ag_at), ag_terminal ? 0 : ag_p->ag_unfinished, 0);
    ag_p->ag_is_discarding = 1;
    /* If the last error was here too, its token is discarded whatever it is. */
    ag_p->ag_is_stuck = ag_p->ag_error_at == ag_at;
    ag_p->ag_is_in_space = ag_p->ag_tokens = 0;
    ag_p->ag_error_at = ag_at;
    ag_p->ag_token_at = NULL;
  }
  if (!(ag_wanted = ag_slot_for_error(ag_p, ag_top, ag_state))) {
    ag_stop(ag_p->ag_block, AG_SYNTAX_ERROR_CODE);
    return ag_top;
  }
#if WITH_POSITIONS
  /* The error token begins where the lowest slot did that is popped. */
  ag_p->ag_abandoned_from = ag_wanted < ag_top ? ag_wanted->ag_start : NULL;
  ag_p->ag_abandoned_after = ag_wanted < ag_top ? ag_wanted->ag_before : NULL;
#endif
  if (ag_wanted < ag_top) ag_p->ag_parts.ag_count = ag_wanted->ag_mark; /* #if WITH_TREE */
  ag_drop_slots(ag_p, ag_top, ag_wanted);
  return ag_wanted;
}
#else
#define AG_IS_RECOVERING 0

AG_OUTLINE static void ag_reject(ag_parser *ag_p, int ag_terminal, const ag_byte *ag_at) {
  ag_report(ag_p, AG_OFFSET(ag_at), ag_terminal ? 0 : ag_p->ag_unfinished, 0);
  ag_stop(ag_p->ag_block, AG_SYNTAX_ERROR_CODE);
}
#endif
