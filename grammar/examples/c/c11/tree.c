// Nothing here recurses, since a tree can be as deep as its text is long.
#include "internal.h"

c11_node *c11_append(c11_node *parent, c11_node *child) {
  child->parent = parent;
  if (parent->last) parent->last->next = child;
  else parent->first = child;
  parent->last = child;
  return parent;
}

c11_node *c11_new_node(c11_kind kind, size_t start, size_t end, c11_node *const *children, size_t count) {
  c11_node *node = C11_MALLOC(sizeof *node);
  if (!node) {
    for (size_t i = 0; i < count; i++) c11_free(children[i]);
    return NULL;
  }
  *node = (c11_node){.kind = kind, .start = start, .end = end};
  for (size_t i = 0; i < count; i++) {
    if (!children[i]) continue;
    if (children[i]->kind == C11_LIST) {
      for (c11_node *item = children[i]->first; item; item = item->next) c11_append(node, item);
      C11_FREE(children[i]);
    } else {
      c11_append(node, children[i]);
    }
  }
  return node;
}

// The nodes that are still to be freed form one chain, in which each gives way to its children.
void c11_free(c11_node *tree) {
  while (tree) {
    c11_node *rest = tree->next;
    if (tree->first) {
      tree->last->next = rest;
      rest = tree->first;
    }
    C11_FREE(tree);
    tree = rest;
  }
}

const c11_node *c11_walk(const c11_node *root, const c11_node *node, bool descend, size_t *depth) {
  if (descend && node->first) {
    if (depth) ++*depth;
    return node->first;
  }
  for (; node != root; node = node->parent) {
    if (node->next) return node->next;
    if (depth) --*depth;
  }
  return NULL;
}

const char *c11_kind_name(c11_kind kind) {
#define NAME(name) #name,
  static const char *const names[] = {C11_KINDS(NAME)};
  return names[kind];
}

void c11_print(FILE *out, const c11_node *tree, const char *text) {
  enum { DEEPEST_INDENT = 50 }; // Or the output could be quadratic in size.
  size_t depth = 0;
  for (const c11_node *node = tree; node; node = c11_walk(tree, node, true, &depth)) {
    int indent = depth < DEEPEST_INDENT ? (int)depth : DEEPEST_INDENT;
    fprintf(out, "%*s%s %zu-%zu", 2 * indent, "", c11_kind_name(node->kind), node->start, node->end);
    if (node->kind <= C11_STRING_LITERAL) {
      putc(' ', out);
      fwrite(text + node->start, 1, node->end - node->start, out);
    }
    putc('\n', out);
  }
}
