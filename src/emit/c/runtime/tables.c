/* Reading the action and goto tables. src/machine/moves.ts has the meaning of their cells. */

/* An action is a move, flags, and an operand, which is a state or a rule. */
enum { $MOVES };
enum { AG_TRY_KEYWORDS = $TRY_KEYWORDS, AG_WATCHED = $WATCHED, AG_FLAGS = AG_TRY_KEYWORDS | AG_WATCHED, AG_RESUMES = $RESUMES };
#define AG_MOVE(ag_action) ((ag_action) & $MOVE_MASK)
#define AG_FLAGGED_MOVE(ag_action) ((ag_action) & ($MOVE_MASK | AG_FLAGS))
#define AG_OPERAND(ag_action) ((ag_action) >> $OPERAND_SHIFT)
#define AG_SHIFTS(ag_action) (AG_MOVE(ag_action) >= AG_SHIFT && AG_MOVE(ag_action) < AG_REDUCE)
/* It leads to a state, with no reduction fused to it. */
#define AG_LANDS(ag_action) (AG_MOVE(ag_action) == AG_SHIFT || AG_MOVE(ag_action) == AG_SKIP)

extern const int ag_actions[], ag_gotos[], ag_lengths[], ag_heads[];
extern const int ag_reads[]; /* #if WITH_BLIND_STATES */
extern const int ag_own_rules[]; /* #if WITH_SPARSE_ACTIONS || WITH_SKIPS */
extern const int ag_choice_starts[], ag_choices[]; /* #if WITH_CHOICES */

#if WITH_SPARSE_ACTIONS
extern const int ag_action_bases[], ag_action_checks[], ag_action_fallbacks[];
#define AG_ACTION(ag_state, ag_symbol) \
  (ag_action_checks[ag_action_bases[ag_state] + (ag_symbol)] == (ag_symbol) \
    ? ag_actions[ag_action_bases[ag_state] + (ag_symbol)] : ag_action_fallbacks[ag_state])
#define AG_RULE(ag_state, ag_action) (AG_OPERAND(ag_action) == $OWN_OPERAND ? ag_own_rules[ag_state] : AG_OPERAND(ag_action))
#else
#define AG_ACTION(ag_state, ag_symbol) ag_actions[(ag_state) * $ACTION_WIDTH + (ag_symbol)]
#define AG_RULE(ag_state, ag_action) AG_OPERAND(ag_action)
#endif

#if WITH_SPARSE_GOTOS
extern const int ag_goto_bases[], ag_goto_checks[];
#define AG_GOTO(ag_state, ag_key) \
  (ag_goto_checks[ag_goto_bases[ag_state] + (ag_key)] == (ag_key) ? ag_gotos[ag_goto_bases[ag_state] + (ag_key)] : 0)
#else
#define AG_GOTO(ag_state, ag_key) ag_gotos[(ag_state) * $GOTO_WIDTH + (ag_key)]
#endif
