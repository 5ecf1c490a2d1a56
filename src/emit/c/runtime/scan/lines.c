/* Lines and columns. They are counted on from the farthest offset that has been asked for. For an earlier one they are
   counted from a mark, and marks are made only once that happens. */
enum { AG_MARK_SPACING = 256, AG_STRETCH = 128 };

static int ag_add_counts(int ag_count, size_t ag_more) {
  return ag_more > (size_t) (INT_MAX - ag_count) ? INT_MAX : ag_count + (int) ag_more;
}

/* Counts the line ends in AG_STRETCH bytes. It reads one byte more, to tell CR from CR LF. */
static AG_INLINE size_t ag_count_line_ends(const ag_byte *ag_at) {
  ag_vector ag_tally = AG_NO_TALLY;
  int ag_index;
  for (ag_index = 0; ag_index < AG_STRETCH; ag_index += AG_WIDTH) {
    ag_vector ag_bytes = AG_LOAD(ag_at + ag_index), ag_next = AG_LOAD(ag_at + ag_index + 1);
    ag_tally = AG_TALLY(ag_tally, AG_EITHER(AG_EQUAL(ag_bytes, 10), AG_BUT(AG_EQUAL(ag_bytes, 13), AG_EQUAL(ag_next, 10))));
  }
  return ag_sum(ag_tally);
}

/* Moves over bytes that surely take one column each. It may stop short of the last of them. */
static AG_INLINE const ag_byte *ag_skip_plain(const ag_byte *ag_at, const ag_byte *ag_limit) {
  AG_FIND(AG_NOT_ALL(AG_WITHIN(ag_bytes, 14, 127)))
  return ag_at;
}

/* From the position at one offset, that at a later one. */
static $_position_type ag_advance(const $_pcb_type *ag_block, $_position_type ag_position, size_t ag_from, size_t ag_to) {
  const ag_byte *ag_text = (const ag_byte *) ag_block->text, *ag_limit = ag_text + ag_block->length;
  const ag_byte *ag_at = ag_text + ag_from, *ag_end = ag_text + ag_to, *ag_line = ag_at;
  size_t ag_lines = 0, ag_columns = 0;
  for (; ag_end - ag_at > AG_STRETCH; ag_at += AG_STRETCH) {
    size_t ag_count = ag_count_line_ends(ag_at);
    if (ag_count) ag_line = ag_at;
    ag_lines += ag_count;
  }
  /* The last line that has begun so far begins in the stretch at ag_line, if at all. */
  for (;; ag_line++) {
    const ag_byte *ag_plain = ag_line;
    ag_line = ag_skip_plain(ag_line, ag_end);
    ag_columns += (size_t) (ag_line - ag_plain);
    if (ag_line == ag_end) break;
    if (*ag_line == 10 || (*ag_line == 13 && (ag_line + 1 == ag_limit || ag_line[1] != 10))) {
      ag_lines += ag_line >= ag_at;
      ag_position.column = 1;
      ag_columns = 0;
    } else if (*ag_line < 128) ag_columns++;
    else if ((size_t) (ag_line - ag_text) >= ag_start_of(ag_block))
      ag_columns += ag_character_start(ag_line, ag_text, ag_limit) == ag_line;
  }
  ag_position.line = ag_add_counts(ag_position.line, ag_lines);
  ag_position.column = ag_add_counts(ag_position.column, ag_columns);
  return ag_position;
}

$_position_type $_locate($_pcb_type *ag_block, size_t ag_offset) {
  $_position_type ag_origin = {1, 1}, *ag_marks;
  size_t ag_room = sizeof ag_block->ag_first_marks / sizeof ag_origin, ag_mark;
  if (ag_offset > ag_block->length) ag_offset = ag_block->length;
  if (ag_offset == 0) return ag_origin;
  if (ag_offset >= ag_block->ag_counted) {
    ag_block->ag_position = ag_advance(ag_block, ag_block->ag_counted ? ag_block->ag_position : ag_origin, ag_block->ag_counted, ag_offset);
    ag_block->ag_counted = ag_offset;
    return ag_block->ag_position;
  }

  ag_mark = ag_offset / AG_MARK_SPACING;
  if (ag_mark >= ag_room && !ag_block->ag_marks) {
    ag_block->ag_marks = ($_position_type *) ag_allocate(ag_block, ag_block->length / AG_MARK_SPACING + 1, sizeof ag_origin);
    if (ag_block->ag_marks) ag_block->ag_mark_count = 0;
    else ag_mark = ag_room - 1; /* The answer is still right, though slow to come. */
  }
  ag_marks = ag_block->ag_marks ? ag_block->ag_marks : ag_block->ag_first_marks;
  for (; ag_block->ag_mark_count <= ag_mark; ag_block->ag_mark_count++) {
    size_t ag_next = ag_block->ag_mark_count, ag_to = ag_next * AG_MARK_SPACING;
    ag_marks[ag_next] = ag_next ? ag_advance(ag_block, ag_marks[ag_next - 1], ag_to - AG_MARK_SPACING, ag_to) : ag_origin;
  }
  return ag_advance(ag_block, ag_marks[ag_mark], ag_mark * AG_MARK_SPACING, ag_offset);
}
