/* Starts a hand-written parser. A syntax error jumps out, so that no caller has to test for one. */
#include <setjmp.h>

#include "work.h"

static jmp_buf on_error;
static int line;

static _Noreturn void reject(void) { longjmp(on_error, 1); }

static Hash read_text(const Byte *text);

int parse(Byte *text, size_t length, Outcome *outcome) {
  if (setjmp(on_error)) return 0;
  line = 1;
  outcome->hash = read_text(text);
  outcome->lines = line;
  return 1;
}
