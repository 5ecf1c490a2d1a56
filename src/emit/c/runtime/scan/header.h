/* The header of a scan grammar's parser, inside its guard. The names without ag_ are a promise. */
#include <stddef.h>

/* @exit codes */

/* A part of the text that is parsed. It is not terminated. */
typedef struct { const char *start; size_t length; } $_text_type;

/* Both count from 1. A column is a code point. */
typedef struct { int line, column; } $_position_type;

#if WITH_REPAIR
/* Puts its text in the place of that between its offsets. Those of an insertion are equal. */
typedef struct {
  size_t offset, end;
  $_text_type text;
} $_edit_type;

#endif
typedef struct {
  size_t offset, end;
  int line, column;
  const char *message;
  const char *const *expected; /* the names of the terminals that could have come, and then NULL */
  size_t expected_count;
  /* The bracket or keyword that the message says is still open. Without one, its line is 0. */
  struct { size_t offset; int line, column; } opening;
#if WITH_REPAIR
  /* How the input was repaired, in the order of the text. */
  $_edit_type *edits;
  size_t edit_count;
#endif
} $_error_type;

#if WITH_TREE
/* A part of the first kind is the text of a keyword or a character, in a field. */
typedef enum {
  $_literal = $LITERAL,
  /* @kind constants */
  ag_$_kind_count
} $_kind_type;

/* A part that is in no field is a child. */
typedef enum {
  $_child,
  ag_$_muted, /* no part has this */
  /* @field constants */
  ag_$_field_count
} $_field_type;

typedef struct {
  $_kind_type kind;
  $_field_type field; /* which it is in, of the node around it */
  size_t start, end, part_count;
  int missing; /* repair has inserted it */
  /* The rest is the parser's own. */
  unsigned ag_step;
  size_t ag_link;
} $_node_type;
#endif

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
#if WITH_TREE
  const $_node_type *comments;
  size_t comment_count;
#endif
  /* For procedures. */
  size_t start, end, offset;
  $_token_type reduction_token;
  /* The rest is the parser's own. */
  int ag_rule, ag_state, ag_result_type, ag_result_tag;
  union {
    char ag_none;
    /* @result members */
  } ag_result;
  $_node_type *ag_array, *ag_root; /* #if WITH_TREE */
  void *ag_copies; /* #if WITH_REPAIRED_TEXTS */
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
/* Writes an error with its place, its line of the text and a caret, as snprintf would. The name of the file can be NULL. */
size_t $_format_error(const $_pcb_type *, const $_error_type *, const char *, char *, size_t);
#if WITH_TREE

/* The parts of a node are in the order of the text. Each of these three gives NULL if there is none, or is given NULL. */
const $_node_type *$_part(const $_node_type *, size_t);
/* The first part in a field, and the next one in the same field. */
const $_node_type *$_field(const $_node_type *, $_field_type);
const $_node_type *$_next(const $_node_type *);
$_text_type $_text(const $_pcb_type *, const $_node_type *);
const char *$_kind_name($_kind_type);
const char *$_field_name($_field_type);

#endif
/* Frees the errors, a tree, and a value that has not been taken. The block can then be used again. */
void $_free($_pcb_type *);

#if WITH_C_LINKAGE
#if defined(__cplusplus) && defined(__clang__)
#pragma clang diagnostic pop
#endif
#ifdef __cplusplus
}
#endif
#endif
