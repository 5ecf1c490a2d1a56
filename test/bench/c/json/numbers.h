/* Checks a number while it makes its value. Whoever includes this defines reject. */

/* Returned in two registers, so the position never goes through memory. */
typedef struct {
  const Byte *end;
  Hash hash;
} Value;

static inline Hash require_digits(const Byte **at, Hash value) {
  if (!is_digit(**at)) reject();
  return read_digits(at, value);
}

static inline Value read_number(const Byte *at) {
  int negative = *at == '-';
  Hash value = 0;
  at += negative;
  if (*at == '0') at++;
  else value = require_digits(&at, 0);
  if (*at == '.') at++, value = require_digits(&at, value);
  if ((*at | 0x20) == 'e') {
    at += at[1] == '+' || at[1] == '-' ? 2 : 1;
    value += require_digits(&at, 0);
  }
  return (Value) {at, negative ? -value : value};
}
