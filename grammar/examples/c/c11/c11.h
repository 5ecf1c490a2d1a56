// Parses preprocessed C11 into a tree. There is no global state, so any number of parses can run at once.
#ifndef C11_H
#define C11_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

// The rules in c11.syn show which children each kind has.
#define C11_KINDS(X)                                                                                                   \
  /* Tokens, which end with STRING_LITERAL */                                                                          \
  X(IDENTIFIER) X(TYPEDEF_NAME) X(DECLARED_NAME) X(KEYWORD) X(PUNCTUATOR) X(INTEGER_CONSTANT) X(FLOATING_CONSTANT)     \
  X(CHARACTER_CONSTANT) X(STRING_LITERAL)                                                                              \
  /* Expressions */                                                                                                    \
  X(STRING) X(PARENTHESIZED_EXPRESSION) X(GENERIC_SELECTION) X(GENERIC_ASSOCIATION) X(SUBSCRIPT) X(CALL)               \
  X(MEMBER_ACCESS) X(POSTFIX_EXPRESSION) X(COMPOUND_LITERAL) X(UNARY_EXPRESSION) X(SIZEOF) X(ALIGNOF)                  \
  X(CAST_EXPRESSION) X(BINARY_EXPRESSION) X(CONDITIONAL_EXPRESSION) X(ASSIGNMENT_EXPRESSION) X(COMMA_EXPRESSION)       \
  /* Declarations */                                                                                                   \
  X(DECLARATION) X(SPECIFIERS) X(INIT_DECLARATOR) X(ATOMIC_TYPE_SPECIFIER) X(STRUCT_OR_UNION_SPECIFIER)                \
  X(STRUCT_DECLARATION) X(BIT_FIELD) X(ENUM_SPECIFIER) X(ENUMERATOR) X(ALIGNMENT_SPECIFIER) X(POINTER_DECLARATOR)      \
  X(ARRAY_DECLARATOR) X(FUNCTION_DECLARATOR) X(PARAMETER_TYPE_LIST) X(PARAMETER_DECLARATION) X(IDENTIFIER_LIST)        \
  X(TYPE_NAME) X(INITIALIZER_LIST) X(DESIGNATED_INITIALIZER) X(ARRAY_DESIGNATOR) X(MEMBER_DESIGNATOR)                  \
  X(STATIC_ASSERT_DECLARATION)                                                                                         \
  /* Statements */                                                                                                     \
  X(LABELED_STATEMENT) X(CASE_STATEMENT) X(DEFAULT_STATEMENT) X(COMPOUND_STATEMENT) X(EXPRESSION_STATEMENT)            \
  X(IF_STATEMENT) X(SWITCH_STATEMENT) X(WHILE_STATEMENT) X(DO_STATEMENT) X(FOR_STATEMENT) X(GOTO_STATEMENT)            \
  X(CONTINUE_STATEMENT) X(BREAK_STATEMENT) X(RETURN_STATEMENT)                                                         \
  /* The rest. No LIST is left in a finished tree. */                                                                  \
  X(TRANSLATION_UNIT) X(FUNCTION_DEFINITION) X(ERROR) X(LIST)

#define C11_KIND(name) C11_##name,
typedef enum { C11_KINDS(C11_KIND) } c11_kind;
#undef C11_KIND

// A node holds no text: start and end are byte offsets into what was parsed.
typedef struct c11_node {
  c11_kind kind;
  size_t start, end;
  struct c11_node *first, *last; // Its children, in the order of the text.
  struct c11_node *next, *parent;
} c11_node;

// These are the parser's own codes, from AG_SUCCESS_CODE on.
typedef enum {
  C11_SUCCESS = 1,
  C11_SYNTAX_ERROR = 2,
  C11_TOO_DEEP = 4,
  C11_MISUSED_NAME = 5, // A typedef name where none can come, or the reverse. It ends the parse.
  C11_OUT_OF_MEMORY = 6
} c11_status;

typedef void c11_error_handler(void *data, int line, int column, const char *message);

// These pass each error to the handler, if there is one. They set *tree to a tree for the caller to free, or to NULL.
// After a syntax error there may still be one, with C11_ERROR for what was skipped. The text needs no terminator.
c11_status c11_parse(const char *text, size_t length, c11_node **tree, c11_error_handler *handler, void *data);
c11_status c11_parse_expression(const char *text, size_t length, c11_node **tree, c11_error_handler *handler,
                                void *data);

// Gives the node after this one in preorder, or NULL at the end of the root. It skips the node's children unless
// descend is set, and keeps *depth up to date unless that is NULL.
const c11_node *c11_walk(const c11_node *root, const c11_node *node, bool descend, size_t *depth);

const char *c11_kind_name(c11_kind kind);
void c11_print(FILE *out, const c11_node *tree, const char *text);
void c11_free(c11_node *tree);

#ifdef __cplusplus
}
#endif

#endif
