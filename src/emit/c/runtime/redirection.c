/* Going on after a procedure that has chosen its reduction token, or has changed the stack. */

/* The shift or goto on any token, or 0. */
static int ag_transition(int ag_state, int ag_token) {
  int ag_symbol, ag_action;
  if (ag_token <= 0 || ag_token >= $TOKEN_COUNT) return 0;
  if (ag_token >= $TERMINAL_COUNT) return AG_GOTO(ag_state, ag_token - $TERMINAL_COUNT);
  for (ag_symbol = 0; ag_symbol < $SYMBOL_COUNT; ag_symbol++) {
    if (ag_terminals[ag_symbol] != ag_token) continue;
    ag_action = AG_ACTION(ag_state, ag_symbol);
    return AG_SHIFTS(ag_action) ? ag_action : 0;
  }
  return 0;
}

#if WITH_CHOICES
/* Offers a rule's left sides to its procedure, and gives the default: the first that the uncovered state expects. */
AG_UNUSED static int ag_first_choice(AG_PCB_PARAM, int ag_rule) {
  int ag_index = AG_PCB.ag_choices = ag_choice_starts[ag_rule];
  while (ag_choices[ag_index + 1] && !ag_transition(AG_PCB.sn, ag_choices[ag_index])) ag_index++;
  return ag_choices[ag_index];
}
#endif

static int ag_leads_to(int ag_from, int ag_to) {
  int ag_token, ag_action;
  for (ag_token = $TOKEN_COUNT - 1; ag_token > 0; ag_token--) {
    ag_action = ag_transition(ag_from, ag_token);
    if (AG_LANDS(ag_action) && AG_OPERAND(ag_action) == ag_to) return 1;
  }
  return 0;
}

/* A procedure that goes back to a depth that it saved finds the states below it overwritten. This puts in states that
   could have been there, as far as it can, and tells whether the stack is sound. */
static int ag_mend_stack(AG_PCB_PARAM) {
  int ag_depth, ag_state;
  for (ag_depth = AG_PCB.ssx - 1; ag_depth >= 0; ag_depth--) {
    if ((ag_depth == 0) == (AG_STATE(ag_depth) == 0) && ag_leads_to(AG_STATE(ag_depth), AG_STATE(ag_depth + 1))) continue;
    for (ag_state = ag_depth > 0; ag_state < $STATE_COUNT; ag_state++) {
      if (ag_leads_to(ag_state, AG_STATE(ag_depth + 1)) && (ag_depth == 0 || ag_leads_to(AG_STATE(ag_depth - 1), ag_state))) break;
    }
    if (ag_state == $STATE_COUNT) return 0;
    AG_STATE(ag_depth) = ag_state;
  }
  return AG_STATE(0) == 0;
}

/* The goto to take from the stack and the token that a procedure has left in the block, or 0. The arguments are what it
   was shown. If its token is not expected, the rule's own will do; that is 0 where the procedure has to choose. */
static int ag_redirect(AG_PCB_PARAM, long ag_depth, long ag_state, int ag_token) {
  int ag_action;
  if (AG_PCB.ssx < 0 || AG_PCB.ssx >= $SLOTS - 1 || AG_PCB.sn < 0 || AG_PCB.sn >= $STATE_COUNT) return 0;
  AG_STATE(AG_PCB.ssx) = AG_PCB.sn;
  ag_action = ag_transition(AG_PCB.sn, AG_PCB.reduction_token);
  if (!ag_action) ag_action = ag_transition(AG_PCB.sn, ag_token);
  return (AG_PCB.ssx == ag_depth && AG_PCB.sn == ag_state) || ag_mend_stack(AG_PCB_ARG) ? ag_action : 0;
}
