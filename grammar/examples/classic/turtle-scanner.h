#ifndef TURTLE_SCANNER_H
#define TURTLE_SCANNER_H

/* The effect of some commands on a turtle that faces east. The generated turtle.h needs this type. */
typedef struct {
  double east, north;
  int turns; /* quarter turns to the left */
} Move;

extern int scanner_line;

/* Gives the next token of standard input as one of turtle.h's constants, and stores the value of a number. */
int next_token(long *value);

#endif
