/* Part of ag_run: the table engine finds the action of ag_state, and makes its move. */
#if WITH_GUARDED_READS
  if (AG_UNLIKELY(!ag_reads[ag_state])) {
    ag_action = AG_ACTION(ag_state, 0) & ~AG_TRY_KEYWORDS;
    goto ag_examine;
  }
#endif
  AG_LOOK_UP();
ag_examine:
  switch (AG_FLAGGED_MOVE(ag_action)) {
  case AG_REJECT:
    goto ag_error;

  case AG_SHIFT:
  ag_on_shift: AG_UNUSED;
    AG_PUSH();
    /* @store value */
    AG_CONSUME();
    ag_state = AG_OPERAND(ag_action);
    AG_GROW(1);
#if WITH_GUARDED_READS
    goto ag_enter;
#else
    AG_ANCHOR(ag_state, ag_depth);
    AG_LOOK_UP();
    AG_DISPATCH();
#endif

  case AG_SHIFT_REDUCE:
    AG_PUSH();
    /* @store value */
    AG_CONSUME();
    ag_rule = AG_OPERAND(ag_action);
    ag_depth++;
    ag_committed = 1;
    goto ag_reduce;

  case AG_REDUCE:
  ag_on_reduce: AG_UNUSED;
    ag_rule = AG_RULE(ag_state, ag_action);
    ag_committed = 0;
    /* Only an empty rule needs this state on the stack. If pushing is just one store, that is cheaper than a test. */
    if (ag_lengths[ag_rule] > 0) goto ag_reduce; /* #if WITH_RESTORE || WITH_CONTEXTS || WITH_TEXTS */
    AG_PRESERVE(ag_depth); /* #if WITH_RESTORE */
    AG_PUSH();
    goto ag_reduce;

#if WITH_LOOPS
  case AG_LOOP:
    ag_repeated = ag_action & ~AG_FLAGS;
    AG_ANCHOR(ag_state, ag_depth);
    do {
      AG_CONSUME();
      AG_LOOK_UP();
    } while (ag_action == ag_repeated);
    AG_DISPATCH();
#endif

#if WITH_REPEATS
  case AG_REPEAT:
    ag_repeated = ag_action & ~AG_FLAGS;
    AG_ANCHOR(ag_state, ag_depth);
    switch (AG_OPERAND(ag_action)) {
    /* @repeated rules */
    }
#endif

#if WITH_SKIPS
  case AG_SKIP:
    AG_PUSH();
    if (ag_closes[ag_state]) AG_END(ag_depth - 1) = ag_next; /* #if WITH_CLOSES */
    ag_rule = ag_own_rules[ag_state];
    ag_state = AG_OPERAND(ag_action);
    AG_GROW(1);
    AG_ANCHOR(ag_state, ag_depth);
    do {
      AG_CONSUME();
      AG_LOOK_UP();
    } while (AG_FLAGGED_MOVE(ag_action) == AG_LOOP);
    if ((AG_FLAGGED_MOVE(ag_action) & ~AG_WATCHED) != AG_UNIT) goto ag_examine;
    ag_depth--;
    goto ag_unit;
#endif

#if WITH_CHAINS
  case AG_CHAIN:
  ag_on_chain: AG_UNUSED;
    ag_rule = AG_RULE(ag_state, ag_action);
    ag_row = AG_GOTO(AG_STATE(ag_depth - 1), ag_chain_keys[ag_rule]);
    if (AG_UNLIKELY(!ag_row)) goto ag_unit;
    if (AG_UNLIKELY(ag_symbol >= $CLASS_COUNT)) goto ag_unit; /* #if WITH_KEYWORDS */
    if (AG_UNLIKELY(!ag_reads[ag_state])) goto ag_unit; /* #if WITH_GUARDED_READS */
    ag_state = ag_chain_cells[ag_row + ag_symbol];
    ag_action = AG_ACTION(ag_state, ag_symbol);
    AG_TRY(AG_SHIFT, ag_on_shift);
    AG_TRY(AG_REDUCE, ag_on_reduce);
    goto ag_examine;
#endif

#if WITH_CLOSES
  case AG_CLOSE:
    AG_END(ag_depth - 1) = ag_next;
    goto ag_on_unit;
#endif

#if WITH_UNITS
  case AG_UNIT:
  ag_on_unit: AG_UNUSED;
    ag_rule = AG_RULE(ag_state, ag_action);
  ag_unit: AG_UNUSED;
    ag_action = AG_GOTO(AG_STATE(ag_depth - 1), ag_rule - $FIRST_UNIT);
    if (AG_MOVE(ag_action) == AG_SHIFT) {
      ag_state = AG_OPERAND(ag_action);
#if WITH_GUARDED_READS
      goto ag_continue;
#else
      /* The next state has keywords of its own, but sees a character as this one did. */
      if (AG_UNLIKELY(ag_symbol >= $CLASS_COUNT)) goto ag_continue; /* #if WITH_KEYWORDS */
      ag_action = AG_ACTION(ag_state, ag_symbol);
      AG_TRY(AG_CHAIN, ag_on_chain); /* #if WITH_CHAINS */
      AG_TRY(AG_SHIFT, ag_on_shift);
      goto ag_examine;
#endif
    }
    ag_rule = AG_OPERAND(ag_action);
    ag_committed = 0;
    goto ag_reduce;
#endif

  default: /* The action has a flag, which is dealt with first. */
#if WITH_KEYWORDS
    if (ag_action & AG_TRY_KEYWORDS) {
      ag_symbol = AG_SCAN(ag_state, ag_next);
#if WITH_EVENTS
      if (ag_symbol < 0) goto ag_suspend;
#endif
      AG_CHECK_EXIT(); /* #if WITH_STREAM */
      if (ag_symbol >= $CLASS_COUNT) {
        ag_action = AG_ACTION(ag_state, ag_symbol);
        if (!AG_SHIFTS(ag_action)) goto ag_examine;
        AG_PUSH();
        /* @store value */
        AG_PASS_WATCHED(ag_widths[ag_symbol]); /* #if WITH_WATCHED_KEYWORDS */
        AG_PASS(ag_widths[ag_symbol]); /* #if !WITH_WATCHED_KEYWORDS */
        ag_committed = 1;
        goto ag_follow;
      }
    }
#endif
#if WITH_EARLY_TRACKING
    if (ag_action & AG_WATCHED) ag_track(AG_PCB_ARG, ag_next);
#endif
    ag_action &= ~AG_FLAGS;
    goto ag_examine;
  }
