/* Lists and hash tables, for what the lookout and the scanner keep. Where memory runs out they end the parse, and their
   callers need only stop soon after. */

static void ag_start_list(ag_list *ag_l) {
  ag_l->ag_items = ag_l->ag_first_items;
  ag_l->ag_count = 0;
  ag_l->ag_room = sizeof ag_l->ag_first_items / sizeof(size_t);
}

static void ag_free_list(ag_parser *ag_p, ag_list *ag_l) {
  if (ag_l->ag_items != ag_l->ag_first_items) ag_deallocate(ag_p->ag_block, ag_l->ag_items);
}

static void ag_append(ag_parser *ag_p, ag_list *ag_l, size_t ag_item) {
  if (ag_l->ag_count == ag_l->ag_room) {
    size_t *ag_items = (size_t *) ag_allocate(ag_p->ag_block, 2 * ag_l->ag_room, sizeof(size_t));
    if (!ag_items) return;
    memcpy(ag_items, ag_l->ag_items, ag_l->ag_room * sizeof(size_t));
    ag_free_list(ag_p, ag_l);
    ag_l->ag_items = ag_items;
    ag_l->ag_room *= 2;
  }
  ag_l->ag_items[ag_l->ag_count++] = ag_item;
}

#if WITH_REPAIR
/* Appends all of these or none. Gives the index of the first, or 0. */
static size_t ag_append_all(ag_parser *ag_p, ag_list *ag_l, const size_t *ag_items, size_t ag_count) {
  size_t ag_first = ag_l->ag_count, ag_index;
  for (ag_index = 0; ag_index < ag_count; ag_index++) ag_append(ag_p, ag_l, ag_items[ag_index]);
  if (ag_l->ag_count == ag_first + ag_count) return ag_first;
  ag_l->ag_count = ag_first;
  return 0;
}
#endif

#define AG_TAKE_LAST(ag_l) ((ag_l)->ag_items[--(ag_l)->ag_count])

static void ag_start_memo(ag_memo *ag_m) {
  ag_m->ag_entries = NULL;
  ag_m->ag_count = ag_m->ag_room = 0;
}

static void ag_clear_memo(ag_parser *ag_p, ag_memo *ag_m) {
  ag_deallocate(ag_p->ag_block, ag_m->ag_entries);
  ag_start_memo(ag_m);
}

/* The entry for a place and a key, which is never 0; or else the free one where that belongs. */
static ag_entry *ag_probe(const ag_memo *ag_m, size_t ag_place, unsigned long long ag_key) {
  size_t ag_index = (size_t) (((ag_key * 0xC2B2AE3D27D4EB4Fu) ^ ag_place) * 0x9E3779B97F4A7C15u >> 32);
  for (;; ag_index++) {
    ag_entry *ag_e = &ag_m->ag_entries[ag_index & (ag_m->ag_room - 1)];
    if (ag_e->ag_key == 0 || (ag_e->ag_key == ag_key && ag_e->ag_place == ag_place)) return ag_e;
  }
}

/* A new entry has zeros for its values. NULL if there is no memory. */
static ag_entry *ag_entry_for(ag_parser *ag_p, ag_memo *ag_m, size_t ag_place, unsigned long long ag_key) {
  ag_entry *ag_e;
  if (2 * ag_m->ag_count >= ag_m->ag_room) {
    ag_memo ag_old = *ag_m;
    size_t ag_room = ag_old.ag_room ? 2 * ag_old.ag_room : 64, ag_index;
    if (!(ag_e = (ag_entry *) ag_allocate(ag_p->ag_block, ag_room, sizeof *ag_e))) return NULL;
    ag_m->ag_entries = (ag_entry *) memset(ag_e, 0, ag_room * sizeof *ag_e);
    ag_m->ag_room = ag_room;
    for (ag_index = 0; ag_index < ag_old.ag_room; ag_index++) {
      ag_e = &ag_old.ag_entries[ag_index];
      if (ag_e->ag_key) *ag_probe(ag_m, ag_e->ag_place, ag_e->ag_key) = *ag_e;
    }
    ag_clear_memo(ag_p, &ag_old);
  }
  ag_e = ag_probe(ag_m, ag_place, ag_key);
  ag_m->ag_count += ag_e->ag_key == 0;
  ag_e->ag_key = ag_key;
  ag_e->ag_place = ag_place;
  return ag_e;
}
