/* Recovery by the error token. */

/* A value that changes whenever input is consumed. */
#if WITH_POINTER
#define AG_PROGRESS AG_PCB.pointer
#else
#define AG_PROGRESS AG_PCB.ag_consumed
#endif

/* Pops to a state that can shift the error token, and gives that shift; or 0 if the parse is over. */
static int ag_recover(AG_PCB_PARAM) {
  int ag_action;
  while (ag_action = AG_ACTION(AG_PCB.sn, $ERROR_SYMBOL), !AG_SHIFTS(ag_action)) {
    if (AG_PCB.ssx == 0) {
      AG_PCB.exit_flag = AG_SYNTAX_ERROR_CODE;
      return 0;
    }
    AG_POP_TO(AG_PCB.ssx - 1);
  }
  AG_PCB.ag_retries = AG_PCB.ag_last_recovery && AG_PCB.ag_recovered_at == AG_PROGRESS ? AG_PCB.ag_retries + 1 : 0;
  /* The same shift at the same place would meet the same error for ever, so a code is discarded first. */
  if (AG_PCB.ag_retries > $ERROR_RETRIES || (AG_PCB.ag_retries && AG_PCB.ag_last_recovery == ag_action)) {
    if (!ag_discard(AG_PCB_ARG, AG_PCB.ag_offending)) return 0;
    AG_PCB.ag_offending = -1;
    AG_PCB.ag_retries = 0;
  }
  AG_PCB.ag_recovered_at = AG_PROGRESS;
  return AG_PCB.ag_last_recovery = ag_action;
}

/* Discards input up to a terminal that the state has a use for. If it must wait for an event, ag_skipping stays set. */
static void ag_skip_input(AG_PCB_PARAM, int ag_state) {
  int ag_symbol = AG_PCB.ag_recovered_at == AG_PROGRESS ? AG_PCB.ag_offending : -1;
  for (AG_PCB.ag_skipping = 1;; ag_symbol = -1) {
    if (ag_symbol < 0) ag_symbol = AG_SCAN(ag_state, AG_HERE);
    if (ag_symbol < 0) return; /* #if WITH_EVENTS */
    if ((AG_ACTION(ag_state, ag_symbol) & AG_RESUMES) || !ag_discard(AG_PCB_ARG, ag_symbol)) break;
  }
  AG_PCB.ag_skipping = 0;
}
