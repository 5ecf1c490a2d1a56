/* Where a token ends that cannot come. */
extern const int ag_vocabularies[];

/* The longest of the tokens that are used where this state is, or else one character. The scanner's own end stays at the
   start if it is that. */
static size_t ag_stray_end(ag_parser *ag_p, size_t ag_at, int ag_state) {
  if (ag_longest(ag_p, ag_at, ag_vocabularies[ag_state], 0, 0)) return ag_p->ag_end;
  return ag_at + (size_t) ag_class_at(ag_p, ag_at).ag_width;
}

/* Of the patterns that are flagged, the one that gets furthest before it fails, if that is beyond the stray token; or -1.
   The end of that token is replaced by the offset of the failing character. A token that the scanner has found unfinished
   is the only one. */
static int ag_find_broken(ag_parser *ag_p, size_t ag_at, size_t *ag_stop, int ag_unfinished, const ag_byte *ag_is_candidate) {
  int ag_index, ag_broken = -1;
  size_t ag_farthest = ag_unfinished ? ag_at : ag_p->ag_end > ag_at ? *ag_stop : *ag_stop - 1;
  for (ag_index = 0; ag_index < $PATTERN_COUNT; ag_index++) {
    ag_run_result ag_result;
    if (ag_unfinished ? (int) ag_patterns[3 * ag_index] != ag_unfinished : !ag_is_candidate[ag_index]) continue;
    ag_result = ag_run_pattern(ag_p, ag_patterns[3 * ag_index + 1], ag_at);
    if (ag_result.ag_stop <= ag_farthest || ag_result.ag_stop <= ag_result.ag_end) continue;
    *ag_stop = ag_farthest = ag_result.ag_stop;
    ag_broken = ag_index;
  }
  return ag_broken;
}

static int ag_ends_line(const ag_parser *ag_p, size_t ag_at) {
  return ag_at >= ag_p->ag_length || ag_p->ag_text[ag_at] == 10 || ag_p->ag_text[ag_at] == 13;
}
