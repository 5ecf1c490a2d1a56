/* What a syntax error says. */
extern const char *const ag_labels[];
extern const int ag_pattern_labels[], ag_unprintable[];
extern const int ag_terminal_names[]; /* #if WITH_REPAIR */

/* Each of these writes at a place, and gives the end of what it wrote. */
static char *ag_write(char *ag_out, const char *ag_words) {
  size_t ag_size = strlen(ag_words);
  return (char *) memcpy(ag_out, ag_words, ag_size + 1) + ag_size;
}

static char *ag_write_hex(char *ag_out, int ag_code, int ag_digits) {
  while (ag_code >> 4 * ag_digits) ag_digits++;
  while (ag_digits-- > 0) *ag_out++ = "0123456789abcdef"[ag_code >> 4 * ag_digits & 15];
  return ag_out;
}

static char *ag_write_number(char *ag_out, int ag_number) {
  int ag_unit = 1;
  while (ag_number / ag_unit >= 10) ag_unit *= 10;
  for (; ag_unit > 0; ag_unit /= 10) *ag_out++ = (char) ('0' + ag_number / ag_unit % 10);
  return ag_write(ag_out, "");
}

static char *ag_write_position(char *ag_out, $_position_type ag_position) {
  return ag_write_number(ag_write(ag_write_number(ag_out, ag_position.line), ":"), ag_position.column);
}

static char *ag_write_character(char *ag_out, const ag_byte *ag_at, ag_character ag_c, char ag_quote) {
  static const char ag_escaped[] = "\b\t\n\f\r\\\"";
  const char *ag_found = ag_c.ag_code > 0 && ag_c.ag_code < 128 ? strchr(ag_escaped, ag_c.ag_code) : NULL;
  if (ag_found && (*ag_found != '"' || ag_quote == '"')) {
    *ag_out++ = '\\';
    *ag_out++ = "btnfr\\\""[ag_found - ag_escaped];
    return ag_out;
  }
  if (ag_c.ag_code < 32 || ag_c.ag_code >> 8 == 0xDC) return ag_write_hex(ag_write(ag_out, "\\u"), ag_c.ag_code, 4);
  if (ag_is_among(ag_unprintable, ag_c.ag_code)) return ag_write(ag_write_hex(ag_write(ag_out, "\\u{"), ag_c.ag_code, 1), "}");
  return (char *) memcpy(ag_out, ag_at, (size_t) ag_c.ag_width) + ag_c.ag_width;
}

static char *ag_write_quoted(char *ag_out, const ag_byte *ag_from, const ag_byte *ag_end) {
  const ag_byte *ag_at = ag_from;
  int ag_count, ag_left;
  char ag_quote[2] = {'"', 0};
  for (ag_count = 0; ag_at < ag_end && ag_count <= $LONGEST_QUOTE; ag_count++) ag_at += ag_decode(ag_at, ag_end).ag_width;
  if (ag_count == 1 && *ag_from != '\'') ag_quote[0] = '\'';
  ag_out = ag_write(ag_out, ag_quote);
  for (ag_left = ag_count > $LONGEST_QUOTE ? $LONGEST_QUOTE - 3 : ag_count; ag_left > 0; ag_left--) {
    ag_character ag_c = ag_decode(ag_from, ag_end);
    ag_out = ag_write_character(ag_out, ag_from, ag_c, ag_quote[0]);
    ag_from += ag_c.ag_width;
  }
  return ag_write(ag_write(ag_out, ag_count > $LONGEST_QUOTE ? "..." : ""), ag_quote);
}

/* Whether an expected terminal would match just this text, if that were not reserved. */
static int ag_is_reserved_word(ag_parser *ag_p, size_t ag_at, size_t ag_end, const ag_expectations *ag_e) {
  int ag_keyword = ag_keyword_of(ag_p->ag_text + ag_at, ag_p->ag_text + ag_end), ag_index;
  for (ag_index = 0; ag_index < 3 * $PATTERN_COUNT; ag_index += 3) {
    int ag_is_barred = ag_e->ag_is_expected[ag_patterns[ag_index]] && ag_is_reserved(ag_patterns[ag_index], ag_keyword);
    if (ag_is_barred && ag_run_pattern(ag_p, ag_patterns[ag_index + 1], ag_at).ag_end == ag_end) return 1;
  }
  return 0;
}

/* Names come first, then what is quoted, and then the end of the text. */
static char *ag_write_names(char *ag_out, const ag_expectations *ag_e) {
  int ag_rank, ag_index, ag_count = 0;
  for (ag_rank = 0; ag_rank < 3; ag_rank++) {
    for (ag_index = 0; ag_index < ag_e->ag_count; ag_index++) {
      int ag_label = AG_ITS(ag_e->ag_named[ag_index], AG_LABEL);
      if ((ag_label == 1 ? 2 : *ag_labels[ag_label] == '"' || *ag_labels[ag_label] == '\'') != ag_rank) continue;
      ag_out = ag_write(ag_write(ag_out, ++ag_count == 1 ? "" : ag_count < ag_e->ag_count ? ", " : " or "), ag_labels[ag_label]);
    }
  }
  return ag_out;
}

/* Writes the first opener that one of these would close, between two phrases, and leaves its place in the error. */
static void ag_write_opening(ag_parser *ag_p, char *ag_out, $_error_type *ag_error, const ag_candidate *ag_c, int ag_count, const char *ag_before, const char *ag_after) {
  for (; ag_count > 0; ag_count--, ag_c++) {
    const ag_slot *ag_opener = ag_p->ag_stack + ag_c->ag_base - AG_ITS(*ag_c, AG_DISTANCE);
    $_position_type ag_position;
    if (!AG_ITS(*ag_c, AG_OPENER)) continue;
    if (ag_opener >= ag_p->ag_kept_from) continue; /* #if WITH_EMPTY_RULES */
    ag_position = $_locate(ag_p->ag_block, ag_error->opening.offset = AG_OFFSET(ag_opener->ag_start));
    ag_error->opening.line = ag_position.line;
    ag_error->opening.column = ag_position.column;
    ag_out = ag_write(ag_write(ag_write(ag_out, ag_before), ag_labels[AG_ITS(*ag_c, AG_OPENER)]), " at ");
    ag_write(ag_write_position(ag_out, ag_position), ag_after);
    return;
  }
}

/* Writes the message, and leaves the error's end and opening in it. */
static void ag_describe(ag_parser *ag_p, char *ag_out, $_error_type *ag_error, const ag_expectations *ag_e, int ag_unfinished, AG_UNUSED int ag_missing) {
  size_t ag_at = ag_error->offset;
  int ag_index;
  if (ag_at < ag_p->ag_length) {
    ag_byte ag_is_candidate[$PATTERN_COUNT + 1] = {0};
    for (ag_index = 0; ag_index < $PATTERN_COUNT; ag_index++) ag_is_candidate[ag_index] = ag_e->ag_is_expected[ag_patterns[3 * ag_index]];
    ag_error->end = ag_stray_end(ag_p, ag_at, ag_p->ag_scanned_state);
    if ((ag_index = ag_find_broken(ag_p, ag_at, &ag_error->end, ag_unfinished, ag_is_candidate)) >= 0) {
      ag_write(ag_write(ag_out, ag_ends_line(ag_p, ag_error->end) ? "Unterminated " : "Invalid "), ag_labels[ag_pattern_labels[ag_index]]);
      ag_error->end += (size_t) ag_class_at(ag_p, ag_error->end).ag_width;
      return;
    }
  }
#if WITH_REPAIR
  for (ag_index = 0; ag_index < ag_e->ag_count; ag_index++) {
    const ag_candidate *ag_c = &ag_e->ag_named[ag_index];
    int ag_name = ag_missing < 0 ? (int) ag_terminal_names[-ag_missing] : 0;
    if (!ag_is_covered(AG_ITS(*ag_c, AG_COVER), abs(ag_missing))) continue;
    ag_out = ag_write(ag_write(ag_out, "Missing "), ag_labels[ag_name ? ag_name : AG_ITS(*ag_c, AG_LABEL)]);
    ag_write_opening(ag_p, ag_out, ag_error, ag_c, 1, " for the ", "");
    return;
  }
#endif
  ag_out = ag_e->ag_count ? ag_write(ag_write_names(ag_write(ag_out, "Expected "), ag_e), ", found ") : ag_write(ag_out, "Unexpected ");
  if (ag_at >= ag_p->ag_length) ag_out = ag_write(ag_out, ag_e->ag_count ? ag_labels[1] : "end of the text");
  else {
    if (ag_e->ag_count && ag_is_reserved_word(ag_p, ag_at, ag_error->end, ag_e)) ag_out = ag_write(ag_out, "the reserved word ");
    ag_out = ag_write_quoted(ag_out, ag_p->ag_text + ag_at, ag_p->ag_text + ag_error->end);
  }
  ag_write_opening(ag_p, ag_out, ag_error, ag_e->ag_named, ag_e->ag_count, " (the ", " is still open)");
}

/* Adds an error. ag_unfinished is what the scanner left for the lookahead. ag_missing is the terminal whose insertion is
   all that the repair does, or 0. It is negated if it is only the start of what is missing. */
AG_COLD static void ag_report(ag_parser *ag_p, size_t ag_at, int ag_unfinished, int ag_missing) {
  $_pcb_type *ag_block = ag_p->ag_block;
  ag_expectations ag_e;
  $_error_type ag_error;
  char ag_message[$MESSAGE_BYTES];
  const char **ag_names = NULL;
  size_t ag_index;
  memset(&ag_error, 0, sizeof ag_error);
  ag_error.offset = ag_error.end = ag_at;
  ag_swap_states(ag_p); /* #if WITH_EMPTY_RULES */
  ag_expect(ag_p, &ag_e, AG_DEPTH(ag_p->ag_scanned), ag_p->ag_scanned_state);
  ag_swap_states(ag_p); /* #if WITH_EMPTY_RULES */
  ag_describe(ag_p, ag_message, &ag_error, &ag_e, ag_unfinished, ag_missing);
  ag_write(ag_message, "Syntax Error"); /* #if !WITH_DIAGNOSIS */
  if (!ag_block->exit_flag) ag_names = ag_add_error(ag_block, ag_message, ag_at, ag_error.end, ag_e.ag_list_of_labels.ag_count);
  if (ag_names) ag_block->errors[ag_block->error_count - 1].opening = ag_error.opening;
  for (ag_index = 0; ag_names && ag_index < ag_e.ag_list_of_labels.ag_count; ag_index++)
    ag_names[ag_index] = ag_labels[ag_e.ag_list_of_labels.ag_items[ag_index]];
  ag_free_list(ag_p, &ag_e.ag_list_of_labels);
}
