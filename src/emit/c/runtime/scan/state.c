/* What one parse holds. */
typedef unsigned char ag_byte;

/* A state, and the value of the token that led out of it. The current state is in no slot yet. A slot that is not in use
   has no tag, so that whatever ends the parse need not know the depth. */
typedef struct {
  /* The others are for a token that stands for the end of a long rule, and carries its arguments. */
  ag_cell ag_cells[$CELLS];
  int ag_state;
  int ag_kept; /* #if WITH_EMPTY_RULES */
#if WITH_QUESTIONS
  /* 0, or the number under which answers about the stack up to here are remembered. */
  size_t ag_stamp;
#endif
#if WITH_POSITIONS
  /* Where its token starts, and where the token before it ends. Reductions need not touch either. */
  const ag_byte *ag_start, *ag_before;
#endif
} ag_slot;

enum { AG_FIRST_SLOTS = sizeof(ag_slot) <= 128 ? 256 : sizeof(ag_slot) <= 2048 ? 32768 / sizeof(ag_slot) : 16 };

typedef struct {
  size_t *ag_items, ag_count, ag_room, ag_first_items[64];
} ag_list;

typedef struct {
  unsigned long long ag_key;
  size_t ag_place, ag_values[3];
} ag_entry;

/* A hash table by place and key. */
typedef struct {
  ag_entry *ag_entries;
  size_t ag_count, ag_room;
} ag_memo;

/* It lies in the frame of the function that parses, and has room for a shallow stack. */
typedef struct {
  $_pcb_type *ag_block;
  const ag_byte *ag_text;
  size_t ag_length;
  /* The stack may grow up to ag_room, inclusive. While it moves to a larger allocation, the old one is still there. */
  ag_slot *ag_stack, *ag_room, *ag_old_stack, *ag_old_room;
  void *ag_allocation, *ag_old_allocation;
  /* The stack on which the lookahead was scanned. Since then, the states from ag_kept_from up have been moved to ag_kept. */
  int ag_scanned_state;
  ag_slot *ag_scanned;
  ag_slot *ag_kept_from; /* #if WITH_EMPTY_RULES */
  /* The lookout's. */
  ag_list ag_above, ag_trail;
  ag_list ag_alternatives; /* #if WITH_CHOICES */
  ag_memo ag_answers;
  size_t ag_stamps; /* #if WITH_QUESTIONS */
  /* The exact scanner's. Of its latest terminal: the end and the pattern rule, or else the token that is unfinished. */
  size_t ag_end;
  int ag_rule, ag_unfinished, ag_end_reads;
  size_t ag_farthest;
  unsigned long long ag_work;
  ag_memo ag_runs;
#if WITH_ERROR_TOKEN
  /* Recovery's. */
  int ag_is_discarding, ag_is_in_space, ag_is_stuck, ag_has_marker, ag_tokens;
  const ag_byte *ag_error_at, *ag_token_at;
  const ag_byte *ag_abandoned_from, *ag_abandoned_after; /* #if WITH_POSITIONS */
#endif
  ag_slot ag_first_slots[AG_FIRST_SLOTS];
} ag_parser;

#define AG_OFFSET(ag_place) ((size_t) ((ag_place) - ag_p->ag_text))
#define AG_DEPTH(ag_place) ((size_t) ((ag_place) - ag_p->ag_stack))
