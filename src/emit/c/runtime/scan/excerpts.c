/* An error as text, with its line and a caret. */
extern const int ag_harmful[], ag_narrow[], ag_wide[];

/* Counts all that is written, and keeps what fits. */
typedef struct {
  char *ag_buffer;
  size_t ag_size, ag_length;
} ag_output;

static void ag_put_bytes(ag_output *ag_o, const char *ag_bytes, size_t ag_count) {
  for (; ag_count > 0; ag_count--, ag_bytes++, ag_o->ag_length++)
    if (ag_o->ag_length + 1 < ag_o->ag_size) ag_o->ag_buffer[ag_o->ag_length] = *ag_bytes;
}

static void ag_put(ag_output *ag_o, const char *ag_words) {
  ag_put_bytes(ag_o, ag_words, strlen(ag_words));
}

static int ag_width_of(int ag_code) {
  return ag_is_among(ag_narrow, ag_code) ? 0 : 1 + ag_is_among(ag_wide, ag_code);
}

AG_COLD size_t $_format_error(const $_pcb_type *ag_block, const $_error_type *ag_error, const char *ag_file, char *ag_buffer, size_t ag_size) {
  const ag_byte *ag_text = (const ag_byte *) ag_block->text, *ag_limit = ag_text + ag_block->length;
  const ag_byte *ag_first = ag_text + ag_start_of(ag_block), *ag_start = ag_text + ag_error->offset, *ag_from, *ag_to, *ag_at;
  $_position_type ag_position = {ag_error->line, ag_error->column};
  ag_output ag_o = {ag_buffer, ag_size, 0};
  ag_character ag_c;
  char ag_place[32];
  int ag_count, ag_is_cut, ag_width = 0;
#define AG_IS_IN_LINE(ag_byte) ((ag_byte) != 10 && (ag_byte) != 13)
  for (ag_from = ag_start, ag_count = 0; ag_from > ag_first && AG_IS_IN_LINE(ag_from[-1]) && ag_count < $EXCERPT_REACH; ag_count++)
    ag_from = ag_character_start(ag_from - 1, ag_first, ag_limit);
  for (ag_to = ag_start, ag_count = 0; ag_to < ag_limit && AG_IS_IN_LINE(*ag_to) && ag_count < $EXCERPT_REACH; ag_count++)
    ag_to += ag_decode(ag_to, ag_limit).ag_width;
  ag_is_cut = ag_from > ag_first && AG_IS_IN_LINE(ag_from[-1]);

  if (ag_file && *ag_file) ag_put(&ag_o, ag_file), ag_put(&ag_o, ":");
  ag_write(ag_write_position(ag_place, ag_position), ": ");
  ag_put(&ag_o, ag_place);
  ag_put(&ag_o, ag_error->message);
  ag_put(&ag_o, ag_is_cut ? "\n..." : "\n");
  for (ag_at = ag_from; ag_at < ag_to; ag_at += ag_c.ag_width) {
    ag_c = ag_decode(ag_at, ag_limit);
    if (ag_is_among(ag_harmful, ag_c.ag_code)) ag_put(&ag_o, "\357\277\275");
    else ag_put_bytes(&ag_o, (const char *) ag_at, (size_t) ag_c.ag_width);
  }
  ag_put(&ag_o, ag_to < ag_limit && AG_IS_IN_LINE(*ag_to) ? "...\n" : "\n");
  ag_put(&ag_o, ag_is_cut ? "   " : "");
  for (ag_at = ag_from; ag_at < ag_to && ag_at < ag_text + ag_error->end; ag_at += ag_c.ag_width) {
    ag_c = ag_decode(ag_at, ag_limit);
    if (ag_at >= ag_start) ag_width += ag_width_of(ag_c.ag_code);
    else ag_put_bytes(&ag_o, ag_c.ag_code == 9 ? "\t" : "  ", (size_t) ag_width_of(ag_c.ag_code));
  }
  for (ag_put(&ag_o, "^"); ag_width > 1; ag_width--) ag_put(&ag_o, "~");
  if (ag_size > 0) ag_buffer[ag_o.ag_length < ag_size ? ag_o.ag_length : ag_size - 1] = 0;
  return ag_o.ag_length;
}
