/* The scanner, just as the manual words it. The quick scanner leaves to this whatever is not usual. */
extern const int ag_word_classes[], ag_characters[], ag_patterns[], ag_keywords[], ag_word_starts[];

/* How far a run may read before that counts as work, and how often it is then remembered. */
enum { AG_SHORT_RUN = 64 };

/* The end of the longest match, or 0; its rule; and the offset of the character that the automaton stopped at. */
typedef struct {
  size_t ag_end, ag_rule, ag_stop;
} ag_run_result;

/* The class of the end of the text is 0. */
static AG_INLINE ag_character ag_class_at(const ag_parser *ag_p, size_t ag_at) {
  ag_character ag_none = {0, 0};
  return ag_at < ag_p->ag_length ? ag_classify(ag_p->ag_text + ag_at, ag_p->ag_text + ag_p->ag_length) : ag_none;
}

/* Runs the automaton that starts in this row. Once the runs have read the text several times over, no run goes twice along
   the same way, so backing up takes linear time (Reps, "Maximal-munch tokenization in linear time"). */
static ag_run_result ag_run_pattern(ag_parser *ag_p, int ag_row, size_t ag_from) {
  ag_list *ag_passed = &ag_p->ag_trail;
  int ag_remembers = ag_p->ag_work / (4 * $PATTERN_COUNT + 4) > ag_p->ag_farthest;
  ag_run_result ag_result = {0, 0, 0};
  size_t ag_at = ag_from;
  ag_passed->ag_count = 0;
  while (ag_row) {
    ag_character ag_next = ag_class_at(ag_p, ag_at);
    int ag_accepted = ag_accept_of(ag_row, ag_next.ag_code);
    ag_entry *ag_e;
    if (ag_accepted) ag_result.ag_end = ag_at, ag_result.ag_rule = (size_t) ag_accepted;
    if (!(ag_row = ag_move_of(ag_row, ag_next.ag_code))) break;
    ag_at += (size_t) ag_next.ag_width;
    if (!ag_remembers || ag_at % AG_SHORT_RUN >= (size_t) ag_next.ag_width) continue;
    if (ag_p->ag_block->exit_flag || !(ag_e = ag_entry_for(ag_p, &ag_p->ag_runs, ag_at, (unsigned) ag_row))) break;
    if (ag_e->ag_values[2]) {
      if (ag_e->ag_values[0] >= ag_at) ag_result.ag_end = ag_e->ag_values[0], ag_result.ag_rule = ag_e->ag_values[1];
      ag_result.ag_stop = ag_e->ag_values[2];
      break;
    }
    ag_append(ag_p, ag_passed, ag_at);
    ag_append(ag_p, ag_passed, (size_t) ag_row);
  }
  if (ag_result.ag_stop == 0) ag_result.ag_stop = ag_at;
  while (ag_passed->ag_count > 0 && !ag_p->ag_block->exit_flag) {
    size_t ag_key = AG_TAKE_LAST(ag_passed), *ag_values = ag_probe(&ag_p->ag_runs, AG_TAKE_LAST(ag_passed), ag_key)->ag_values;
    ag_values[0] = ag_result.ag_end;
    ag_values[1] = ag_result.ag_rule;
    ag_values[2] = ag_result.ag_stop;
  }
  if (ag_at - ag_from > AG_SHORT_RUN) ag_p->ag_work += ag_at - ag_from;
  if (ag_result.ag_stop > ag_p->ag_farthest) ag_p->ag_farthest = ag_result.ag_stop;
  return ag_result;
}

/* The keyword that is the text between two places, or 0. */
static AG_INLINE int ag_keyword_of(const ag_byte *ag_at, const ag_byte *ag_end) {
  int ag_node = 1;
  while (ag_at < ag_end && ag_node) {
    ag_character ag_next = ag_classify(ag_at, ag_end);
    ag_node = ag_branch_of(ag_node, ag_next.ag_code);
    ag_at += ag_next.ag_width;
  }
  return ag_keywords[ag_node];
}

/* Whether a keyword between these offsets is only the start of a word, which some scanned token matches more of. */
static int ag_starts_word(ag_parser *ag_p, size_t ag_at, size_t ag_end) {
  int ag_index;
  if (!ag_word_classes[ag_class_at(ag_p, ag_end - 1).ag_code] || !ag_word_classes[ag_class_at(ag_p, ag_end).ag_code]) return 0;
  for (ag_index = 0; ag_index < 3 * $PATTERN_COUNT; ag_index += 3) {
    int ag_terminal = ag_patterns[ag_index];
    if (ag_terminal != AG_GAP && ag_run_pattern(ag_p, ag_patterns[ag_index + 1], ag_at).ag_end > ag_end) return 1;
  }
  return 0;
}

/* The preferred match of a terminal that is in a cover; or if that is -1, of one that can come on a stack. */
static int ag_longest(ag_parser *ag_p, size_t ag_at, int ag_cover, size_t ag_depth, int ag_state) {
#define AG_IS_LISTED(ag_t) (ag_cover < 0 ? ag_listing(ag_state, ag_t) : ag_is_covered(ag_cover, ag_t))
#define AG_CAN_COME(ag_t) (ag_cover < 0 ? ag_can_come(ag_p, ag_t, ag_depth, ag_state) : ag_is_covered(ag_cover, ag_t))
  ag_character ag_next = ag_class_at(ag_p, ag_at);
  int ag_best = ag_characters[ag_next.ag_code], ag_node = 1, ag_terminal, ag_index;
  size_t ag_end = ag_at;
  if (!AG_CAN_COME(ag_best)) ag_best = 0;
  ag_p->ag_end = ag_best ? ag_at + (size_t) ag_next.ag_width : ag_at;
  for (; (ag_node = ag_branch_of(ag_node, ag_next.ag_code)) != 0; ag_next = ag_class_at(ag_p, ag_end)) {
    ag_end += (size_t) ag_next.ag_width;
    if (!(ag_terminal = ag_keywords[ag_node]) || !AG_IS_LISTED(ag_terminal)) continue;
    if (ag_starts_word(ag_p, ag_at, ag_end)) ag_terminal = ag_word_starts[ag_terminal];
    if (AG_CAN_COME(ag_terminal)) ag_best = ag_terminal, ag_p->ag_end = ag_end;
  }
  for (ag_index = 0; ag_index < 3 * $PATTERN_COUNT; ag_index += 3) {
    ag_run_result ag_result;
    ag_terminal = ag_patterns[ag_index];
    if (!AG_IS_LISTED(ag_terminal)) continue;
    ag_result = ag_run_pattern(ag_p, ag_patterns[ag_index + 1], ag_at);
    if (ag_result.ag_end <= ag_p->ag_end) continue;
    if (ag_is_reserved(ag_terminal, ag_keyword_of(ag_p->ag_text + ag_at, ag_p->ag_text + ag_result.ag_end))) continue;
    if (AG_CAN_COME(ag_terminal)) ag_best = ag_terminal, ag_p->ag_end = ag_result.ag_end, ag_p->ag_rule = (int) ag_result.ag_rule;
  }
  return ag_best;
}

/* The terminal that comes at this offset, or 0. White space is one. */
AG_OUTLINE static int ag_scan_exactly(ag_parser *ag_p, size_t ag_at, size_t ag_depth, int ag_state) {
  int ag_best, ag_index;
  /* A search for repairs goes back and forth. */
  if (ag_at >= ag_p->ag_farthest && !AG_IS_IMAGINING) ag_clear_memo(ag_p, &ag_p->ag_runs);
  ag_p->ag_unfinished = 0;
  if (ag_at >= ag_p->ag_length) {
    ag_p->ag_end = ag_at;
    /* The end can be taken for eof only so often, so that a rule which loops on that stops. */
    ag_best = ag_p->ag_end_reads < $END_READS ? (ag_p->ag_end_reads++, ag_characters[0]) : 0;
    return ag_can_come(ag_p, ag_best, ag_depth, ag_state) ? ag_best : ag_can_come(ag_p, $END, ag_depth, ag_state) ? $END : 0;
  }
  ag_best = ag_longest(ag_p, ag_at, -1, ag_depth, ag_state);
  for (ag_index = 0; ag_index < 3 * $PATTERN_COUNT; ag_index += 3) {
    int ag_terminal = ag_patterns[ag_index];
    if (!ag_listing(ag_state, ag_terminal) || ag_run_pattern(ag_p, ag_patterns[ag_index + 2], ag_at).ag_end <= ag_p->ag_end) continue;
    if (!ag_can_come(ag_p, ag_terminal, ag_depth, ag_state)) continue;
    ag_p->ag_end = ag_at;
    ag_p->ag_unfinished = ag_terminal;
    return 0;
  }
  return ag_best;
}
