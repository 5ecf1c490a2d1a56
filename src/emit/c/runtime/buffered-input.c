/* Input from GET_INPUT or from events. pointer-input.c says what these macros are for. */

/* The block holds the codes that have been read but not consumed. A position is an index into those. */
#define AG_HERE 0
#define AG_STORE_POSITION() ((void) 0)
#if WITH_INPUT_VALUES
#define AG_NEXT_VALUE AG_PCB.ag_values[0]
#else
#define AG_NEXT_VALUE AG_PCB.ag_codes[0]
#endif

#if WITH_STREAM
/* A function of its own, since the macro may have a return statement. */
static AG_INLINE void ag_get_input(AG_PCB_PARAM) {
  GET_INPUT;
}
#endif

/* Appends a code to those that are held. */
static AG_INLINE int ag_read(AG_PCB_PARAM) {
#if WITH_STREAM
  ag_get_input(AG_PCB_ARG);
#endif
  AG_PCB.ag_codes[AG_PCB.ag_held] = AG_PCB.input_code;
  AG_PCB.ag_values[AG_PCB.ag_held] = AG_PCB.input_value; /* #if WITH_INPUT_VALUES */
  AG_PCB.ag_contexts[AG_PCB.ag_held] = AG_PCB.input_context; /* #if WITH_CONTEXTS */
  AG_PCB.ag_held++;
  return AG_PCB.input_code;
}

#if WITH_EVENTS
#define AG_STARVED(ag_at) ((ag_at) == AG_PCB.ag_held)
#define AG_CODE_AT(ag_at) AG_PCB.ag_codes[ag_at]
#define AG_READ() if (AG_PCB.ag_held) ag_code = AG_PCB.ag_codes[0]; else goto ag_suspend
#else
static AG_OUTLINE int ag_peek(AG_PCB_PARAM, int ag_index) {
  return AG_PCB.ag_held > ag_index ? AG_PCB.ag_codes[ag_index] : ag_read(AG_PCB_ARG);
}

#define AG_STARVED(ag_at) 0
#define AG_CODE_AT(ag_at) ag_peek(AG_PCB_ARG, ag_at)
#define AG_READ() if (AG_PCB.ag_held) ag_code = AG_PCB.ag_codes[0]; else if (ag_code = ag_read(AG_PCB_ARG), AG_PCB.exit_flag) goto ag_exit
#define AG_READ_SELDOM() ag_code = AG_CODE_AT(0); AG_CHECK_EXIT()
#endif

#if WITH_KEYWORDS
/* Moves the codes that were read while looking for a keyword to the front, after some before them have been consumed. */
static AG_OUTLINE void ag_close_up(AG_PCB_PARAM, int ag_count) {
  int ag_index;
  for (ag_index = 0; ag_index < AG_PCB.ag_held && ag_index + ag_count < $LOOKAHEAD; ag_index++) {
    AG_PCB.ag_codes[ag_index] = AG_PCB.ag_codes[ag_index + ag_count];
    AG_PCB.ag_values[ag_index] = AG_PCB.ag_values[ag_index + ag_count]; /* #if WITH_INPUT_VALUES */
    AG_PCB.ag_contexts[ag_index] = AG_PCB.ag_contexts[ag_index + ag_count]; /* #if WITH_CONTEXTS */
  }
}
#endif

static AG_INLINE void ag_consume(AG_PCB_PARAM, int ag_count, AG_UNUSED int ag_watched) {
#if WITH_LINES
  int ag_index;
  if (AG_USUAL_CONTROLS && !ag_watched) AG_PCB.column += ag_count;
  else for (ag_index = 0; ag_index < ag_count; ag_index++) ag_advance(AG_PCB_ARG, AG_PCB.ag_codes[ag_index]);
#endif
  AG_PCB.ag_consumed++; /* #if WITH_ERROR_TOKEN */
  AG_PCB.ag_held = 0; /* #if !WITH_KEYWORDS */
  (void) ag_count; /* #if !WITH_KEYWORDS && !WITH_LINES */
  if (AG_PCB.ag_held -= ag_count) ag_close_up(AG_PCB_ARG, ag_count); /* #if WITH_KEYWORDS */
}

AG_UNUSED static AG_OUTLINE void ag_pass(AG_PCB_PARAM, int ag_count) {
  if (ag_count == 1) ag_consume(AG_PCB_ARG, 1, 1); /* the usual case, compiled without the loop */
  else ag_consume(AG_PCB_ARG, ag_count, 1);
}

#define AG_STEP() ag_consume(AG_PCB_ARG, 1, 0)
#define AG_STEP_WATCHED() ag_consume(AG_PCB_ARG, 1, 1)
#define AG_PASS(ag_count) ag_pass(AG_PCB_ARG, ag_count)
#define AG_PASS_WATCHED(ag_count) AG_PASS(ag_count)

static AG_INLINE void ag_discard_code(AG_PCB_PARAM) {
  if (AG_PCB.ag_held) AG_STEP_WATCHED();
}
