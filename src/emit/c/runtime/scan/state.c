/* What one parse holds. */
typedef unsigned char ag_byte;

/* A state, and the value of the token that led out of it. The current state is in no slot yet. A slot that is not in use
   has no tag, so that whatever ends the parse need not know the depth. */
typedef struct {
  /* The first cell has the value. In the others, the tail of a long rule carries its arguments. */
  ag_cell ag_cells[$CELLS];
  int ag_state;
  int ag_kept; /* #if WITH_EMPTY_RULES */
#if WITH_QUESTIONS
  /* 0, or the number under which answers about the stack up to here are remembered. */
  size_t ag_stamp;
#endif
  /* Where its token starts, and where the token before it ends. Reductions need not touch either. A parser that has no
     other use for it knows only where openers start. */
  const ag_byte *ag_start;
  const ag_byte *ag_before; /* #if WITH_POSITIONS */
#if WITH_TREE
  /* The count of the tree's parts below it. */
  size_t ag_mark;
#endif
#if WITH_REPAIRED_TEXTS
  /* Where the list of changes was before its token. */
  size_t ag_changed;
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

#if WITH_REPAIR
typedef struct {
  /* Of the latest terminal that was read: the stack before it, and where it lies. */
  size_t ag_stack, ag_start, ag_end;
  /* The stack that the latest terminal was shifted on, after its reductions. */
  size_t ag_shifted_on;
  /* What is left for the search that is under way. */
  size_t ag_steps;
  /* The latest move has ended nested white space; the terminal of the latest token to be deleted, if that is broken. */
  int ag_has_left_space, ag_broken;
  int ag_end_reads;
  ag_memo ag_stacks, ag_spaces;
} ag_sandbox;

typedef struct {
  size_t ag_credit;
  ag_memo ag_seen;
  ag_list ag_points;
  /* Of the latest trial: how many tokens it has shifted, and where it has stopped. */
  int ag_shifted;
  size_t ag_reach;
} ag_searcher;

/* src/interpret/runtime/repair.ts says what these are. */
typedef struct {
  int ag_is_due, ag_inserted;
  size_t ag_resume, ag_floor;
  ag_list ag_plan;
  int ag_run_left, ag_retreats, ag_ends_in_space;
  size_t ag_run_at;
  /* The change that is in hand. */
  $_edit_type ag_edit;
  size_t ag_lead, ag_trail;
  size_t ag_mark, ag_lowest;
  int ag_idle_plans, ag_is_finishing;
} ag_repairer;
#endif

#if WITH_TREE
typedef struct {
  $_node_type *ag_items;
  size_t ag_count, ag_room;
} ag_nodes;
#endif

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
  /* The lookout's. Its latest walk has found a terminal shifted by ag_shifter, on the slots below ag_base and then the
     states that empty rules have left in ag_above. The first of all those states is where it has landed. */
  size_t ag_base;
  int ag_shifter, ag_landing;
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
#if WITH_REPAIR
  /* While repairs are tried, a depth above ag_real stands for a stack that exists only here. For each, ag_imagined has the
     depth below it and its top state. */
  size_t ag_real;
  ag_list ag_imagined;
  ag_sandbox ag_box;
  ag_searcher ag_search;
  ag_repairer ag_repair;
#endif
#if WITH_REPAIRED_TEXTS
  /* The copy has the repaired input up to the offset ag_copied. */
  ag_list ag_changes;
  char *ag_copy;
  size_t ag_copied, ag_copy_length, ag_copy_room;
#endif
#if WITH_TREE
  ag_nodes ag_parts, ag_comments, ag_tree;
#endif
#if WITH_TREE && WITH_ERROR_TOKEN
  /* The count of parts when the error token's was added. */
  size_t ag_error_part;
#endif
  ag_slot ag_first_slots[AG_FIRST_SLOTS];
} ag_parser;

#define AG_OFFSET(ag_place) ((size_t) ((ag_place) - ag_p->ag_text))
#define AG_DEPTH(ag_place) ((size_t) ((ag_place) - ag_p->ag_stack))
#if WITH_REPAIR
#define AG_NO_SANDBOX ((size_t) -1)
/* The offset of a place in a scanned token. An inserted one has a text of its own, and takes no room. */
#define AG_TOKEN_OFFSET(ag_place) (ag_p->ag_repair.ag_inserted ? ag_p->ag_repair.ag_edit.offset : AG_OFFSET(ag_place))
#else
#define AG_TOKEN_OFFSET AG_OFFSET
#endif
