/* The texts of the terminals that repair inserts. Each stands between two blanks, and then a zero byte follows. */
extern const int ag_sample_bytes[], ag_sample_starts[];

static $_text_type ag_sample_of(int ag_terminal) {
  $_text_type ag_sample;
  ag_sample.start = (const char *) ag_sample_bytes + ag_sample_starts[ag_terminal] + $BLANK_LENGTH;
  ag_sample.length = (size_t) (ag_sample_starts[ag_terminal + 1] - ag_sample_starts[ag_terminal] - 2 * $BLANK_LENGTH - 1);
  return ag_sample;
}
