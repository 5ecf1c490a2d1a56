/* Feeds one of our parsers, in the input mode that the compiler's command line names. */
#if defined INPUT_MEMORY
static const Byte *next_byte;
#define GET_INPUT (PCB.input_code = *next_byte++)
#elif defined INPUT_STREAM
#define GET_INPUT { int code = getchar(); PCB.input_code = code == EOF ? 0 : code; }
#endif

int parse(Byte *text, size_t length, Outcome *outcome) {
#if defined INPUT_EVENTS
  init_parser();
  for (size_t index = 0; index <= length && PCB.exit_flag == AG_RUNNING_CODE; index++) {
    PCB.input_code = text[index];
    parser();
  }
#else
#if defined INPUT_POINTER
  PCB.pointer = text;
#elif defined INPUT_MEMORY
  next_byte = text;
#endif
  parser();
#endif
  if (PCB.exit_flag != AG_SUCCESS_CODE) return 0;
  *outcome = (Outcome) {parser_value(), PCB.line};
  return 1;
}
