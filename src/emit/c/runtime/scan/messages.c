/* What a syntax error says. */
extern const char *const ag_labels[];
extern const int ag_first_namesakes[], ag_named[], ag_unprintable[];

/* By terminal, while an error is made: it would be shifted; its name is in the list; its name is in the message. */
enum { AG_IS_EXPECTED = 1, AG_IS_IN_LIST = 2, AG_IS_IN_MESSAGE = 4 };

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

static char *ag_write_character(char *ag_out, const ag_byte *ag_at, ag_character ag_c, char ag_quote) {
  static const char ag_escaped[] = "\b\t\n\f\r\\\"";
  const char *ag_found = ag_c.ag_code > 0 && ag_c.ag_code < 128 ? strchr(ag_escaped, ag_c.ag_code) : NULL;
  size_t ag_index = 0;
  if (ag_found && (*ag_found != '"' || ag_quote == '"')) {
    *ag_out++ = '\\';
    *ag_out++ = "btnfr\\\""[ag_found - ag_escaped];
    return ag_out;
  }
  if (ag_c.ag_code < 32 || ag_c.ag_code >> 8 == 0xDC) return ag_write_hex(ag_write(ag_out, "\\u"), ag_c.ag_code, 4);
  while (ag_index < $UNPRINTABLE_COUNT && ag_unprintable[ag_index] <= ag_c.ag_code) ag_index++;
  if (ag_index % 2) return ag_write(ag_write_hex(ag_write(ag_out, "\\u{"), ag_c.ag_code, 1), "}");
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

/* Names an expected token that begins here, and fails no sooner than at ag_shortest. Gives its end, or 0 if there is none. */
static size_t ag_describe_broken(ag_parser *ag_p, char *ag_out, size_t ag_at, size_t ag_shortest, const ag_byte *ag_flags, int ag_unfinished) {
  int ag_index, ag_broken = 0, ag_is_cut;
  for (ag_index = 0; ag_index < 3 * $PATTERN_COUNT; ag_index += 3) {
    int ag_terminal = ag_patterns[ag_index];
    ag_run_result ag_result;
    if (ag_unfinished ? ag_terminal != ag_unfinished : !(ag_flags[ag_terminal] & AG_IS_EXPECTED)) continue;
    ag_result = ag_run_pattern(ag_p, ag_patterns[ag_index + 1], ag_at);
    if (ag_result.ag_stop < ag_shortest || ag_result.ag_stop <= ag_result.ag_end || ag_result.ag_stop <= ag_at) continue;
    ag_shortest = ag_result.ag_stop + 1;
    ag_broken = ag_terminal;
  }
  if (!ag_broken) return 0;
  ag_at = ag_shortest - 1;
  ag_is_cut = ag_at == ag_p->ag_length || ag_p->ag_text[ag_at] == 10 || ag_p->ag_text[ag_at] == 13;
  ag_write(ag_write(ag_out, ag_is_cut ? "Unterminated " : "Invalid "), ag_broken == AG_GAP ? "comment" : ag_labels[ag_broken]);
  return ag_at + (size_t) ag_class_at(ag_p, ag_at).ag_width;
}

/* Writes the message, and gives the end of the token that cannot come. */
static size_t ag_describe(ag_parser *ag_p, char *ag_out, size_t ag_at, ag_byte *ag_flags, int ag_unfinished) {
  const char *ag_names[$MOST_NAMED];
  size_t ag_end = ag_at < ag_p->ag_length ? ag_stray_end(ag_p, ag_at) : ag_at + 1;
  /* A whole token that cannot come is named as such, unless an expected one gets further. */
  size_t ag_shortest = ag_unfinished ? ag_at : ag_p->ag_end > ag_at ? ag_end + 1 : ag_end;
  size_t ag_broken_end = ag_describe_broken(ag_p, ag_out, ag_at, ag_shortest, ag_flags, ag_unfinished);
  int ag_terminal, ag_count = 0, ag_index;
  if (ag_broken_end) return ag_broken_end;
  for (ag_terminal = 0; ag_terminal < $TERMINAL_COUNT; ag_terminal++) {
    ag_byte *ag_shared = &ag_flags[ag_first_namesakes[ag_terminal]];
    if (!(ag_flags[ag_terminal] & AG_IS_EXPECTED) || !ag_named[ag_terminal] || (*ag_shared & AG_IS_IN_MESSAGE)) continue;
    *ag_shared |= AG_IS_IN_MESSAGE;
    if (ag_count++ < $MOST_NAMED) ag_names[ag_count - 1] = ag_labels[ag_terminal];
  }
  if (ag_count > $MOST_NAMED) ag_count = 0;
  for (ag_index = 0; ag_index < ag_count; ag_index++)
    ag_out = ag_write(ag_write(ag_out, ag_index == 0 ? "Expected " : ag_index + 1 < ag_count ? ", " : " or "), ag_names[ag_index]);
  ag_out = ag_write(ag_out, ag_count > 0 ? ", found " : "Unexpected ");
  if (ag_at < ag_p->ag_length) ag_write_quoted(ag_out, ag_p->ag_text + ag_at, ag_p->ag_text + ag_end);
  else ag_write(ag_out, "end of input");
  return ag_end;
}

/* Adds the error for a lookahead that cannot come. It is 0 if the scanner found none. */
static void ag_report(ag_parser *ag_p, int ag_lookahead, size_t ag_at) {
  ag_byte ag_flags[$TERMINAL_COUNT];
  char ag_message[$MESSAGE_BYTES];
  const char **ag_names;
  size_t ag_count = 0, ag_end;
  int ag_terminal;
  memset(ag_flags, 0, sizeof ag_flags);
  ag_swap_states(ag_p); /* #if WITH_EMPTY_RULES */
  for (ag_terminal = 0; ag_terminal < $TERMINAL_COUNT; ag_terminal++) {
    ag_byte *ag_shared = &ag_flags[ag_first_namesakes[ag_terminal]];
    if (!*ag_labels[ag_terminal] || ag_fate_of(ag_p, ag_terminal, ag_p->ag_scanned, ag_p->ag_scanned_state) != AG_SHIFTED) continue;
    ag_count += !(*ag_shared & AG_IS_IN_LIST);
    *ag_shared |= AG_IS_IN_LIST;
    ag_flags[ag_terminal] |= AG_IS_EXPECTED;
  }
  ag_swap_states(ag_p); /* #if WITH_EMPTY_RULES */
  ag_end = ag_describe(ag_p, ag_message, ag_at, ag_flags, ag_lookahead ? 0 : ag_p->ag_unfinished);
  ag_write(ag_message, "Syntax Error"); /* #if !WITH_DIAGNOSES */
  if (ag_p->ag_block->exit_flag) return;
  ag_names = ag_add_error(ag_p->ag_block, ag_message, ag_at, ag_end, ag_count);
  for (ag_terminal = 0; ag_names && ag_terminal < $TERMINAL_COUNT; ag_terminal++) {
    ag_byte *ag_shared = &ag_flags[ag_first_namesakes[ag_terminal]];
    if (!(ag_flags[ag_terminal] & AG_IS_EXPECTED) || !(*ag_shared & AG_IS_IN_LIST)) continue;
    *ag_shared ^= AG_IS_IN_LIST;
    *ag_names++ = ag_labels[ag_terminal];
  }
}
