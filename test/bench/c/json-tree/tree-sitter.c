#include <tree_sitter/api.h>

#include "parser.c"
#include "walk.h"

/* Only tree-sitter has nodes for marks, and for the parts of a string. */
static Hash add_parts(Hash hash, TSTreeCursor *cursor) {
  if (!ts_tree_cursor_goto_first_child(cursor)) return hash;
  do {
    TSNode part = ts_tree_cursor_current_node(cursor);
    if (!ts_node_is_named(part)) continue;
    Hash own = start_node(ts_node_type(part), ts_node_start_byte(part), ts_node_end_byte(part));
    hash = mix(hash, strcmp(ts_node_type(part), "string") ? add_parts(own, cursor) : own);
  } while (ts_tree_cursor_goto_next_sibling(cursor));
  ts_tree_cursor_goto_parent(cursor);
  return hash;
}

static Hash walk(TSNode root) {
  TSTreeCursor cursor = ts_tree_cursor_new(root);
  Hash hash = add_parts(0, &cursor);
  ts_tree_cursor_delete(&cursor);
  return hash;
}

int parse(Byte *text, size_t length, Outcome *outcome) {
  /* One parser serves each parse, and so keeps its pools. */
  static TSParser *parser;
  if (!parser) ts_parser_set_language(parser = ts_parser_new(), tree_sitter_json());
  TSTree *tree = ts_parser_parse_string(parser, NULL, (const char *) text, length);
  int accepted = !ts_node_has_error(ts_tree_root_node(tree));
  if (accepted) *outcome = OUTCOME_OF(walk(ts_tree_root_node(tree)));
  ts_tree_delete(tree);
  return accepted;
}
