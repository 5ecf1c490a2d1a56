/* Parses each input, and again with one allocation failing. Any text must give a value, and edits that are in order. */
static size_t parse(const char *text, size_t length, size_t failing) {
  parser_pcb_type block = {0};
  size_t made, edited = 0;
  char shown[100];
  calls = 0;
  fail_at = failing;
  int code = parser_parse(&block, text, length);
  made = calls;
  fail_at = 0;
  if (failing) REQUIRE(code == AG_MEMORY_ERROR_CODE);
  else {
    REQUIRE(block.has_value && code == (block.error_count ? AG_SYNTAX_ERROR_CODE : AG_SUCCESS_CODE));
    for (size_t index = 0; index < block.error_count; index++) {
      const parser_error_type *error = &block.errors[index];
      REQUIRE(error->edit_count > 0 && parser_format_error(&block, error, NULL, shown, sizeof shown) >= strlen(shown));
      for (const parser_edit_type *edit = error->edits; edit < error->edits + error->edit_count; edited = edit++->end)
        REQUIRE(edited <= edit->offset && edit->offset <= edit->end && edit->end <= length);
    }
    check_value(&block);
  }
  parser_free(&block);
  REQUIRE(blocks == 0);
  return made;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  size_t made = parse((const char *) data, size, 0), hash = size;
  for (size_t index = 0; index < size; index++) hash = hash * 31 + data[index];
  if (made > 0) parse((const char *) data, size, 1 + hash % made);
  return 0;
}
