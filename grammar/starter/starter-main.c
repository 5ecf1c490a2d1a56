/* Computes the expression that is given as an argument. */
#include <stdio.h>
#include <string.h>
#include "starter.h"

static double number_of(starter_text_type text) {
  double digits = 0, scale = 1;
  int in_fraction = 0;
  for (size_t index = 0; index < text.length; index++) {
    if (in_fraction) scale *= 10;
    if (text.start[index] == '.') in_fraction = 1;
    else digits = 10 * digits + (text.start[index] - '0');
  }
  return digits / scale;
}

static double evaluate(const starter_pcb_type *pcb, const starter_node_type *node) {
  if (node->kind == starter_number_node) return number_of(starter_text(pcb, node));
  if (node->kind == starter_group_node) return evaluate(pcb, starter_field(node, starter_inner_field));
  double left = evaluate(pcb, starter_field(node, starter_left_field));
  double right = evaluate(pcb, starter_field(node, starter_right_field));
  switch (*starter_text(pcb, starter_field(node, starter_operator_field)).start) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    default: return left / right;
  }
}

int main(int count, char **words) {
  const char *text = count > 1 ? words[1] : "";
  starter_pcb_type pcb = {0};
  int ok = starter_parse(&pcb, text, strlen(text)) == AG_SUCCESS_CODE;
  if (ok) printf("%.15g\n", evaluate(&pcb, starter_value(&pcb)));
  for (size_t index = 0; index < pcb.error_count; index++) {
    char shown[1000];
    starter_format_error(&pcb, &pcb.errors[index], "input", shown, sizeof shown);
    fprintf(stderr, "%s\n", shown);
  }
  starter_free(&pcb);
  return !ok;
}
