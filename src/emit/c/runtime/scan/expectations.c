/* What could have come in the place of an error, and which of that its message names. */
extern const int ag_terminal_labels[], ag_prospects[], ag_prospect_starts[];

/* The numbers of a prospect, which is one thing that a state can go on with. src/interpret/wording says what they are. */
enum { AG_LABEL, AG_COVER, AG_DOT, AG_HEIGHT, AG_OPENER, AG_DISTANCE, AG_PROSPECT_SIZE };

/* A prospect on a given stack. Its rule begins in the slot ag_from, and its state lies on the slots below ag_base. */
typedef struct {
  int ag_prospect, ag_place;
  size_t ag_base, ag_from;
} ag_candidate;

#define AG_ITS(ag_c, ag_number) ((int) ag_prospects[(ag_c).ag_prospect + (ag_number)])

typedef struct {
  /* By terminal: it would be shifted. By label: it is in the list. */
  ag_byte ag_is_expected[$TERMINAL_COUNT], ag_is_listed[$LABEL_COUNT];
  ag_list ag_list_of_labels;
  /* For the message, the best first. */
  ag_candidate ag_named[$MOST_NAMED + 2];
  int ag_count;
} ag_expectations;

/* A rule that begins lower on the stack ends what lies above. So does one that begins with a token that holds the other's. */
static int ag_compare_tiers(ag_candidate ag_first, ag_candidate ag_second) {
  if (ag_first.ag_from != ag_second.ag_from) return ag_first.ag_from < ag_second.ag_from ? -1 : 1;
  return AG_ITS(ag_second, AG_HEIGHT) - AG_ITS(ag_first, AG_HEIGHT);
}

static int ag_is_before(ag_candidate ag_first, ag_candidate ag_second) {
  int ag_order = ag_compare_tiers(ag_first, ag_second);
  return ag_order ? ag_order < 0 : ag_first.ag_place < ag_second.ag_place;
}

/* Keeps one more than can be named, in order, and each label once. */
static void ag_offer(ag_expectations *ag_e, ag_candidate ag_c) {
  int ag_index = 0;
  while (ag_index < ag_e->ag_count && AG_ITS(ag_e->ag_named[ag_index], AG_LABEL) != AG_ITS(ag_c, AG_LABEL)) ag_index++;
  if (ag_index < ag_e->ag_count && !ag_is_before(ag_c, ag_e->ag_named[ag_index])) return;
  if (ag_index == ag_e->ag_count && ag_e->ag_count <= $MOST_NAMED) ag_e->ag_count++;
  for (; ag_index > 0 && ag_is_before(ag_c, ag_e->ag_named[ag_index - 1]); ag_index--) ag_e->ag_named[ag_index] = ag_e->ag_named[ag_index - 1];
  ag_e->ag_named[ag_index] = ag_c;
}

/* If not all can be named, the best tier is, and the next if all of it fits. */
static int ag_count_named(const ag_expectations *ag_e) {
  int ag_count = 1, ag_tiers = 0, ag_index;
  if (ag_e->ag_count <= $MOST_NAMED) return ag_e->ag_count;
  for (ag_index = 1; ag_index <= $MOST_NAMED && ag_tiers < 2; ag_index++) {
    int ag_ends_tier = ag_compare_tiers(ag_e->ag_named[ag_index - 1], ag_e->ag_named[ag_index]) != 0;
    if (ag_ends_tier || ag_tiers == 0) ag_count = ag_index;
    ag_tiers += ag_ends_tier;
  }
  return ag_count;
}

static void ag_list_label(ag_parser *ag_p, ag_expectations *ag_e, int ag_label) {
  if (!ag_e->ag_is_listed[ag_label]) ag_append(ag_p, &ag_e->ag_list_of_labels, (size_t) ag_label);
  ag_e->ag_is_listed[ag_label] = 1;
}

/* The caller frees the list. */
static void ag_expect(ag_parser *ag_p, ag_expectations *ag_e, size_t ag_depth, int ag_state) {
  int ag_terminal;
  memset(ag_e, 0, sizeof *ag_e);
  ag_start_list(&ag_e->ag_list_of_labels);
  for (ag_terminal = 0; ag_terminal < $TERMINAL_COUNT; ag_terminal++) {
    ag_candidate ag_c;
    int ag_set, ag_is_in_set = 0;
    if (!ag_terminal_labels[ag_terminal] || ag_fate_of(ag_p, ag_terminal, ag_depth, ag_state) != AG_SHIFTED) continue;
    ag_e->ag_is_expected[ag_terminal] = 1;
    ag_c.ag_base = ag_p->ag_base;
    ag_c.ag_prospect = ag_prospect_starts[ag_p->ag_landing];
    for (ag_c.ag_place = 0; AG_ITS(ag_c, AG_LABEL); ag_c.ag_place++, ag_c.ag_prospect += AG_PROSPECT_SIZE) {
      ag_c.ag_from = ag_c.ag_base - (size_t) AG_ITS(ag_c, AG_DOT);
      if (ag_is_covered(AG_ITS(ag_c, AG_COVER), ag_terminal)) ag_offer(ag_e, ag_c);
    }

    for (ag_set = ag_prospect_starts[ag_p->ag_shifter]; ag_prospects[ag_set];) ag_set += AG_PROSPECT_SIZE;
    for (ag_set++; ag_prospects[ag_set]; ag_set += 2) {
      if (!ag_is_covered(ag_prospects[ag_set + 1], ag_terminal)) continue;
      ag_list_label(ag_p, ag_e, ag_prospects[ag_set]);
      ag_is_in_set = 1;
    }
    if (!ag_is_in_set) ag_list_label(ag_p, ag_e, ag_terminal_labels[ag_terminal]);
  }
  ag_e->ag_count = ag_count_named(ag_e);
}
