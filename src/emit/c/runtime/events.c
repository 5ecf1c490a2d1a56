/*
 * The function that an event-driven parser is called through.
 *
 * "quick events": most codes are only shifted, or lengthen what is being read. These functions deal with those themselves,
 * which saves loading the engine's variables and storing them again.
 */
#if WITH_QUICK_EVENTS
#if WITH_LINES
static AG_OUTLINE void ag_advance_seldom(AG_PCB_PARAM, int ag_code) {
  ag_advance(AG_PCB_ARG, ag_code);
}
#endif

/* Consumes a code that was never held, and makes the block's state the anchor. */
static AG_INLINE void ag_consume_event(AG_PCB_PARAM, AG_UNUSED int ag_code) {
  AG_PCB.ag_consumed++; /* #if WITH_ERROR_TOKEN */
  AG_PCB.ag_anchor = AG_PCB.sn;
  AG_PCB.ag_low = AG_PCB.ag_anchor_depth = AG_PCB.ssx; /* #if WITH_RESTORE */
#if WITH_LINES
  if (AG_LIKELY(AG_USUAL_CONTROLS && ag_code > 13)) AG_PCB.column++;
  else ag_advance_seldom(AG_PCB_ARG, ag_code);
#endif
}

/* The less likely moves. They are kept out of the public function, so that it is short enough to be inlined. */
static AG_OUTLINE void ag_step(AG_PCB_PARAM, long ag_action, int ag_code) {
  AG_UNUSED long ag_depth = AG_PCB.ssx;
  /* @unlikely repeats */
#if !WITH_CONTEXTS
  if (!(ag_action & AG_FLAGS) && AG_LANDS(ag_action) && AG_HAS_ROOM(ag_depth + 1)
      && ag_reads[AG_OPERAND(ag_action)] /* #if WITH_BLIND_STATES */
  ) {
    AG_STATE(AG_PCB.ssx++) = AG_PCB.sn;
    AG_PCB.sn = (int) AG_OPERAND(ag_action);
    /* @store code */
    goto ag_consumed;
  }
#endif
  ag_read(AG_PCB_ARG);
  ag_run(AG_PCB_ARG, ag_action);
  return;
ag_consumed: AG_UNUSED;
  ag_consume_event(AG_PCB_ARG, ag_code);
}
#endif

/* The header's declaration keeps an inline definition external, though not in C++. Clang would warn of the statics. */
#if defined(__GNUC__) && !defined(__clang__) && !defined(__cplusplus)
__inline__
#endif
void $(AG_PUBLIC_PARAM) {
  AG_PCB_PARAM = AG_PUBLIC_ARG;
#if !WITH_QUICK_EVENTS
  if (!AG_PCB.exit_flag) AG_GUARDED((ag_read(AG_PCB_ARG), ag_run(AG_PCB_ARG, 0)));
#else
  AG_UNUSED long ag_depth = AG_PCB.ssx;
  int ag_code = AG_PCB.input_code;
  long ag_action = 0;
  if (AG_UNLIKELY(AG_PCB.exit_flag)) return;
  /* The engine would find the symbol again, which the user's CONVERT_CASE could notice. */
  if (!AG_OWN_CASE && AG_LIKELY(!AG_PCB.ag_held) && AG_LIKELY(AG_IS_INDEXED(ag_code))
      && AG_LIKELY(!AG_PCB.ag_skipping) /* #if WITH_ERROR_TOKEN */
      && AG_LIKELY(!AG_PCB.ag_phase) /* #if WITH_RESYNCH */
  ) ag_action = AG_ACTION((long) AG_PCB.sn, AG_SYMBOL(ag_code));
  if (AG_LIKELY(AG_FLAGGED_MOVE(ag_action) == AG_LOOP)) goto ag_consumed; /* #if WITH_LOOPS */
  /* @likely repeats */
  ag_step(AG_PCB_ARG, ag_action, ag_code);
  return;
ag_consumed: AG_UNUSED;
  ag_consume_event(AG_PCB_ARG, ag_code);
#endif
}
