/*
 * Input that is in memory. This file and buffered-input.c define the same macros, through which all else reads:
 *
 * AG_HERE                    the position, as the control block has it; the engine has its own in ag_next
 * AG_STORE_POSITION()        brings the block up to date
 * AG_STARVED(at)             whether the parser must wait for an event to read at a position
 * AG_CODE_AT(at)             the code at a position
 * AG_READ()                  puts the next code in ag_code, or leaves the engine if that cannot be had
 * AG_STEP()                  consumes a code that is one column wide
 * AG_STEP_WATCHED()          consumes any code
 * AG_READ_SELDOM()           like AG_READ, for the hundreds of places in direct code where size matters more than speed
 * AG_PASS(count)             likewise for AG_STEP, and for any number of codes
 * AG_PASS_WATCHED(count)     likewise for AG_STEP_WATCHED
 * AG_NEXT_VALUE              the value of the next code
 * ag_discard_code()          consumes a code, working on the block alone
 */
#define AG_HERE AG_PCB.pointer
#define AG_STARVED(ag_at) 0
#define AG_STORE_POSITION() ag_store(AG_PCB_ARG, ag_next)

#ifdef INPUT_CODE
#define AG_CODE_AT(ag_at) ((int) (INPUT_CODE(*(ag_at))))
#else
#define INPUT_CODE(ag_element) (ag_element)
#if WITH_NEGATIVE_CODES
#define AG_CODE_AT(ag_at) ((int) *(ag_at))
#else
#define AG_CODE_AT(ag_at) (sizeof *(ag_at) == 1 ? (int) (unsigned char) *(ag_at) : (int) *(ag_at))
#endif
#endif
#if WITH_INPUT_VALUES
#define AG_NEXT_VALUE INPUT_VALUE(*ag_next)
#else
#define AG_NEXT_VALUE AG_CODE_AT(ag_next)
#endif

#define AG_READ() (ag_code = AG_CODE_AT(ag_next))
#define AG_READ_SELDOM() AG_READ()
#define AG_STEP() (ag_next++)
#define AG_PASS(ag_count) (ag_next += (ag_count))

static AG_INLINE void ag_store(AG_PCB_PARAM, ag_position ag_next) {
#if WITH_LINES
  /* The line and column are those of the block's pointer. That lags behind ag_next, but never by a newline or a tab. */
  if (!AG_USUAL_CONTROLS) {
    for (; AG_PCB.pointer < ag_next; AG_PCB.pointer++) ag_advance(AG_PCB_ARG, AG_CODE_AT(AG_PCB.pointer));
  }
  AG_PCB.column += (int) (ag_next - AG_PCB.pointer);
#endif
  AG_PCB.pointer = AG_PCB.la_ptr = ag_next;
}

#if WITH_LINES
/* Moves the block's pointer past the code at ag_next, if that is not simply one column wide. */
static AG_INLINE void ag_track(AG_PCB_PARAM, ag_position ag_next) {
  int ag_code = AG_CODE_AT(ag_next);
  if (AG_LIKELY(AG_USUAL_CONTROLS && ag_code == AG_NEWLINE)) {
    AG_PCB.pointer = ag_next + 1;
    ag_advance(AG_PCB_ARG, AG_NEWLINE);
    return;
  }
  if (!AG_USUAL_CONTROLS || ag_code > 13) return;
  AG_PCB.column += (int) (ag_next - AG_PCB.pointer);
  AG_PCB.pointer = ag_next + 1;
  ag_advance(AG_PCB_ARG, ag_code);
}

#define AG_STEP_WATCHED() ag_track(AG_PCB_ARG, ag_next++)
#define AG_PASS_WATCHED(ag_count) do { int ag_left = (ag_count); do AG_STEP_WATCHED(); while (--ag_left > 0); } while (0)
#endif

static AG_INLINE void ag_discard_code(AG_PCB_PARAM) {
  ag_position ag_next = AG_HERE;
  ag_track(AG_PCB_ARG, ag_next); /* #if WITH_LINES */
  ag_store(AG_PCB_ARG, ag_next + 1);
}
