/* The steps that the table engine takes in several places. */
extern const int ag_closes[]; /* #if WITH_SKIPS && WITH_CLOSES */
extern const int ag_chain_keys[], ag_chain_cells[]; /* #if WITH_CHAINS */

#define AG_LOOK_UP() do { AG_READ(); ag_symbol = AG_SYMBOL(ag_code); ag_action = AG_ACTION(ag_state, ag_symbol); } while (0)

/* Consumes a code. It need not be tested for a newline or a tab if the flag AG_WATCHED has had that dealt with. */
#if WITH_WATCHED_CODES && !WITH_EARLY_TRACKING
#define AG_CONSUME() AG_STEP_WATCHED()
#else
#define AG_CONSUME() AG_STEP()
#endif

/* Pushes the state, and notes what is needed of the token that starts here. */
#define AG_PUSH() do { AG_STATE(ag_depth) = (int) ag_state; $NOTE_START } while (0)

/* AG_TRY tests for a move that is likely to come next. Each such test has a branch history of its own, so it is predicted
   better than the one switch on all moves. */
#if WITH_LIKELY_MOVES
#define AG_TRY(ag_move, ag_label) if (AG_FLAGGED_MOVE(ag_action) == ag_move) goto ag_label
#else
#define AG_TRY(ag_move, ag_label) (void) 0
#endif
#if WITH_UNITS
#define AG_DISPATCH() do { AG_TRY(AG_UNIT, ag_on_unit); goto ag_examine; } while (0)
#else
#define AG_DISPATCH() goto ag_examine
#endif
