/* Part of ag_run: the table engine's reductions and gotos. Direct code leaves what is rare to these. */
ag_follow: /* Takes the shift or goto in ag_action. */
  if (AG_MOVE(ag_action) <= AG_SKIP) {
    ag_state = AG_OPERAND(ag_action);
    AG_GROW(1);
    if (!ag_committed) goto ag_continue;
#if WITH_ERROR_TOKEN
    if (ag_committed & AG_AFTER_ERROR) goto ag_skip;
#endif
    goto ag_enter;
  }
  ag_depth++;
  ag_rule = AG_OPERAND(ag_action);
ag_reduce: AG_UNUSED;
  switch (ag_rule) {
  /* @rules with effects */
#if WITH_OTHER_RULES
  case 0:
    goto ag_accept;
  default:
    ag_depth -= ag_lengths[ag_rule];
#if WITH_PROCEDURE_GROUPS
    if (ag_groups[ag_rule]) {
      ag_committed |= 1;
      ag_token = ag_heads[ag_rule] + $TERMINAL_COUNT;
      AG_SHOW_STACK(ag_depth, AG_STATE(ag_depth), ag_token);
      AG_CALL_USER(ag_call_group(AG_PCB_ARG, ag_rule));
      ag_next = AG_HERE;
      ag_state = AG_STATE(ag_depth);
      if (AG_STACK_CHANGED(ag_depth, ag_state, ag_token)) goto ag_redirected;
    }
#endif
    ag_action = AG_GOTO(AG_STATE(ag_depth), ag_heads[ag_rule]);
    goto ag_follow;
#else
  default: /* Only the start rule is left. gcc would warn of a look-up for any other. */
    goto ag_accept;
#endif
  }
