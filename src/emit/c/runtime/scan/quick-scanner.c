/* Finds the next terminal by the automaton of the state's mode, as code. src/machine/scan/modes.ts says what the outcome of
   that is. It never backs up, nor reads the end of the text: it then has the outcome 0, and the exact scanner decides. */
extern const int ag_shared_openings[], ag_modes[], ag_outcomes[];

typedef struct {
  const ag_byte *ag_end;
  int ag_outcome;
} ag_match;

static AG_INLINE ag_match ag_matched(const ag_byte *ag_end, int ag_outcome) {
  ag_match ag_result;
  ag_result.ag_end = ag_end;
  ag_result.ag_outcome = ag_outcome;
  return ag_result;
}

#if WITH_TABLE_MATCHERS
/* For the automata that would be too much code. */
static ag_match ag_match_by_table(int ag_row, const ag_byte *ag_at, const ag_byte *ag_limit) {
  while (ag_at < ag_limit) {
    ag_character ag_next = ag_classify(ag_at, ag_limit);
    int ag_after = ag_move_of(ag_row, ag_next.ag_code);
    if (!ag_after) return ag_matched(ag_at, ag_accept_of(ag_row, ag_next.ag_code));
    ag_row = ag_after;
    ag_at += ag_next.ag_width;
  }
  return ag_matched(ag_at, 0);
}
#endif

/* @matchers */

#if WITH_REPAIR
extern const int ag_descent_rows[];

/* A longer way down the stack is left to the lookout, which remembers it. */
enum { AG_LONGEST_DESCENT = 16 };

/* Whether a lookahead that is in doubt will surely be shifted. It first pops so many slots. src/lalr/descents.ts says how
   that can be told. */
AG_UNUSED static AG_INLINE int ag_is_sure(int ag_terminal, const ag_slot *ag_top, int ag_state, int ag_pops) {
  int ag_left;
  for (ag_left = AG_LONGEST_DESCENT; ag_left > 0; ag_left--) {
    if (ag_pops > 0) ag_state = (ag_top -= ag_pops)->ag_state;
    if ((ag_pops = ag_descent_of(ag_descent_rows[ag_state], ag_terminal) - 1) <= 0) return ag_pops == 0;
  }
  return 0;
}

AG_UNUSED static AG_INLINE int ag_is_surely_next(int ag_terminal, const ag_slot *ag_top, int ag_state) {
  int ag_listed = ag_listing(ag_state, ag_terminal), ag_action;
  if (ag_listed != AG_IN_DOUBT) return ag_listed;
  ag_action = ag_action_of(ag_state, ag_terminal);
  return ag_action && ag_is_sure(ag_terminal, ag_top, ag_state, ag_lengths[ag_action >> 2]);
}
#else
#define ag_is_surely_next(ag_terminal, ag_top, ag_state) (ag_listing(ag_state, ag_terminal) == AG_EXPECTED)
#endif

static AG_INLINE int ag_is_next(AG_UNUSED ag_parser *ag_p, int ag_terminal, AG_UNUSED const ag_slot *ag_top, int ag_state) {
  int ag_listed = ag_listing(ag_state, ag_terminal);
#if WITH_DOUBTS
  if (ag_listed == AG_IN_DOUBT) {
    if (ag_is_surely_next(ag_terminal, ag_top, ag_state)) return 1; /* #if WITH_REPAIR */
    ag_listed = ag_fate_of(ag_p, ag_terminal, AG_DEPTH(ag_top), ag_state);
    if (ag_listed == AG_REFUSED) ag_p->ag_repair.ag_is_due = 1; /* #if WITH_REPAIR */
  }
#endif
  return ag_listed;
}

/* The first terminal of an outcome that can come, or 0. Its pattern rule is left in the parser. */
static AG_INLINE int ag_settle(ag_parser *ag_p, int ag_outcome, const ag_byte *ag_at, const ag_byte *ag_end, ag_slot *ag_top, int ag_state) {
  int ag_keyword = ag_outcomes[ag_outcome++], ag_terminal;
  if (ag_keyword == $TERMINAL_COUNT) ag_keyword = ag_keyword_in(ag_at, ag_end, ag_p->ag_text + ag_p->ag_length);
  if (ag_keyword && ag_is_next(ag_p, ag_keyword, ag_top, ag_state)) return ag_keyword;
  for (; (ag_terminal = ag_outcomes[ag_outcome]) != 0; ag_outcome += 2) {
    if ((ag_keyword && ag_is_reserved(ag_terminal, ag_keyword)) || !ag_is_next(ag_p, ag_terminal, ag_top, ag_state)) continue;
    ag_p->ag_rule = ag_outcomes[ag_outcome + 1];
    break;
  }
  return ag_terminal;
}
