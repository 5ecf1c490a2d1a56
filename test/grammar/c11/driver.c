/* driver MODE < TEXT: parses the text in one of these ways, and prints the outcomes as lines of JSON. */
#include <pthread.h>
#include "checked.h"

enum { THREADS = 4, ROUNDS = 25 };

static char text[1 << 22];
static size_t length;

static void print(outcome result) {
  printf("{\"status\": %d, \"calls\": %zu, \"errors\": %zu, \"nodes\": %zu, \"digest\": \"%llx\"}\n", result.status,
         result.calls, result.errors, result.nodes, (unsigned long long)result.digest);
}

static void *parse_often(void *results) {
  for (int i = 0; i < ROUNDS; i++) ((outcome *)results)[i] = parse(text, length, false, 0);
  return NULL;
}

int main(int argc, char **argv) {
  length = fread(text, 1, sizeof text, stdin);
  REQUIRE(argc == 2 && length < sizeof text);
  if (strcmp(argv[1], "truncate") == 0) {
    for (size_t end = 0; end <= length; end++) print(parse(text, end, false, 0));
  } else if (strcmp(argv[1], "starve") == 0) {
    size_t all = parse(text, length, false, 0).calls;
    for (size_t call = 1; call <= all + 1; call++) print(parse(text, length, false, call));
  } else if (strcmp(argv[1], "threads") == 0) {
    pthread_t threads[THREADS];
    outcome results[THREADS][ROUNDS];
    for (int i = 0; i < THREADS; i++) REQUIRE(pthread_create(&threads[i], NULL, parse_often, results[i]) == 0);
    for (int i = 0; i < THREADS; i++) {
      REQUIRE(pthread_join(threads[i], NULL) == 0);
      for (int j = 0; j < ROUNDS; j++) print(results[i][j]);
    }
  } else {
    REQUIRE(strcmp(argv[1], "once") == 0);
    print(parse(text, length, false, 0));
  }
  return 0;
}
