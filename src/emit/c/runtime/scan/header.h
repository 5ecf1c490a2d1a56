/* The header of a scan grammar's parser, inside its guard. The names without ag_ are a promise. */
#include <stddef.h>

/* @exit codes */

/* A part of the text that is parsed. It is not terminated. */
typedef struct { const char *start; size_t length; } $_text_type;

/* Both count from 1. A column is a code point. */
typedef struct { int line, column; } $_position_type;

typedef struct {
  size_t offset, end;
  int line, column;
  const char *message;
  const char *const *expected; /* the names of the terminals that could have come, and then NULL */
  size_t expected_count;
} $_error_type;

typedef enum {
  /* @token constants */
  ag_$_token_count = $TOKEN_COUNT
} $_token_type;

/* Set all of it to zero before its first parse. */
typedef struct $_pcb_struct {
  int exit_flag, has_value;
  $_error_type *errors;
  size_t error_count;
  const char *text;
  size_t length;
  /* For procedures. */
  size_t start, end, offset;
  $_token_type reduction_token;
  /* The rest is the parser's own. */
  int ag_rule, ag_state, ag_result_type, ag_result_tag;
  union {
    char ag_none;
    /* @result members */
  } ag_result;
  size_t ag_counted, ag_mark_count;
  $_position_type ag_position, *ag_marks, ag_first_marks[64];
  /* @extensions */
} $_pcb_type;

#if WITH_C_LINKAGE
#ifdef __cplusplus
extern "C" {
#endif
#if defined(__cplusplus) && defined(__clang__)
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wreturn-type-c-linkage"
#endif
#endif

/* @entry points */

/* The text of the latest parse must still be there. */
$_position_type $_locate($_pcb_type *, size_t);
/* Frees the errors, and a value that has not been taken. The block can then be used again. */
void $_free($_pcb_type *);

#if WITH_C_LINKAGE
#if defined(__cplusplus) && defined(__clang__)
#pragma clang diagnostic pop
#endif
#ifdef __cplusplus
}
#endif
#endif
