/* The functions and data that a program can use, but for the function that takes events. */

/* Runs the engine so that an exception leaves no object on the stack. */
#if WITH_WRAPPERS
#define AG_GUARDED(ag_calls) do { ag_guard ag_unwinding = { AG_PCB_ARG, true }; ag_calls; ag_unwinding.ag_armed = false; } while (0)
#else
#define AG_GUARDED(ag_calls) ag_calls
#endif

void init_$(AG_PUBLIC_PARAM) {
  AG_PCB_PARAM = AG_PUBLIC_ARG;
  ag_initialize(AG_PCB_ARG);
#if WITH_EVENTS
  AG_GUARDED(ag_run(AG_PCB_ARG, 0)); /* the reductions that need no input */
#endif
}

#if !WITH_EVENTS
void $(AG_PUBLIC_PARAM) {
  AG_PCB_PARAM = AG_PUBLIC_ARG;
  AG_GUARDED(ag_run(AG_PCB_ARG));
}
#endif

#if WITH_RESULT
$RESULT_TYPE $_value(AG_PUBLIC_PARAM) {
  AG_PCB_PARAM = AG_PUBLIC_ARG;
  /* @result */
}
#endif

/* @token names */

#if WITH_CHANGE_REDUCTION
int $_change_reduction($BLOCK_PARAMETER $_token_type ag_token) {
#if WITH_CHOICES
  int ag_index;
  for (ag_index = AG_PCB.ag_choices; ag_choices[ag_index]; ag_index++) {
    if (ag_choices[ag_index] != (int) ag_token || !ag_transition(AG_PCB.sn, ag_token)) continue;
    AG_PCB.reduction_token = ag_token;
    return 1;
  }
  if (AG_PCB.ag_choices) return 0;
#endif
  return ag_token == AG_PCB.reduction_token;
}
#endif

#if WITH_REDUCTION_CHOICES
int $_reduction_choices($BLOCK_PARAMETER int *ag_tokens) {
  int ag_count = 0;
#if WITH_CHOICES
  int ag_index;
  for (ag_index = AG_PCB.ag_choices; ag_choices[ag_index]; ag_index++) {
    if (ag_transition(AG_PCB.sn, ag_choices[ag_index])) ag_tokens[ag_count++] = ag_choices[ag_index];
  }
#endif
  if (ag_count == 0) ag_tokens[ag_count++] = (int) AG_PCB.reduction_token;
  return ag_count;
}
#endif

#if WITH_COVERAGE
unsigned long $_nrc[$RULE_COUNT];

/* The file has a line for each rule: its number and its count. Only the first call reads it, as after that the counts in
   memory are the newer. */
void $_read_counts(void) {
  static int ag_has_read;
  FILE *ag_file = ag_has_read ? NULL : fopen($COVERAGE_FILE, "r");
  unsigned long ag_rule, ag_count;
  ag_has_read = 1;
  if (!ag_file) return;
  while (fscanf(ag_file, "%lu %lu", &ag_rule, &ag_count) == 2 && ag_rule < $RULE_COUNT) $_nrc[ag_rule] += ag_count;
  fclose(ag_file);
}

void $_write_counts(void) {
  FILE *ag_file = fopen($COVERAGE_FILE, "w");
  int ag_rule;
  if (!ag_file) return;
  for (ag_rule = 0; ag_rule < $RULE_COUNT; ag_rule++) fprintf(ag_file, "%d %lu\n", ag_rule, $_nrc[ag_rule]);
  fclose(ag_file);
}
#endif

#if WITH_MAIN
int main(void) {
  init_$(); /* #if WITH_CONTINUATION */
  $();
  return 0;
}
#endif
