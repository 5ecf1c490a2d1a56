/* Reporting errors. These functions, like those for recovery, work on the control block alone. */
extern const int ag_frame_tokens[], ag_frame_depths[]; /* #if WITH_ERROR_FRAME || WITH_RESYNCH */

#if WITH_DIAGNOSIS
extern const int ag_missing[];

/* Like sprintf with one string, but it keeps within the buffer. */
static void ag_set_message(AG_PCB_PARAM, const char *ag_format, const char *ag_argument) {
  int ag_length = 0;
  for (; *ag_format && ag_length < $MESSAGE_BYTES - 1; ag_format++) {
    if (*ag_format != '%' || !ag_format[1] || *++ag_format == '%') AG_PCB.ag_message[ag_length++] = *ag_format;
    else {
      char *ag_rest;
      long ag_width = strtol(ag_format, &ag_rest, 10), ag_count = (long) strlen(ag_argument), ag_index, ag_most;
      if (*ag_rest == '.' && (ag_most = strtol(ag_rest + 1, &ag_rest, 10)) < ag_count) ag_count = ag_most;
      for (ag_index = ag_width > ag_count ? ag_count - ag_width : 0; ag_index < ag_count || ag_index < -ag_width; ag_index++) {
        if (ag_length < $MESSAGE_BYTES - 1) AG_PCB.ag_message[ag_length++] = ag_index >= 0 && ag_index < ag_count ? ag_argument[ag_index] : ' ';
      }
      ag_format = *ag_rest ? ag_rest : ag_rest - 1;
    }
  }
  AG_PCB.ag_message[ag_length] = 0;
}

static void ag_diagnose(AG_PCB_PARAM) {
#if !WITH_TOKEN_INPUT
  int ag_code = AG_PCB.input_code;
  char ag_quoted[] = "'?'";
  ag_quoted[1] = (char) ag_code;
#endif
  if (ag_missing[AG_PCB.sn]) ag_set_message(AG_PCB_ARG, MISSING_FORMAT, TOKEN_NAMES[ag_missing[AG_PCB.sn]]);
  else if (AG_PCB.token_number && *TOKEN_NAMES[AG_PCB.token_number]) ag_set_message(AG_PCB_ARG, UNEXPECTED_FORMAT, TOKEN_NAMES[AG_PCB.token_number]);
  else if (ag_code >= 32 && ag_code < 127 && ag_code != 92) ag_set_message(AG_PCB_ARG, UNEXPECTED_FORMAT, ag_quoted); /* #if !WITH_TOKEN_INPUT */
  else ag_set_message(AG_PCB_ARG, UNEXPECTED_FORMAT, UNNAMED_TOKEN);
}
#endif

#if WITH_ERROR_FRAME
static void ag_find_frame(AG_PCB_PARAM) {
  int ag_depth = AG_PCB.ssx, ag_state = AG_PCB.sn;
  while (ag_depth > 0 && !ag_frame_tokens[ag_state]) ag_state = AG_STATE(--ag_depth);
  AG_PCB.error_frame_token = ($_token_type) ag_frame_tokens[ag_state];
  AG_PCB.error_frame_ssx = ag_depth - ag_frame_depths[ag_state];
}
#endif

#if WITH_ERROR_TRACE
static void ag_write_trace(AG_PCB_PARAM) {
  FILE *ag_file = fopen($TRACE_FILE, "w");
  int ag_depth;
  if (!ag_file) return;
  for (ag_depth = 0; ag_depth < AG_PCB.ssx; ag_depth++) fprintf(ag_file, "state %d\n", AG_STATE(ag_depth));
  fprintf(ag_file, "state %d\ntoken %d\n", AG_PCB.sn, (int) AG_PCB.token_number);
  fclose(ag_file);
}
#endif

static void ag_report(AG_PCB_PARAM) {
  int ag_symbol = AG_SCAN(AG_PCB.sn, AG_HERE);
  if (ag_symbol < 0) ag_symbol = 0; /* #if WITH_EVENTS */
  AG_PCB.ag_offending = ag_symbol; /* #if WITH_ERROR_TOKEN */
  AG_PCB.token_number = ($_token_type) ag_terminals[ag_symbol];
  AG_PCB.input_code = AG_CODE_AT(AG_HERE);
  ag_diagnose(AG_PCB_ARG); /* #if WITH_DIAGNOSIS */
  memcpy(AG_PCB.ag_message, "Syntax Error", sizeof "Syntax Error"); /* #if !WITH_DIAGNOSIS */
  AG_PCB.error_message = AG_PCB.ag_message;
  ag_find_frame(AG_PCB_ARG); /* #if WITH_ERROR_FRAME */
  ag_write_trace(AG_PCB_ARG); /* #if WITH_ERROR_TRACE */
  SYNTAX_ERROR;
}

static void ag_report_overflow(AG_PCB_PARAM) {
  AG_PCB.exit_flag = AG_STACK_ERROR_CODE;
  PARSER_STACK_OVERFLOW;
}

#if WITH_REDIRECTS
static void ag_report_reduction(AG_PCB_PARAM) {
  AG_PCB.exit_flag = AG_REDUCTION_ERROR_CODE;
  REDUCTION_TOKEN_ERROR;
}
#endif

#if WITH_ERROR_TOKEN || WITH_RESYNCH
extern const int ag_ends_input[];

/* The end of input cannot be discarded, and ends the parse. Gives 0 if the parse is over. */
static int ag_discard(AG_PCB_PARAM, int ag_symbol) {
  if (ag_ends_input[ag_symbol]) AG_PCB.exit_flag = AG_SYNTAX_ERROR_CODE;
  else ag_discard_code(AG_PCB_ARG);
  return !AG_PCB.exit_flag;
}
#endif
