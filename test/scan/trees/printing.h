/* A program that prints, as a line of JSON, all that a parser with a syntax tree gives for each input. */
#include <stdio.h>

static void print_bytes(const char *bytes, size_t length) {
  putchar('"');
  for (size_t index = 0; index < length; index++) {
    int byte = bytes[index] & 255;
    printf(byte < 32 || byte == '"' || byte == '\\' ? "\\u%04x" : "%c", byte);
  }
  putchar('"');
}

static void print_string(const char *text) { print_bytes(text, strlen(text)); }

static void print_node(const grammar_pcb_type *pcb, const grammar_node_type *node) {
  grammar_text_type text = grammar_text(pcb, node);
  printf("{\"kind\":");
  print_string(node->kind == grammar_literal ? "" : grammar_kind_name(node->kind));
  printf(",\"field\":\"%s\",\"start\":%zu,\"end\":%zu", grammar_field_name(node->field), node->start, node->end);
  printf(",\"missing\":%d,\"text\":", node->missing);
  print_bytes(text.start, node->part_count ? 0 : text.length);
  printf(",\"parts\":[");
  for (size_t index = 0; index < node->part_count; index++) {
    const grammar_node_type *part = grammar_part(node, index), *next = grammar_field(node, part->field);
    while (next && next != part) next = grammar_next(next);
    fputs(!next ? "lost" : index ? "," : "", stdout);
    print_node(pcb, part);
  }
  printf("]}");
}

static void print_error(const grammar_pcb_type *pcb, const grammar_error_type *error) {
  char formatted[4000];
  printf("{\"offset\":%zu,\"end\":%zu,\"opening\":%d,", error->offset, error->end, error->opening.line ? (int) error->opening.offset : -1);
  grammar_format_error(pcb, error, "file", formatted, sizeof formatted);
  printf("\"formatted\":");
  print_string(formatted);
  printf(",\"edits\":[");
#if REPAIRS
  for (size_t index = 0; index < error->edit_count; index++) {
    printf("%s[%zu,%zu,", index ? "," : "", error->edits[index].offset, error->edits[index].end);
    print_bytes(error->edits[index].text.start, error->edits[index].text.length);
    putchar(']');
  }
#endif
  printf("]}");
}

/* Each input follows its length. */
int main(void) {
  static grammar_pcb_type pcb;
  size_t length;
  while (scanf("%zu", &length) == 1 && getchar() == '\n') {
    char *text = (char *) malloc(length);
    if (fread(text, 1, length, stdin) != length) return 2;
    grammar_parse(&pcb, text, length);
    printf("{\"errors\":[");
    for (size_t index = 0; index < pcb.error_count; index++) fputs(index ? "," : "", stdout), print_error(&pcb, &pcb.errors[index]);
    printf("],\"comments\":[");
    for (size_t index = 0; index < pcb.comment_count; index++) fputs(index ? "," : "", stdout), print_node(&pcb, &pcb.comments[index]);
    printf("],\"root\":");
    if (pcb.has_value) print_node(&pcb, grammar_value(&pcb));
    puts(pcb.has_value ? "}" : "null}");
    free(text);
  }
  grammar_free(&pcb);
  return 0;
}
