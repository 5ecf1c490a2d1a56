/* What is done beside moving through the states: procedures and values. */
extern const int ag_effects[], ag_terminal_values[];

/* An empty text may seem to start at the next token, after its end. It lies no later than the end of its rule. */
static AG_INLINE $_text_type ag_text_of(const ag_byte *ag_start, const ag_byte *ag_end, const ag_byte *ag_last) {
  $_text_type ag_result;
  ag_result.start = (const char *) (ag_start < ag_last ? ag_start : ag_last);
  ag_result.length = ag_start < ag_end ? (size_t) (ag_end - ag_start) : 0;
  return ag_result;
}

#if WITH_MARGINS
/* A token's text without so many characters at its start and at its end. */
AG_UNUSED static AG_INLINE $_text_type ag_inner_text(const ag_byte *ag_start, const ag_byte *ag_end, int ag_before, int ag_after) {
  for (; ag_before > 0; ag_before--) ag_start += ag_decode(ag_start, ag_end).ag_width;
  for (; ag_after > 0; ag_after--) ag_end = ag_end[-1] < 128 ? ag_end - 1 : ag_character_start(ag_end - 1, ag_start, ag_end);
  return ag_text_of(ag_start, ag_end, ag_end);
}
#endif

#if WITH_PATTERN_PROCEDURES
/* Each of these runs a rule of a scanned token or of white space, and gives where that ends. */
#define AG_PATTERN_PARAMETERS AG_UNUSED ag_parser *ag_p, AG_UNUSED ag_slot *ag_top, AG_UNUSED const ag_byte *ag_at, const ag_byte *ag_end

/* @pattern rules */

static AG_INLINE const ag_byte *ag_run_pattern_rule(int ag_rule, AG_PATTERN_PARAMETERS) {
  switch (ag_rule) {
  /* @pattern cases */
  default: return ag_end;
  }
}
#endif

#if WITH_REPAIR
extern const int ag_sample_rules[]; /* #if WITH_PATTERN_PROCEDURES */

/* Fills the slot of the terminal that repair has inserted. Its procedure cannot move the position. */
AG_OUTLINE static void ag_shift_inserted(ag_parser *ag_p, ag_slot *ag_top) {
  int ag_terminal = ag_p->ag_repair.ag_inserted;
  $_text_type ag_sample = ag_sample_of(ag_terminal);
  const ag_byte *ag_at = (const ag_byte *) ag_sample.start, *ag_end = ag_at + ag_sample.length;
  ag_record_change(ag_p);
  ag_p->ag_repair.ag_run_left--;
  ag_add_missing(ag_p, ag_terminal, ag_top->ag_start); /* #if WITH_TREE */
  if (ag_p->ag_block->exit_flag) return;
  switch (ag_terminal_values[ag_terminal]) {
  case $CODE_VALUE: AG_CELL(0).ag_as.ag_1 = ag_end > ag_at ? ag_decode(ag_at, ag_end).ag_code : -1; break;
  case $TEXT_VALUE: AG_CELL(0).ag_as.ag_2 = ag_sample; break;
  case $PROCEDURE_VALUE: ag_run_pattern_rule(ag_sample_rules[ag_terminal], ag_p, ag_top, ag_at, ag_end); break; /* #if WITH_PATTERN_PROCEDURES */
  default: break;
  }
}
#endif

/* Each of these pops a rule whose last element is in the slot at ag_top, does what it calls for, and gives its first slot. */
#define AG_RULE_PARAMETERS AG_UNUSED ag_parser *ag_p, ag_slot *ag_top, AG_UNUSED const ag_byte *ag_last

/* @rules with effects */

#if WITH_CHOICES
static const char *ag_refusal_of(int ag_token) {
  switch (ag_token) {
  /* @refusals */
  default: return "Unexpected token";
  }
}

/* Comes before a procedure that chooses among its rule's left sides. */
static AG_INLINE void ag_offer_choice(ag_parser *ag_p, int ag_rule, int ag_state) {
  $_pcb_type *ag_block = ag_p->ag_block;
  ag_block->ag_rule = ag_rule;
  ag_block->ag_state = ag_state;
  ag_block->reduction_token = ($_token_type) ag_head_tokens[ag_default_head(ag_rule, ag_state)];
}

/* Comes after it. Gives the goto, or ends the parse. */
static AG_INLINE int ag_take_choice(ag_parser *ag_p, int ag_rule, ag_slot *ag_top, AG_UNUSED const ag_byte *ag_last) {
  $_pcb_type *ag_block = ag_p->ag_block;
  int ag_index = ag_head_starts[ag_rule], ag_action = 0;
  ag_block->ag_rule = 0;
  for (; !ag_action && ag_index < (int) ag_head_starts[ag_rule + 1]; ag_index++)
    if ((int) ag_head_tokens[ag_index] == (int) ag_block->reduction_token) ag_action = ag_goto_on(ag_top->ag_state, ag_index);
  if (ag_action && !ag_block->exit_flag) ag_build(ag_p, ag_rule, ag_heads[ag_index - 1], ag_top, ag_last); /* #if WITH_TREE */
  if (!ag_action) ag_give_up(ag_block, AG_REDUCTION_ERROR_CODE, ag_refusal_of(ag_block->reduction_token), AG_OFFSET(ag_top->ag_start));
  return ag_action;
}
#endif
