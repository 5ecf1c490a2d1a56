/* What a procedure that has the block sees in it, and what it can do with it. */

static int ag_change_reduction($_pcb_type *ag_block, $_token_type ag_token) {
#if WITH_CHOICES
  int ag_index = ag_head_starts[ag_block->ag_rule];
  for (; ag_block->ag_rule && ag_index < (int) ag_head_starts[ag_block->ag_rule + 1]; ag_index++) {
    if ((int) ag_head_tokens[ag_index] != (int) ag_token || !ag_goto_on(ag_block->ag_state, ag_index)) continue;
    ag_block->reduction_token = ag_token;
    return 1;
  }
  if (ag_block->ag_rule) return 0;
#endif
  return ag_token == ag_block->reduction_token;
}

#if WITH_CONTROL
/* Where the parse goes on after such a procedure. */
static AG_INLINE const ag_byte *ag_resume(ag_parser *ag_p) {
  $_pcb_type *ag_block = ag_p->ag_block;
  if (AG_LIKELY(ag_block->offset <= ag_p->ag_length)) return ag_p->ag_text + ag_block->offset;
  ag_fail(ag_block, "PCB.offset must lie within the text", ag_block->start);
  return ag_p->ag_text;
}
#endif

#if WITH_SPANS
/* A rule with no text lies before the next token, unless it ends a longer rule: then it lies at the end of that. Only the
   reductions that the lookahead calls for can tell. */
static const ag_byte *ag_place_empty_rule(ag_parser *ag_p, int ag_rule, ag_slot *ag_top, int ag_terminal, const ag_byte *ag_at, const ag_byte *ag_last) {
  ag_slot *ag_floor = ag_top;
  int ag_action;
  if (ag_terminal <= 0 || ag_at == ag_last || AG_OFFSET(ag_at) == ag_p->ag_length) return ag_last;
  while (ag_floor > ag_p->ag_stack && ag_floor[-1].ag_start >= ag_last) ag_floor--;
  ag_action = ag_default_goto(ag_rule, ag_top->ag_state);
  return ag_walk(ag_p, ag_terminal, AG_DEPTH(ag_top) + 1, ag_action, ag_floor - ag_p->ag_stack) == AG_SHIFTED ? ag_at : ag_last;
}

/* Shows a rule that has been popped to its procedure. ag_last is where the latest token ends. */
static AG_INLINE void ag_show(ag_parser *ag_p, int ag_rule, ag_slot *ag_top, int ag_terminal, const ag_byte *ag_at, const ag_byte *ag_last) {
  const ag_byte *ag_start = ag_top->ag_start;
  if (AG_UNLIKELY(ag_start >= ag_last)) ag_start = ag_last = ag_place_empty_rule(ag_p, ag_rule, ag_top, ag_terminal, ag_at, ag_last);
  ag_p->ag_block->start = AG_OFFSET(ag_start);
  ag_p->ag_block->end = AG_OFFSET(ag_last);
  ag_p->ag_block->offset = AG_OFFSET(ag_at);
}
#endif
