/* Tells a keyword from other words by a perfect hash. src/machine/scan/word-hash.ts makes the tables. */

#if WITH_WORD_HASH
extern const int ag_hash_shifts[], ag_hash_spellings[], ag_hash_keywords[];

/* The sixteen bytes from 16 - n on keep the first n of a text. */
static const ag_byte ag_masks[32] = {255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255};

/* The keyword that a run of word characters is, or 0. */
static AG_HOT int ag_keyword_in(const ag_byte *ag_at, const ag_byte *ag_end, const ag_byte *ag_limit) {
  ag_word ag_front, ag_back, ag_hash;
  const ag_byte *ag_mask, *ag_spelling;
  size_t ag_place;
  if (AG_UNLIKELY(ag_end - ag_at > 16 || ag_limit - ag_at < 16)) return ag_keyword_of(ag_at, ag_end);
  ag_mask = ag_masks + 16 - (ag_end - ag_at);
  ag_front = (ag_word_at(ag_at) | AG_EACH_BYTE($CASE_BIT)) & ag_word_at(ag_mask);
  ag_back = (ag_word_at(ag_at + 8) | AG_EACH_BYTE($CASE_BIT)) & ag_word_at(ag_mask + 8);
  if (AG_UNLIKELY((ag_front | ag_back) & AG_EACH_BYTE(128))) return ag_keyword_of(ag_at, ag_end); /* #if WITH_WIDE_KEYWORDS */
  ag_hash = ag_front * $FRONT_FACTOR + ag_back * $BACK_FACTOR;
  ag_place = (size_t) (ag_hash >> (64 - $PLACE_BITS));
  ag_place ^= ag_hash_shifts[ag_hash >> (64 - $PLACE_BITS - $PLACE_BITS) & ((1 << $PLACE_BITS) - 1)];
  ag_spelling = (const ag_byte *) ag_hash_spellings + 16 * ag_place;
  return ((ag_front ^ ag_word_at(ag_spelling)) | (ag_back ^ ag_word_at(ag_spelling + 8))) ? 0 : ag_hash_keywords[ag_place];
}
#else
#define ag_keyword_in(ag_at, ag_end, ag_limit) ((void) (ag_limit), ag_keyword_of(ag_at, ag_end))
#endif
