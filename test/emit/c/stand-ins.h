/* What the generator supplies to the C run time, so that a compiler can check that as it stands. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef __cplusplus
#include <new>
#endif

#if WITH_POINTER
#define $POSITION const unsigned char *
#define $PROGRESS_TYPE $POSITION
#else
#define $POSITION int
#define $PROGRESS_TYPE unsigned long
#endif
#define $TEXT_POINTER $POSITION
#define $INPUT_TYPE int
#define $CONTEXT_TYPE int
#define $RESULT_TYPE void
#define $PUBLIC_PARAMETER $_pcb_type *
#define $BLOCK_PARAMETER PCB_DECL,
#define $NOTE_START
#define $TRACE_FILE ""
#define $COVERAGE_FILE ""
#define $MOVES AG_REJECT, AG_SHIFT, AG_SKIP, AG_SHIFT_REDUCE, AG_LOOP, AG_REPEAT, AG_REDUCE, AG_UNIT, AG_CHAIN, AG_CLOSE
#define $KEEPS_RESULT 1
enum {
  $MOVE_MASK = 15, $TRY_KEYWORDS = 16, $WATCHED = 32, $RESUMES = 64, $OPERAND_SHIFT = 7, $MESSAGE_BYTES = 82,
  $SLOTS, $SLOTS_WITH_COPIES, $STACK_LIMIT, $LOOKAHEAD, $CODE_BIAS, $INDEXED_CODES, $RANGE_COUNT, $RESULT_DEPTH, $RESULT_STATE,
  $TOKEN_COUNT, $TERMINAL_COUNT, $SYMBOL_COUNT, $CLASS_COUNT, $STATE_COUNT, $RULE_COUNT,
  $ACTION_WIDTH, $GOTO_WIDTH, $OWN_OPERAND, $FIRST_UNIT, $ERROR_SYMBOL, $BLANK_SYMBOL, $BLANKS_HEAD,
  $ERROR_RETRIES, $RESYNCH_REACH, $SHORT_UNDO, $LONG_UNDOS, $IDLE_REDUCTIONS
};

/* The macros of the interface. */
enum { AG_RUNNING_CODE, AG_SUCCESS_CODE, AG_SYNTAX_ERROR_CODE, AG_REDUCTION_ERROR_CODE, AG_STACK_ERROR_CODE, AG_SEMANTIC_ERROR_CODE };
enum { AG_OWN_CASE, FIRST_LINE, FIRST_COLUMN, TAB_SPACING = 8, AG_TABCHAR, AG_NEWLINE, AG_FORMFEED = 12, AG_RETURN };
extern const char *TOKEN_NAMES[], *MISSING_FORMAT, *UNEXPECTED_FORMAT, *UNNAMED_TOKEN;
extern int GET_INPUT, GET_CONTEXT, SYNTAX_ERROR, PARSER_STACK_OVERFLOW, REDUCTION_TOKEN_ERROR, READ_COUNTS, WRITE_COUNTS;
int CONVERT_CASE(int), INPUT_VALUE(int);
#define NULL_VALUE_INITIALIZER = {}
#define PCB_TYPE $_pcb_type
#define PCB_DECL PCB_TYPE *pcb_pointer
#define PCB_POINTER pcb_pointer
#define AG_PCB (*pcb_pointer)

#include "header.h"

/* What stands in the holes. */
typedef struct { int member; } ag_type_0;
#define AG_WRAPPERS(ag_each) ag_each(0)
extern unsigned long $_nrc[];
extern const int ag_groups[];
void ag_call_group(PCB_DECL, long ag_rule);
