/* The tables. An action has a state or a rule, above two bits that say what to do with it. The action 0 is an error. */
enum { AG_SHIFT = $SHIFT, AG_REDUCE = $REDUCE };
enum { AG_EXPECTED = $EXPECTED, AG_IN_DOUBT = $IN_DOUBT };
/* A terminal or rule that the grammar does not have is a number that none has. */
enum { AG_GAP = $GAP, AG_ERROR_TOKEN = $ERROR_TOKEN, AG_OPENING_RULE = $OPENING_RULE, AG_SPACE_RULE = $SPACE_RULE };

/* @look ups */

extern const int ag_lengths[], ag_first_heads[], ag_listing_rows[], ag_covers[];
extern const int ag_head_starts[], ag_heads[], ag_head_tokens[]; /* #if WITH_CHOICES */

static AG_INLINE int ag_listing(int ag_state, int ag_terminal) {
  return ag_listing_of(ag_listing_rows[ag_state], ag_terminal);
}

static AG_INLINE int ag_is_reserved(int ag_terminal, int ag_keyword) {
  int ag_row = ag_terminal - $FIRST_SCANNED, ag_rows = $SCANNED_COUNT;
  return ag_row >= 0 && ag_row < ag_rows && ag_reserved_in(ag_row, ag_keyword);
}

/* A cover is a set of terminals. One below their count is just that terminal. */
static int ag_is_covered(int ag_cover, int ag_terminal) {
  if (ag_cover < $TERMINAL_COUNT) return ag_cover == ag_terminal;
  return ag_covers[(ag_cover - $TERMINAL_COUNT) * $COVER_WIDTH + (ag_terminal >> 3)] >> (ag_terminal & 7) & 1;
}

/* Whether a code is in one of a table's runs, each of which has its first code and the first after it. */
static int ag_is_among(const int *ag_runs, int ag_code) {
  size_t ag_index = 0;
  while (ag_runs[ag_index] <= ag_code) ag_index++;
  return ag_index % 2 == 1;
}

#if WITH_CHOICES
/* The goto on the left side that ag_heads has at this index, or 0. */
static int ag_goto_on(int ag_state, int ag_index) {
  return ag_goto_of(ag_heads[ag_index] - $TERMINAL_COUNT, ag_state);
}

/* Where ag_heads has the first of a rule's left sides that the state expects. */
static int ag_default_head(int ag_rule, int ag_state) {
  int ag_index = ag_head_starts[ag_rule];
  while (!ag_goto_on(ag_state, ag_index)) ag_index++;
  return ag_index;
}
#endif

AG_UNUSED static int ag_default_goto(int ag_rule, int ag_state) {
  return ag_goto_on(ag_state, ag_default_head(ag_rule, ag_state)); /* #if WITH_CHOICES */
  return ag_goto_of(ag_first_heads[ag_rule], ag_state); /* #if !WITH_CHOICES */
}
