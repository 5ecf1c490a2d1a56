/* What the procedures of a logging grammar call, in C11 and C++11, and a program that prints all that a parse does. */
#include <stdarg.h>
#include <stdio.h>

static long live;

static char *format(const char *pattern, ...) {
  va_list list;
  va_start(list, pattern);
  size_t size = (size_t) vsnprintf(NULL, 0, pattern, list) + 1;
  va_end(list);
  char *text = (char *) malloc(size);
  va_start(list, pattern);
  vsnprintf(text, size, pattern, list);
  va_end(list);
  live++;
  return text;
}

void release(char *text) {
  live--;
  free(text);
}

static char *join(char *first, char *second) {
  char *both = format("%s%s", first, second);
  release(first);
  release(second);
  return both;
}

char *show_code(int code) { return code ? format(" %d", code) : format(" -"); }

char *show_text(grammar_text_type text) {
  char *shown = format(text.length ? " x" : " -");
  for (size_t index = 0; index < text.length; index++) shown = join(shown, format("%02x", text.start[index] & 255));
  return shown;
}

#ifdef __cplusplus
char *show(int code) { return show_code(code); }
char *show(grammar_text_type text) { return show_text(text); }
char *show(const Node &node) { return format(" %s", node ? node.get() : "-"); }
#else
char *show_node(Node node) { return node ? join(format(" "), node) : format(" -"); }
#define show(value) _Generic(value, int: show_code, grammar_text_type: show_text, Node: show_node)(value)
#endif

#define END ((char *) 0)
char *span(size_t start, size_t end, size_t offset) { return format(" %d-%d@%d", (int) start, (int) end, (int) offset); }

/* Takes what has been shown, up to END. */
Node node(int rule, ...) {
  char *text = format("(%d", rule), *part;
  va_list list;
  va_start(list, rule);
  while ((part = va_arg(list, char *)) != NULL) text = join(text, part);
  va_end(list);
  text = join(text, format(")"));
  printf("%s\n", text);
  return (Node) text;
}

#ifdef __cplusplus
#define note(...) node(__VA_ARGS__)
#else
#define note(...) release(node(__VA_ARGS__))
#endif

static void print_value(char *shown) {
  printf("value%s\n", shown);
  release(shown);
}

/* Each input follows its length, and 1 if it is for the other start token. */
int main(void) {
  static grammar_pcb_type pcb;
  int length, is_other;
  while (scanf("%d %d", &length, &is_other) == 2 && getchar() == '\n') {
    char *text = (char *) malloc((size_t) length);
    if (fread(text, 1, (size_t) length, stdin) != (size_t) length) return 2;
    int code = (is_other ? PARSE_OTHER : grammar_parse)(&pcb, text, (size_t) length);
    for (const grammar_error_type *error = pcb.errors; error && error < pcb.errors + pcb.error_count; error++) {
      printf("error %d %d:%d %s to %d", (int) error->offset, error->line, error->column, error->message, (int) error->end);
      for (const char *const *name = error->expected; *name; name++) printf("\t%s", *name);
#if REPAIRS
      for (const grammar_edit_type *edit = error->edits; edit && edit < error->edits + error->edit_count; edit++) {
        printf("\t%d-%d=", (int) edit->offset, (int) edit->end);
        for (size_t index = 0; index < edit->text.length; index++) printf("%02x", edit->text.start[index] & 255);
      }
#endif
      puts("");
    }
    if ((code == AG_SUCCESS_CODE) != (pcb.error_count == 0)) printf("the code is %d\n", code);
    print_value(SHOW_VALUE);
    if (live != 0) printf("%ld values are left\n", live);
    puts("===");
    free(text);
  }
  grammar_free(&pcb);
  return 0;
}
