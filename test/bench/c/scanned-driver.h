/* Runs the parser of a scan grammar. That counts lines only when it is asked to, so it is asked. */
int parse(Byte *text, size_t length, Outcome *outcome) {
  parser_pcb_type block = {0};
  int accepted = parser_parse(&block, (const char *) text, length) == AG_SUCCESS_CODE;
#ifdef TAKES_ERRORS
  accepted = block.has_value;
#endif
  *outcome = (Outcome) {parser_value(&block), parser_locate(&block, length).line};
  parser_free(&block);
  return accepted;
}
