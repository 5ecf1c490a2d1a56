/* The header, inside its guard: the types and functions that a program sees. */
/* @name checks */

#if WITH_TEXTS
/* The text that an element matched. */
typedef struct { $TEXT_POINTER start; int length; } $_text_type;
#endif

typedef union {
  /* @value members */
} $_vs_type;

typedef enum {
  /* @token constants */
  ag_$_token_count = $TOKEN_COUNT
} $_token_type;

typedef struct $_pcb_struct {
  $_token_type token_number, reduction_token, error_frame_token;
  int input_code;
  $INPUT_TYPE input_value;
  $CONTEXT_TYPE input_context; /* #if WITH_CONTEXTS */
  $POSITION pointer; /* #if WITH_POINTER */
  $POSITION la_ptr; /* #if WITH_POINTER */
  int line, column;
  int ssx, sn, error_frame_ssx;
  char exit_flag;
  char *error_message;
  int ss[$SLOTS];
  $_vs_type vs[$SLOTS_WITH_COPIES];
  $CONTEXT_TYPE cs[$SLOTS_WITH_COPIES]; /* #if WITH_CONTEXTS */
  /* The rest is the engine's. A parse survives a byte copy of its block, so nothing here points into it. */
  char ag_message[$MESSAGE_BYTES];
  int ag_held, ag_codes[$LOOKAHEAD]; /* #if !WITH_POINTER */
  $INPUT_TYPE ag_values[$LOOKAHEAD]; /* #if !WITH_POINTER && WITH_INPUT_VALUES */
  $CONTEXT_TYPE ag_contexts[$LOOKAHEAD]; /* #if !WITH_POINTER && WITH_CONTEXTS */
  int ag_anchor, ag_anchor_depth, ag_low; /* #if WITH_EVENTS */
  $POSITION ag_starts[$SLOTS_WITH_COPIES]; /* #if WITH_TEXTS */
  $POSITION ag_ends[$SLOTS_WITH_COPIES]; /* #if WITH_TEXTS */
  int ag_spare_states[$SLOTS]; /* #if WITH_RESTORE || WITH_RESYNCH */
  int ag_live; /* #if WITH_WRAPPERS */
  unsigned short ag_types[$SLOTS_WITH_COPIES]; /* #if WITH_WRAPPERS */
  int ag_skipping; /* #if WITH_ERROR_TOKEN || WITH_RESYNCH */
  int ag_offending, ag_retries, ag_last_recovery, ag_long_undos; /* #if WITH_ERROR_TOKEN */
  $PROGRESS_TYPE ag_recovered_at; /* #if WITH_ERROR_TOKEN */
  unsigned long ag_consumed; /* #if WITH_ERROR_TOKEN && !WITH_POINTER */
  int ag_phase, ag_recovery_depth, ag_lowest; /* #if WITH_RESYNCH */
  int ag_choices; /* #if WITH_CHOICES */
  /* @extensions */
} $_pcb_type;

#ifndef PCONTEXT
#define PCONTEXT(pcb) ((pcb).cs[(pcb).ssx])
#endif
#ifndef PRULE_CONTEXT
#define PRULE_CONTEXT(pcb) (&(pcb).cs[(pcb).ssx])
#endif
#ifndef PERROR_CONTEXT
#define PERROR_CONTEXT(pcb) ((pcb).cs[(pcb).error_frame_ssx])
#endif

/* @exit codes */

extern $_pcb_type $_pcb; /* #if WITH_OWN_BLOCK */
void init_$($PUBLIC_PARAMETER);
void $($PUBLIC_PARAMETER);
$RESULT_TYPE $_value($PUBLIC_PARAMETER); /* #if WITH_RESULT */
