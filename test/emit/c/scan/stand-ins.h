/* What the generator supplies to the C run time of a scan grammar, so that a compiler can check that as it stands. */
enum {
  $SHIFT = 1, $REDUCE = 3, $EXPECTED = 1, $IN_DOUBT, $CODE_VALUE = 1, $TEXT_VALUE, $PROCEDURE_VALUE, $CELLS = 2,
  $TOKEN_COUNT, $TERMINAL_COUNT, $SCANNED_COUNT, $PATTERN_COUNT, $RANGE_COUNT, $LABEL_COUNT, $FIRST_SCANNED,
  $GAP, $END, $ERROR_TOKEN, $SPACE_MARKER, $OPENING_RULE, $BLANK_OPENING, $SHOWN_EFFECT, $CHOOSES, $ENDS_SPACE,
  $HAS_DESTRUCTORS, $STACK_LIMIT, $IDLE_REDUCTIONS, $END_READS, $QUIET_TOKENS, $MOST_NAMED, $LONGEST_QUOTE, $MESSAGE_BYTES,
  $SPACE_RULE, $COVER_WIDTH, $EXCERPT_REACH, $SHORT_SPACE, $MOST_FAULTS, $ENOUGH, $HORIZON, $EXTRA_EDITS, $MOST_STEPS,
  $STEPS_PER_ERROR, $STEPS_PER_TOKEN, $MOST_TERMINALS, $MOST_RULES, $MOST_IDLE_PLANS, $BLANK_LENGTH, $EDIT_COUNT,
  $UNSHARED_OPENING, $CASE_BIT, $FRONT_FACTOR, $BACK_FACTOR, $PLACE_BITS = 4,
  $LITERAL = 1, $MUTED = 1, $MAKES_NODE = 1, $MAKES_COMMENT
};
#define $TOO_DEEP ""
enum { AG_RUNNING_CODE, AG_SUCCESS_CODE, AG_SYNTAX_ERROR_CODE, AG_REDUCTION_ERROR_CODE, AG_STACK_ERROR_CODE, AG_SEMANTIC_ERROR_CODE, AG_MEMORY_ERROR_CODE };

#include "header.h"
#include "preamble.c"

/* What stands in the holes. */
typedef int ag_type_1;
typedef $_text_type ag_type_2;
#define AG_TYPES(ag_each) ag_each(1) ag_each(2)
int ag_action_of(int, int), ag_goto_of(int, int), ag_listing_of(int, int), ag_branch_of(int, int), ag_reserved_in(int, int);
int ag_opening_of(int, int), ag_move_of(int, int), ag_accept_of(int, int), ag_descent_of(int, int), ag_exit_of(int, int);
#define ag_reduce(ag_rule, ag_p, ag_top, ag_last) ag_top
