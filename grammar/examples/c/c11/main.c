// Checks the syntax of preprocessed C files, and can print their trees. Exits with 1 if anything was wrong.
#include <stdlib.h>
#include <string.h>
#include "c11.h"

// Gives NULL if it fails. It does not ask for the size, so that a pipe will do.
static char *read_all(FILE *file, size_t *length) {
  char *text = NULL;
  *length = 0;
  for (size_t capacity = 1 << 16; capacity > 0 && !ferror(file); capacity *= 2) {
    char *larger = realloc(text, capacity);
    if (!larger) break;
    text = larger;
    *length += fread(text + *length, 1, capacity - *length, file);
    if (feof(file)) return text;
  }
  free(text);
  return NULL;
}

static void report(void *path, int line, int column, const char *message) {
  fprintf(stderr, "%s:%d:%d: %s\n", (char *)path, line, column, message);
}

static bool check(char *path, bool as_expression, bool print) {
  FILE *file = fopen(path, "rb");
  size_t length;
  char *text = file ? read_all(file, &length) : NULL;
  if (!text) perror(path);
  if (file) fclose(file);
  if (!text) return false;

  c11_node *tree;
  c11_status status = (as_expression ? c11_parse_expression : c11_parse)(text, length, &tree, report, path);
  if (status == C11_OUT_OF_MEMORY) fprintf(stderr, "%s: Out of memory\n", path);
  if (print) c11_print(stdout, tree, text);
  c11_free(tree);
  free(text);
  return status == C11_SUCCESS;
}

int main(int argc, char **argv) {
  bool as_expression = false, print = false, failed = false;
  int i = 1;
  for (; i < argc; i++) {
    if (strcmp(argv[i], "--expression") == 0) as_expression = true;
    else if (strcmp(argv[i], "--tree") == 0) print = true;
    else break;
  }
  if (i >= argc || argv[i][0] == '-') {
    fputs("Usage: c11 [--expression] [--tree] FILE...\n", stderr);
    return 1;
  }
  for (; i < argc; i++)
    if (!check(argv[i], as_expression, print)) failed = true;
  return failed;
}
