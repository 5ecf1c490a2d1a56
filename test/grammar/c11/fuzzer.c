/* Parses each input from both start tokens, and again with one allocation failing. */
#include "checked.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  for (int as_expression = 0; as_expression < 2; as_expression++) {
    outcome result = parse((const char *)data, size, as_expression, 0);
    if (result.calls > 0) parse((const char *)data, size, as_expression, 1 + (result.digest >> 8) % result.calls);
  }
  return 0;
}
