/* The main program for a parser that reads standard input, and so never holds the whole text. */
#include "work.h"

int main(void) {
  Outcome outcome;
  return !parse(NULL, 0, &outcome);
}
