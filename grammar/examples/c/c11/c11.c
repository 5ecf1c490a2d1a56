// Wraps the generated parser, so that users of the library need neither its header nor its control block.
#include "internal.h" // Before parser.h, which names its types.
#include "parser.h"

static c11_status finish(c11_parser_pcb_type *pcb, c11_error_handler *handler, void *data) {
  c11_status status = (c11_status)pcb->exit_flag;
  for (size_t i = 0; handler && i < pcb->error_count; i++)
    handler(data, pcb->errors[i].line, pcb->errors[i].column, pcb->errors[i].message);
  c11_free_scopes(&pcb->scopes);
  c11_parser_free(pcb);
  return status;
}

c11_status c11_parse(const char *text, size_t length, c11_node **tree, c11_error_handler *handler, void *data) {
  c11_parser_pcb_type pcb = {0};
  c11_parser_parse(&pcb, text, length);
  *tree = c11_parser_value(&pcb);
  return finish(&pcb, handler, data);
}

c11_status c11_parse_expression(const char *text, size_t length, c11_node **tree, c11_error_handler *handler,
                                void *data) {
  c11_parser_pcb_type pcb = {0};
  c11_parser_parse_expression(&pcb, text, length);
  *tree = c11_parser_value_expression(&pcb);
  return finish(&pcb, handler, data);
}
