/* The parser's stack. No other code knows how it is stored. */

/* A slot holds a state, and the value of the token that led out of that state. The current state is in no slot yet. The
   engine keeps it and the depth in ag_state and ag_depth, and stores them in the block only for the user's code. */
#define AG_STATE(ag_index) AG_PCB.ss[ag_index]
#define AG_SLOT(ag_index) AG_PCB.vs[ag_index]
#define AG_CONTEXT(ag_index) AG_PCB.cs[ag_index] /* #if WITH_CONTEXTS */
#define AG_START(ag_index) AG_PCB.ag_starts[ag_index] /* #if WITH_TEXTS */
#define AG_END(ag_index) AG_PCB.ag_ends[ag_index] /* #if WITH_TEXTS */
#define AG_SPARE_STATE(ag_index) AG_PCB.ag_spare_states[ag_index] /* #if WITH_RESTORE || WITH_RESYNCH */
#define AG_TAG(ag_index) AG_PCB.ag_types[ag_index] /* #if WITH_WRAPPERS */

#define AG_HAS_ROOM(ag_top) ((ag_top) <= $STACK_LIMIT)
#define AG_GROW(ag_count) if (AG_UNLIKELY(!AG_HAS_ROOM(ag_depth += (ag_count)))) goto ag_overflow
/* Pops the stack in the block to this depth. */
#define AG_POP_TO(ag_top) (AG_PCB.sn = AG_STATE(AG_PCB.ssx = (ag_top))) /* #if WITH_ERROR_TOKEN || WITH_RESYNCH */

/* The anchor is the state after the last shift or procedure. A syntax error goes back to it. */
#if WITH_RESTORE
#define AG_ANCHOR(ag_new, ag_top) (ag_anchor = (ag_new), ag_low = ag_anchor_depth = (ag_top))
#else
#define AG_ANCHOR(ag_new, ag_top) (ag_anchor = (ag_new))
#endif

#if WITH_REDIRECTS
/* Shows the stack to a procedure that may change it. Afterwards just what was stored is compared, and not the exit flag:
   where the compiler sees into the procedure, it can then drop the test and all that follows. */
#define AG_SHOW_STACK(ag_top, ag_below, ag_head) \
  (AG_PCB.ssx = (int) (ag_top), AG_PCB.sn = (ag_below), AG_PCB.reduction_token = ($_token_type) (ag_head))
#define AG_STACK_CHANGED(ag_top, ag_below, ag_head) \
  AG_UNLIKELY(AG_PCB.ssx != (int) (ag_top) || AG_PCB.sn != (ag_below) || AG_PCB.reduction_token != ($_token_type) (ag_head))
#endif

/* Any of the user's code may end the parse, and must find the position up to date. */
#define AG_CHECK_EXIT() if (AG_UNLIKELY(AG_PCB.exit_flag)) goto ag_exit
#define AG_CALL_USER(ag_call) do { AG_STORE_POSITION(); ag_call; AG_CHECK_EXIT(); } while (0)

#if WITH_NULL_VALUE
/* The value of a null rule, or of the error token. */
AG_UNUSED static const $_vs_type ag_null_value NULL_VALUE_INITIALIZER;
#if WITH_WRAPPERS
#define AG_CLEAR(ag_index) do { AG_CALL_USER(ag_release(AG_PCB_ARG, ag_index)); AG_SLOT(ag_index) = ag_null_value; } while (0)
#else
#define AG_CLEAR(ag_index) (AG_SLOT(ag_index) = ag_null_value)
#endif
#endif

#if WITH_TEXTS
/* Notes that the text of a token starts at the position. */
#if WITH_MARKED_ENDS
#define AG_MARK(ag_index) (AG_START(ag_index) = ag_next, AG_END(ag_index) = ag_next + 1)
#else
#define AG_MARK(ag_index) (AG_START(ag_index) = ag_next)
#endif

static AG_INLINE $_text_type ag_text(ag_position ag_start, ag_position ag_end) {
  $_text_type ag_result;
  ag_result.start = ($TEXT_POINTER) ag_start;
  ag_result.length = (int) (ag_end - ag_start);
  return ag_result;
}
#endif

#if WITH_CONTEXTS
/* Runs GET_CONTEXT for the token that starts in this slot. */
#define AG_NOTE_CONTEXT(ag_index) AG_CALL_USER(ag_get_context(AG_PCB_ARG, (int) (ag_index)))
AG_UNUSED static void ag_get_context(AG_PCB_PARAM, int ag_depth) {
#if !WITH_POINTER
  /* The macro must see the context of the first code that is held, and not of the last that was read. */
  ag_context_type ag_latest = AG_PCB.input_context;
  if (AG_PCB.ag_held) AG_PCB.input_context = AG_PCB.ag_contexts[0];
#endif
  AG_PCB.ssx = ag_depth;
  { GET_CONTEXT; }
#if !WITH_POINTER
  if (AG_PCB.ag_held > 1) AG_PCB.input_context = ag_latest;
#endif
}
#endif
