/*
 * Usage: parser FILE [SECONDS]
 * Prints the checksum, or "rejected". Given SECONDS, it then parses for that long and prints the time of one parse.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "work.h"

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static Byte *read_file(const char *path, size_t *length) {
  FILE *file = fopen(path, "rb");
  if (!file || fseek(file, 0, SEEK_END)) return NULL;
  *length = ftell(file);
  rewind(file);
  Byte *text = calloc(*length + PADDING, 1);
  if (!text || fread(text, 1, *length, file) != *length) return NULL;
  fclose(file);
  return text;
}

int main(int count, char **arguments) {
  size_t length;
  Byte *text = count > 1 ? read_file(arguments[1], &length) : NULL;
  if (!text) return fputs("usage: parser FILE [SECONDS], with a file that can be read\n", stderr), 2;

  Outcome first, again;
  if (!parse(text, length, &first)) return puts("rejected"), 0;
  printf("%016" PRIx64 "\n", mix(first.hash, first.lines));
  if (count < 3) return 0;

  double budget = atof(arguments[2]), start = now(), elapsed;
  int parses = 0;
  do {
    if (!parse(text, length, &again) || again.hash != first.hash || again.lines != first.lines)
      return fputs("a second parse of the same text gave another result\n", stderr), 1;
    parses++;
  } while ((elapsed = now() - start) < budget);
  printf("%.9f\n", elapsed / parses);
  return 0;
}
