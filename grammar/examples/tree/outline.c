// Lists the declarations of a Sprig file, each with its line, and shows its errors. Build sprig.syn first.
#include <stdio.h>
#include <stdlib.h>
#include "sprig.h"

// Gives NULL if it fails. It does not ask for the size, so that a pipe will do.
static char *read_file(const char *path, size_t *length) {
  FILE *file = fopen(path, "rb");
  if (!file) return NULL;
  char *text = NULL;
  *length = 0;
  for (size_t room = 4096; !feof(file); room *= 2) {
    char *grown = realloc(text, room);
    if (grown) *length += fread(grown + *length, 1, room - *length, file);
    if (!grown || ferror(file)) {
      free(grown ? grown : text);
      text = NULL;
      break;
    }
    text = grown;
  }
  fclose(file);
  return text;
}

static void print_name(const sprig_pcb_type *pcb, const sprig_node_type *name) {
  sprig_text_type text = sprig_text(pcb, name);
  if (name->missing) putchar('?');
  else fwrite(text.start, 1, text.length, stdout);
}

// Goes name by name, since the text of a path can hold comments and tokens that repair has deleted.
static void print_path(const sprig_pcb_type *pcb, const sprig_node_type *path) {
  for (size_t index = 0; index < path->part_count; index++) {
    if (index > 0) putchar('.');
    print_name(pcb, sprig_part(path, index));
  }
}

// Only three levels of the tree are declarations, so no input can make this recurse further.
static void print_outline(sprig_pcb_type *pcb, const sprig_node_type *node, int depth) {
  switch (node->kind) {
    case sprig_module_node:
    case sprig_import_node:
    case sprig_constant_node:
    case sprig_record_node:
    case sprig_field_node:
    case sprig_enum_node:
    case sprig_variant_node:
    case sprig_function_node:
    case sprig_parameter_node:
      break;
    default:
      return;
  }
  const sprig_node_type *path = sprig_field(node, sprig_path_field);
  const sprig_node_type *name = path ? path : sprig_field(node, sprig_name_field);
  // The line is the name's: a keyword that repair has inserted lies at the end of the declaration before.
  printf("%4d  %*s%s%s ", sprig_locate(pcb, name->start).line, 2 * depth, "",
         sprig_field(node, sprig_visibility_field) ? "pub " : "", sprig_kind_name(node->kind));
  if (path) print_path(pcb, path);
  else print_name(pcb, name);
  putchar('\n');
  for (size_t index = 0; index < node->part_count; index++) print_outline(pcb, sprig_part(node, index), depth + 1);
}

static void show_error(const sprig_pcb_type *pcb, const sprig_error_type *error, const char *path) {
  size_t size = sprig_format_error(pcb, error, path, NULL, 0) + 1;
  char *shown = malloc(size);
  if (shown) sprig_format_error(pcb, error, path, shown, size);
  fprintf(stderr, "%s\n", shown ? shown : error->message);
  free(shown);
}

int main(int count, char **words) {
  if (count != 2) {
    fputs("Usage: outline FILE\n", stderr);
    return 2;
  }
  size_t length;
  char *text = read_file(words[1], &length);
  if (!text) {
    perror(words[1]);
    return 2;
  }

  sprig_pcb_type pcb = {0};
  int code = sprig_parse(&pcb, text, length);
  if (pcb.has_value) print_outline(&pcb, sprig_value(&pcb), 0);
  fflush(stdout);
  for (size_t index = 0; index < pcb.error_count; index++) show_error(&pcb, &pcb.errors[index], words[1]);
  if (code == AG_MEMORY_ERROR_CODE) fputs("Out of memory\n", stderr);
  sprig_free(&pcb);
  free(text);
  return code == AG_SUCCESS_CODE ? 0 : 1;
}
