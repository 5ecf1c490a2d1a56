/* Finding the next terminal. */
extern const int ag_symbols[], ag_terminals[];
extern const int ag_widths[]; /* #if WITH_KEYWORDS || WITH_RESYNCH */

/* A table that is indexed by a code covers only a range of them. */
#define AG_CODE_INDEX(ag_code) ((unsigned long) (ag_code) + $CODE_BIAS)
#define AG_IS_INDEXED(ag_code) (AG_CODE_INDEX(ag_code) < $INDEXED_CODES)
#define AG_BY_CODE(ag_table, ag_code, ag_otherwise) (AG_IS_INDEXED(ag_code) ? ag_table[AG_CODE_INDEX(ag_code)] : ag_otherwise)

#if WITH_WIDE_CODES
extern const int ag_range_starts[], ag_range_symbols[];
static int ag_search_symbol(int ag_code) {
  int ag_low = 0, ag_high = $RANGE_COUNT;
  while (ag_low < ag_high) {
    int ag_middle = (ag_low + ag_high) / 2;
    if (ag_range_starts[ag_middle] <= ag_code) ag_low = ag_middle + 1;
    else ag_high = ag_middle;
  }
  return ag_range_symbols[ag_low];
}
#define AG_CLASS(ag_code) AG_BY_CODE(ag_symbols, ag_code, ag_search_symbol(ag_code))
#else
#define AG_CLASS(ag_code) AG_BY_CODE(ag_symbols, ag_code, 0)
#endif

#if WITH_FOLDING || WITH_EVENTS
static AG_INLINE int ag_convert_case(AG_PCB_PARAM, int ag_code) {
  return CONVERT_CASE(ag_code);
}
#endif

/* The symbol of a code that begins no keyword. */
#if WITH_EVENTS
static AG_INLINE int ag_converted_class(AG_PCB_PARAM, int ag_code) {
  ag_code = ag_convert_case(AG_PCB_ARG, ag_code); /* an event-driven parser applies the user's conversion to every code */
  return AG_CLASS(ag_code);
}
#define AG_SYMBOL(ag_code) (AG_OWN_CASE ? ag_converted_class(AG_PCB_ARG, (int) (ag_code)) : AG_CLASS(ag_code))
#else
#define AG_SYMBOL(ag_code) AG_CLASS(ag_code)
#endif

static AG_INLINE int ag_symbol_at(AG_PCB_PARAM, ag_position ag_at) {
  int ag_code;
  if (AG_STARVED(ag_at)) return -1;
  ag_code = AG_CODE_AT(ag_at);
  return AG_SYMBOL(ag_code);
}

/* AG_SCAN gives the symbol that a state sees at a position: the longest of its keywords that stands there, or else the
   class of the code. That ends ag_widths[symbol] codes later. It gives -1 if it takes another event to tell. An engine
   may save the call and use AG_SYMBOL, where it knows that no keyword begins with the code. */
#if !WITH_KEYWORDS
#define AG_SCAN(ag_state, ag_at) ag_symbol_at(AG_PCB_ARG, ag_at)
#else
#define AG_SCAN(ag_state, ag_at) ag_scan(AG_PCB_ARG, (int) (ag_state), ag_at)
extern const int ag_trie[], ag_trie_roots[];

#if WITH_BOUNDARIES
extern const int ag_boundaries[], ag_boundary_codes[];
static int ag_is_boundary(int ag_set, int ag_code) {
  int ag_index = 0;
  while (ag_index < ag_boundary_codes[ag_set] && ag_boundary_codes[ag_set + 1 + ag_index] <= ag_code) ag_index++;
  return ag_index & 1;
}
#endif

/* It reads no code that it can do without, since the user sees when input is read. */
static int ag_scan(AG_PCB_PARAM, int ag_state, ag_position ag_start) {
  int ag_node = ag_trie_roots[ag_state], ag_found = 0, ag_keyword, ag_edge, ag_end, ag_code;
  ag_position ag_at;
  for (ag_at = ag_start;; ag_at++) {
    ag_keyword = ag_trie[ag_node];
#if WITH_BOUNDARIES
    if (ag_keyword && ag_boundaries[ag_keyword]) {
      if (AG_STARVED(ag_at)) return -1;
      if (ag_is_boundary(ag_boundaries[ag_keyword], AG_CODE_AT(ag_at))) ag_keyword = 0;
    }
#endif
    if (ag_keyword) ag_found = ag_keyword;
    ag_edge = ag_node + 2;
    ag_end = ag_edge + 2 * ag_trie[ag_node + 1];
    if (ag_edge == ag_end) break;
    if (AG_STARVED(ag_at)) return -1;
    ag_code = AG_CODE_AT(ag_at);
    ag_code = ag_convert_case(AG_PCB_ARG, ag_code); /* #if WITH_FOLDING */
    while (ag_edge < ag_end && ag_trie[ag_edge] < ag_code) ag_edge += 2;
    if (ag_edge == ag_end || ag_trie[ag_edge] != ag_code) break;
    ag_node = ag_trie[ag_edge + 1];
  }
  return ag_found ? ag_found : ag_symbol_at(AG_PCB_ARG, ag_start);
}
#endif
