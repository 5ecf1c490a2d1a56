/* UTF-8, and the classes of characters. A byte that is no part of a valid sequence is the code 0xDC00 plus that byte. */
extern const int ag_ascii_classes[], ag_range_starts[], ag_range_classes[];

typedef struct {
  int ag_code, ag_width;
} ag_character;

static ag_character ag_decode_wide(const ag_byte *ag_at, const ag_byte *ag_limit) {
  int ag_width = *ag_at < 0xE0 ? 2 : *ag_at < 0xF0 ? 3 : 4, ag_code = *ag_at & (0x7F >> ag_width), ag_index;
  ag_character ag_result = {0xDC00 + *ag_at, 1};
  if (*ag_at < 0xC2 || *ag_at > 0xF4 || ag_limit - ag_at < ag_width) return ag_result;
  for (ag_index = 1; ag_index < ag_width; ag_index++) {
    if ((ag_at[ag_index] & 0xC0) != 0x80) return ag_result;
    ag_code = ag_code << 6 | (ag_at[ag_index] & 0x3F);
  }
  if (ag_width == 3 && (ag_code < 0x800 || ag_code >> 11 == 0xD800 >> 11)) return ag_result;
  if (ag_width == 4 && (ag_code < 0x10000 || ag_code > 0x10FFFF)) return ag_result;
  ag_result.ag_code = ag_code;
  ag_result.ag_width = ag_width;
  return ag_result;
}

/* The character at a place before the limit. */
static AG_INLINE ag_character ag_decode(const ag_byte *ag_at, const ag_byte *ag_limit) {
  ag_character ag_result = {*ag_at, 1};
  return AG_LIKELY(*ag_at < 128) ? ag_result : ag_decode_wide(ag_at, ag_limit);
}

/* The start of the character that a byte is part of. */
static const ag_byte *ag_character_start(const ag_byte *ag_at, const ag_byte *ag_first, const ag_byte *ag_limit) {
  const ag_byte *ag_lead = ag_at;
  while (ag_lead > ag_first && ag_at - ag_lead < 3 && (*ag_lead & 0xC0) == 0x80) ag_lead--;
  return ag_decode(ag_lead, ag_limit).ag_width > ag_at - ag_lead ? ag_lead : ag_at;
}

static int ag_wide_class_of(int ag_code) {
  size_t ag_low = 0, ag_high = $RANGE_COUNT - 1;
  while (ag_low < ag_high) {
    size_t ag_middle = (ag_low + ag_high + 1) / 2;
    if (ag_range_starts[ag_middle] <= ag_code) ag_low = ag_middle;
    else ag_high = ag_middle - 1;
  }
  return ag_range_classes[ag_low];
}

/* Like ag_decode, with the class in place of the code. */
static AG_INLINE ag_character ag_classify(const ag_byte *ag_at, const ag_byte *ag_limit) {
  ag_character ag_result = ag_decode(ag_at, ag_limit);
  ag_result.ag_code = AG_LIKELY(*ag_at < 128) ? ag_ascii_classes[*ag_at] : ag_wide_class_of(ag_result.ag_code);
  return ag_result;
}

/* Where the text begins, after a byte-order mark. */
static size_t ag_start_of(const $_pcb_type *ag_block) {
  return ag_block->length >= 3 && memcmp(ag_block->text, "\357\273\277", 3) == 0 ? 3 : 0;
}
