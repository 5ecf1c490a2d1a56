/* Tests several bytes at once: sixteen with SSE2, and otherwise the eight of a word. A test gives a vector of flags. */
typedef unsigned long long ag_word;

/* The first byte is the lowest, whatever the machine's order. */
static AG_HOT ag_word ag_word_at(const ag_byte *ag_at) {
  ag_word ag_result = 0;
#if defined(_MSC_VER) || defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
  memcpy(&ag_result, ag_at, 8);
#else
  int ag_index;
  for (ag_index = 7; ag_index >= 0; ag_index--) ag_result = ag_result << 8 | ag_at[ag_index];
#endif
  return ag_result;
}

#define AG_EACH_BYTE(ag_value) (0x0101010101010101ULL * (ag_word) (ag_value))

#ifdef AG_HAS_SSE2
typedef __m128i ag_vector;
enum { AG_WIDTH = 16 };

#define AG_LOAD(ag_at) _mm_loadu_si128((const __m128i *) (const void *) (ag_at))
/* Both ends are ASCII. The range is moved to the lowest signed values, so that one comparison does. */
#define AG_WITHIN(ag_v, ag_first, ag_last) \
  _mm_cmplt_epi8(_mm_sub_epi8(ag_v, _mm_set1_epi8((char) ((ag_first) - 128))), _mm_set1_epi8((char) ((ag_last) - (ag_first) - 127)))
#define AG_EQUAL(ag_v, ag_code) _mm_cmpeq_epi8(ag_v, _mm_set1_epi8(ag_code))
#define AG_EITHER _mm_or_si128
#define AG_BUT(ag_flags, ag_others) _mm_andnot_si128(ag_others, ag_flags)
/* A number that is 0 if no flag is set; one that is 0 if all are; and from such a number, the first place that makes it not 0. */
#define AG_ANY(ag_flags) ((ag_word) (unsigned) _mm_movemask_epi8(ag_flags))
#define AG_NOT_ALL(ag_flags) (AG_ANY(ag_flags) ^ 0xFFFF)
#define AG_FIRST(ag_places) ag_lowest_bit(ag_places)
/* A tally has a count of flags for each place. Their sum must stay below 256. */
#define AG_NO_TALLY _mm_setzero_si128()
#define AG_TALLY _mm_sub_epi8
static AG_INLINE size_t ag_sum(ag_vector ag_tally) {
  ag_vector ag_halves = _mm_sad_epu8(ag_tally, AG_NO_TALLY);
  return (size_t) _mm_cvtsi128_si32(_mm_add_epi32(ag_halves, _mm_srli_si128(ag_halves, 8)));
}
#else
/* A flag is the high bit of a byte. The other bits mean nothing. */
typedef ag_word ag_vector;
enum { AG_WIDTH = 8 };

#define AG_LOAD ag_word_at
#define AG_AT_LEAST(ag_v, ag_code) (((ag_v) & AG_EACH_BYTE(127)) + AG_EACH_BYTE(128 - (ag_code)))
#define AG_WITHIN(ag_v, ag_first, ag_last) (AG_AT_LEAST(ag_v, ag_first) & ~AG_AT_LEAST(ag_v, (ag_last) + 1) & ~(ag_v))
#define AG_EQUAL(ag_v, ag_code) (~AG_AT_LEAST((ag_v) ^ AG_EACH_BYTE(ag_code), 1) & ~(ag_v))
#define AG_EITHER(ag_flags, ag_others) ((ag_flags) | (ag_others))
#define AG_BUT(ag_flags, ag_others) ((ag_flags) & ~(ag_others))
#define AG_ANY(ag_flags) ((ag_flags) & AG_EACH_BYTE(128))
#define AG_NOT_ALL(ag_flags) AG_ANY(~(ag_flags))
#define AG_FIRST(ag_places) (ag_lowest_bit(ag_places) >> 3)
#define AG_NO_TALLY 0
#define AG_TALLY(ag_tally, ag_flags) ((ag_tally) + (AG_ANY(ag_flags) >> 7))
static AG_INLINE size_t ag_sum(ag_vector ag_tally) {
  return (size_t) (AG_EACH_BYTE(ag_tally) >> 56);
}
#endif

/* The index of the lowest bit that is set. There must be one. */
static AG_HOT size_t ag_lowest_bit(ag_word ag_bits) {
#if defined(__GNUC__) || defined(__clang__)
  return (unsigned) __builtin_ctzll(ag_bits);
#else
  /* The bits below it are counted in pairs, fours and bytes. */
  ag_bits = (ag_bits - 1) & ~ag_bits;
  ag_bits -= ag_bits >> 1 & AG_EACH_BYTE(0x55);
  ag_bits = (ag_bits & AG_EACH_BYTE(0x33)) + (ag_bits >> 2 & AG_EACH_BYTE(0x33));
  return (size_t) (AG_EACH_BYTE((ag_bits + (ag_bits >> 4)) & AG_EACH_BYTE(15)) >> 56);
#endif
}

/* Moves ag_at over whole vectors, and returns from the function at the first place that the test of ag_bytes gives. */
#define AG_FIND(ag_test) \
  for (; AG_LIKELY(ag_limit - ag_at >= AG_WIDTH); ag_at += AG_WIDTH) { \
    ag_vector ag_bytes = AG_LOAD(ag_at); \
    ag_word ag_places = ag_test; \
    if (AG_LIKELY(ag_places)) return ag_at + AG_FIRST(ag_places); \
  }

/* Moves over spaces four at a time, and leaves the last few. Indentation repeats, so these branches are predicted, and
   the next token need not wait as it would for a vector's result. */
static AG_HOT const ag_byte *ag_skip_indent(const ag_byte *ag_at, const ag_byte *ag_limit) {
  while (ag_limit - ag_at >= 8 && (ag_word_at(ag_at) & 0xFFFFFFFF) == 0x20202020) ag_at += 4;
  return ag_at;
}
